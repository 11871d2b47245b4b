namespace VaxPlan.Cli.Remote;

/// <summary>
/// Tells a frozen API from a slow reply. A large analysis may rightly take minutes, but an API that is at work on one
/// still answers its health check.
/// </summary>
internal static class Liveness
{
    // Beside /v1. Any reply will do, even a proxy's refusal, since a proxy has timeouts of its own.
    private const string HealthCheck = "../health/live";

    /// <summary>Runs an exchange with the API, which is given up if a check goes unanswered for so long.</summary>
    /// <exception cref="HttpRequestException">It was given up.</exception>
    public static async Task WatchAsync(
        HttpClient http,
        TimeSpan longestSilence,
        Func<CancellationToken, Task> exchange,
        CancellationToken cancellation
    )
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var checking = CheckUntilAsync(http, longestSilence, ending);
        try
        {
            await exchange(ending.Token);
        }
        catch (OperationCanceledException)
            when (ending.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new HttpRequestException($"It has not answered for {longestSilence.TotalSeconds:N0} s.");
        }
        finally
        {
            await ending.CancelAsync();
            await checking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task CheckUntilAsync(HttpClient http, TimeSpan longestSilence, CancellationTokenSource ending)
    {
        while (true)
        {
            await Task.Delay(longestSilence / 2, ending.Token);
            ending.CancelAfter(longestSilence);
            try
            {
                using var reply = await http.GetAsync(HealthCheck, ending.Token);
            }
            catch (Exception) when (!ending.IsCancellationRequested)
            {
                // An API that is shutting down takes no new connection, but finishes the replies that it has begun.
            }

            ending.CancelAfter(Timeout.InfiniteTimeSpan);
        }
    }
}
