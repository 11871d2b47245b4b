namespace VaxPlan.Storage.Schema;

internal enum StudyStatus
{
    Queued,
    Running,
    Completed,
    Failed,
    Cancelled,
}

/// <summary>A study's identity and progress. Its definition is kept apart, since this row changes often.</summary>
internal sealed class StudyRow
{
    public required Guid Id { get; init; }

    public required string Owner { get; init; }

    public required string Name { get; init; }

    public required string Model { get; init; }

    public StudyStatus Status { get; init; }

    public required long Scenarios { get; init; }

    public long Completed { get; init; }

    public long Invalid { get; init; }

    public required string ResultsTable { get; init; }

    /// <summary>The version that accepted the study.</summary>
    public required string EngineVersion { get; init; }

    /// <summary>Every version that has stored rows. A rolling upgrade can make it more than one.</summary>
    public List<string> ComputedBy { get; init; } = [];

    public required List<string> Notes { get; init; }

    public string? Error { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When work began, or began again after a retry.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>Set until the results table has been dropped too. Nobody sees such a study.</summary>
    public DateTimeOffset? DeletedAt { get; init; }

    /// <summary>Scenarios that were done before the last retry, which must not count towards the pace.</summary>
    public long CompletedBeforeStart { get; init; }

    public required int ChunkSize { get; init; }

    /// <summary>The estimated time of a chunk.</summary>
    public required double ChunkSeconds { get; init; }

    /// <summary>Seconds of work handed out, on a clock shared by the model's studies. The lowest goes next.</summary>
    public double? Turn { get; init; }

    /// <summary>How many rows there were when the table's index was last brought up to date.</summary>
    public long Indexed { get; init; }

    public string? IdempotencyKey { get; init; }

    public string? RequestHash { get; init; }

    /// <summary>The W3C trace context of the submission, which the chunks' spans join.</summary>
    public string? TraceParent { get; init; }

    public bool IsUnfinished => Status is StudyStatus.Queued or StudyStatus.Running;
}
