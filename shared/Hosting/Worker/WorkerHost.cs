using VaxPlan.Hosting.Messaging;
using VaxPlan.Hosting.Worker.Handlers;
using VaxPlan.Models;
using VaxPlan.Models.Declaration;
using VaxPlan.Storage.Chunks;
using VaxPlan.Storage.States;

namespace VaxPlan.Hosting.Worker;

/// <summary>A service that computes the chunks of some models. Each has a queue, and all share the threads.</summary>
internal static class WorkerHost
{
    /// <summary>Serves until told to stop, as <paramref name="name"/>-worker in traces and in PostgreSQL.</summary>
    public static Task<int> RunAsync(string name) =>
        ServiceDefaults.RunAsync(async () =>
        {
            var models = ModelCatalogue.ByWorker[name];
            await using var app = Build(name, models, new WorkerSettings(Environment.GetEnvironmentVariable));
            await app.RunAsync();
        });

    /// <summary>Only a benchmark has <paramref name="kernels"/> other than the models' own.</summary>
    public static WebApplication Build(
        string name,
        IReadOnlyList<ModelDeclaration> models,
        WorkerSettings settings,
        Kernels? kernels = null
    )
    {
        var builder = ServiceDefaults.CreateBuilder($"{name}-worker", settings, settings.Connections);
        builder.Services.AddSingleton(settings).AddSingleton(settings.Deadlines).AddSingleton(models);
        builder.Services.AddSingleton(kernels ?? (model => model.CreateEvaluator()));
        builder.Services.AddSingleton<OutageRetry>().AddSingleton<ChunkWork>().AddSingleton<ChunkRunner>();
        builder.Services.AddSingleton<StateStore>().AddSingleton<JobPasses>().AddSingleton<StateMerger>();
        builder.Services.AddSingleton<JobHandlers>().AddSingleton<ChunkCutter>();

        // Before the bus, and so stopped after it, when no chunk can begin.
        builder.Services.AddHosted<WorkerThreads>();

        // Any one queue may fill every thread, so that none idles while another model has no work.
        List<QueueEndpoint> endpoints = [];
        foreach (var model in models)
        {
            endpoints.Add(new(Bus.QueueOf(Bus.RouteOf(model.Name, overtakes: false)), settings.Threads));
            endpoints.Add(new(Bus.QueueOf(Bus.RouteOf(model.Name, overtakes: true)), Concurrency: 1));
        }

        builder.Services.AddBus<ChunkConsumer>(settings.Broker, endpoints);
        builder.Services.AddHosted<WorkerPresence>();

        var app = builder.Build();
        app.MapOperations(readyNeeds: _ => true);
        return app;
    }
}
