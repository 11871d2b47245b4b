using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;

namespace VaxPlan.Storage;

/// <summary>Work that nobody waits for. All of it is safe to repeat, and to run in several processes at once.</summary>
internal static class Housekeeping
{
    /// <param name="retention">How long finished studies are kept, or null for ever.</param>
    public static async Task SweepAsync(NpgsqlDataSource source, TimeSpan? retention, CancellationToken cancellation)
    {
        await IdleTransactionTimeout.EndStuckAsync(source, cancellation);
        await source.ExecuteAsync("delete from sign_ins where expires_at < now()", [], cancellation);
        if (retention is { } age)
        {
            await source.ExecuteAsync(
                """
                update studies set deleted_at = now(), idempotency_key = null
                where deleted_at is null and finished_at < now() - $1
                """,
                [age],
                cancellation
            );
        }

        var untidy = await source.QueryAsync<(Guid Id, bool Deleted, long Rows)>(
            """
            select id, deleted_at is not null, completed from studies
            where deleted_at is not null
               or (finished_at is not null and results_table <> '' and completed - indexed > $1)
            """,
            [ResultTable.UnindexedRows],
            cancellation
        );
        foreach (var (id, deleted, rows) in untidy)
        {
            if (deleted)
            {
                await PurgeAsync(source, id, cancellation);
            }
            else
            {
                await ResultTable.IndexAsync(source, id, rows, cancellation);
            }
        }

        await StateStore.SweepAsync(source, cancellation);
    }

    /// <summary>
    /// Drops a deleted study's table and rows together, unless a writer, a query or a backup still needs the table.
    /// </summary>
    public static async Task PurgeAsync(NpgsqlDataSource source, Guid id, CancellationToken cancellation)
    {
        try
        {
            await using var connection = await source.OpenConnectionAsync(cancellation);
            await using var transaction = await connection.BeginGuardedAsync(cancellation);
            if (await IsBeingBackedUpAsync(connection, cancellation))
            {
                return;
            }

            await connection.ExecuteAsync(
                $"set local lock_timeout = '2s'; drop table if exists {ResultTable.NameOf(id)} cascade",
                [],
                cancellation
            );
            await connection.ExecuteAsync(
                "delete from chunks using jobs where id = job_id and study_id = $1",
                [id],
                cancellation
            );
            await connection.ExecuteAsync("delete from studies where id = $1", [id], cancellation);
            await transaction.CommitAsync(cancellation);
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            // The study stays marked as deleted, so the next sweep tries again.
        }
    }

    // scripts/database holds this lock while it reads the tables, part by part. Sharing it makes a new backup wait.
    private static async Task<bool> IsBeingBackedUpAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var locked = await connection.QueryAsync<bool>(
            "select pg_try_advisory_xact_lock_shared(hashtext('vaxplan backup'))",
            [],
            cancellation
        );
        return !locked.Single();
    }
}
