namespace VaxPlan.Studies;

internal static class Turns
{
    /// <summary>Waits for a place, which is given up when the result is disposed.</summary>
    public static async Task<IDisposable> EnterAsync(this SemaphoreSlim gate, CancellationToken cancellation)
    {
        await gate.WaitAsync(cancellation);
        return new Turn(gate);
    }

    private sealed class Turn(SemaphoreSlim gate) : IDisposable
    {
        public void Dispose() => gate.Release();
    }
}
