using VaxPlan.Models;
using VaxPlan.Storage.Results;

namespace VaxPlan.Storage.Chunks;

/// <summary>A worker's hold on the scenarios from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal sealed record Claim(Guid StudyId, int Number, Guid Lease, string Model, long First, long End);

/// <summary>What a worker does to a chunk's row. Each step can be repeated if an outage hid its outcome.</summary>
internal sealed class ChunkWork(NpgsqlDataSource source, ChunkPolicy policy)
{
    private const string Held = "study_id = $1 and number = $2 and lease = $3";

    /// <summary>Null if the chunk is done, is with another worker, or belongs to a study that has stopped.</summary>
    public async Task<Claim?> ClaimAsync(Guid study, int number, Guid lease, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        var claimed = await connection.QueryAsync(
            """
            update chunks set state = 'running', lease = $3, due_at = now() + $4
            from studies
            where study_id = $1 and number = $2 and id = $1 and status in ('queued', 'running')
              and (state = 'sent' or lease = $3 or (state = 'waiting' and coalesce(due_at <= now(), true)))
            returning model, chunk_size, scenarios, status = 'queued'
            """,
            [study, number, lease, policy.Lease],
            row => new Claimed(row.GetString(0), row.GetInt32(1), row.GetInt64(2), row.GetBoolean(3)),
            cancellation
        );
        if (claimed is not [var chunk])
        {
            return null;
        }

        if (chunk.StartsStudy)
        {
            await connection.ExecuteAsync(
                "update studies set status = 'running', started_at = now() where id = $1 and status = 'queued'",
                [study],
                cancellation
            );
        }

        var first = number * chunk.Size;
        var end = Math.Min(chunk.StudyScenarios, first + chunk.Size);
        return new(study, number, lease, chunk.Model, first, end);
    }

    /// <summary>False once the work is no longer wanted from this worker.</summary>
    public async Task<bool> RenewAsync(Claim claim, CancellationToken cancellation)
    {
        var renewed = await source.ExecuteAsync(
            $"""
            update chunks set due_at = now() + $4
            from studies
            where {Held} and id = $1 and status in ('queued', 'running')
            """,
            [claim.StudyId, claim.Number, claim.Lease, policy.Lease],
            cancellation
        );
        return renewed > 0;
    }

    /// <summary>
    /// Writes the rows and marks the chunk done in one transaction, which commits only if it was not done before.
    /// </summary>
    public async Task<bool> CompleteAsync(Claim claim, CopyBuffer rows, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);

        // The rows go first, so that a worker that freezes while writing holds no lock that another needs.
        await CopyAsync(connection, claim.StudyId, rows, cancellation);

        var counted = await connection.ExecuteAsync(
            """
            with finished as (
                update chunks set state = 'done', lease = null, due_at = null, engine_version = $5
                where study_id = $1 and number = $2 and state <> 'done'
                returning study_id)
            update studies set
                completed = completed + $3,
                invalid = invalid + $4,
                status = case when completed + $3 = scenarios then 'completed' else 'running' end,
                started_at = coalesce(started_at, now()),
                finished_at = case when completed + $3 = scenarios then clock_timestamp() end,
                computed_by = case when $5 = any(computed_by) then computed_by else computed_by || $5 end
            from finished
            where id = finished.study_id and status in ('queued', 'running')
            """,
            [claim.StudyId, claim.Number, rows.Rows, rows.Invalid, ModelCatalogue.EngineVersion],
            cancellation
        );
        if (counted == 0)
        {
            await transaction.RollbackAsync(CancellationToken.None);
            return false;
        }

        await transaction.CommitAsync(CancellationToken.None);
        return true;
    }

    /// <summary>Returns the chunk to the outbox without using up an attempt.</summary>
    public Task HandBackAsync(Claim claim, CancellationToken cancellation) =>
        source.ExecuteAsync(
            $"update chunks set state = 'waiting', lease = null, due_at = null where {Held}",
            [claim.StudyId, claim.Number, claim.Lease],
            cancellation
        );

    /// <summary>Counts a failed attempt. True if that failed the study.</summary>
    public async Task<bool> FailAsync(Claim claim, string cause, bool hopeless, CancellationToken cancellation)
    {
        var failures = await ChunkFailures.RecordAsync(
            source,
            Held,
            [claim.StudyId, claim.Number, claim.Lease],
            cause,
            mostAttempts: hopeless ? 1 : policy.MostAttempts,
            cancellation
        );
        return failures.Exists(failure => failure.FailedStudy);
    }

    private static async Task CopyAsync(
        NpgsqlConnection connection,
        Guid study,
        CopyBuffer rows,
        CancellationToken cancellation
    )
    {
        var command = $"copy {ResultTable.NameOf(study)} from stdin (format binary)";
        await using var copy = await connection.BeginRawBinaryCopyAsync(command, cancellation);
        await copy.WriteAsync(CopyBuffer.Header, cancellation);
        await copy.WriteAsync(rows.Bytes, cancellation);
        await copy.WriteAsync(CopyBuffer.Trailer, cancellation);
    }

    private sealed record Claimed(string Model, long Size, long StudyScenarios, bool StartsStudy);
}
