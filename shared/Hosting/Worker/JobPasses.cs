using Microsoft.Extensions.Caching.Memory;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker;

/// <summary>The pass of each job in hand, which a worker's threads share along with all that it has prepared.</summary>
internal sealed class JobPasses : IDisposable
{
    // As many jobs as take turns on a busy platform. Beyond that a pass is planned for each chunk, which only costs
    // time.
    private const int MostKept = 16;

    // Longer than the usual gap between a job's chunks.
    private static readonly TimeSpan KeptUnused = TimeSpan.FromSeconds(10);

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = MostKept, ExpirationScanFrequency = KeptUnused }
    );

    public Pass Of(Study study, Claim claim) =>
        cache.GetOrCreate(claim.Job, _ => Plan(study, claim), new() { Size = 1, SlidingExpiration = KeptUnused })!;

    public void Forget(Job job) => cache.Remove(job);

    public void Dispose() => cache.Dispose();

    private static Pass Plan(Study study, Claim claim)
    {
        if (claim.Job.Kind == JobKind.Study)
        {
            return AnalysisRequests.Illustrated.Plan(study);
        }

        HopelessChunkException.ThrowIfOfAnotherVersion(claim);
        return Json.Read<AnalysisArguments>(claim.Request!).For(study).Plan(study);
    }
}
