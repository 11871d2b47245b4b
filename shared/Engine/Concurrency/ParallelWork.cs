using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace VaxPlan.Engine.Concurrency;

internal static class ParallelWork
{
    /// <summary>Does each numbered piece of work, starting them in order. A failure is thrown unwrapped.</summary>
    public static void For(int count, int threads, Action<int> work)
    {
        try
        {
            // Pieces differ much in length, so they are handed out one at a time.
            var pieces = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(pieces, new() { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
