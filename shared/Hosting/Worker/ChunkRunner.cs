using System.Diagnostics;
using Npgsql;
using VaxPlan.Contracts;
using VaxPlan.Hosting.Worker.Handlers;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>Takes a chunk from its claim to its end: stored, cut again, handed back, or a failed attempt.</summary>
internal sealed class ChunkRunner(
    ChunkWork work,
    ChunkCutter cutter,
    StudyCache studies,
    JobHandlers handlers,
    ChunkPolicy policy,
    ChunkDeadlines deadlines,
    OutageRetry retry,
    WorkerThreads threads,
    ILogger<ChunkRunner> log
)
{
    // The cause is shown with the job's status, and the log has all of it.
    private const int LongestCause = 500;

    // Less than a stopping worker has left once its chunks are cancelled.
    private static readonly TimeSpan TimeToHandBack = TimeSpan.FromSeconds(3);

    public async Task RunAsync(EvaluateChunk chunk, CancellationToken stopping)
    {
        var lease = Guid.NewGuid();
        var claim = await retry.RunAsync(() => work.ClaimAsync(chunk.JobId, chunk.Number, lease, stopping), stopping);
        if (claim is null)
        {
            return;
        }

        Task<bool> RenewAsync(CancellationToken cancellation) =>
            retry.RunAsync(() => work.RenewAsync(claim, cancellation), cancellation);
        await using var heartbeat = new Heartbeat(policy.BetweenHeartbeats, RenewAsync, stopping);
        try
        {
            await ComputeAndStoreAsync(claim, deadlines.ToCut(claim, chunk.Overtakes), heartbeat.Lost, stopping);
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

        return MessageText.Printable(Database.Describe(error), LongestCause);
    }

    private static ChunkResult Compute(JobHandler handler, Study study, Claim claim, CancellationToken cancellation)
    {
        using var span = Telemetry.Spans.StartActivity("compute chunk");
        span?.SetTag("vaxplan.study", claim.StudyId);
        span?.SetTag("vaxplan.kind", handler.Label);
        span?.SetTag("vaxplan.chunk", claim.Number);
        var clock = Stopwatch.StartNew();
        var result = handler.Compute(study, claim, cancellation);

        // Storing is reckoned rather than timed, since a job is not to blame for the database's outages.
        var toStore = result.Rows is null ? 0 : claim.Items * ChunkPlan.SecondsToStoreRow;
        return result with { Seconds = clock.Elapsed.TotalSeconds + toStore };
    }

    // Null if the time runs out first.
    private static async Task<T?> WithinAsync<T>(
        TimeSpan time,
        Func<CancellationToken, Task<T>> step,
        CancellationToken cancellation
    )
        where T : class
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(time);
        try
        {
            return await step(deadline.Token);
        }
        catch (Exception) when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private async Task ComputeAndStoreAsync(
        Claim claim,
        TimeSpan? toCut,
        CancellationToken cancellation,
        CancellationToken stopping
    )
    {
        if (await retry.RunAsync(() => studies.FindAsync(claim.StudyId, cancellation), cancellation) is not { } study)
        {
            await HandBackAsync(claim);
            return;
        }

        var handler = handlers.Take(claim.Kind);
        await handler.FetchAsync(claim, cancellation);
        var clock = Stopwatch.StartNew();
        var result = await WithinAsync(
            toCut ?? deadlines.ToFail,
            stop => DedicatedThread.RunAsync(() => Compute(handler, study, claim, stop), stop),
            cancellation
        );
        var computeTime = clock.Elapsed;
        if (result is null)
        {
            await CutAsync(claim, handler.PiecesToCut(study, claim), toCut ?? throw TooLong(), cancellation);
            return;
        }

        using var span = Telemetry.Spans.StartActivity("store chunk");
        if (await StoreAsync(handler, study, claim, result, cancellation) is { } stored)
        {
            ReportStored(handler, claim, computeTime, storeTime: clock.Elapsed - computeTime);

            // The lease ended with the chunk, so only the worker's own stopping ends this.
            await handler.OnStoredAsync(study, claim, stored, stopping);
        }
        else
        {
            await HandBackAsync(claim);
        }

        handlers.Return(handler);
    }

    // The last chunk makes its job's report under its lease and outside any transaction. So a job is never complete
    // without it, and a worker that dies while making it is replaced like any other. Null if the chunk is unwanted.
    private async Task<ChunkResult?> StoreAsync(
        JobHandler handler,
        Study study,
        Claim claim,
        ChunkResult result,
        CancellationToken cancellation
    )
    {
        async Task<Completion> CompleteAsync()
        {
            using var permit = await threads.AcquireWritePermitAsync(cancellation);
            return await retry.RunAsync(() => work.CompleteAsync(claim, result, cancellation), cancellation);
        }

        var completion = claim.IsLast ? Completion.NeedsReport : await CompleteAsync();
        if (completion == Completion.NeedsReport)
        {
            var report = await WithinAsync(
                deadlines.ToFail,
                stop => handler.ConcludeAsync(study, claim, result.State, stop),
                cancellation
            );
            result = result with { Report = report ?? throw TooLong() };
            completion = await CompleteAsync();
        }

        return completion == Completion.Stored ? result : null;
    }

    private PermanentChunkException TooLong() =>
        new(
            $"work that cannot be split took more seconds than {deadlines.Longest}. "
                + "Use fewer samples or easier inputs, or raise the limit"
        );

    private async Task CutAsync(Claim claim, int pieces, TimeSpan spent, CancellationToken cancellation)
    {
        if (await retry.RunAsync(() => cutter.CutAsync(claim, pieces, spent.TotalSeconds, cancellation), cancellation))
        {
            log.ChunkCut(claim.StudyId, claim.JobId, claim.Number, spent.TotalSeconds);
        }
    }

    private void ReportStored(JobHandler handler, Claim claim, TimeSpan computeTime, TimeSpan storeTime)
    {
        var model = Telemetry.Model(claim.Model);
        var kind = new KeyValuePair<string, object?>("kind", handler.Label);
        Telemetry.ChunkTime.Record(computeTime.TotalSeconds, model, kind, new("step", "compute"));
        Telemetry.ChunkTime.Record(storeTime.TotalSeconds, model, kind, new("step", "store"));

        var computeMs = (long)computeTime.TotalMilliseconds;
        var storeMs = (long)storeTime.TotalMilliseconds;
        log.ChunkStored(claim.StudyId, claim.JobId, claim.Number, claim.Items, computeMs, storeMs);
    }

    // One try only, since the process may be stopping.
    private async Task HandBackAsync(Claim claim)
    {
        using var timeout = new CancellationTokenSource(TimeToHandBack);
        try
        {
            await work.HandBackAsync(claim, timeout.Token);
            log.ChunkHandedBack(claim.StudyId, claim.JobId, claim.Number);
        }
        catch (Exception error)
        {
            log.ChunkNotHandedBack(error, claim.StudyId, claim.JobId, claim.Number);
        }
    }

    private async Task FailAsync(Claim claim, Exception error, string cause, CancellationToken stopping)
    {
        log.ChunkFailed(error, claim.StudyId, claim.JobId, claim.Number, cause);

        // On a full disk, more tries would only fill what space is left.
        var permanent = error is PermanentChunkException || Database.Is(error, PostgresErrorCodes.DiskFull);
        var failures = await retry.RunAsync(() => work.FailAsync(claim, cause, permanent, stopping), stopping);
        Telemetry.CountFailure(claim.Model, failures.Exists(failure => failure.FailedStudy));
    }
}
