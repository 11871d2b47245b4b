using VaxPlan.Analysis;
using VaxPlan.Engine.Concurrency;
using VaxPlan.ScenarioApi.Background;
using VaxPlan.Storage.ReportJobs;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study's decisions, as jobs for the workers.</summary>
internal sealed class PostgresReportJobs(
    StudyRow study,
    bool isForReader,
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
        // New work would spend the owner's quota, push out their kept reports, or undo their Cancel. But a study's
        // own answer is made anew after each upgrade, and whoever reads it first must be able to have it.
        if (isForReader && !(job.IsDefault && await IsUnstoppedAsync(job, cancellation)))
        {
            throw new ReaderCannotStartException();
        }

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
        isForReader ? Task.CompletedTask : store.NoteErrorSeenAsync(failed.Id, cancellation);

    private async Task<bool> IsUnstoppedAsync(NewReportJob job, CancellationToken cancellation)
    {
        var known = await store.FindAsync(study, job, cancellation);
        return (known?.Status ?? study.Status) is not (StudyStatus.Failed or StudyStatus.Cancelled);
    }

    private ReportJobState Explained(ReportJobState state) => state with { Waiting = waits.Of(study, state.Status) };
}
