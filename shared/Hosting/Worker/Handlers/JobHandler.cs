using VaxPlan.Storage.Chunks;

namespace VaxPlan.Hosting.Worker.Handlers;

/// <summary>
/// All that differs between kinds of job. A handler has one chunk at a time, and keeps what it has prepared.
/// </summary>
internal abstract class JobHandler
{
    /// <summary>The label <c>kind</c> in metrics and traces.</summary>
    public abstract string Label { get; }

    /// <summary>Fetches what a chunk needs besides its study.</summary>
    /// <exception cref="PermanentChunkException">That has gone.</exception>
    public virtual Task FetchAsync(Claim claim, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>The result may use the handler's memory, and so lasts only until the next call.</summary>
    /// <exception cref="PermanentChunkException">Trying again would be of no use.</exception>
    public abstract ChunkResult Compute(Study study, Claim claim, CancellationToken cancellation);

    /// <summary>How many a chunk that proves too slow is cut into.</summary>
    public virtual int PiecesToCut(Study study, Claim claim) => ChunkCutter.MostPieces;

    /// <summary>Makes the job's report from the stored states and that of its last chunk.</summary>
    public abstract Task<KeepReport> ConcludeAsync(
        Study study,
        Claim claim,
        byte[] last,
        CancellationToken cancellation
    );

    /// <summary>Follows the storing of a chunk. It runs under no lease, so nothing may depend on it.</summary>
    public virtual Task OnStoredAsync(Study study, Claim claim, ChunkResult result, CancellationToken stopping) =>
        Task.CompletedTask;
}
