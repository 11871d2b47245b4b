using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace VaxPlan.Analysis.Decisions;

internal static class SideBySide
{
    /// <summary>The result of each numbered piece of work, in order. A failure is thrown as it is, unwrapped.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> work)
    {
        if (threads == 1 || count <= 1)
        {
            return [.. Enumerable.Range(0, count).Select(work)];
        }

        var results = new T[count];
        try
        {
            // Pieces differ much in length, so they are handed out one at a time.
            var pieces = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(pieces, new() { MaxDegreeOfParallelism = threads }, piece => results[piece] = work(piece));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
