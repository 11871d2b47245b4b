namespace VaxPlan.Hosting.Worker;

/// <summary>
/// Bounds the chunks that a worker computes and stores at once, over all its queues. They start in order of arrival.
/// One spare thread serves the short jobs that overtake long chunks.
/// </summary>
internal sealed class WorkerThreads(WorkerSettings settings) : IDisposable
{
    private readonly SemaphoreSlim free = new(settings.Threads);
    private readonly SemaphoreSlim spare = new(1);
    private readonly SemaphoreSlim writers = new(settings.Writers);

    public int Count => settings.Threads;

    /// <summary>Waits for a thread, which is free again when the result is disposed.</summary>
    public Task<IDisposable> TakeAsync(bool overtakes, CancellationToken cancellation) =>
        (overtakes ? spare : free).EnterAsync(cancellation);

    /// <summary>Waits for a turn to hold a connection for longer than a statement.</summary>
    public Task<IDisposable> TurnToWriteAsync(CancellationToken cancellation) => writers.EnterAsync(cancellation);

    public void Dispose()
    {
        free.Dispose();
        spare.Dispose();
        writers.Dispose();
    }
}
