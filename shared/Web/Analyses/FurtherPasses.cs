using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.Analyses;

/// <summary>An analysis has no report yet, since the workers are still at it or have stopped.</summary>
internal sealed class NotReadyException(ReportJobOutcome outcome) : Exception(outcome.Standing)
{
    public ReportJobOutcome Outcome => outcome;
}

/// <summary>Has the workers go through a study again for an analysis that its store cannot answer by itself.</summary>
internal static class FurtherPasses
{
    public static NewReportJob JobFor(Study study, AnalysisRequest request) =>
        new(
            ReportJobKind.Analysis,
            $"analysis {request.Key}",
            Json.Write(request.Arguments),
            study.Scenarios,
            study.SecondsPerScenario
        )
        {
            Scenarios = study,
        };

    /// <summary>The report, from wherever it is to be had.</summary>
    /// <exception cref="NotReadyException">It takes a further pass, which has not ended in a report.</exception>
    public static async Task<T> AnalyseAsync<T>(
        this StudyDecisions jobs,
        IOpenStudy opened,
        AnalysisRequest<T> request,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
        where T : class
    {
        if (await opened.AnalyseAsync(request, cancellation) is { } report)
        {
            return report;
        }

        if (opened.IsPartial)
        {
            throw request.NeedsAllRows ? Refusals.NeedsAllRows() : Refusals.NoRowsSoFar();
        }

        // Whatever can be refused without a row is refused now.
        request.Plan(opened.Study);
        StudyDecisions.RefuseNullCharacters("where", request.Arguments.Where);
        StudyDecisions.RefuseNullCharacters("condition", request.Arguments.Subjects);
        var outcome = await jobs.WaitAsync(opened.Decisions, JobFor(opened.Study, request), waitPolicy, cancellation);
        var answer = (PassAnswer<T>?)outcome.Read(typeof(PassAnswer<T>));
        return answer?.Open() ?? throw new NotReadyException(outcome);
    }
}
