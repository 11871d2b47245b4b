namespace VaxPlan.Storage.Schema;

/// <summary>Picks the handler that a worker computes a job with.</summary>
internal enum JobKind
{
    /// <summary>A study's own rows and findings.</summary>
    Study,
    Recommendation,
    Comparison,

    /// <summary>A further pass over a study that keeps no rows.</summary>
    Analysis,

    /// <summary>What changed since another study.</summary>
    Diff,

    /// <summary>The plan for the period at <c>as_of</c>.</summary>
    Now,
}

/// <summary>
/// Work that is done in chunks. The views <c>studies</c> and <c>decisions</c> show the jobs that are studies, and the
/// others, and statements may change them through either.
/// </summary>
internal abstract class JobRow
{
    public required Guid Id { get; init; }

    public JobKind Kind { get; init; }

    /// <summary>A study's is its own id.</summary>
    public required Guid StudyId { get; init; }

    /// <summary>Whose workers do it.</summary>
    public required string Model { get; init; }

    public StudyStatus Status { get; init; }

    /// <summary>Its scenarios, or the parts of a decision.</summary>
    public required long Items { get; init; }

    /// <summary>How many of its items are stored.</summary>
    public long Completed { get; init; }

    /// <summary>The version that accepted it.</summary>
    public required string EngineVersion { get; init; }

    /// <summary>What it asks beyond its study's definition, in JSON.</summary>
    public string? Request { get; init; }

    /// <summary>The same for requests that give the same answer.</summary>
    public string? RequestHash { get; init; }

    /// <summary>Whether it is the decision that its study leads with, which is kept as long as the study is.</summary>
    public bool? IsDefault { get; init; }

    /// <summary>A completed decision, as the API sends it.</summary>
    public string? Report { get; init; }

    public string? Error { get; init; }

    /// <summary>Whether anyone has been given a decision's error. Until then, asking does not start it again.</summary>
    public bool? ErrorSeen { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When work began, or began again after a retry.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The items in a chunk, as it was first cut.</summary>
    public required int ChunkSize { get; init; }

    /// <summary>What one core was expected to need for all of it.</summary>
    public required double EstimatedSeconds { get; init; }

    /// <summary>What the workers have measured so far, over all its retries.</summary>
    public double SpentSeconds { get; init; }

    /// <summary>The expected time of an item: the estimate at first, and then ever more the measured pace.</summary>
    public double ItemSeconds { get; init; }

    /// <summary>The W3C trace context of the request that made it, which the chunks' spans join.</summary>
    public string? TraceParent { get; init; }
}
