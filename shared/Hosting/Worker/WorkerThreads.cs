using VaxPlan.Engine.Concurrency;

namespace VaxPlan.Hosting.Worker;

/// <summary>
/// Bounds the chunks that a worker computes and stores at once, over all its queues. They start in order of arrival.
/// One spare thread serves the short jobs that overtake the others. The worker stops only when all are free.
/// </summary>
internal sealed class WorkerThreads(WorkerSettings settings, IHostApplicationLifetime lifetime)
    : IHostedService,
        IDisposable
{
    // How long a chunk has to finish when its worker is told to stop. The rest of the time is for handing it back.
    private static readonly TimeSpan TimeToFinish = ServiceDefaults.ShutdownTimeout * 0.4;

    private readonly SemaphoreSlim free = new(settings.Threads);
    private readonly SemaphoreSlim spare = new(1);
    private readonly SemaphoreSlim writers = new(settings.Writers);
    private readonly CancellationTokenSource abandoning = new();

    public int Count => settings.Threads;

    /// <summary>Cancelled when a stopping worker can wait no longer for its chunks.</summary>
    public CancellationToken Abandoned => abandoning.Token;

    /// <summary>A thread, which is free again when it is disposed, or null if the wait is cancelled first.</summary>
    public async Task<IDisposable?> TryTakeAsync(bool overtakes, CancellationToken cancellation)
    {
        try
        {
            return await (overtakes ? spare : free).EnterAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Waits for a permit to hold a connection for longer than a statement.</summary>
    public Task<IDisposable> AcquireWritePermitAsync(CancellationToken cancellation) =>
        writers.EnterAsync(cancellation);

    public Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStopping.Register(() => abandoning.CancelAfter(TimeToFinish));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        Task.WhenAll(Enumerable.Range(0, Count + 1).Select(thread => TryTakeAsync(thread == Count, cancellationToken)));

    public void Dispose()
    {
        free.Dispose();
        spare.Dispose();
        writers.Dispose();
        abandoning.Dispose();
    }
}
