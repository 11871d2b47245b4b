using System.Collections.Concurrent;
using MassTransit;
using RabbitMQ.Client;

namespace VaxPlan.Hosting.Messaging;

/// <summary>
/// Watches the endpoints of one bus, and stops them for good. Stopping the bus skips an endpoint that is between two
/// attempts to connect. That would reconnect by itself, and go on taking messages for a consumer that is gone.
/// </summary>
internal sealed class BusEndpoints : IReceiveEndpointObserver
{
    private readonly ConcurrentDictionary<Uri, IReceiveEndpoint> endpoints = [];
    private volatile bool isStopped;
    private volatile IConnection? connection;

    /// <summary>MassTransit can miss the broker's death, and then stays healthy and deaf for ever.</summary>
    public bool AreConnected => connection is { IsOpen: true };

    public void Watch(IRabbitMqReceiveEndpointConfigurator endpoint) =>
        endpoint.ConfigureChannel(pipe =>
            pipe.UseExecute(channel => connection = channel.ConnectionContext.Connection)
        );

    public Task StopAsync(CancellationToken cancellation)
    {
        isStopped = true;
        return Task.WhenAll(endpoints.Values.Select(endpoint => endpoint.Stop(cancellation)));
    }

    public Task Ready(ReceiveEndpointReady ready)
    {
        endpoints[ready.InputAddress] = ready.ReceiveEndpoint;
        if (isStopped)
        {
            // Not awaited, because stopping waits for the very start that is reporting here.
            _ = Task.Run(() => ready.ReceiveEndpoint.Stop(CancellationToken.None));
        }

        return Task.CompletedTask;
    }

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => Task.CompletedTask;

    // One that has never connected is known only by its failures.
    public Task Faulted(ReceiveEndpointFaulted faulted)
    {
        endpoints[faulted.InputAddress] = faulted.ReceiveEndpoint;
        return Task.CompletedTask;
    }
}
