using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Models;

namespace VaxPlan.Hosting.Messaging;

/// <summary>A queue, and how many of its messages a service takes at once.</summary>
internal sealed record QueueEndpoint(string Queue, int Concurrency);

/// <summary>The one place that sets up MassTransit. Messages are only hints: the chunk table is the truth.</summary>
internal static class Bus
{
    public const string ProgressQueue = "vaxplan-progress";

    private const string ChunkExchange = "vaxplan-chunks";

    /// <summary>Each model has two: one for its window of chunks, and one for those that overtake it.</summary>
    public static string RouteOf(string model, bool overtakes) => overtakes ? $"{model}-short" : model;

    public static string QueueOf(string route) => $"vaxplan-{route}";

    /// <summary>Adds a <see cref="BrokerLink"/>, through which one consumer takes from all the endpoints.</summary>
    public static void AddBus<TConsumer>(
        this IServiceCollection services,
        BrokerAddress broker,
        IReadOnlyList<QueueEndpoint> endpoints
    )
        where TConsumer : class, IConsumer
    {
        services.AddSingleton<TConsumer>();
        services.AddSingleton(provider => new BrokerLink(
            broker,
            () => CreateBus<TConsumer>(provider, broker, endpoints),
            provider.GetRequiredService<ILogger<BrokerLink>>()
        ));
        services.AddHostedService(provider => provider.GetRequiredService<BrokerLink>());
        services.AddHealthChecks().AddCheck<BrokerLink>("broker");
    }

    // In a container of its own, so that nothing of a failed bus outlives it.
    private static ServiceProvider CreateBus<TConsumer>(
        IServiceProvider host,
        BrokerAddress broker,
        IReadOnlyList<QueueEndpoint> endpoints
    )
        where TConsumer : class, IConsumer
    {
        var services = new ServiceCollection();
        services.AddSingleton(host.GetRequiredService<ILoggerFactory>()).AddLogging();
        services.AddSingleton(host.GetRequiredService<TConsumer>());
        services.AddSingleton<BusEndpoints>();
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.AddConsumer<TConsumer>();
            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    broker.Configure(rabbit);
                    DeclareChunkQueues(rabbit);
                    foreach (var (queue, concurrency) in endpoints)
                    {
                        rabbit.ReceiveEndpoint(queue, endpoint =>
                        {
                            ConfigureQueue(endpoint, queue, concurrency);
                            context.GetRequiredService<BusEndpoints>().Watch(endpoint);
                            endpoint.ConfigureConsumer<TConsumer>(context);
                        });
                    }
                }
            );
        });
        return services.BuildServiceProvider();
    }

    private static void ConfigureQueue(IRabbitMqReceiveEndpointConfigurator endpoint, string queue, int concurrency)
    {
        endpoint.SetQuorumQueue();
        endpoint.PrefetchCount = concurrency;
        endpoint.ConcurrentMessageLimit = concurrency;

        // A model's queue is bound by its routing key instead, so that it gets no other model's chunks.
        endpoint.ConfigureConsumeTopology = queue == ProgressQueue;

        // The dispatcher sends again whatever was not done, so an error queue would only grow.
        endpoint.PublishFaults = false;
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
    }

    private static string[] RoutesOf(string model) =>
        [RouteOf(model, overtakes: false), RouteOf(model, overtakes: true)];

    // The sender declares the queues too, so that chunks can wait there for a model's first worker.
    private static void DeclareChunkQueues(IRabbitMqBusFactoryConfigurator rabbit)
    {
        rabbit.Message<EvaluateChunk>(message => message.SetEntityName(ChunkExchange));
        rabbit.Publish<EvaluateChunk>(publish =>
        {
            publish.ExchangeType = "direct";
            foreach (var route in ModelCatalogue.All.SelectMany(model => RoutesOf(model.Name)))
            {
                publish.BindQueue(ChunkExchange, QueueOf(route), binding =>
                {
                    binding.ExchangeType = "direct";
                    binding.RoutingKey = route;
                    binding.SetQuorumQueue();
                });
            }
        });
    }
}
