using VaxPlan.Hosting.Messaging;
using VaxPlan.ScenarioApi.Stores;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.ScenarioApi.Background;

internal sealed class BackgroundDatabase(ApiSettings settings) : IDisposable
{
    public NpgsqlDataSource Source { get; } =
        Database.Open(settings.Database, "dispatcher", ApiSettings.BackgroundConnections);

    public void Dispose() => Source.Dispose();
}

internal static class BackgroundWork
{
    // Each only wakes the dispatcher, so this need only keep the queue from growing.
    private const int HintsAtOnce = 16;

    public static IServiceCollection AddBackgroundWork(this IServiceCollection services, ApiSettings settings)
    {
        services
            .AddSingleton<BackgroundDatabase>()
            .AddSingleton<WaitReasons>()
            .AddSingleton(provider => new ChunkOutbox(
                provider.GetRequiredService<BackgroundDatabase>().Source,
                settings.Chunks
            ));
        services.AddBus<Dispatcher.FinishedConsumer>(settings.Broker, [new(Bus.ProgressQueue, HintsAtOnce)]);
        services.AddHealthChecks().AddCheck<SchemaGate>(SchemaGate.CheckName);
        return services
            .AddHosted<SchemaGate>()
            .AddHosted<Dispatcher>()
            .AddHosted<HousekeepingLoop>()
            .AddHosted<ProgressFeed>()
            .AddHosted<LateOverviews>()
            .AddHosted<InheritedReportJobs>();
    }
}
