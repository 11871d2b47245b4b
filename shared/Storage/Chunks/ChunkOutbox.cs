namespace VaxPlan.Storage.Chunks;

internal sealed record Dispatch(Guid StudyId, int Number, string Model, string? TraceParent);

/// <summary>Decides which chunks go to the broker next, and takes back those that were lost on the way.</summary>
internal sealed class ChunkOutbox(NpgsqlDataSource source, ChunkPolicy policy)
{
    /// <summary>
    /// Marks the next chunks as sent and returns them, or null if no study is unfinished. The window for a model is one
    /// more than its workers are computing, so it grows with them and a new study never finds a long queue.
    /// </summary>
    public async Task<List<Dispatch>?> TakeAsync(CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginGuardedAsync(cancellation);

        // Replicas take turns, or each would fill the window. Losing this commit in a crash only sends a chunk twice.
        await connection.ExecuteAsync(
            "set local synchronous_commit = off; select pg_advisory_xact_lock(hashtext('vaxplan outbox'))",
            [],
            cancellation
        );
        var studies = await connection.QueryAsync(
            """
            with busy as (
                select study_id, count(*) filter (where state = 'sent') as sent, count(*) filter (where state = 'running') as running
                from chunks where state in ('sent', 'running') group by study_id)
            select id, model, trace_parent, chunk_seconds, turn, coalesce(sent, 0)::int, coalesce(running, 0)::int
            from studies left join busy on study_id = id
            where status in ('queued', 'running')
            order by id
            """,
            [],
            row => new Contender(
                row.GetGuid(0),
                row.GetString(1),
                row.GetFieldValue<object>(2) as string,
                row.GetDouble(3),
                row.GetFieldValue<double?>(4),
                row.GetInt32(5),
                row.GetInt32(6)
            ),
            cancellation
        );

        List<Dispatch> taken = [];
        List<(Guid Id, double Turn)> turns = [];
        foreach (var rivals in studies.GroupBy(study => study.Model))
        {
            await TakeInTurnAsync(connection, [.. rivals], taken, turns, cancellation);
        }

        foreach (var (id, turn) in turns.GroupBy(each => each.Id).Select(group => group.Last()).Order())
        {
            await connection.ExecuteAsync("update studies set turn = $2 where id = $1", [id, turn], cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return studies.Count > 0 ? taken : null;
    }

    /// <summary>Takes back messages that no worker has answered, or <paramref name="all"/> of them. This is no failed attempt.</summary>
    public Task<int> RecallAsync(bool all, CancellationToken cancellation) =>
        source.ExecuteAsync(
            """
            update chunks set state = 'waiting', due_at = null
            where (study_id, number) in (select study_id, number from chunks where state = 'sent' and ($1 or due_at < now()) for update skip locked)
            """,
            [all],
            cancellation
        );

    /// <summary>Takes back chunks whose worker has gone silent. Each counts, since the chunk may be what kills workers.</summary>
    public Task<List<ChunkFailure>> RescueAsync(CancellationToken cancellation) =>
        ChunkFailures.RecordAsync(
            source,
            "(study_id, number) in (select study_id, number from chunks where state = 'running' and due_at < now() for update skip locked)",
            [],
            "the worker stopped answering. It crashed, was killed, or ran out of memory; see its log.",
            policy.MostAttempts,
            cancellation
        );

    // Fair queueing by estimated work, so that a study of short chunks does not wait out a long one for each of them.
    private async Task TakeInTurnAsync(
        NpgsqlConnection connection,
        List<Contender> rivals,
        List<Dispatch> taken,
        List<(Guid, double)> turns,
        CancellationToken cancellation
    )
    {
        var room = Math.Max(2, rivals.Sum(study => study.Running) + 1) - rivals.Sum(study => study.Sent);

        // A newcomer starts level with the furthest ahead, less that one's chunk, and so is served first but owed nothing.
        var clock = rivals.Max(study => study.Turn - study.ChunkSeconds) ?? 0;
        var queue = new PriorityQueue<Contender, (double, Guid)>(
            rivals.Select(study => (study, (study.Turn is { } turn ? Math.Max(turn, clock) : clock - 1e-6, study.Id)))
        );
        while (room > 0 && queue.TryDequeue(out var study, out var place))
        {
            var numbers = await connection.QueryAsync(
                """
                update chunks set state = 'sent', due_at = now() + $3
                where study_id = $1 and number = any(array(
                    select number from chunks where study_id = $1 and state = 'waiting' and coalesce(due_at <= now(), true)
                    order by number limit $2 for update skip locked))
                returning number
                """,
                [study.Id, queue.Count == 0 ? room : 1, policy.Resend],
                row => row.GetInt32(0),
                cancellation
            );
            if (numbers.Count > 0)
            {
                room -= numbers.Count;
                taken.AddRange(
                    numbers.Order().Select(number => new Dispatch(study.Id, number, study.Model, study.TraceParent))
                );
                turns.Add((study.Id, place.Item1 + (numbers.Count * study.ChunkSeconds)));
                queue.Enqueue(study, (turns[^1].Item2, study.Id));
            }
        }
    }

    private sealed record Contender(
        Guid Id,
        string Model,
        string? TraceParent,
        double ChunkSeconds,
        double? Turn,
        int Sent,
        int Running
    );
}
