using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>Takes a chunk from its claim to one of three ends: stored, handed back, or a failed attempt.</summary>
internal sealed class ChunkRunner(ChunkWork work, StudyCache studies, ChunkPolicy policy, ILogger<ChunkRunner> log)
{
    private readonly ConcurrentBag<Workspace> idle = [];

    public async Task RunAsync(Guid study, int number, CancellationToken stopping)
    {
        var lease = Guid.NewGuid();
        if (await ThroughOutagesAsync(() => work.ClaimAsync(study, number, lease, stopping), stopping) is not { } claim)
        {
            return;
        }

        using var wanted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var heartbeat = KeepLeaseAsync(claim, wanted);
        try
        {
            if (!await ComputeAndStoreAsync(claim, wanted.Token))
            {
                await HandBackAsync(claim);
            }
        }
        catch (Exception) when (wanted.IsCancellationRequested)
        {
            await HandBackAsync(claim);
        }
        catch (Exception error)
        {
            await FailAsync(claim, error, stopping);
        }
        finally
        {
            await wanted.CancelAsync();
            await heartbeat.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<bool> ComputeAndStoreAsync(Claim claim, CancellationToken cancellation)
    {
        if (
            await ThroughOutagesAsync(() => studies.FindAsync(claim.StudyId, cancellation), cancellation)
            is not { } study
        )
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
        var (rows, computeTime) = (workspace.Rows, clock.Elapsed);

        using var span = Telemetry.Spans.StartActivity("store chunk");
        var stored = await ThroughOutagesAsync(() => work.CompleteAsync(claim, rows, cancellation), cancellation);
        if (stored)
        {
            var storeTime = clock.Elapsed - computeTime;
            Telemetry.Scenarios.Add(rows.Rows, Telemetry.Model(claim.Model));
            Telemetry.ChunkTime.Record(computeTime.TotalSeconds, Telemetry.Model(claim.Model), new("step", "compute"));
            Telemetry.ChunkTime.Record(storeTime.TotalSeconds, Telemetry.Model(claim.Model), new("step", "store"));
            log.ChunkStored(
                claim.StudyId,
                claim.Number,
                rows.Rows,
                (long)computeTime.TotalMilliseconds,
                (long)storeTime.TotalMilliseconds
            );
        }

        idle.Add(workspace);
        return stored;
    }

    // The heartbeat is also how a worker learns that its study was cancelled or deleted.
    private async Task KeepLeaseAsync(Claim claim, CancellationTokenSource wanted)
    {
        do
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(2, policy.Lease.TotalSeconds / 5)), wanted.Token);
        } while (await ThroughOutagesAsync(() => work.RenewAsync(claim, wanted.Token), wanted.Token));

        await wanted.CancelAsync();
    }

    // One try only, since the process may be stopping. Failing that, the lease runs out.
    private async Task HandBackAsync(Claim claim)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await work.HandBackAsync(claim, timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        log.ChunkHandedBack(claim.StudyId, claim.Number);
    }

    private async Task FailAsync(Claim claim, Exception error, CancellationToken stopping)
    {
        // More tries would only fill what space is left.
        var diskFull = Database.Is(error, PostgresErrorCodes.DiskFull);
        var cause = diskFull
            ? "the database's disk is full. Free some space, then retry the study."
            : Wording.Printable(error.Message, 500);
        log.ChunkFailed(error, claim.StudyId, claim.Number, cause);
        Telemetry.CountFailure(
            claim.Model,
            await ThroughOutagesAsync(() => work.FailAsync(claim, cause, hopeless: diskFull, stopping), stopping)
        );
    }

    // An outage is no fault of the chunk's, so the worker keeps what it has computed and waits.
    private async Task<T> ThroughOutagesAsync<T>(Func<Task<T>> step, CancellationToken cancellation)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                return await step();
            }
            catch (Exception error) when (Database.IsOutage(error) && !cancellation.IsCancellationRequested)
            {
                if (tries % 20 == 0)
                {
                    log.Outage("A chunk", "database", error.Message);
                }

                await Task.Delay(TimeSpan.FromMilliseconds(tries == 0 ? 50 : 500), cancellation);
            }
        }
    }
}
