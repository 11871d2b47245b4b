using Microsoft.Extensions.Caching.Memory;
using VaxPlan.Analysis.Merging;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>The pass of each job in hand, which a worker's threads share along with all that it has prepared.</summary>
internal sealed class JobPasses : IDisposable
{
    // As many jobs as alternate on a busy platform. Beyond that a pass is planned for each chunk, which only costs
    // time.
    private const int MostKept = 16;

    // Longer than the usual gap between a job's chunks.
    private static readonly TimeSpan KeptUnused = TimeSpan.FromSeconds(10);

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = MostKept, ExpirationScanFrequency = KeptUnused }
    );

    public Pass Of(Guid job, Func<Pass> plan) =>
        cache.GetOrCreate(job, _ => plan(), new() { Size = 1, SlidingExpiration = KeptUnused })!;

    public void Forget(Guid job) => cache.Remove(job);

    public void Dispose() => cache.Dispose();
}
