namespace VaxPlan.Storage.Schema;

internal enum ChunkState
{
    Waiting,
    Sent,
    Running,
    Done,
}

/// <summary>A run of a job's items, and the outbox entry for its message.</summary>
internal sealed class ChunkRow
{
    public required Guid JobId { get; init; }

    /// <summary>From 0, with no gaps. Once a job has been cut again, these may not follow the items' order.</summary>
    public required int Number { get; init; }

    public required long FirstItem { get; init; }

    /// <summary>The first that it does not have.</summary>
    public required long EndItem { get; init; }

    public ChunkState State { get; init; }

    /// <summary>Tries that ended in an error or in the worker's silence. Waiting never counts.</summary>
    public int Attempts { get; init; }

    /// <summary>When a waiting chunk may be sent, a sent one is sent again, or a running one is given up on.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>Names the try in progress, so that a worker that was given up on cannot disturb the next.</summary>
    public Guid? Lease { get; init; }

    /// <summary>When the latest try began.</summary>
    public DateTimeOffset? ClaimedAt { get; init; }

    public string? Error { get; init; }

    /// <summary>The version that computed it.</summary>
    public string? EngineVersion { get; init; }
}
