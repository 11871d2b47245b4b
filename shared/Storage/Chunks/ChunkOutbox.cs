namespace VaxPlan.Storage.Chunks;

internal sealed record Dispatch(Guid StudyId, int Number, string Model, string? TraceParent);

/// <summary>Decides which chunks go to the broker next, and takes back those that were lost on the way.</summary>
internal sealed class ChunkOutbox(NpgsqlDataSource source, ChunkPolicy policy)
{
    // One chunk for a first worker to start on, and one for it to find when it has finished.
    private const int SmallestWindow = 2;

    // Seconds of work: enough to win a tie, and far less than any chunk.
    private const double HeadStart = 1e-6;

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
        var studies = await ReadContendersAsync(connection, cancellation);

        List<Dispatch> taken = [];
        SortedDictionary<Guid, double> newTurns = [];
        foreach (var rivals in studies.GroupBy(study => study.Model))
        {
            taken.AddRange(await TakeInTurnAsync(connection, [.. rivals], newTurns, cancellation));
        }

        // Studies are locked after chunks, as everywhere, and in the order of their ids.
        foreach (var (id, turn) in newTurns)
        {
            await connection.ExecuteAsync("update studies set turn = $2 where id = $1", [id, turn], cancellation);
        }

        await transaction.CommitAsync(cancellation);
        return studies.Count > 0 ? taken : null;
    }

    /// <summary>
    /// Takes back messages that no worker has answered in time, or <paramref name="all"/> that none has answered yet.
    /// This is no failed attempt.
    /// </summary>
    public Task<int> RecallAsync(bool all, CancellationToken cancellation) =>
        source.ExecuteAsync(
            """
            update chunks set state = 'waiting', due_at = null
            where (study_id, number) in (
                select study_id, number from chunks
                where state = 'sent' and ($1 or due_at < now())
                for update skip locked)
            """,
            [all],
            cancellation
        );

    /// <summary>Takes back chunks whose worker has gone silent. Each counts, since it may be what kills them.</summary>
    public Task<List<ChunkFailure>> RescueAsync(CancellationToken cancellation) =>
        ChunkFailures.RecordAsync(
            source,
            """
            (study_id, number) in (
                select study_id, number from chunks where state = 'running' and due_at < now() for update skip locked)
            """,
            [],
            "the worker stopped answering. It crashed, was killed, or ran out of memory; see its log.",
            policy.MostAttempts,
            cancellation
        );

    private static Task<List<Contender>> ReadContendersAsync(
        NpgsqlConnection connection,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync(
            """
            with busy as (
                select study_id,
                    count(*) filter (where state = 'sent') as sent,
                    count(*) filter (where state = 'running') as running
                from chunks where state in ('sent', 'running') group by study_id)
            select id, model, trace_parent, chunk_seconds, turn, coalesce(sent, 0)::int, coalesce(running, 0)::int
            from studies left join busy on study_id = id
            where status in ('queued', 'running')
            order by id
            """,
            [],
            row => new Contender(
                Id: row.GetGuid(0),
                Model: row.GetString(1),
                TraceParent: row.IsDBNull(2) ? null : row.GetString(2),
                ChunkSeconds: row.GetDouble(3),
                Turn: row.GetFieldValue<double?>(4),
                Sent: row.GetInt32(5),
                Running: row.GetInt32(6)
            ),
            cancellation
        );

    // A newcomer starts level with the furthest ahead, less that one's chunk, and so is served first but owed nothing.
    private static PriorityQueue<Contender, (double Turn, Guid Id)> LineUp(List<Contender> rivals)
    {
        var clock = rivals.Max(study => study.Turn - study.ChunkSeconds) ?? 0;
        PriorityQueue<Contender, (double Turn, Guid Id)> line = new();
        foreach (var study in rivals)
        {
            var turn = study.Turn is { } earlier ? Math.Max(earlier, clock) : clock - HeadStart;
            line.Enqueue(study, (turn, study.Id));
        }

        return line;
    }

    // Fair queueing by estimated work, so that a study of short chunks does not wait out a long one for each of them.
    private async Task<List<Dispatch>> TakeInTurnAsync(
        NpgsqlConnection connection,
        List<Contender> rivals,
        SortedDictionary<Guid, double> newTurns,
        CancellationToken cancellation
    )
    {
        var window = Math.Max(SmallestWindow, rivals.Sum(study => study.Running) + 1);
        var room = window - rivals.Sum(study => study.Sent);
        var line = LineUp(rivals);
        List<Dispatch> taken = [];
        while (taken.Count < room && line.TryDequeue(out var study, out var place))
        {
            var isAlone = line.Count == 0;
            var numbers = await MarkSentAsync(connection, study.Id, isAlone ? room - taken.Count : 1, cancellation);
            if (numbers.Count == 0)
            {
                continue;
            }

            foreach (var number in numbers.Order())
            {
                taken.Add(new Dispatch(study.Id, number, study.Model, study.TraceParent));
            }

            var turn = place.Turn + (numbers.Count * study.ChunkSeconds);
            newTurns[study.Id] = turn;
            line.Enqueue(study, (turn, study.Id));
        }

        return taken;
    }

    private Task<List<int>> MarkSentAsync(
        NpgsqlConnection connection,
        Guid study,
        int most,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync(
            """
            update chunks set state = 'sent', due_at = now() + $3
            where study_id = $1 and number = any(array(
                select number from chunks
                where study_id = $1 and state = 'waiting' and coalesce(due_at <= now(), true)
                order by number limit $2 for update skip locked))
            returning number
            """,
            [study, most, policy.Resend],
            row => row.GetInt32(0),
            cancellation
        );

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
