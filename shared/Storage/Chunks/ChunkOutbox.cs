namespace VaxPlan.Storage.Chunks;

internal sealed record Dispatch(Job Job, int Number, string Model, string? TraceParent)
{
    /// <summary>Whether it is for a worker's spare thread.</summary>
    public bool Overtakes { get; init; }
}

/// <summary>Decides which chunks go to the broker next, and takes back those that were lost on the way.</summary>
internal sealed class ChunkOutbox(NpgsqlDataSource source, ChunkPolicy policy)
{
    /// <summary>Marks the next chunks as sent and returns them, or null if no job is unfinished.</summary>
    public async Task<List<Dispatch>?> TakeAsync(CancellationToken cancellation)
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);

        // Most looks find nothing to send, and so need no transaction.
        var seen = await Contender.ReadAllAsync(connection, cancellation);
        if (!Rivals.Among(seen).Any(rivals => rivals.Room > 0 || rivals.Overtaking.Any()))
        {
            return seen.Count > 0 ? [] : null;
        }

        // Replicas take turns, or each would fill the window. Losing this commit in a crash only sends a chunk twice.
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.ExecuteAsync(
            $"""
            {FreezeGuard.Statement};
            select set_config('synchronous_commit', 'off', true), pg_advisory_xact_lock(hashtext('vaxplan outbox'))
            """,
            [],
            cancellation
        );
        var jobs = await Contender.ReadAllAsync(connection, cancellation);

        List<Dispatch> taken = [];
        Dictionary<Job, double> newTurns = [];
        foreach (var rivals in Rivals.Among(jobs))
        {
            taken.AddRange(await TakeOvertakingAsync(connection, rivals, cancellation));
            taken.AddRange(await TakeInTurnAsync(connection, rivals, newTurns, cancellation));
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

    /// <summary>Whether there is anything to recall or rescue, for a fraction of what trying costs.</summary>
    public async Task<bool> HasOverdueAsync(CancellationToken cancellation)
    {
        var tests = JobKind.All.Select(kind =>
            $"exists (select from {kind.ChunkTable} where state in ('sent', 'running') and due_at < now())"
        );
        var answer = await source.QueryAsync(
            $"select {string.Join(" or ", tests)}",
            [],
            row => row.GetBoolean(0),
            cancellation
        );
        return answer.Single();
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

    private async Task<List<Dispatch>> TakeOvertakingAsync(
        NpgsqlConnection connection,
        Rivals rivals,
        CancellationToken cancellation
    )
    {
        List<Dispatch> taken = [];
        foreach (var rival in rivals.Overtaking)
        {
            foreach (var number in await MarkSentAsync(connection, rival.Job, most: 1, cancellation))
            {
                taken.Add(new(rival.Job, number, rival.Model, rival.TraceParent) { Overtakes = true });
            }
        }

        return taken;
    }

    // Fair queueing by estimated work, so that a job of short chunks does not wait out a long one for each of them.
    private async Task<List<Dispatch>> TakeInTurnAsync(
        NpgsqlConnection connection,
        Rivals rivals,
        Dictionary<Job, double> newTurns,
        CancellationToken cancellation
    )
    {
        var room = rivals.Room;
        var line = rivals.LineUp();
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
            line.Enqueue(rival, (turn, place.Rank));

            // Clocks matter only against each other, and writing one waits for every chunk that is committing.
            if (!isAlone || rival.Turn is null)
            {
                newTurns[rival.Job] = turn;
            }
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
}
