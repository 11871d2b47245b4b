namespace VaxPlan.Contracts;

/// <summary>Asks a worker to compute and store a chunk. It may arrive late, twice or never.</summary>
/// <param name="StudyId">The study, or the job of another kind.</param>
/// <param name="Number">The chunk, from 0.</param>
public sealed record EvaluateChunk(Guid StudyId, int Number)
{
    /// <summary>
    /// The kind of job; none means a study. A worker from before there were kinds finds no study with another job's
    /// id, and so does nothing.
    /// </summary>
    public string? Kind { get; init; }

    /// <summary>Whether it is of a short job, and takes a spare thread rather than wait for a long chunk.</summary>
    public bool Overtakes { get; init; }
}
