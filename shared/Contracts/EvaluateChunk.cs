namespace VaxPlan.Contracts;

/// <summary>Asks a worker to compute and store a chunk. It may arrive late, twice or never.</summary>
/// <param name="JobId">A study or a decision.</param>
/// <param name="Number">The chunk, from 0.</param>
public sealed record EvaluateChunk(Guid JobId, int Number)
{
    /// <summary>Whether it is of a short job, and takes a spare thread rather than wait for other chunks.</summary>
    public bool Overtakes { get; init; }
}
