namespace VaxPlan.Hosting.Worker;

/// <summary>Bounds the jobs that a worker does at once, over all its queues. Jobs start in order of arrival.</summary>
internal sealed class WorkerThreads(int count) : IDisposable
{
    private readonly SemaphoreSlim free = new(count);

    /// <summary>Waits for a thread, which is free again when the result is disposed.</summary>
    public Task<IDisposable> TakeAsync(CancellationToken cancellation) => free.EnterAsync(cancellation);

    public void Dispose() => free.Dispose();
}
