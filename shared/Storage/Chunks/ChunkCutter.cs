namespace VaxPlan.Storage.Chunks;

/// <summary>Cuts a job again, once one of its chunks has proved far slower than its estimate.</summary>
internal sealed class ChunkCutter(NpgsqlDataSource source)
{
    /// <summary>A power of two, so that chunks of many leaves still end on leaves.</summary>
    public const int MostPieces = 16;

    /// <summary>
    /// Cuts the claimed chunk, and every chunk as long that no worker has begun, since each would waste as much. A
    /// single item only goes back to the outbox. False if the chunk is no longer this worker's.
    /// </summary>
    /// <param name="seconds">What it took until then, which counts as the job's work.</param>
    public async Task<bool> CutAsync(Claim claim, int pieces, double seconds, CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);
        var held = await connection.ExecuteAsync(
            """
            update chunks set state = 'waiting', lease = null, due_at = null
            where job_id = $1 and number = $2 and lease = $3
            """,
            [claim.JobId, claim.Number, claim.Lease],
            cancellation
        );
        if (held == 0)
        {
            return false;
        }

        // This also makes two workers cut in turn, so that they give out different numbers.
        await connection.ExecuteAsync(
            "update jobs set spent_seconds = spent_seconds + $2 where id = $1",
            [claim.JobId, seconds],
            cancellation
        );
        if (claim.Items > 1)
        {
            await ReplaceAsync(connection, claim, pieces, cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
        return true;
    }

    // The pieces take the old numbers and then new ones, in the order of their items: states are folded by number,
    // and only neighbours' states shrink when they are. This holds the job's lock, so it waits for no chunk's.
    private static Task<int> ReplaceAsync(
        NpgsqlConnection connection,
        Claim claim,
        int pieces,
        CancellationToken cancellation
    ) =>
        connection.ExecuteAsync(
            """
            with total as (select max(number) + 1 as chunks from chunks where job_id = $1),
            slow as (
                select number, first_item, end_item, attempts, (end_item - first_item + $4 - 1) / $4 as size
                from chunks
                where job_id = $1 and state in ('waiting', 'sent') and end_item - first_item >= $3
                order by number <> $2, first_item
                limit greatest(1, ($5 - (select chunks from total)) / $4)
                for update skip locked),
            pieces as (
                select row_number() over (order by start) as place, start, least(start + size, end_item) as stop,
                    attempts
                from slow, generate_series(first_item, end_item - 1, size) start),
            reused as (select row_number() over (order by number) as place, number from slow)
            insert into chunks (job_id, number, first_item, end_item, state, attempts)
            select $1, coalesce(number, chunks + place - 1 - (select count(*) from slow)), start, stop, 'waiting',
                attempts
            from total, pieces left join reused using (place)
            on conflict (job_id, number) do update
            set first_item = excluded.first_item, end_item = excluded.end_item, state = 'waiting', due_at = null,
                attempts = excluded.attempts
            """,
            [claim.JobId, claim.Number, claim.Items, pieces, ChunkPlan.MostChunks],
            cancellation
        );
}
