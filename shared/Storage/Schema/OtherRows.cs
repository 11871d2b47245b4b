namespace VaxPlan.Storage.Schema;

internal sealed class DefinitionRow
{
    public required Guid StudyId { get; init; }

    /// <summary>A complete study file in JSON.</summary>
    public required string Json { get; init; }

    /// <summary>The outputs that the results table has.</summary>
    public required List<string> Outputs { get; init; }
}

internal enum ChunkState
{
    Waiting,
    Sent,
    Running,
    Done,
}

/// <summary>A run of scenarios, and the outbox entry for its message.</summary>
internal sealed class ChunkRow
{
    public required Guid StudyId { get; init; }

    public required int Number { get; init; }

    public ChunkState State { get; init; }

    /// <summary>Tries that ended in an error or in the worker's silence. Waiting never counts.</summary>
    public int Attempts { get; init; }

    /// <summary>When a waiting chunk may be sent, a sent one is sent again, or a running one is given up on.</summary>
    public DateTimeOffset? DueAt { get; init; }

    /// <summary>Names the try in progress, so that a worker that was given up on cannot disturb the next.</summary>
    public Guid? Lease { get; init; }

    public string? Error { get; init; }

    /// <summary>The version that computed its rows.</summary>
    public string? EngineVersion { get; init; }
}

/// <summary>An analysis of a completed study, kept so that asking again is immediate.</summary>
internal sealed class AnalysisRow
{
    public required Guid StudyId { get; init; }

    public required string RequestHash { get; init; }

    public required string Report { get; init; }

    public DateTimeOffset CreatedAt { get; init; }
}

/// <summary>A browser's sign-in. It is in the database so that every API replica knows it.</summary>
internal sealed class SignInRow
{
    public required byte[] TokenHash { get; init; }

    public required byte[] KeyHash { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}
