using System.Runtime.CompilerServices;

namespace VaxPlan.Engine.Concurrency;

/// <summary>Fills a batch with some scenarios. The batch may be overwritten by the next call.</summary>
internal delegate Task<ResultBatch> BatchFiller(ScenarioRange scenarios, CancellationToken cancellation);

internal static class ReadAhead
{
    /// <summary>
    /// Gives batches in order, while the next few are being filled. Each filler is used again once the reader is done
    /// with its batch, and no work outlives the reading.
    /// </summary>
    public static async IAsyncEnumerable<ResultBatch> BatchesAsync(
        ScenarioRange scenarios,
        int batchSize,
        int mostAhead,
        Func<BatchFiller> newFiller,
        Action<long>? onProgress,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Queue<(BatchFiller Filler, long End, Task<ResultBatch> Batch)> ahead = [];
        var next = scenarios.First;
        void Start(BatchFiller filler)
        {
            var range = new ScenarioRange(next, Math.Min(scenarios.End, next + batchSize));
            next = range.End;
            ahead.Enqueue((filler, range.End, filler(range, stop.Token)));
        }

        try
        {
            while (next < scenarios.End && ahead.Count < mostAhead)
            {
                Start(newFiller());
            }

            while (ahead.TryDequeue(out var head))
            {
                yield return await head.Batch;
                onProgress?.Invoke(head.End);
                if (next < scenarios.End)
                {
                    Start(head.Filler);
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(ahead.Select(pending => (Task)pending.Batch))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
