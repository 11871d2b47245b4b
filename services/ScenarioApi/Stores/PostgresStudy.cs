using VaxPlan.Models;
using VaxPlan.Storage.Results;
using VaxPlan.Studies.Results;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study of the platform.</summary>
/// <param name="stored">Its progress when it was opened.</param>
/// <param name="rows">Its table, or what recomputes them if it has none.</param>
/// <param name="reportsOf">Its reports, for all its rows or for a sample.</param>
internal sealed class PostgresStudy(
    StudyRow stored,
    StudyView view,
    IResultSource rows,
    Func<IResultSource, ReportStore> reportsOf,
    IReportJobs decisions
) : IOpenStudy
{
    public Study Study => rows.Study;

    public StudyView View => view;

    public IResultSource Rows => rows;

    public IReadOnlyList<string> RowsComputedBy => stored.KeepsRows ? View.ComputedBy : [ModelCatalogue.EngineVersion];

    public bool LacksRows => stored.KeepsRows && stored.Status != StudyStatus.Completed;

    public ReportStore Reports => reportsOf(rows);

    public IReportJobs Decisions => decisions;

    public bool IsSample => rows is StoredResults { IsSample: true };

    public IOpenStudy Sample() =>
        rows is StoredResults table ? new PostgresStudy(stored, view, table.Sample(), reportsOf, decisions) : this;
}
