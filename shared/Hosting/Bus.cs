using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Models;

namespace VaxPlan.Hosting;

/// <summary>The one place that sets up MassTransit. Messages are only hints: the chunk table is the truth.</summary>
internal static class Bus
{
    public const string ProgressQueue = "vaxplan-progress";

    private const string ChunkExchange = "vaxplan-chunks";

    // A chunk gets the first of these to finish, and the rest of the second to be handed back.
    private static readonly TimeSpan TimeToFinish = ServiceDefaults.ShutdownTimeout * 0.4;
    private static readonly TimeSpan TimeToStop = ServiceDefaults.ShutdownTimeout * 0.75;

    public static string QueueOf(string model) => $"vaxplan-{model}";

    /// <summary>
    /// Connects to RabbitMQ, and has a consumer take up to <paramref name="concurrency"/> messages at once from each
    /// of the queues.
    /// </summary>
    public static void AddBus<TConsumer>(
        this IServiceCollection services,
        Uri broker,
        IEnumerable<string> queues,
        int concurrency
    )
        where TConsumer : class, IConsumer
    {
        services.Configure<MassTransitHostOptions>(host =>
        {
            host.ConsumerStopTimeout = TimeToFinish;
            host.StopTimeout = TimeToStop;
        });
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.AddConsumer<TConsumer>();
            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    Connect(rabbit, broker);
                    DeclareChunkQueues(rabbit);
                    foreach (var queue in queues)
                    {
                        rabbit.ReceiveEndpoint(queue, endpoint =>
                        {
                            ConfigureQueue(endpoint, queue, concurrency);
                            endpoint.ConfigureConsumer<TConsumer>(context);
                        });
                    }
                }
            );
        });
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

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        // The login is passed apart from the address, which MassTransit logs.
        var login = Array.ConvertAll(broker.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var secure = broker.Scheme == "amqps";
        var usualPort = secure ? 5671 : 5672;
        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        rabbit.Host(broker.DnsSafeHost, (ushort)(broker.Port > 0 ? broker.Port : usualPort), virtualHost, host =>
        {
            host.Username(login[0]);
            host.Password(login.ElementAtOrDefault(1) ?? "");
            host.Heartbeat(TimeSpan.FromSeconds(10));
            if (secure)
            {
                host.UseSsl(ssl =>
                {
                    ssl.ServerName = broker.DnsSafeHost;
                    ssl.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
    }

    // The sender declares the queues too, so that chunks can wait there for a model's first worker.
    private static void DeclareChunkQueues(IRabbitMqBusFactoryConfigurator rabbit)
    {
        rabbit.Message<EvaluateChunk>(message => message.SetEntityName(ChunkExchange));
        rabbit.Publish<EvaluateChunk>(publish =>
        {
            publish.ExchangeType = "direct";
            foreach (var model in ModelCatalogue.All)
            {
                publish.BindQueue(ChunkExchange, QueueOf(model.Name), binding =>
                {
                    binding.ExchangeType = "direct";
                    binding.RoutingKey = model.Name;
                    binding.SetQuorumQueue();
                });
            }
        });
    }
}
