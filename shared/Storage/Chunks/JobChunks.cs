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

    /// <summary>Gives the unfinished ones fresh attempts. Finished chunks stay finished.</summary>
    public static Task ResetAsync(NpgsqlConnection connection, Guid job, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            """
            update chunks set state = 'waiting', attempts = 0, due_at = null, lease = null, error = null
            where job_id = $1 and state <> 'done' and (state <> 'waiting' or attempts > 0)
            """,
            [job],
            cancellation
        );
}
