namespace VaxPlan.Storage.Chunks;

internal sealed record ChunkFailure(Guid StudyId, int Number, string Model, bool FailedStudy);

internal static class ChunkFailures
{
    // Half a second, doubled with each attempt up to 32 s, so that a passing trouble does not use them all.
    private const string Backoff = "interval '0.5 s' * 2 ^ least(attempts, 6)";

    /// <summary>
    /// Counts an attempt against each running chunk that <paramref name="which"/> picks. It waits a little longer each
    /// time before it is sent again, and its last attempt fails its study.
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
        return source.QueryAsync(
            $"""
            with tried as (
                update chunks
                set state = 'waiting', lease = null, attempts = attempts + 1, error = {causeParameter},
                    due_at = now() + {Backoff}
                where state = 'running' and {which}
                returning study_id, number, attempts, error),
            failed as (
                update studies set status = 'failed', finished_at = now(), error = format(
                    'Scenarios %s to %s failed %s: %s',
                    number::bigint * chunk_size,
                    least(scenarios, (number + 1::bigint) * chunk_size) - 1,
                    case attempts when 1 then 'once' else attempts || ' times' end,
                    tried.error)
                from tried
                where id = tried.study_id and attempts >= {mostAttemptsParameter} and status in ('queued', 'running')
                returning id, number)
            select study_id, number, model, (study_id, number) in (select * from failed)
            from tried join studies on id = study_id
            """,
            [.. values, cause, mostAttempts],
            row => new ChunkFailure(row.GetGuid(0), row.GetInt32(1), row.GetString(2), row.GetBoolean(3)),
            cancellation
        );
    }
}
