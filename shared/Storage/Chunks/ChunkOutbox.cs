namespace VaxPlan.Storage.Chunks;

internal sealed record Dispatch(Job Job, int Number, string Model, string? TraceParent);

/// <summary>Decides which chunks go to the broker next, and takes back those that were lost on the way.</summary>
internal sealed class ChunkOutbox(NpgsqlDataSource source, ChunkPolicy policy)
{
    // One chunk for a first worker to start on, and one for it to find when it has finished.
    private const int SmallestWindow = 2;

    // Seconds of work: enough to win a tie, and far less than any chunk.
    private const double HeadStart = 1e-6;

    /// <summary>
    /// Marks the next chunks as sent and returns them, or null if no job is unfinished. The window for a model is one
    /// more than its workers are computing, so it grows with them and a new job never finds a long queue.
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
        var jobs = await ReadContendersAsync(connection, cancellation);

        List<Dispatch> taken = [];
        Dictionary<Job, double> newTurns = [];
        foreach (var rivals in jobs.GroupBy(contender => contender.Model))
        {
            taken.AddRange(await TakeInTurnAsync(connection, [.. rivals], newTurns, cancellation));
        }

        // Jobs are locked after chunks, as everywhere, and in the order of their kinds and ids.
        foreach (var job in jobs.Select(contender => contender.Job).Where(newTurns.ContainsKey))
        {
            await connection.ExecuteAsync(
                $"update {job.Kind.JobTable} set turn = $2 where id = $1",
                [job.Id, newTurns[job]],
                cancellation
            );
        }

        await transaction.CommitAsync(cancellation);
        return jobs.Count > 0 ? taken : null;
    }

    /// <summary>
    /// Takes back messages that no worker has answered in time, or <paramref name="all"/> that none has answered yet.
    /// This is no failed attempt.
    /// </summary>
    public async Task RecallAsync(bool all, CancellationToken cancellation)
    {
        foreach (var kind in JobKind.All)
        {
            var unanswered = Unlocked(kind, "state = 'sent' and ($1 or due_at < now())");
            await source.ExecuteAsync(
                $"update {kind.ChunkTable} set state = 'waiting', due_at = null where {unanswered}",
                [all],
                cancellation
            );
        }
    }

    /// <summary>Takes back chunks whose worker has gone silent. Each counts, since it may be what kills them.</summary>
    public async Task<List<ChunkFailure>> RescueAsync(CancellationToken cancellation)
    {
        List<ChunkFailure> failures = [];
        foreach (var kind in JobKind.All)
        {
            var ofKind = await ChunkFailures.RecordAsync(
                source,
                kind,
                Unlocked(kind, "state = 'running' and due_at < now()"),
                [],
                "the worker stopped answering. It crashed, was killed, or ran out of memory; see its log.",
                policy.MostAttempts,
                cancellation
            );
            failures.AddRange(ofKind);
        }

        return failures;
    }

    // A condition that picks chunks without waiting for any that another transaction holds.
    private static string Unlocked(JobKind kind, string condition) =>
        $"""
            ({kind.JobId}, number) in (
                select {kind.JobId}, number from {kind.ChunkTable} where {condition} for update skip locked)
            """;

    // One query for all kinds, since the dispatcher asks after every chunk.
    private static Task<List<Contender>> ReadContendersAsync(
        NpgsqlConnection connection,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync(
            $"{string.Join(" union all ", JobKind.All.Select(ContendersOf))} order by kind, id",
            [],
            row => new Contender(
                Job: new(JobKind.All[row.GetInt32(0)], row.GetGuid(1)),
                Model: row.GetString(2),
                TraceParent: row.IsDBNull(3) ? null : row.GetString(3),
                ChunkSeconds: row.GetDouble(4),
                Turn: row.GetFieldValue<double?>(5),
                Sent: row.GetInt32(6),
                Running: row.GetInt32(7)
            ),
            cancellation
        );

    private static string ContendersOf(JobKind kind, int index) =>
        $"""
            select {index} as kind, id, model, trace_parent, chunk_seconds, turn,
                coalesce(sent, 0)::int, coalesce(running, 0)::int
            from {kind.JobTable} left join (
                select {kind.JobId} as job_id,
                    count(*) filter (where state = 'sent') as sent,
                    count(*) filter (where state = 'running') as running
                from {kind.ChunkTable} where state in ('sent', 'running') group by job_id) busy on job_id = id
            where status in ('queued', 'running')
            """;

    // A newcomer starts level with the furthest ahead, less that one's chunk, and so is served first but owed nothing.
    private static PriorityQueue<Contender, (double Turn, int Rank)> LineUp(List<Contender> rivals)
    {
        var clock = rivals.Max(rival => rival.Turn - rival.ChunkSeconds) ?? 0;
        PriorityQueue<Contender, (double Turn, int Rank)> line = new();
        foreach (var (rank, rival) in rivals.Index())
        {
            var turn = rival.Turn is { } earlier ? Math.Max(earlier, clock) : clock - HeadStart;
            line.Enqueue(rival, (turn, rank));
        }

        return line;
    }

    // Fair queueing by estimated work, so that a job of short chunks does not wait out a long one for each of them.
    private async Task<List<Dispatch>> TakeInTurnAsync(
        NpgsqlConnection connection,
        List<Contender> rivals,
        Dictionary<Job, double> newTurns,
        CancellationToken cancellation
    )
    {
        var window = Math.Max(SmallestWindow, rivals.Sum(rival => rival.Running) + 1);
        var room = window - rivals.Sum(rival => rival.Sent);
        var line = LineUp(rivals);
        List<Dispatch> taken = [];
        while (taken.Count < room && line.TryDequeue(out var rival, out var place))
        {
            var isAlone = line.Count == 0;
            var numbers = await MarkSentAsync(connection, rival.Job, isAlone ? room - taken.Count : 1, cancellation);
            if (numbers.Count == 0)
            {
                continue;
            }

            foreach (var number in numbers.Order())
            {
                taken.Add(new Dispatch(rival.Job, number, rival.Model, rival.TraceParent));
            }

            var turn = place.Turn + (numbers.Count * rival.ChunkSeconds);
            newTurns[rival.Job] = turn;
            line.Enqueue(rival, (turn, place.Rank));
        }

        return taken;
    }

    private Task<List<int>> MarkSentAsync(
        NpgsqlConnection connection,
        Job job,
        int most,
        CancellationToken cancellation
    ) =>
        connection.QueryAsync(
            $"""
            update {job.Kind.ChunkTable} set state = 'sent', due_at = now() + $3
            where {job.Kind.JobId} = $1 and number = any(array(
                select number from {job.Kind.ChunkTable}
                where {job.Kind.JobId} = $1 and state = 'waiting' and coalesce(due_at <= now(), true)
                order by number limit $2 for update skip locked))
            returning number
            """,
            [job.Id, most, policy.Resend],
            row => row.GetInt32(0),
            cancellation
        );

    private sealed record Contender(
        Job Job,
        string Model,
        string? TraceParent,
        double ChunkSeconds,
        double? Turn,
        int Sent,
        int Running
    );
}
