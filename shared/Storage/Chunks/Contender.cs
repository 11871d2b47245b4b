namespace VaxPlan.Storage.Chunks;

/// <summary>An unfinished job, as the dispatcher weighs it.</summary>
/// <param name="Job">Which.</param>
/// <param name="Model">Whose workers it needs.</param>
/// <param name="TraceParent">The trace of its submission.</param>
/// <param name="Seconds">Its estimated work in all.</param>
/// <param name="ChunkSeconds">That of one chunk.</param>
/// <param name="Turn">Its clock of the work that it has been given, or null if it has had none.</param>
/// <param name="Sent">How many of its chunks are with the broker.</param>
/// <param name="Running">How many are with workers.</param>
internal sealed record Contender(
    Job Job,
    string Model,
    string? TraceParent,
    double Seconds,
    double ChunkSeconds,
    double? Turn,
    int Sent,
    int Running
)
{
    // One query for all kinds, since the dispatcher asks after every chunk.
    private static readonly string Query =
        $"{string.Join(" union all ", JobKind.All.Select(QueryOf))} order by kind, id";

    /// <summary>In the order in which jobs are locked.</summary>
    public static Task<List<Contender>> ReadAllAsync(NpgsqlConnection connection, CancellationToken cancellation) =>
        connection.QueryAsync(
            Query,
            [],
            row => new Contender(
                Job: new(JobKind.All[row.GetInt32(0)], row.GetGuid(1)),
                Model: row.GetString(2),
                TraceParent: row.IsDBNull(3) ? null : row.GetString(3),
                Seconds: row.GetDouble(4),
                ChunkSeconds: row.GetDouble(5),
                Turn: row.GetFieldValue<double?>(6),
                Sent: row.GetInt32(7),
                Running: row.GetInt32(8)
            ),
            cancellation
        );

    private static string QueryOf(JobKind kind, int index) =>
        $"""
            select {index} as kind, id, model, trace_parent, chunk_seconds * {kind.Items} / chunk_size, chunk_seconds,
                turn, coalesce(sent, 0)::int, coalesce(running, 0)::int
            from {kind.JobTable} left join (
                select {kind.JobId} as job_id,
                    count(*) filter (where state = 'sent') as sent,
                    count(*) filter (where state = 'running') as running
                from {kind.ChunkTable} where state in ('sent', 'running') group by job_id) busy on job_id = id
            where status in ('queued', 'running')
            """;
}
