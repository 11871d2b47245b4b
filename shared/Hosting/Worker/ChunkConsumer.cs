using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Hosting.Messaging;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>
/// Starts the chunk that a message names. From then on only its lease says whose it is, so the chunk outlives the
/// delivery, and no timeout or outage of the broker can stop it.
/// </summary>
internal sealed class ChunkConsumer(
    WorkerThreads threads,
    ChunkRunner runner,
    ChunkWork work,
    BrokerLink broker,
    ILogger<ChunkConsumer> log
) : IConsumer<EvaluateChunk>
{
    // While a message is unacknowledged the broker sends the next to another worker, which is what spreads the work.
    // Two holds outlast the longest planned chunk, so the next message gets its thread and keeps its order. One is well
    // inside any consumer_timeout.
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(3);

    // By then the dispatcher has polled, so the news is stale.
    private static readonly TimeSpan TimeToAnnounce = TimeSpan.FromSeconds(2);

    public async Task Consume(ConsumeContext<EvaluateChunk> context)
    {
        using var hold = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        hold.CancelAfter(LongestHold);

        // The thread comes before the claim, so that a chunk is never leased to a worker that cannot start on it.
        var thread = await threads.TryTakeAsync(context.Message.Overtakes, hold.Token);
        await HandleAsync(context.Message, thread)
            .WaitAsync(hold.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task HandleAsync(EvaluateChunk chunk, IDisposable? thread)
    {
        using (thread)
        {
            try
            {
                await (
                    thread is null
                        ? work.DeclineAsync(chunk.JobId, chunk.Number, threads.Abandoned)
                        : runner.RunAsync(chunk, threads.Abandoned)
                );
            }
            catch (Exception error)
            {
                log.ChunkDropped(chunk.JobId, chunk.Number, Database.Describe(error));
            }
        }

        // The next chunk need not wait for this, and the dispatcher polls in case it is lost.
        _ = AnnounceAsync(new(chunk.JobId, chunk.Number));
    }

    private async Task AnnounceAsync(ChunkFinished finished)
    {
        using var timeout = new CancellationTokenSource(TimeToAnnounce);
        try
        {
            await broker.Publisher.Publish(finished, timeout.Token);
        }
        catch (Exception)
        {
            // The link reports a lost broker itself.
        }
    }
}
