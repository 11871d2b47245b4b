using System.Threading.Channels;

namespace VaxPlan.Hosting;

/// <summary>Repeats a step for as long as the service runs. No failure ends it.</summary>
internal abstract class Loop(ILogger log) : BackgroundService
{
    private static readonly TimeSpan AfterFailure = TimeSpan.FromMilliseconds(500);

    // A lasting failure is logged about every ten seconds.
    private const int FailuresPerReport = 20;

    private readonly Channel<bool> wakes = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    /// <summary>Cuts the pause short. Many calls during one step make one more step.</summary>
    public void Wake() => wakes.Writer.TryWrite(true);

    /// <summary>Gives how long to pause before the next step.</summary>
    protected abstract Task<TimeSpan> StepAsync(CancellationToken stopping);

    protected virtual void OnOutage() { }

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var failures = 0;
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = AfterFailure;
            try
            {
                pause = await StepAsync(stoppingToken);
                failures = 0;
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error)
            {
                if (Database.IsOutage(error))
                {
                    OnOutage();
                }

                if (failures % FailuresPerReport == 0)
                {
                    Report(error);
                }

                failures++;
            }

            await PauseAsync(pause, stoppingToken);
        }
    }

    private async Task PauseAsync(TimeSpan pause, CancellationToken stopping)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(pause);
        Task woken = wakes.Reader.ReadAsync(timeout.Token).AsTask();
        await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Report(Exception error)
    {
        if (Database.IsOutage(error))
        {
            log.Outage(GetType().Name, "database", Database.Describe(error));
        }
        else
        {
            log.TaskFailed(error, GetType().Name);
        }
    }
}
