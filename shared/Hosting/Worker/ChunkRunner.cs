using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>Takes a chunk from its claim to one of three ends: stored, handed back, or a failed attempt.</summary>
internal sealed class ChunkRunner(
    ChunkWork work,
    StudyCache studies,
    ChunkPolicy policy,
    OutageRetry retry,
    ILogger<ChunkRunner> log
)
{
    // The cause is shown with the study's status, and the log has all of it.
    private const int LongestCause = 500;

    // Less than a stopping worker has left once its chunks are cancelled.
    private static readonly TimeSpan TimeToHandBack = TimeSpan.FromSeconds(3);

    private readonly ConcurrentBag<Workspace> idle = [];

    public async Task RunAsync(Guid study, int number, CancellationToken stopping)
    {
        var lease = Guid.NewGuid();
        var claim = await retry.RunAsync(() => work.ClaimAsync(study, number, lease, stopping), stopping);
        if (claim is null)
        {
            return;
        }

        Task<bool> RenewAsync(CancellationToken cancellation) =>
            retry.RunAsync(() => work.RenewAsync(claim, cancellation), cancellation);
        await using var heartbeat = new Heartbeat(policy.Lease, RenewAsync, stopping);
        try
        {
            if (!await ComputeAndStoreAsync(claim, heartbeat.Lost))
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
            return "the database's disk is full. Free some space, then retry the study.";
        }

        if (Database.IsTimeout(error))
        {
            return "a statement kept timing out while the database answered others. "
                + "Look there for a lock or a slow disk, then retry the study.";
        }

        return Wording.Printable(Database.Describe(error), LongestCause);
    }

    private async Task<bool> ComputeAndStoreAsync(Claim claim, CancellationToken cancellation)
    {
        var study = await retry.RunAsync(() => studies.FindAsync(claim.StudyId, cancellation), cancellation);
        if (study is null)
        {
            return false;
        }

        // On a thread of its own, so that heartbeats and health checks never queue behind arithmetic.
        var clock = Stopwatch.StartNew();
        var workspace = idle.TryTake(out var free) ? free : new();
        await Task.Factory.StartNew(
            () => workspace.Compute(study, claim, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var computeTime = clock.Elapsed;

        using var span = Telemetry.Spans.StartActivity("store chunk");
        var stored = await retry.RunAsync(() => work.CompleteAsync(claim, workspace.Rows, cancellation), cancellation);
        if (stored)
        {
            ReportStored(claim, computeTime, storeTime: clock.Elapsed - computeTime);
        }

        idle.Add(workspace);
        return stored;
    }

    private void ReportStored(Claim claim, TimeSpan computeTime, TimeSpan storeTime)
    {
        var scenarios = claim.End - claim.First;
        var model = Telemetry.Model(claim.Model);
        Telemetry.Scenarios.Add(scenarios, model);
        Telemetry.ChunkTime.Record(computeTime.TotalSeconds, model, new("step", "compute"));
        Telemetry.ChunkTime.Record(storeTime.TotalSeconds, model, new("step", "store"));
        log.ChunkStored(
            claim.StudyId,
            claim.Number,
            scenarios,
            (long)computeTime.TotalMilliseconds,
            (long)storeTime.TotalMilliseconds
        );
    }

    // One try only, since the process may be stopping.
    private async Task HandBackAsync(Claim claim)
    {
        using var timeout = new CancellationTokenSource(TimeToHandBack);
        try
        {
            await work.HandBackAsync(claim, timeout.Token);
            log.ChunkHandedBack(claim.StudyId, claim.Number);
        }
        catch (Exception error)
        {
            log.ChunkNotHandedBack(error, claim.StudyId, claim.Number);
        }
    }

    private async Task FailAsync(Claim claim, Exception error, string cause, CancellationToken stopping)
    {
        log.ChunkFailed(error, claim.StudyId, claim.Number, cause);

        // More tries would only fill what space is left.
        var hopeless = Database.Is(error, PostgresErrorCodes.DiskFull);
        var failedStudy = await retry.RunAsync(() => work.FailAsync(claim, cause, hopeless, stopping), stopping);
        Telemetry.CountFailure(claim.Model, failedStudy);
    }
}
