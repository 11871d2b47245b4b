using Npgsql;
using VaxPlan.Hosting.Messaging;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.Hosting.Worker;

/// <summary>Tells the API, through the database, that these models have a worker that can take their chunks.</summary>
internal sealed class WorkerPresence(
    IReadOnlyList<ModelDeclaration> models,
    NpgsqlDataSource source,
    BrokerLink broker,
    ChunkPolicy policy,
    ILogger<WorkerPresence> log
) : Loop(log)
{
    // So that a new worker is known almost as soon as it is ready.
    private static readonly TimeSpan UntilReady = TimeSpan.FromMilliseconds(250);

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        if (!broker.IsUp)
        {
            return UntilReady;
        }

        try
        {
            await WorkerRegistry.CheckInAsync(source, models.Select(model => model.Name), policy.Lease, stopping);
            return policy.BetweenHeartbeats;
        }
        catch (Exception error) when (Database.Is(error, PostgresErrorCodes.UndefinedTable))
        {
            // The API has yet to migrate the database.
            return UntilReady;
        }
    }
}
