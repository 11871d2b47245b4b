using MassTransit;
using VaxPlan.Contracts;

namespace VaxPlan.Hosting.Worker;

internal sealed class ChunkConsumer(ChunkRunner runner, IBus bus) : IConsumer<EvaluateChunk>
{
    public async Task Consume(ConsumeContext<EvaluateChunk> context)
    {
        var (study, number) = context.Message;
        await runner.RunAsync(study, number, context.CancellationToken);

        // The next chunk need not wait for this, and the dispatcher polls in case it is lost.
        _ = AnnounceAsync(new(study, number));
    }

    private async Task AnnounceAsync(ChunkFinished finished)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await bus.Publish(finished, timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
