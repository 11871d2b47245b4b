using VaxPlan.Analysis;
using VaxPlan.Storage.Results;
using VaxPlan.Studies.Results;
using VaxPlan.Web.Progress;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study whose rows are in its table.</summary>
internal sealed class PostgresStudy(StoredResults results, StudyAnalyses analyses, IDecisionJobs decisions) : IOpenStudy
{
    public Study Study => results.Study;

    public StudyView View { get; } = StudyViews.Of(results.Stored);

    public IResultSource Rows => results;

    public IReadOnlyList<string> RowsComputedBy => View.ComputedBy;

    public IDecisionJobs Decisions => decisions;

    public bool IsSample => results.IsSample;

    public IOpenStudy Sample() => new PostgresStudy(results.Sample(), analyses, decisions);

    public Task<T> AnalyseAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class => analyses.RunAsync(results, request, cancellation);
}
