namespace VaxPlan.Engine.Concurrency;

internal static class SemaphoreExtensions
{
    /// <summary>Waits for a place, which is given up when the result is disposed.</summary>
    public static async Task<IDisposable> EnterAsync(this SemaphoreSlim semaphore, CancellationToken cancellation)
    {
        await semaphore.WaitAsync(cancellation);
        return new Permit(semaphore);
    }

    private sealed class Permit(SemaphoreSlim semaphore) : IDisposable
    {
        public void Dispose() => semaphore.Release();
    }
}
