using VaxPlan.Web.Progress;
using VaxPlan.Web.Stores;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>A study of the folder as one request sees it. Any row follows from its number, so none is stored.</summary>
internal sealed class OpenLocalStudy(LoadedStudy loaded, StudyView view) : IOpenStudy
{
    public Study Study => loaded.Study;

    public StudyView View => view;

    public IResultSource Rows => Computing.Rows(Study, view.Completed);

    public IReadOnlyList<string> RowsComputedBy => view.ComputedBy;

    public IDecisionJobs Decisions => loaded.Decisions;

    public bool IsSample => false;

    public IOpenStudy Sample() => this;

    public async Task<T?> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class => await loaded.AnalyseAsync(view, request, cancellation);
}
