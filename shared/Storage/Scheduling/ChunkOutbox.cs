using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.Scheduling;

/// <summary>A chunk that has been marked as sent.</summary>
internal sealed record Dispatch(UnfinishedJob Job, int Number, bool Overtakes);

/// <summary>Picks the chunks that go to the broker next, and takes back those that were lost on the way.</summary>
internal sealed class ChunkOutbox(NpgsqlDataSource source, ChunkPolicy policy)
{
    private readonly FairQueue queue = new();

    /// <summary>Marks the next chunks as sent, and gives them with every unfinished job.</summary>
    public async Task<(List<Dispatch> Chunks, List<UnfinishedJob> Jobs)> TakeAsync(CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);

        // Most looks find nothing to send, and so need no transaction.
        var jobs = await UnfinishedJob.ReadAllAsync(connection, cancellation);
        if (queue.Choose(jobs).Count == 0)
        {
            return ([], jobs);
        }

        // One replica at a time, or each would fill the window. A crash that loses this commit only resends a chunk.
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync(
            $"""
            {IdleTransactionTimeout.Statement};
            select set_config('synchronous_commit', 'off', true), pg_advisory_xact_lock(hashtext('vaxplan outbox'))
            """,
            [],
            cancellation
        );
        jobs = await UnfinishedJob.ReadAllAsync(connection, cancellation);
        List<Dispatch> taken = [];
        foreach (var (grant, count) in queue.Choose(jobs).CountBy(grant => grant))
        {
            var numbers = await MarkSentAsync(connection, grant.Job.Id, count, cancellation);
            taken.AddRange(numbers.Order().Select(number => new Dispatch(grant.Job, number, grant.Overtakes)));
        }

        await transaction.CommitAsync(cancellation);
        return (taken, jobs);
    }

    /// <summary>Fails an unfinished job, and says whether it did. Its workers notice at their next heartbeat.</summary>
    public async Task<bool> StopAsync(Guid job, string reason, CancellationToken cancellation)
    {
        var stopped = await source.ExecuteAsync(
            """
            update jobs set status = 'failed', finished_at = now(), error = $2
            where id = $1 and status in ('queued', 'running')
            """,
            [job, reason],
            cancellation
        );
        return stopped > 0;
    }

    /// <summary>Whether there is anything to recall or rescue, for a fraction of what trying costs.</summary>
    public async Task<bool> HasOverdueAsync(CancellationToken cancellation)
    {
        var answer = await source.QueryAsync<bool>(
            "select exists (select from chunks where state in ('sent', 'running') and due_at < now())",
            [],
            cancellation
        );
        return answer.Single();
    }

    /// <summary>
    /// Takes back messages that no worker has answered in time, or <paramref name="all"/> that none has answered yet.
    /// This is no failed attempt.
    /// </summary>
    public Task RecallAsync(bool all, CancellationToken cancellation) =>
        source.ExecuteAsync(
            $"""
            update chunks set state = 'waiting', due_at = null
            where {Unlocked("state = 'sent' and ($1 or due_at < now())")}
            """,
            [all],
            cancellation
        );

    /// <summary>Takes back chunks whose worker has gone silent. Each counts, since it may be what kills them.</summary>
    public Task<List<ChunkFailure>> RescueAsync(CancellationToken cancellation) =>
        ChunkFailures.RecordAsync(
            source,
            Unlocked("state = 'running' and due_at < now()"),
            [],
            "the worker stopped answering. It crashed, was killed, or ran out of memory; see its log.",
            policy.MostAttempts,
            cancellation
        );

    // A condition that picks chunks without waiting for any that another transaction holds.
    private static string Unlocked(string condition) =>
        $"(job_id, number) in (select job_id, number from chunks where {condition} for update skip locked)";

    private Task<List<int>> MarkSentAsync(
        NpgsqlConnection connection,
        Guid job,
        int most,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync<int>(
            """
            update chunks set state = 'sent', due_at = now() + $3
            where job_id = $1 and number = any(array(
                select number from chunks
                where job_id = $1 and state = 'waiting' and coalesce(due_at <= now(), true)
                order by first_item limit $2 for update skip locked))
            returning number
            """,
            [job, most, policy.Resend],
            cancellation
        );
}
