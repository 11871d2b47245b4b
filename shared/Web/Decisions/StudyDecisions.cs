using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using VaxPlan.Analysis.Decisions;

namespace VaxPlan.Web.Decisions;

/// <summary>Asks for recommendations and comparisons, and waits a while for them.</summary>
internal sealed class StudyDecisions(ConcurrencyLimits concurrency, IHostApplicationLifetime lifetime)
{
    // Each pause is this share of the wait so far, so looking adds little to any wait and a long one costs few queries.
    private const double PauseShare = 0.1;
    private const double ShortestPauseSeconds = 0.02;
    private const double LongestPauseSeconds = 1;

    /// <summary>What to queue with a new study.</summary>
    public static List<NewReportJob> DefaultsFor(Study study) =>
        [.. DecisionRequest.DefaultsFor(study).Select(each => JobFor(study, each.Request, each.Decision))];

    /// <summary>Null for a study that has no recommendation. Wrong arguments queue nothing.</summary>
    /// <exception cref="InputException">An argument is wrong for this study.</exception>
    /// <exception cref="Analysis.CannotAnalyseException">It is well formed, but cannot be answered.</exception>
    /// <exception cref="TooMuchQueuedException">The study's owner may queue no more.</exception>
    public async Task<ReportJobOutcome?> AskAsync(
        IOpenStudy opened,
        DecisionRequest request,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        NewReportJob? decision;

        // This goes through every case and listed value.
        using (await concurrency.Evaluations.EnterAsync(cancellation))
        {
            decision = Check(opened.Study, request);
        }

        return decision is null ? null : await WaitAsync(opened.Decisions, decision, waitPolicy, cancellation);
    }

    /// <summary>
    /// A number may end in one and still be read. PostgreSQL cannot hold one, so it would break the views.
    /// </summary>
    public static void RefuseNullCharacters(string field, string[] conditions)
    {
        if (conditions.Any(condition => condition.Contains('\0')))
        {
            throw new InputException(field, "holds a null character. Remove it.");
        }
    }

    /// <summary>Queues a checked job unless it is known, and waits as long as the policy allows.</summary>
    public async Task<ReportJobOutcome> WaitAsync(
        IReportJobs jobs,
        NewReportJob decision,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var state = await FindOrQueueAsync(jobs, decision, waitPolicy.Restarts, cancellation);

        // A replica that is stopping answers now, so that its clients ask another.
        while (waitPolicy.WaitsOn(state, clock.Elapsed) && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            var pause = Math.Clamp(PauseShare * clock.Elapsed.TotalSeconds, ShortestPauseSeconds, LongestPauseSeconds);
            await Task.Delay(TimeSpan.FromSeconds(pause), cancellation);
            state = await FindOrQueueAsync(jobs, decision, restarts: false, cancellation);
        }

        if (state is { Status: StudyStatus.Failed, ErrorSeen: false })
        {
            await jobs.NoteErrorSeenAsync(state, cancellation);
        }

        if (state.Status != StudyStatus.Completed)
        {
            return new(decision.Kind, state, Report: null);
        }

        // If it has just gone, it is made again or its study is found to be deleted.
        return await jobs.ReadReportAsync(decision, state, cancellation) is { } report
            ? new(decision.Kind, state, report)
            : await WaitAsync(jobs, decision, waitPolicy, cancellation);
    }

    public static NewReportJob? Check(Study study, DecisionRequest request) =>
        request.For(study) is { } decision ? JobFor(study, request, decision) : null;

    private static NewReportJob JobFor(Study study, DecisionRequest request, Decision decision)
    {
        RefuseNullCharacters("where", request.Where);
        RefuseNullCharacters("require", request.Comparison?.Require ?? []);
        var kind =
            request.IsNow ? ReportJobKind.Now
            : request.Comparison is null ? ReportJobKind.Recommendation
            : ReportJobKind.Comparison;
        return new(kind, decision.Key, Json.Write(request), decision.Items, decision.SecondsPerItem)
        {
            WhyTooLong = decision.WhyTooLong,
            IsDefault =
                kind == ReportJobKind.Comparison
                    ? DecisionRequest.DefaultsFor(study).Any(each => each.Decision.Key == decision.Key)
                    : request.Where.All(string.IsNullOrWhiteSpace),
        };
    }

    private static async Task<ReportJobState> FindOrQueueAsync(
        IReportJobs jobs,
        NewReportJob decision,
        bool restarts,
        CancellationToken cancellation
    )
    {
        var known = await jobs.FindAsync(decision, cancellation);
        return known is null || (restarts && known.MayRestart) ? await jobs.QueueAsync(decision, cancellation) : known;
    }
}
