using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace VaxPlan.Engine.Concurrency;

/// <summary>Permits for work that is done within a request. A caller may hold all but one of them.</summary>
/// <param name="count">At least two, if there are callers.</param>
/// <param name="currentCaller">Gives null on a host with a single user, who may have every permit.</param>
[SuppressMessage("Design", "CA1001", Justification = "Requests may release their permits until the process ends.")]
internal sealed class CallerLimiter(int count, Func<string?> currentCaller)
{
    private readonly SemaphoreSlim all = new(count);

    // Callers are the owners of a host's keys, and so few.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> shares = [];

    /// <summary>Waits for a permit, which is given up when the result is disposed.</summary>
    public async Task<IDisposable> EnterAsync(CancellationToken cancellation)
    {
        if (currentCaller() is not { } caller)
        {
            return await all.EnterAsync(cancellation);
        }

        var ofShare = await shares.GetOrAdd(caller, _ => new(count - 1)).EnterAsync(cancellation);
        try
        {
            return new Both(await all.EnterAsync(cancellation), ofShare);
        }
        catch (OperationCanceledException)
        {
            ofShare.Dispose();
            throw;
        }
    }

    /// <summary>Does some work under a permit, until a deadline. The wait for the permit does not count.</summary>
    /// <exception cref="InputException">The deadline passed.</exception>
    public async Task<T> RunAsync<T>(
        Deadline deadline,
        Func<CancellationToken, Task<T>> work,
        CancellationToken cancellation
    )
    {
        using var permit = await EnterAsync(cancellation);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter((int)Math.Min(int.MaxValue, deadline.Milliseconds.Value));
        try
        {
            return await work(stop.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw deadline.Refusal();
        }
    }

    private sealed class Both(IDisposable first, IDisposable second) : IDisposable
    {
        public void Dispose()
        {
            first.Dispose();
            second.Dispose();
        }
    }
}
