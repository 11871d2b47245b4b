using System.Diagnostics;
using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage.Scheduling;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>Moves chunks from the outbox to the broker. Only this loop waits on the broker, never a request.</summary>
internal sealed class Dispatcher(
    ChunkOutbox outbox,
    BrokerLink broker,
    SchemaGate schema,
    WaitReasons waits,
    ApiSettings settings,
    NpgsqlDataSource requests,
    ILogger<Dispatcher> log
) : Loop(log)
{
    // Polling only makes up for lost hints, and finds the studies that another replica accepted.
    private static readonly TimeSpan WhenBusy = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan WhenWindowsAreFull = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan WhenIdle = TimeSpan.FromSeconds(1);

    // Often beside a lease, and seldom beside the steps of a busy dispatcher.
    private static readonly TimeSpan BetweenRescues = TimeSpan.FromMilliseconds(500);

    // A healthy broker confirms in milliseconds, and one that is short of disk or memory never does.
    private static readonly TimeSpan TimeToPublish = TimeSpan.FromSeconds(5);

    private readonly Stopwatch sinceRescue = Stopwatch.StartNew();
    private readonly Stopwatch sinceSending = Stopwatch.StartNew();
    private readonly Stopwatch databaseUp = new();

    // True at the start too: the last process may have died between taking chunks and sending them.
    private bool mayHaveLostMessages = true;

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await schema.Migrated.WaitAsync(stopping);
        if (sinceRescue.Elapsed >= BetweenRescues)
        {
            await RescueAsync(stopping);
            await waits.LookForWorkersAsync(stopping);
        }

        if (!broker.IsUp)
        {
            mayHaveLostMessages = true;
            return WhenBusy;
        }

        if (mayHaveLostMessages)
        {
            await outbox.RecallAsync(all: true, stopping);
            mayHaveLostMessages = false;
        }

        var (chunks, jobs) = await outbox.TakeAsync(stopping);
        waits.Observe(jobs);
        if (jobs.Count == 0)
        {
            return WhenIdle;
        }

        await Task.WhenAll(chunks.Select(chunk => SendAsync(chunk, stopping)));
        await StopOverspentAsync(jobs, stopping);

        // A window grows when its messages are claimed, which no hint reports. That happens soon after they are sent.
        if (chunks.Count > 0)
        {
            sinceSending.Restart();
        }

        return sinceSending.Elapsed < 2 * WhenBusy ? WhenBusy : WhenWindowsAreFull;
    }

    protected override void OnOutage()
    {
        databaseUp.Reset();

        // Otherwise the first requests after the outage would each find a dead connection.
        requests.Clear();
    }

    private async Task RescueAsync(CancellationToken stopping)
    {
        var hasOverdue = await outbox.HasOverdueAsync(stopping);
        if (hasOverdue)
        {
            await outbox.RecallAsync(all: false, stopping);
        }

        // A database that was frozen gives no error. It shows only in how long the last step took.
        if (sinceRescue.Elapsed > BetweenRescues + (settings.Chunks.Lease / 2))
        {
            databaseUp.Reset();
        }

        databaseUp.Start();

        // No worker could renew its lease during an outage, so each gets a whole lease afterwards to do so.
        if (hasOverdue && databaseUp.Elapsed > settings.Chunks.Lease)
        {
            foreach (var failure in await outbox.RescueAsync(stopping))
            {
                log.ChunkFailed(null, failure.StudyId, failure.JobId, failure.Number, "its worker stopped answering");
                Telemetry.CountFailure(failure.Model, failure.FailedStudy);
            }
        }

        sinceRescue.Restart();
    }

    // A study was accepted on its estimate, which may have been far too low.
    private async Task StopOverspentAsync(List<UnfinishedJob> jobs, CancellationToken stopping)
    {
        var limit = settings.Web.Limits.CoreHours;
        foreach (var job in jobs.Where(job => job.SpentSeconds / TimeSpan.SecondsPerHour > limit.Value))
        {
            var reason =
                $"It was stopped, since it has taken more core-hours than {limit}. "
                + "Use fewer values or samples, or raise the limit to go on from here.";
            if (await outbox.StopAsync(job.Id, reason, stopping) && job.Id == job.StudyId)
            {
                Telemetry.Failures.Add(1, Telemetry.Model(job.Model));
            }
        }
    }

    private async Task SendAsync(Dispatch chunk, CancellationToken stopping)
    {
        using var span = ActivityContext.TryParse(chunk.Job.TraceParent, null, isRemote: true, out var submission)
            ? Telemetry.Spans.StartActivity("dispatch chunk", ActivityKind.Internal, submission)
            : null;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(TimeToPublish);
        try
        {
            await broker
                .Publisher.Publish(
                    new EvaluateChunk(chunk.Job.Id, chunk.Number) { Overtakes = chunk.Overtakes },
                    (PublishContext<EvaluateChunk> message) =>
                    {
                        // Once it has been sent again, a copy that is still waiting for a worker is only clutter.
                        message.TimeToLive = 2 * settings.Chunks.Resend;
                        message.SetRoutingKey(Hosting.Messaging.Bus.RouteOf(chunk.Job.Model, chunk.Overtakes));
                    },
                    timeout.Token
                )
                .WaitAsync(timeout.Token);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            mayHaveLostMessages = true;
            log.Outage(nameof(Dispatcher), "broker", error.Message);
        }
    }

    internal sealed class FinishedConsumer(Dispatcher dispatcher) : IConsumer<ChunkFinished>
    {
        public Task Consume(ConsumeContext<ChunkFinished> context)
        {
            dispatcher.Wake();
            return Task.CompletedTask;
        }
    }
}
