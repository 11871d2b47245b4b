namespace VaxPlan.Contracts;

/// <summary>Asks a worker to compute and store a chunk. It may arrive late, twice or never.</summary>
/// <param name="StudyId">The study.</param>
/// <param name="Number">The chunk, from 0.</param>
public sealed record EvaluateChunk(Guid StudyId, int Number);
