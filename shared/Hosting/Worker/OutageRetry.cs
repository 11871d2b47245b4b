using Npgsql;

namespace VaxPlan.Hosting.Worker;

/// <summary>
/// Repeats a step for as long as the database is out. That is no fault of the job's, so the worker keeps what it has
/// computed and waits. A step that keeps failing while the database answers others is at fault itself, and throws.
/// </summary>
internal sealed class OutageRetry(NpgsqlDataSource source, ILogger<OutageRetry> log)
{
    // One timeout can be a stall that has just ended. A lost connection costs no time, so it gets another chance.
    private const int MostTimeouts = 2;
    private const int MostSilences = 3;

    // A deadlock, a lock timeout or an ended session is bad luck once, and the step's own fault this often.
    private const int MostRefusals = 10;

    // A lasting outage is logged about every ten seconds.
    private const int TriesPerReport = 20;

    // Mostly only one pooled connection was dead, so the first pause is short.
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LaterPause = TimeSpan.FromMilliseconds(500);

    public async Task<T> RunAsync<T>(Func<Task<T>> step, CancellationToken cancellation)
    {
        var silences = 0;
        var refusals = 0;
        for (var tries = 0; ; tries++)
        {
            try
            {
                return await step();
            }
            catch (Exception error) when (Database.IsOutage(error) && !cancellation.IsCancellationRequested)
            {
                var onlyThisStep = !Database.StopsEveryWriter(error) && await AnswersAsync(cancellation);
                silences = onlyThisStep && !Database.IsFromServer(error) ? silences + 1 : 0;
                refusals = onlyThisStep ? refusals + 1 : 0;
                if (refusals >= MostRefusals || silences >= (Database.IsTimeout(error) ? MostTimeouts : MostSilences))
                {
                    throw;
                }

                if (tries % TriesPerReport == 0)
                {
                    log.Outage("A worker", "database", Database.Describe(error));
                }
            }

            await Task.Delay(tries == 0 ? FirstPause : LaterPause, cancellation);
        }
    }

    private async Task<bool> AnswersAsync(CancellationToken cancellation)
    {
        try
        {
            await source.ExecuteAsync("select 1", [], cancellation);
            return true;
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            return false;
        }
    }
}
