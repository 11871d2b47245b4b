using VaxPlan.Analysis;
using VaxPlan.Engine.Concurrency;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.ReportJobs;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study's decisions, as jobs for the workers.</summary>
internal sealed class PostgresReportJobs(
    StudyRow study,
    ReportJobStore store,
    Dispatcher dispatcher,
    WaitReasons waits,
    DatabaseConcurrency concurrency,
    Limits limits
) : IReportJobs
{
    private static readonly Version FirstWithLimit = new(0, 3, 0);

    public async Task<ReportJobState?> FindAsync(NewReportJob job, CancellationToken cancellation) =>
        await store.FindAsync(study, job, cancellation) is { } found ? Explained(found) : null;

    public async Task<ReportJobState> QueueAsync(NewReportJob job, CancellationToken cancellation)
    {
        // A study from before the limit had its answer, and must have it again.
        var isExempt = Version.Parse(study.EngineVersion) < FirstWithLimit;
        if (!isExempt && job.WhyTooLong(limits.UnsplitSeconds) is { } refusal)
        {
            throw new CannotAnalyseException(refusal);
        }

        var queued = await store.QueueAsync(study, job, cancellation) ?? throw Refusals.NoSuchStudy();
        dispatcher.Wake();
        return Explained(queued);
    }

    public async Task<byte[]?> ReadReportAsync(
        NewReportJob job,
        ReportJobState completed,
        CancellationToken cancellation
    )
    {
        using var permit = await concurrency.Reads.EnterAsync(cancellation);
        return await store.ReadReportAsync(completed.Id, cancellation);
    }

    public Task NoteErrorSeenAsync(ReportJobState failed, CancellationToken cancellation) =>
        store.NoteErrorSeenAsync(failed.Id, cancellation);

    private ReportJobState Explained(ReportJobState state) => state with { Waiting = waits.Of(study, state.Status) };
}
