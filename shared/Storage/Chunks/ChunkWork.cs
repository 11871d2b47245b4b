using VaxPlan.Models;

namespace VaxPlan.Storage.Chunks;

/// <summary>A worker's hold on a job's items from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal sealed record Claim(Job Job, int Number, Guid Lease, long First, long End)
{
    public required Guid StudyId { get; init; }

    public required string Model { get; init; }

    /// <summary>The engine version that accepted the job.</summary>
    public required string AcceptedBy { get; init; }

    /// <summary>What the job asks beyond its study's definition, in JSON.</summary>
    public required string? Request { get; init; }

    /// <summary>Whether the job's items are its study's scenarios.</summary>
    public required bool IsOfScenarios { get; init; }

    /// <summary>How many the job has.</summary>
    public required int Chunks { get; init; }

    /// <summary>Whether all the others were done when it was claimed.</summary>
    public required bool IsLast { get; init; }
}

internal enum Completion
{
    Stored,

    /// <summary>Another worker stored it, or its job has stopped.</summary>
    Unwanted,

    /// <summary>All the others are done, and the result is not one that can finish the job.</summary>
    MustFinishJob,
}

/// <summary>What a worker does to a chunk's row. Each step can be repeated if an outage hid its outcome.</summary>
internal sealed class ChunkWork(NpgsqlDataSource source, ChunkPolicy policy)
{
    /// <summary>Null if the chunk is done, is with another worker, or belongs to a job that has stopped.</summary>
    public async Task<Claim?> ClaimAsync(Job job, int number, Guid lease, CancellationToken cancellation)
    {
        var kind = job.Kind;
        Claim ReadClaim(NpgsqlDataReader row)
        {
            long size = row.GetInt32(0);
            var first = number * size;
            var items = row.GetInt64(1);
            var end = Math.Min(items, first + size);
            return new(job, number, lease, first, end)
            {
                StudyId = row.GetGuid(2),
                Model = row.GetString(3),
                AcceptedBy = row.GetString(4),
                Request = row.IsDBNull(5) ? null : row.GetString(5),
                IsOfScenarios = row.GetBoolean(7),
                Chunks = (int)((items + size - 1) / size),
                IsLast = row.GetInt64(8) + end - first == items,
            };
        }

        await using var connection = await source.OpenConnectionAsync(cancellation);
        var claimed = await connection.QueryAsync(
            $"""
            update {kind.ChunkTable} set state = 'running', lease = $3, due_at = now() + $4
            from {kind.JobTable} job
            where {kind.JobId} = $1 and number = $2 and id = $1 and status in ('queued', 'running')
              and (state = 'sent' or lease = $3 or (state = 'waiting' and coalesce(due_at <= now(), true)))
            returning chunk_size, {kind.Items}, job.{kind.StudyId}, model, job.engine_version, {kind.Request},
                status = 'queued', {kind.IsOfScenarios}, completed
            """,
            [job.Id, number, lease, policy.Lease],
            row => (Claim: ReadClaim(row), StartsJob: row.GetBoolean(6)),
            cancellation
        );
        if (claimed is not [var (claim, startsJob)])
        {
            return null;
        }

        if (startsJob)
        {
            await connection.ExecuteAsync(
                $"""
                update {kind.JobTable} set status = 'running', started_at = now()
                where id = $1 and status = 'queued'
                """,
                [job.Id],
                cancellation
            );
        }

        return claim;
    }

    /// <summary>False once the work is no longer wanted from this worker.</summary>
    public async Task<bool> RenewAsync(Claim claim, CancellationToken cancellation)
    {
        var kind = claim.Job.Kind;
        var renewed = await source.ExecuteAsync(
            $"""
            update {kind.ChunkTable} set due_at = now() + $4
            from {kind.JobTable}
            where {Held(kind)} and id = $1 and status in ('queued', 'running')
            """,
            [claim.Job.Id, claim.Number, claim.Lease, policy.Lease],
            cancellation
        );
        return renewed > 0;
    }

    /// <summary>
    /// Writes the result and marks the chunk done in one transaction, which commits only if it was not done before.
    /// </summary>
    public async Task<Completion> CompleteAsync(Claim claim, ChunkResult result, CancellationToken cancellation)
    {
        var kind = claim.Job.Kind;
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);

        // The result goes first, so that a worker that freezes while writing holds no lock on the job.
        await result.WriteAsync(connection, claim, cancellation);

        var counted = await connection.QueryAsync(
            $"""
            with finished as (
                update {kind.ChunkTable} set state = 'done', lease = null, due_at = null, engine_version = $4
                where {kind.JobId} = $1 and number = $2 and state <> 'done'
                returning {kind.JobId} as job_id)
            update {kind.JobTable} set
                completed = completed + $3,
                status = case when completed + $3 = {kind.Items} then 'completed' else 'running' end,
                started_at = coalesce(started_at, now()),
                finished_at = case when completed + $3 = {kind.Items} then clock_timestamp() end
                {result.Tallies}
            from finished
            where id = job_id and status in ('queued', 'running')
            returning status = 'completed'
            """,
            [claim.Job.Id, claim.Number, claim.End - claim.First, ModelCatalogue.EngineVersion, .. result.TallyValues],
            row => row.GetBoolean(0),
            cancellation
        );
        if (counted is not [var isLast])
        {
            await transaction.RollbackAsync(CancellationToken.None);
            return Completion.Unwanted;
        }

        if (isLast && !result.CanFinishJob)
        {
            await transaction.RollbackAsync(CancellationToken.None);
            return Completion.MustFinishJob;
        }

        if (isLast)
        {
            await result.FinishJobAsync(connection, claim, cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
        return Completion.Stored;
    }

    /// <summary>Returns the chunk to the outbox without using up an attempt.</summary>
    public Task HandBackAsync(Claim claim, CancellationToken cancellation)
    {
        var kind = claim.Job.Kind;
        return source.ExecuteAsync(
            $"update {kind.ChunkTable} set state = 'waiting', lease = null, due_at = null where {Held(kind)}",
            [claim.Job.Id, claim.Number, claim.Lease],
            cancellation
        );
    }

    /// <summary>Counts a failed attempt. True if that failed the job.</summary>
    public async Task<bool> FailAsync(Claim claim, string cause, bool hopeless, CancellationToken cancellation)
    {
        var failures = await ChunkFailures.RecordAsync(
            source,
            claim.Job.Kind,
            Held(claim.Job.Kind),
            [claim.Job.Id, claim.Number, claim.Lease],
            cause,
            mostAttempts: hopeless ? 1 : policy.MostAttempts,
            cancellation
        );
        return failures.Exists(failure => failure.FailedJob);
    }

    private static string Held(JobKind kind) => $"{kind.JobId} = $1 and number = $2 and lease = $3";
}
