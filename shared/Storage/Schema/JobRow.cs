namespace VaxPlan.Storage.Schema;

/// <summary>The columns by which any kind of job is given its turns, counted and ended.</summary>
internal abstract class JobRow
{
    public required Guid Id { get; init; }

    /// <summary>Whose workers do it.</summary>
    public required string Model { get; init; }

    public StudyStatus Status { get; init; }

    /// <summary>How many of its items are stored.</summary>
    public long Completed { get; init; }

    /// <summary>The version that accepted it.</summary>
    public required string EngineVersion { get; init; }

    public string? Error { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When work began, or began again after a retry.</summary>
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public required int ChunkSize { get; init; }

    /// <summary>The estimated time of a chunk.</summary>
    public required double ChunkSeconds { get; init; }

    /// <summary>Seconds of work handed out, on a clock shared by the model's jobs. The lowest goes next.</summary>
    public double? Turn { get; init; }

    /// <summary>The W3C trace context of the request that made it, which the chunks' spans join.</summary>
    public string? TraceParent { get; init; }

    public bool IsUnfinished => Status is StudyStatus.Queued or StudyStatus.Running;
}

internal enum ChunkState
{
    Waiting,
    Sent,
    Running,
    Done,
}

/// <summary>A run of a job's items, and the outbox entry for its message.</summary>
internal abstract class JobChunkRow
{
    public required int Number { get; init; }

    public ChunkState State { get; init; }

    /// <summary>Tries that ended in an error or in the worker's silence. Waiting never counts.</summary>
    public int Attempts { get; init; }

    /// <summary>When a waiting chunk may be sent, a sent one is sent again, or a running one is given up on.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>Names the try in progress, so that a worker that was given up on cannot disturb the next.</summary>
    public Guid? Lease { get; init; }

    public string? Error { get; init; }

    /// <summary>The version that computed it.</summary>
    public string? EngineVersion { get; init; }
}
