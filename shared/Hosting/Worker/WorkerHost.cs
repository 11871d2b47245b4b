using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

internal sealed class WorkerSettings(Func<string, string?> environment) : ServiceSettings(environment)
{
    /// <summary>Chunks computed at once, each on one thread.</summary>
    public int Threads { get; } =
        (int)Math.Min(256, Limits.Read(environment, "VAXPLAN_THREADS", Environment.ProcessorCount).Value);

    /// <summary>One for each thread's write, and one so that a heartbeat never waits behind them.</summary>
    public int Connections => Threads + 1;
}

internal static class WorkerHost
{
    public static Task<int> RunAsync(Model model) =>
        ServiceDefaults.RunAsync(async () =>
        {
            var settings = new WorkerSettings(Environment.GetEnvironmentVariable);
            var builder = ServiceDefaults.CreateBuilder($"{model.Name}-worker", settings, settings.Connections);
            builder.Services.AddSingleton(model).AddSingleton<ChunkWork>().AddSingleton<ChunkRunner>();
            builder.Services.AddBus<ChunkConsumer>(settings.Broker, Bus.QueueOf(model.Name), settings.Threads);

            await using var app = builder.Build();
            app.MapOperations(readyNeeds: _ => true);
            await app.RunAsync();
        });
}
