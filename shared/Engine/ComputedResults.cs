using System.Collections.Concurrent;
using VaxPlan.Engine.Concurrency;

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

    public IAsyncEnumerable<ResultBatch> ReadAsync(RowQuery query, CancellationToken cancellation)
    {
        var total = study.Scenarios;
        var size = (int)Math.Clamp(total / (LeastBatchesPerThread * threads), 1, ScenarioEvaluator.BatchSize(study));
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        var idle = new ConcurrentBag<IEvaluator>();

        ResultBatch Compute(ScenarioEvaluator slot, ScenarioRange range, CancellationToken stop)
        {
            // A model's scratch tables can be large, so there is one set for each thread rather than for each slot.
            var evaluator = idle.TryTake(out var free) ? free : study.Model.CreateEvaluator();
            var batch = slot.Evaluate(range.First, (int)range.Length, evaluator, stop);
            idle.Add(evaluator);
            batch.Keep(query.Where);
            return batch;
        }

        BatchFiller NewFiller()
        {
            var slot = new ScenarioEvaluator(study, size);
            const TaskCreationOptions Options = TaskCreationOptions.RunContinuationsAsynchronously;
            return (range, stop) => Task.Factory.StartNew(() => Compute(slot, range, stop), stop, Options, scheduler);
        }

        return ReadAhead.BatchesAsync(new(query.From, total), size, BatchesAhead, NewFiller, onProgress, cancellation);
    }
}
