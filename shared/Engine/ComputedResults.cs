using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace VaxPlan.Engine;

/// <summary>Computes a study as it is read, a few batches ahead on several threads, and keeps nothing.</summary>
internal sealed class ComputedResults(Study study, int threads, Action<long>? onProgress = null) : IResultSource
{
    // A small study is still cut up, so that no thread is left with the only slow part.
    private const long LeastBatchesPerThread = 4;

    public Study Study => study;

    public int Threads => threads;

    // Enough that no thread waits while the reader is busy with one batch. A single thread has nothing to overlap.
    private int BatchesAhead => threads == 1 ? 1 : (2 * threads) + 4;

    /// <summary>For a reader that computes the scenarios itself, and has done this many.</summary>
    public void ReportProgress(long done) => onProgress?.Invoke(done);

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var total = study.Scenarios;
        var size = (int)Math.Clamp(total / (LeastBatchesPerThread * threads), 1, ScenarioEvaluator.BatchSize(study));
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var idle = new ConcurrentBag<IEvaluator>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ahead = new Queue<Pending>();
        var next = query.From;

        ResultBatch Compute(ScenarioEvaluator slot, long first, int count)
        {
            // A model's scratch tables can be large, so there is one set for each thread rather than for each slot.
            var evaluator = idle.TryTake(out var free) ? free : study.Model.CreateEvaluator();
            var batch = slot.Evaluate(first, count, evaluator, stop.Token);
            idle.Add(evaluator);
            batch.Keep(query.Where);
            return batch;
        }

        void Start(ScenarioEvaluator slot)
        {
            var first = next;
            var count = (int)Math.Min(size, total - first);
            next += count;
            var work = Task.Factory.StartNew(
                () => Compute(slot, first, count),
                stop.Token,
                TaskCreationOptions.RunContinuationsAsynchronously,
                scheduler
            );
            ahead.Enqueue(new(slot, next, work));
        }

        try
        {
            while (next < total && ahead.Count < BatchesAhead)
            {
                Start(new(study, size));
            }

            while (ahead.TryDequeue(out var head))
            {
                yield return await head.Work;
                onProgress?.Invoke(head.End);
                if (next < total)
                {
                    Start(head.Slot);
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAll(ahead.Select(pending => (Task)pending.Work))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>A batch under way. Its slot's buffers are used again once the reader is done with it.</summary>
    private sealed record Pending(ScenarioEvaluator Slot, long End, Task<ResultBatch> Work);
}
