using Microsoft.AspNetCore.Http;
using VaxPlan.Models;
using VaxPlan.Studies.Jobs;
using VaxPlan.Web.Http;
using VaxPlan.Web.Stores;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study of the folder as one request sees it. Any row follows from its number, so none is stored.</summary>
internal sealed class OpenLocalStudy(LoadedStudy loaded, StudyView view) : IOpenStudy
{
    public Study Study => loaded.Study;

    public StudyView View => view;

    public IResultSource Rows => loaded.Rows;

    public IReadOnlyList<string> RowsComputedBy => [ModelCatalogue.EngineVersion];

    public bool LacksRows => false;

    public ReportStore Reports =>
        view.Status == StudyStatus.Completed
            ? loaded.Reports
            : throw new ProblemException(
                StatusCodes.Status409Conflict,
                "The study has findings only once it is complete. Wait for it, or retry it if it has stopped."
            );

    public IReportJobs Decisions => loaded.Decisions;

    public bool IsSample => false;

    public IOpenStudy Sample() => this;
}
