namespace VaxPlan.Storage.Scheduling;

/// <summary>An unfinished job, as the dispatcher weighs it. All its times are seconds of one core's work.</summary>
internal sealed record UnfinishedJob
{
    // More than a window has room for after a few chunks end, and few enough to count after each.
    private const int MostReady = 64;

    /// <summary>Older jobs have lower ones.</summary>
    public Guid Id { get; init; }

    /// <summary>The jobs of one study split one study's share of the workers.</summary>
    public Guid StudyId { get; init; }

    public required string Model { get; init; }

    /// <summary>The same for all the models that share its workers.</summary>
    public required string Pool { get; init; }

    public string? TraceParent { get; init; }

    public bool HasStarted { get; init; }

    /// <summary>How many of its items are done.</summary>
    public long Completed { get; init; }

    /// <summary>For all of it, before it began.</summary>
    public double EstimatedSeconds { get; init; }

    /// <summary>As measured, for the chunks that have ended.</summary>
    public double SpentSeconds { get; init; }

    /// <summary>How many of its chunks could be sent now, up to some dozens.</summary>
    public int Ready { get; init; }

    /// <summary>What each of those is expected to take.</summary>
    public double ChunkSeconds { get; init; }

    /// <summary>How many of its chunks are with the broker.</summary>
    public int Sent { get; init; }

    /// <summary>How many are with workers.</summary>
    public int Running { get; init; }

    /// <summary>What the sent and the running ones are expected to take.</summary>
    public double InHandSeconds { get; init; }

    /// <summary>What the running ones have taken so far.</summary>
    public double RunningSeconds { get; init; }

    /// <summary>Oldest first.</summary>
    public static Task<List<UnfinishedJob>> ReadAllAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        connection.QueryAsync<UnfinishedJob>(
            $"""
            select id, study_id, model, coalesce(pool, model) as pool, trace_parent, estimated_seconds, spent_seconds,
                status = 'running' as has_started, completed, ready, mean_items * item_seconds as chunk_seconds,
                sent, running, in_hand * item_seconds as in_hand_seconds, running_seconds
            from jobs
            left join (select model, pool from workers where alive_until > now()) alive using (model)
            left join (
                select job_id, sum(end_item - first_item)::float8 as in_hand,
                    count(*) filter (where state = 'sent')::int as sent,
                    count(*) filter (where state = 'running')::int as running,
                    sum(date_part('epoch', now() - claimed_at)) filter (where state = 'running') as running_seconds
                from chunks where state in ('sent', 'running') group by job_id) busy on job_id = id,
            lateral (
                select count(*)::int as ready, avg(end_item - first_item)::float8 as mean_items
                from (
                    select first_item, end_item from chunks
                    where job_id = id and state = 'waiting' and coalesce(due_at <= now(), true)
                    order by first_item limit {MostReady}) next) due
            where status in ('queued', 'running')
            order by id
            """,
            [],
            cancellation
        );
}
