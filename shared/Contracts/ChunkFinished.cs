namespace VaxPlan.Contracts;

/// <summary>
/// A worker is done with a chunk. This only hastens the dispatcher; the database says what became of it.
/// </summary>
/// <param name="StudyId">The study, or the job of another kind.</param>
/// <param name="Number">The chunk, from 0.</param>
public sealed record ChunkFinished(Guid StudyId, int Number);
