using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;

namespace VaxPlan.Web.Decisions;

/// <summary>Asks for recommendations and comparisons, and waits a while for them.</summary>
internal sealed class StudyDecisions(ConcurrencyLimits concurrency, IHostApplicationLifetime lifetime)
{
    // Each pause is this share of the wait so far, so looking adds little to any wait and a long one costs few queries.
    private const double PauseShare = 0.1;
    private const double ShortestPauseSeconds = 0.02;
    private const double LongestPauseSeconds = 1;

    /// <summary>What to queue with a new study. A refusal is left for whoever asks for the recommendation.</summary>
    public static NewReportJob? DefaultFor(Study study)
    {
        try
        {
            return Check(study, LeadingRequest(study) ?? new DecisionRequest());
        }
        catch (CannotAnalyseException)
        {
            return null;
        }
    }

    /// <summary>The comparison that a study gets unasked, if any.</summary>
    public static DecisionRequest? LeadingRequest(Study study) =>
        OptionComparer.Leading(study) is null ? null : new() { Comparison = ComparisonRequest.Leading(study) };

    /// <summary>Null for a study that has no recommendation. Wrong arguments queue nothing.</summary>
    /// <exception cref="InputException">An argument is wrong for this study.</exception>
    /// <exception cref="CannotAnalyseException">The request is well formed, but cannot be answered.</exception>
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

    /// <summary>The whole study's recommendation, or why it is missing from a report that goes out anyway.</summary>
    public async Task<RecommendationAnswer> RecommendAsync(
        IOpenStudy opened,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        try
        {
            if (await AskAsync(opened, new DecisionRequest(), waitPolicy, cancellation) is not { } outcome)
            {
                return RecommendationAnswer.None;
            }

            return outcome.Read<RecommendationReport>() is { } report
                ? new(report, Refusal: null)
                : new(Report: null, $"{outcome.Standing} Ask for this report again to have it included.");
        }
        catch (Exception refusal) when (refusal is CannotAnalyseException or TooMuchQueuedException)
        {
            return new(Report: null, refusal.Message);
        }
    }

    /// <summary>The comparison that a study gets unasked, or why it is missing from a report.</summary>
    public async Task<(ComparisonReport? Report, string? Refusal)> CompareAsync(
        IOpenStudy opened,
        WaitPolicy waitPolicy,
        CancellationToken cancellation
    )
    {
        if (LeadingRequest(opened.Study) is not { } request)
        {
            return (null, OptionComparer.WhyNoneLeads(opened.Study));
        }

        try
        {
            var outcome = (await AskAsync(opened, request, waitPolicy, cancellation))!;
            return outcome.Read<ComparisonReport>() is { } report
                ? (report, null)
                : (null, $"{outcome.Standing} Ask for this report again to have it included.");
        }
        catch (Exception refused) when (refused is CannotAnalyseException or TooMuchQueuedException)
        {
            return (null, refused.Message);
        }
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

    /// <summary>Queues a checked job unless it is known, and waits as long as the patience allows.</summary>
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

    public static NewReportJob? Check(Study study, DecisionRequest request)
    {
        if (request.For(study) is not { } decision)
        {
            return null;
        }

        RefuseNullCharacters("where", request.Where);
        if (request.Comparison is { } comparison)
        {
            RefuseNullCharacters("require", comparison.Require);
        }

        var kind = request.Comparison is null ? ReportJobKind.Recommendation : ReportJobKind.Comparison;
        return new(kind, decision.Key, Json.Write(request), decision.Items, decision.SecondsPerItem)
        {
            WhyTooLong = decision.WhyTooLong,
            IsDefault =
                kind == ReportJobKind.Recommendation
                    ? request.Where.All(string.IsNullOrWhiteSpace)
                    : decision.Key == OptionComparer.Leading(study)?.Key,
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
        if (known is not null && !(restarts && known.MayRestart))
        {
            return known;
        }

        return await jobs.QueueAsync(decision, cancellation);
    }
}
