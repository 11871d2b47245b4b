namespace VaxPlan.Storage.Chunks;

/// <summary>
/// What a worker made of a chunk. Its steps run in the transaction that marks the chunk done, so all count once.
/// </summary>
internal abstract class ChunkResult
{
    /// <summary>
    /// Assignments to the job's row beside its progress, each after a comma. $4 is the worker's engine version, and
    /// <see cref="TallyValues"/> are $5 onwards.
    /// </summary>
    public virtual string Tallies => "";

    public virtual object[] TallyValues => [];

    /// <summary>
    /// If not, and it turns out to be the last, it is not stored until it has been given what it lacks.
    /// </summary>
    public virtual bool CanFinishJob => true;

    /// <summary>Runs before the job is locked, and is rolled back if the chunk turns out not to be wanted.</summary>
    public abstract Task WriteAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation);

    /// <summary>Runs for the chunk that completes its job, when all that the others wrote can be read.</summary>
    public virtual Task FinishJobAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation) =>
        Task.CompletedTask;
}
