using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.Analyses;

/// <summary>An analysis has no report yet, since the workers are still at it or have stopped.</summary>
internal sealed class NotReadyException(ReportJobOutcome outcome) : Exception(outcome.Standing)
{
    public ReportJobOutcome Outcome => outcome;
}

/// <summary>The one way to an analysis of a stored study.</summary>
internal sealed class AnalysisReports(IStudies studies, StudyDecisions jobs)
{
    /// <summary>A further pass, in which the workers go through the study again.</summary>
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

    /// <summary>For a route, which never waits for a further pass.</summary>
    public async Task<T> GetAsync<T>(Guid id, Func<Study, AnalysisRequest<T>> request, CancellationToken cancellation)
        where T : class
    {
        var opened = await studies.OpenAsync(id, cancellation);
        return await GetAsync(opened, request(opened.Study), WaitPolicy.None, cancellation) switch
        {
            SummaryReport summary => (T)(object)(summary with { Partial = opened.IsPartial }),
            ProfileReport profile => (T)(object)(profile with { Partial = opened.IsPartial }),
            var whole => whole,
        };
    }

    /// <summary>From the study's overview, or else its kept reports or its rows, or else a further pass.</summary>
    /// <exception cref="NotReadyException">It takes a further pass, which has not ended in a report.</exception>
    public async Task<T> GetAsync<T>(
        IOpenStudy opened,
        AnalysisRequest<T> request,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
        where T : class
    {
        var store = opened.Reports;
        var overview = request.FindIn is null ? null : await store.FindOverviewAsync(request, cancellation);
        if (overview is not null && request.FindIn!(overview) is { } usual)
        {
            return usual;
        }

        if (request.NeedsAllRows && (opened.IsPartial || opened.IsSample))
        {
            throw Refusals.NeedsAllRows();
        }

        if (store.Analysing is not null)
        {
            return await store.FindOrMakeAsync(request, cancellation);
        }

        if (opened.IsPartial)
        {
            throw Refusals.NoRowsSoFar();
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
