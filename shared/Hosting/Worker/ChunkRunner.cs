using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.States;

namespace VaxPlan.Hosting.Worker;

/// <summary>Takes a chunk from its claim to one of three ends: stored, handed back, or a failed attempt.</summary>
internal sealed class ChunkRunner(
    ChunkWork work,
    StudyCache studies,
    ChunkPolicy policy,
    OutageRetry retry,
    StateMerger merger,
    JobPasses passes,
    Kernels kernels,
    WorkerThreads threads,
    ILogger<ChunkRunner> log
)
{
    // The cause is shown with the job's status, and the log has all of it.
    private const int LongestCause = 500;

    // Less than a stopping worker has left once its chunks are cancelled.
    private static readonly TimeSpan TimeToHandBack = TimeSpan.FromSeconds(3);

    private readonly Workspaces forScenarios = new(() => new PassWorkspace(passes, kernels));
    private readonly Workspaces forDecisions = new(() => new DecisionWorkspace());

    public async Task RunAsync(Job job, int number, CancellationToken stopping)
    {
        var lease = Guid.NewGuid();
        var claim = await retry.RunAsync(() => work.ClaimAsync(job, number, lease, stopping), stopping);
        if (claim is null)
        {
            return;
        }

        Task<bool> RenewAsync(CancellationToken cancellation) =>
            retry.RunAsync(() => work.RenewAsync(claim, cancellation), cancellation);
        await using var heartbeat = new Heartbeat(policy.Lease, RenewAsync, stopping);
        try
        {
            if (!await ComputeAndStoreAsync(claim, heartbeat.Lost, stopping))
            {
                await HandBackAsync(claim);
            }
        }
        catch (Exception) when (heartbeat.Failure is { } failure)
        {
            await FailAsync(claim, failure, $"its lease could not be renewed: {CauseOf(failure)}", stopping);
        }
        catch (Exception) when (heartbeat.Lost.IsCancellationRequested)
        {
            await HandBackAsync(claim);
        }
        catch (Exception error)
        {
            await FailAsync(claim, error, CauseOf(error), stopping);
        }
    }

    private static string CauseOf(Exception error)
    {
        if (Database.Is(error, PostgresErrorCodes.DiskFull))
        {
            return "the database's disk is full. Free some space, then retry.";
        }

        if (Database.IsTimeout(error))
        {
            return "a statement kept timing out while the database answered others. "
                + "Look there for a lock or a slow disk, then retry.";
        }

        return Wording.Printable(Database.Describe(error), LongestCause);
    }

    private static ChunkResult Compute(IWorkspace workspace, Study study, Claim claim, CancellationToken cancellation)
    {
        using var span = Telemetry.Spans.StartActivity("compute chunk");
        span?.SetTag("vaxplan.study", claim.StudyId);
        span?.SetTag("vaxplan.kind", claim.Job.Kind.Name);
        span?.SetTag("vaxplan.chunk", claim.Number);
        return workspace.Compute(study, claim, cancellation);
    }

    private async Task<bool> ComputeAndStoreAsync(
        Claim claim,
        CancellationToken cancellation,
        CancellationToken stopping
    )
    {
        var study = await retry.RunAsync(() => studies.FindAsync(claim.StudyId, cancellation), cancellation);
        if (study is null)
        {
            return false;
        }

        var clock = Stopwatch.StartNew();
        var ofKind = claim.IsOfScenarios ? forScenarios : forDecisions;
        var workspace = ofKind.Take();
        var result = await OwnThread.RunAsync(() => Compute(workspace, study, claim, cancellation), cancellation);
        var computeTime = clock.Elapsed;

        using var span = Telemetry.Spans.StartActivity("store chunk");
        var stored = await StoreAsync(study, claim, result, cancellation);
        ofKind.Return(workspace);
        if (!stored)
        {
            return false;
        }

        ReportStored(claim, computeTime, storeTime: clock.Elapsed - computeTime);
        if (result is ChunkOfState { CanFinishJob: false } state)
        {
            // The lease ended with the chunk, so only the worker's own stopping ends this.
            await merger.FoldAsync(study, claim, state, stopping);
        }

        return true;
    }

    // The last chunk makes its job's report under its lease and outside any transaction. So a job is never complete
    // without it, and a worker that dies while making it is replaced like any other.
    private async Task<bool> StoreAsync(Study study, Claim claim, ChunkResult result, CancellationToken cancellation)
    {
        async Task<Completion> CompleteAsync()
        {
            using var turn = await threads.TurnToWriteAsync(cancellation);
            return await retry.RunAsync(() => work.CompleteAsync(claim, result, cancellation), cancellation);
        }

        var completion = claim.IsLast && !result.CanFinishJob ? Completion.MustFinishJob : await CompleteAsync();
        if (completion == Completion.MustFinishJob)
        {
            await merger.ConcludeAsync(study, claim, (ChunkOfState)result, cancellation);
            completion = await CompleteAsync();
        }

        return completion == Completion.Stored;
    }

    private void ReportStored(Claim claim, TimeSpan computeTime, TimeSpan storeTime)
    {
        var model = Telemetry.Model(claim.Model);
        var kind = new KeyValuePair<string, object?>("kind", claim.Job.Kind.Name);
        Telemetry.ChunkTime.Record(computeTime.TotalSeconds, model, kind, new("step", "compute"));
        Telemetry.ChunkTime.Record(storeTime.TotalSeconds, model, kind, new("step", "store"));

        var items = claim.End - claim.First;
        var computeMs = (long)computeTime.TotalMilliseconds;
        var storeMs = (long)storeTime.TotalMilliseconds;
        if (claim.Job.Kind == JobKind.Study)
        {
            Telemetry.Scenarios.Add(items, model);
            log.ChunkStored(claim.StudyId, claim.Number, items, computeMs, storeMs);
        }
        else
        {
            log.PartStored(claim.StudyId, claim.Job.Description, claim.Number, computeMs, storeMs);
        }
    }

    // One try only, since the process may be stopping.
    private async Task HandBackAsync(Claim claim)
    {
        using var timeout = new CancellationTokenSource(TimeToHandBack);
        try
        {
            await work.HandBackAsync(claim, timeout.Token);
            log.ChunkHandedBack(claim.StudyId, claim.Job.Description, claim.Number);
        }
        catch (Exception error)
        {
            log.ChunkNotHandedBack(error, claim.StudyId, claim.Job.Description, claim.Number);
        }
    }

    private async Task FailAsync(Claim claim, Exception error, string cause, CancellationToken stopping)
    {
        log.ChunkFailed(error, claim.StudyId, claim.Job.Description, claim.Number, cause);

        // On a full disk, more tries would only fill what space is left.
        var hopeless = error is HopelessChunkException || Database.Is(error, PostgresErrorCodes.DiskFull);
        var failedJob = await retry.RunAsync(() => work.FailAsync(claim, cause, hopeless, stopping), stopping);
        Telemetry.CountFailure(claim.Model, failedStudy: failedJob && claim.Job.Kind == JobKind.Study);
    }

    private sealed class Workspaces(Func<IWorkspace> create)
    {
        private readonly ConcurrentBag<IWorkspace> idle = [];

        public IWorkspace Take() => idle.TryTake(out var free) ? free : create();

        public void Return(IWorkspace workspace) => idle.Add(workspace);
    }
}
