using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>
/// All that differs between kinds of job. A handler has one chunk at a time, and keeps what it has prepared.
/// </summary>
internal interface IJobHandler
{
    /// <summary>The label <c>kind</c> in metrics and traces.</summary>
    string Label { get; }

    /// <summary>The result may use the handler's memory, and so lasts only until the next call.</summary>
    /// <exception cref="PermanentChunkException">Trying again would be of no use.</exception>
    ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation);

    /// <summary>Makes the job's report from the stored states and that of its last chunk.</summary>
    Task<KeepReport> ConcludeAsync(Study study, Claim claim, byte[] last, CancellationToken cancellation);

    /// <summary>Follows the storing of a chunk. It runs under no lease, so nothing may depend on it.</summary>
    Task OnStoredAsync(Study study, Claim claim, ChunkResult result, CancellationToken stopping);
}
