using MassTransit;
using VaxPlan.Contracts;

namespace VaxPlan.Hosting.Worker;

internal sealed class ChunkConsumer(WorkerThreads threads, ChunkRunner runner, BrokerLink broker)
    : IConsumer<EvaluateChunk>
{
    // By then the dispatcher has polled, so the news is stale.
    private static readonly TimeSpan TimeToAnnounce = TimeSpan.FromSeconds(2);

    public async Task Consume(ConsumeContext<EvaluateChunk> context)
    {
        var (study, number) = context.Message;

        // The thread comes before the claim, so that a chunk is never leased to a worker that cannot start on it.
        using (await threads.TakeAsync(context.CancellationToken))
        {
            await runner.RunAsync(study, number, context.CancellationToken);
        }

        // The next chunk need not wait for this, and the dispatcher polls in case it is lost.
        _ = AnnounceAsync(new(study, number));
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
