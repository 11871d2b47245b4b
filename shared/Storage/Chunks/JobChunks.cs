namespace VaxPlan.Storage.Chunks;

/// <summary>Changes to all of a job's chunks, for the transaction that makes or restarts the job.</summary>
internal static class JobChunks
{
    public static Task AddAsync(NpgsqlConnection connection, Job job, int count, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            $"""
            insert into {job.Kind.ChunkTable} ({job.Kind.JobId}, number, state, attempts)
            select $1, n, 'waiting', 0 from generate_series(0, $2 - 1) n
            """,
            [job.Id, count],
            cancellation
        );

    /// <summary>Gives the unfinished ones fresh attempts. Finished chunks stay finished.</summary>
    public static Task ResetAsync(NpgsqlConnection connection, Job job, CancellationToken cancellation) =>
        connection.ExecuteAsync(
            $"""
            update {job.Kind.ChunkTable} set state = 'waiting', attempts = 0, due_at = null, lease = null, error = null
            where {job.Kind.JobId} = $1 and state <> 'done' and (state <> 'waiting' or attempts > 0)
            """,
            [job.Id],
            cancellation
        );
}
