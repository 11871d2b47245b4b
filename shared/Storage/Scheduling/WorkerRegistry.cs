namespace VaxPlan.Storage.Scheduling;

/// <summary>The latest word from any worker of a model.</summary>
internal sealed record WorkerSighting(string Model, string Pool, DateTime SeenAt, bool IsAlive);

/// <summary>Which models have workers, and which of them share the same ones.</summary>
internal static class WorkerRegistry
{
    /// <summary>Says that a worker of these models is alive, and may be taken to be for so long.</summary>
    public static Task CheckInAsync(
        NpgsqlDataSource source,
        IEnumerable<string> models,
        TimeSpan lasting,
        CancellationToken cancellation
    ) =>
        source.ExecuteAsync(
            """
            insert into workers (model, pool, seen_at, alive_until)
            select model, array_to_string($1, ' '), now(), now() + $2 from unnest($1) model
            on conflict (model) do update
            set pool = excluded.pool, seen_at = excluded.seen_at, alive_until = excluded.alive_until
            """,
            // In one order, so that two workers never wait for each other's rows.
            [models.Order(StringComparer.Ordinal).ToArray(), lasting],
            cancellation
        );

    public static Task<List<WorkerSighting>> ReadAsync(NpgsqlDataSource source, CancellationToken cancellation) =>
        source.QueryAsync<WorkerSighting>(
            "select model, pool, seen_at, alive_until > now() as is_alive from workers",
            [],
            cancellation
        );
}
