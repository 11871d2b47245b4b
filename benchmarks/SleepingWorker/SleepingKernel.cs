using System.Diagnostics;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;

namespace VaxPlan.SleepingWorker;

/// <summary>
/// Takes a fixed time for each scenario, and no processor time. It gives the high demand as the unused doses, which
/// is nonsense, but shows in the findings whether every scenario was counted once.
/// </summary>
internal sealed class SleepingKernel(TimeSpan timeForEach) : IEvaluator
{
    // A sleep never lasts exactly as long as asked, so the difference is carried to the next.
    private TimeSpan owed;

    public void Evaluate(ModelBatch batch, CancellationToken cancellation)
    {
        Array.Copy(batch[AllocationInputs.HighDemand], batch[AllocationOutputs.ExpectedUnusedDoses]!, batch.Count);
        Array.Clear(batch.Problems, 0, batch.Count);

        owed += timeForEach * batch.Count;
        if (owed > TimeSpan.Zero)
        {
            var start = Stopwatch.GetTimestamp();
            Thread.Sleep(owed);
            owed -= Stopwatch.GetElapsedTime(start);
        }
    }
}
