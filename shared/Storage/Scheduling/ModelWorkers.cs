using VaxPlan.Models;

namespace VaxPlan.Storage.Scheduling;

/// <summary>Tells the view <c>backlog</c> which kind of worker computes each model, before any has run.</summary>
internal static class ModelWorkers
{
    // It removes none, since a newer version may be running beside this one.
    private const string Record = """
        insert into model_workers (model, worker) select model, $1 from unnest($2) model
        on conflict (model) do update set worker = excluded.worker
        """;

    public static async Task RecordAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        foreach (var (worker, models) in ModelCatalogue.ByWorker)
        {
            await connection.ExecuteAsync(Record, [worker, models.Select(model => model.Name).ToArray()], cancellation);
        }
    }
}
