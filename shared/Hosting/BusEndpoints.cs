using System.Collections.Concurrent;
using MassTransit;

namespace VaxPlan.Hosting;

/// <summary>
/// Stops every endpoint of one bus for good. Stopping the bus skips an endpoint that is between two attempts to
/// connect. That would reconnect by itself, and go on taking messages for a consumer that is gone.
/// </summary>
internal sealed class BusEndpoints : IReceiveEndpointObserver
{
    private readonly ConcurrentDictionary<Uri, IReceiveEndpoint> endpoints = [];
    private volatile bool isStopped;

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
