namespace VaxPlan.Hosting.Worker;

/// <summary>Renews a lease until disposed. It is also how a worker learns that its job is no longer wanted.</summary>
internal sealed class Heartbeat : IAsyncDisposable
{
    private readonly CancellationTokenSource held;
    private readonly Task beating;

    /// <param name="interval">Between renewals.</param>
    /// <param name="renew">Gives false once the job is no longer wanted from this worker.</param>
    public Heartbeat(TimeSpan interval, Func<CancellationToken, Task<bool>> renew, CancellationToken stopping)
    {
        held = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        beating = BeatAsync(interval, renew);
    }

    /// <summary>Cancelled when the work should stop: it is unwanted, or the lease cannot be kept.</summary>
    public CancellationToken Lost => held.Token;

    /// <summary>Why a renewal failed, if one did. It is set before <see cref="Lost"/> is cancelled.</summary>
    public Exception? Failure { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await held.CancelAsync();
        await beating;
        held.Dispose();
    }

    private async Task BeatAsync(TimeSpan interval, Func<CancellationToken, Task<bool>> renew)
    {
        try
        {
            do
            {
                await Task.Delay(interval, Lost);
            } while (await renew(Lost));
        }
        catch (Exception) when (Lost.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            Failure = error;
        }

        await held.CancelAsync();
    }
}
