using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Models;

namespace VaxPlan.Hosting;

/// <summary>The one place that sets up MassTransit. Messages are only hints: the chunk table is the truth.</summary>
internal static class Bus
{
    public const string ProgressQueue = "vaxplan-progress";

    private const string ChunkExchange = "vaxplan-chunks";

    public static string QueueOf(string model) => $"vaxplan-{model}";

    /// <summary>Connects to RabbitMQ and has a consumer take up to <paramref name="concurrency"/> messages of a queue at once.</summary>
    public static void AddBus<TConsumer>(this IServiceCollection services, Uri broker, string queue, int concurrency)
        where TConsumer : class, IConsumer
    {
        // A chunk gets a while to finish, and then time to be handed back, within the host's own timeout.
        services.Configure<MassTransitHostOptions>(host =>
            (host.ConsumerStopTimeout, host.StopTimeout) = (
                ServiceDefaults.ShutdownTimeout * 0.4,
                ServiceDefaults.ShutdownTimeout * 0.75
            )
        );
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            bus.AddConsumer<TConsumer>();
            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    Connect(rabbit, broker);
                    DeclareChunkQueues(rabbit);
                    rabbit.ReceiveEndpoint(queue, endpoint =>
                    {
                        endpoint.SetQuorumQueue();
                        (endpoint.PrefetchCount, endpoint.ConcurrentMessageLimit) = (concurrency, concurrency);
                        (endpoint.ConfigureConsumeTopology, endpoint.PublishFaults) = (queue == ProgressQueue, false);

                        // The dispatcher sends again whatever was not done, so an error queue would only grow.
                        endpoint.DiscardFaultedMessages();
                        endpoint.DiscardSkippedMessages();
                        endpoint.ConfigureConsumer<TConsumer>(context);
                    });
                }
            );
        });
    }

    private static void Connect(IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        // The login is passed apart from the address, which MassTransit logs.
        var login = Array.ConvertAll(broker.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var secure = broker.Scheme == "amqps";
        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        rabbit.Host(
            broker.DnsSafeHost,
            (ushort)(
                broker.Port > 0 ? broker.Port
                : secure ? 5671
                : 5672
            ),
            virtualHost,
            host =>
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
            }
        );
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
                    (binding.ExchangeType, binding.RoutingKey) = ("direct", model.Name);
                    binding.SetQuorumQueue();
                });
            }
        });
    }
}
