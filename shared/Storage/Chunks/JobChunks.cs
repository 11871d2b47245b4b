namespace VaxPlan.Storage.Chunks;

/// <summary>Changes to all of a job's chunks, for the transaction that makes or restarts the job.</summary>
internal static class JobChunks
{
    public static Task AddAsync(NpgsqlConnection connection, Guid job, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            insert into chunks (job_id, number, first_item, end_item, state, attempts)
            select id, start / chunk_size, start, least(items, start + chunk_size), 'waiting', 0
            from jobs, generate_series(0, items - 1, chunk_size) start
            where id = $1
            """,
            [job],
            cancellation
        );

    /// <summary>
    /// Queues a failed or cancelled job again, and says whether it did. Its unfinished chunks get fresh attempts.
    /// </summary>
    public static async Task<bool> RestartAsync(NpgsqlConnection connection, Guid job, CancellationToken cancellation)
    {
        await connection.ExecuteAsync(
            """
            update chunks set state = 'waiting', attempts = 0, due_at = null, lease = null, error = null
            where job_id = $1 and state <> 'done' and (state <> 'waiting' or attempts > 0)
            """,
            [job],
            cancellation
        );
        var queued = await connection.ExecuteAsync(
            """
            update jobs set status = 'queued', error = null, error_seen = false, started_at = null, finished_at = null,
                completed_before_start = completed
            where id = $1 and status in ('failed', 'cancelled') and deleted_at is null
            """,
            [job],
            cancellation
        );
        return queued > 0;
    }
}
