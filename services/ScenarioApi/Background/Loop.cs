using System.Threading.Channels;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Repeats a step for as long as the service runs. No failure ends it.</summary>
internal abstract class Loop(ILogger log) : BackgroundService
{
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
            var pause = TimeSpan.FromMilliseconds(500);
            try
            {
                (pause, failures) = (await StepAsync(stoppingToken), 0);
            }
            catch (Exception error)
            {
                Report(error, quietly: failures++ % 20 > 0 || stoppingToken.IsCancellationRequested);
            }

            using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            timeout.CancelAfter(pause);
            await ((Task)wakes.Reader.ReadAsync(timeout.Token).AsTask()).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }
    }

    private void Report(Exception error, bool quietly)
    {
        if (Database.IsOutage(error))
        {
            OnOutage();
        }

        if (quietly)
        {
            return;
        }

        if (Database.IsOutage(error))
        {
            log.Outage(GetType().Name, "database", error.Message);
        }
        else
        {
            log.TaskFailed(error, GetType().Name);
        }
    }
}
