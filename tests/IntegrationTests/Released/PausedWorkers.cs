namespace VaxPlan.IntegrationTests.Released;

/// <summary>Holds the shared platform's workers still, so that a study stays queued for as long as needed.</summary>
internal sealed class PausedWorkers(List<Child> workers) : IAsyncDisposable
{
    public static async Task<PausedWorkers> BeginAsync(SharedPlatform shared)
    {
        // Other tests leave behind services that they started and stopped.
        var others = shared.Platform.Services.Except([shared.Api]).Select(service => service.Process);
        var paused = new PausedWorkers([.. others.Where(process => !process.HasExited)]);
        try
        {
            await paused.SignalAsync("STOP");
            return paused;
        }
        catch
        {
            // A worker left paused would hang every later test.
            await paused.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync() => await SignalAsync("CONT");

    private Task SignalAsync(string signal) => Task.WhenAll(workers.Select(worker => worker.SignalAsync(signal)));
}
