namespace VaxPlan.IntegrationTests.Released;

/// <summary>Holds the shared platform's workers still, so that a study stays queued for as long as needed.</summary>
internal sealed class PausedWorkers(SharedPlatform shared) : IAsyncDisposable
{
    public static async Task<PausedWorkers> BeginAsync(SharedPlatform shared)
    {
        var paused = new PausedWorkers(shared);
        await paused.SignalAsync("STOP");
        return paused;
    }

    public async ValueTask DisposeAsync() => await SignalAsync("CONT");

    private Task SignalAsync(string signal) =>
        Task.WhenAll(
            shared.Platform.Services.Except([shared.Api]).Select(worker => worker.Process.SignalAsync(signal))
        );
}
