namespace VaxPlan.Contracts;

/// <summary>
/// A worker is done with a chunk. This only hastens the dispatcher; the database says what became of it.
/// </summary>
/// <param name="JobId">A study or a decision.</param>
/// <param name="Number">The chunk, from 0.</param>
public sealed record ChunkFinished(Guid JobId, int Number);
