using MassTransit;
using VaxPlan.Contracts;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

internal sealed class ChunkConsumer(WorkerThreads threads, ChunkRunner runner, BrokerLink broker)
    : IConsumer<EvaluateChunk>
{
    // By then the dispatcher has polled, so the news is stale.
    private static readonly TimeSpan TimeToAnnounce = TimeSpan.FromSeconds(2);

    public async Task Consume(ConsumeContext<EvaluateChunk> context)
    {
        var (id, number) = context.Message;
        var kindName = context.Message.Kind ?? JobKind.Study.Name;
        if (JobKind.All.FirstOrDefault(each => each.Name == kindName) is not { } kind)
        {
            // It comes from a later release, and will be sent again until one of that release's workers takes it.
            return;
        }

        // The thread comes before the claim, so that a chunk is never leased to a worker that cannot start on it.
        using (await threads.TakeAsync(context.Message.Overtakes, context.CancellationToken))
        {
            await runner.RunAsync(new(kind, id), number, context.CancellationToken);
        }

        // The next chunk need not wait for this, and the dispatcher polls in case it is lost.
        _ = AnnounceAsync(new(id, number));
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
