namespace VaxPlan.Storage.Chunks;

internal sealed record ChunkFailure(Job Job, Guid StudyId, int Number, string Model, bool FailedJob);

internal static class ChunkFailures
{
    // Half a second, doubled with each attempt up to 32 s, so that a passing trouble does not use them all.
    private const string Backoff = "interval '0.5 s' * 2 ^ least(attempts, 6)";

    /// <summary>
    /// Counts an attempt against each running chunk that <paramref name="which"/> picks. It waits a little longer each
    /// time before it is sent again, and its last attempt fails its job.
    /// </summary>
    public static Task<List<ChunkFailure>> RecordAsync(
        NpgsqlDataSource source,
        JobKind kind,
        string which,
        object[] values,
        string cause,
        int mostAttempts,
        CancellationToken cancellation
    )
    {
        var causeParameter = $"${values.Length + 1}";
        var mostAttemptsParameter = $"${values.Length + 2}";
        return source.QueryAsync(
            $"""
            with tried as (
                update {kind.ChunkTable}
                set state = 'waiting', lease = null, attempts = attempts + 1, error = {causeParameter},
                    due_at = now() + {Backoff}
                where state = 'running' and {which}
                returning {kind.JobId} as job_id, number, attempts, error),
            failed as (
                update {kind.JobTable} set status = 'failed', finished_at = now(), error = format(
                    '%s %s to %s failed %s: %s',
                    case when {kind.IsOfScenarios} then 'Scenarios' else 'Grid points' end,
                    number::bigint * chunk_size,
                    least({kind.Items}, (number + 1::bigint) * chunk_size) - 1,
                    case attempts when 1 then 'once' else attempts || ' times' end,
                    tried.error)
                from tried
                where id = job_id and attempts >= {mostAttemptsParameter} and status in ('queued', 'running')
                returning id, number)
            select id, {kind.StudyId}, number, model, (id, number) in (select * from failed)
            from tried join {kind.JobTable} on id = job_id
            """,
            [.. values, cause, mostAttempts],
            row => new ChunkFailure(
                Job: new(kind, row.GetGuid(0)),
                StudyId: row.GetGuid(1),
                Number: row.GetInt32(2),
                Model: row.GetString(3),
                FailedJob: row.GetBoolean(4)
            ),
            cancellation
        );
    }
}
