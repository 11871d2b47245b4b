using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace VaxPlan.Hosting.Messaging;

/// <summary>
/// Keeps a service connected to the broker. MassTransit gives up for good on a refused login, and may on other
/// refusals, so a bus that is unhealthy for any reason is thrown away and a new one is started.
/// </summary>
/// <param name="createBus">Gives a container that holds a bus, not yet started.</param>
internal sealed class BrokerLink(BrokerAddress broker, Func<ServiceProvider> createBus, ILogger<BrokerLink> log)
    : BackgroundService,
        IHealthCheck
{
    // Part of the host's own timeout, which leaves time for everything else to stop.
    private static readonly TimeSpan TimeToStop = ServiceDefaults.ShutdownTimeout * 0.75;

    // Enough for a busy broker to declare the queues. It also cuts short MassTransit's ever longer pauses.
    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan BetweenChecks = TimeSpan.FromMilliseconds(250);

    // The pause doubles from one to the other, so that a lasting refusal floods neither our log nor the broker's.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(10);

    private volatile StartedBus? started;

    public bool IsUp => started is { IsUp: true };

    /// <summary>Throws if the broker is away. A later bus is another object, so do not keep this one.</summary>
    public IPublishEndpoint Publisher =>
        started?.Control ?? throw new InvalidOperationException("It is not connected.");

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            IsUp ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy("The broker is not connected.")
        );

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var pause = FirstPause;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                // A bus that is given up on as it connects may leave a consumer behind, so none starts in an outage.
                await WithinTimeToStartAsync(broker.KnockAsync, stoppingToken);
                await ServeUntilLostAsync(stoppingToken);
                pause = FirstPause;
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error)
            {
                log.Outage("The service", "broker", error.GetBaseException().Message);
            }

            await Task.Delay(pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    }

    private async Task ServeUntilLostAsync(CancellationToken stopping)
    {
        await using var container = createBus();
        var bus = container.GetRequiredService<IBusControl>();
        var endpoints = container.GetRequiredService<BusEndpoints>();

        // Never disconnected, since it must hear of an endpoint that outlives the bus.
        bus.ConnectReceiveEndpointObserver(endpoints);
        try
        {
            await WithinTimeToStartAsync(bus.StartAsync, stopping);
            started = new(bus, endpoints);

            // The wait comes first, because a bus may call itself healthy only a moment after it has started.
            do
            {
                await Task.Delay(BetweenChecks, stopping);
            } while (IsUp);

            log.Outage("The service", "broker", "the connection was lost");
        }
        finally
        {
            var wasStarted = started is not null;
            started = null;
            using var patience = new CancellationTokenSource(TimeToStop);
            await endpoints.StopAsync(patience.Token).WaitAsync(patience.Token);
            if (wasStarted)
            {
                await bus.StopAsync(patience.Token).WaitAsync(patience.Token);
            }
        }
    }

    private static async Task WithinTimeToStartAsync(Func<CancellationToken, Task> step, CancellationToken stopping)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(TimeToStart);
        await step(patience.Token);
    }

    private sealed record StartedBus(IBusControl Control, BusEndpoints Endpoints)
    {
        public bool IsUp => Endpoints.AreConnected && Control.CheckHealth().Status == BusHealthStatus.Healthy;
    }
}
