namespace VaxPlan.Storage.Chunks;

internal sealed record ChunkFailure(Guid JobId, Guid StudyId, int Number, string Model, bool FailedStudy);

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
        string which,
        object[] values,
        string cause,
        int mostAttempts,
        CancellationToken cancellation
    )
    {
        var causeParameter = $"${values.Length + 1}";
        var mostAttemptsParameter = $"${values.Length + 2}";
        return source.QueryAsync<ChunkFailure>(
            $"""
            with tried as (
                update chunks
                set state = 'waiting', lease = null, attempts = attempts + 1, error = {causeParameter},
                    due_at = now() + {Backoff}
                where state = 'running' and {which}
                returning job_id, number, first_item, end_item, attempts, error),
            failed as (
                update jobs set status = 'failed', finished_at = now(), error = format(
                    '%s %s to %s failed %s: %s',
                    case when kind in ('study', 'analysis') then 'Scenarios' else 'Parts' end,
                    first_item,
                    end_item - 1,
                    case attempts when 1 then 'once' else attempts || ' times' end,
                    tried.error)
                from tried
                where id = job_id and attempts >= {mostAttemptsParameter} and status in ('queued', 'running')
                returning id, number)
            select id as job_id, study_id, number, model,
                id = study_id and (id, number) in (select * from failed) as failed_study
            from tried join jobs on id = job_id
            """,
            [.. values, cause, mostAttempts],
            cancellation
        );
    }
}
