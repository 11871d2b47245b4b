using VaxPlan.Models;
using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;

namespace VaxPlan.Storage.Chunks;

internal enum Completion
{
    Stored,

    /// <summary>Another worker stored it or cut it again, or its job has stopped.</summary>
    Unwanted,

    /// <summary>All the others are done, so the result must bring the job's report.</summary>
    NeedsReport,
}

/// <summary>What a worker does to a chunk's row. Each step can be repeated if an outage hid its outcome.</summary>
internal sealed class ChunkWork(NpgsqlDataSource source, ChunkPolicy policy)
{
    private const string Held = "job_id = $1 and number = $2 and lease = $3";

    // A job of a later release's kind is left for that release's workers.
    private static readonly string[] KnownKinds = [.. Enum.GetNames<JobKind>().Select(name => name.ToLowerInvariant())];

    /// <summary>Null if the chunk is done, is with another worker, or belongs to a job that has stopped.</summary>
    public async Task<Claim?> ClaimAsync(Guid job, int number, Guid lease, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        var claimed = await connection.QueryAsync<Claim>(
            """
            update chunks set state = 'running', lease = $3, due_at = now() + $4, claimed_at = now()
            from jobs
            where job_id = $1 and number = $2 and id = $1 and status in ('queued', 'running') and kind = any($5)
              and (state = 'sent' or lease = $3 or (state = 'waiting' and coalesce(due_at <= now(), true)))
            returning job_id, number, lease, first_item as first, end_item as end, kind, study_id, model, request,
                jobs.engine_version as accepted_by,
                (select max(number) + 1 from chunks where job_id = $1) as chunks,
                items * item_seconds as job_seconds,
                completed + end_item - first_item = items as is_last,
                status = 'queued' as starts_job
            """,
            [job, number, lease, policy.Lease, KnownKinds],
            cancellation
        );
        if (claimed is not [var claim])
        {
            return null;
        }

        if (claim.StartsJob)
        {
            await connection.ExecuteAsync(
                "update jobs set status = 'running', started_at = now() where id = $1 and status = 'queued'",
                [job],
                cancellation
            );
        }

        return claim;
    }

    /// <summary>Returns a chunk that was sent to a worker with no thread for it.</summary>
    public Task DeclineAsync(Guid job, int number, CancellationToken cancellation) =>
        source.ExecuteAsync(
            "update chunks set state = 'waiting', due_at = null where job_id = $1 and number = $2 and state = 'sent'",
            [job, number],
            cancellation
        );

    /// <summary>False once the work is no longer wanted from this worker.</summary>
    public async Task<bool> RenewAsync(Claim claim, CancellationToken cancellation)
    {
        var renewed = await source.ExecuteAsync(
            $"""
            update chunks set due_at = now() + $4
            from jobs
            where {Held} and id = $1 and status in ('queued', 'running')
            """,
            [claim.JobId, claim.Number, claim.Lease, policy.Lease],
            cancellation
        );
        return renewed > 0;
    }

    /// <summary>
    /// Writes the result and marks the chunk done in one transaction, which commits only if the chunk was not done
    /// before and still has the items that were claimed.
    /// </summary>
    public async Task<Completion> CompleteAsync(Claim claim, ChunkResult result, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);

        // The result goes first, so that a worker that freezes while writing holds no lock on the job.
        if (result.Rows is { } rows)
        {
            await ResultTable.CopyAsync(connection, claim.StudyId, rows, cancellation);
        }

        if (result.Report is null)
        {
            await StateStore.AddAsync(connection, claim, result.State, cancellation);
        }

        var counted = await CountAsync(connection, claim, result, cancellation);
        if (counted is not [var isLast])
        {
            await transaction.RollbackAsync(CancellationToken.None);
            return Completion.Unwanted;
        }

        if (isLast)
        {
            if (result.Report is not { } keepReport)
            {
                await transaction.RollbackAsync(CancellationToken.None);
                return Completion.NeedsReport;
            }

            await StateStore.RemoveAsync(connection, claim.JobId, cancellation);
            await keepReport(connection, cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
        return Completion.Stored;
    }

    /// <summary>Returns the chunk to the outbox without using up an attempt.</summary>
    public Task HandBackAsync(Claim claim, CancellationToken cancellation) =>
        source.ExecuteAsync(
            $"update chunks set state = 'waiting', lease = null, due_at = null where {Held}",
            [claim.JobId, claim.Number, claim.Lease],
            cancellation
        );

    /// <summary>Counts a failed attempt, if the chunk is still this worker's.</summary>
    public Task<List<ChunkFailure>> FailAsync(
        Claim claim,
        string cause,
        bool permanent,
        CancellationToken cancellation
    ) =>
        ChunkFailures.RecordAsync(
            source,
            Held,
            [claim.JobId, claim.Number, claim.Lease],
            cause,
            mostAttempts: permanent ? 1 : policy.MostAttempts,
            cancellation
        );

    // Gives whether that completed the job, or nothing if the chunk is unwanted.
    private static Task<List<bool>> CountAsync(
        NpgsqlConnection connection,
        Claim claim,
        ChunkResult result,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync<bool>(
            """
            with finished as (
                update chunks set state = 'done', lease = null, due_at = null, engine_version = $5
                where job_id = $1 and number = $2 and first_item = $3 and end_item = $4 and state <> 'done'
                returning job_id, end_item - first_item as done)
            update jobs set
                completed = completed + done,
                status = case when completed + done = items then 'completed' else 'running' end,
                started_at = coalesce(started_at, now()),
                finished_at = case when completed + done = items then clock_timestamp() end,
                computed_by = case when $5 = any(computed_by) then computed_by else computed_by || $5 end,
                invalid = invalid + $6,
                spent_seconds = spent_seconds + $7
            from finished
            where id = job_id and status in ('queued', 'running')
            returning status = 'completed'
            """,
            [
                claim.JobId,
                claim.Number,
                claim.First,
                claim.End,
                ModelCatalogue.EngineVersion,
                result.Invalid,
                result.Seconds,
            ],
            cancellation
        );
}
