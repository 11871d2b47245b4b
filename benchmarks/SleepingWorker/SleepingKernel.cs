using System.Diagnostics;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;

namespace VaxPlan.SleepingWorker;

/// <summary>
/// Takes a fixed time for each scenario, and no processor time. It gives the doses asked for as the unused ones.
/// That is nonsense, but fills the states as real outputs do, and shows whether every scenario was counted once.
/// </summary>
internal sealed class SleepingKernel(TimeSpan timeForEach) : IEvaluator
{
    // Waking takes processor time, which a real kernel would not take from the servers.
    private static readonly TimeSpan ShortestSleep = TimeSpan.FromMilliseconds(100);

    // A sleep never lasts exactly as long as asked, so the difference is carried to the next.
    private TimeSpan owed;

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        var high = batch[AllocationInputs.HighDemand];
        var low = batch[AllocationInputs.LowDemand];
        var uptake = batch[AllocationInputs.LowUptake];
        var unused = batch[AllocationOutputs.ExpectedUnusedDoses]!;
        for (var row = 0; row < batch.Count; row++)
        {
            unused[row] = high[row] + (low[row] * uptake[row]);
        }

        Array.Clear(batch.Problems, 0, batch.Count);

        owed += timeForEach * batch.Count;
        if (owed > ShortestSleep)
        {
            var start = Stopwatch.GetTimestamp();
            Thread.Sleep(owed);
            owed -= Stopwatch.GetElapsedTime(start);
        }
    }
}
