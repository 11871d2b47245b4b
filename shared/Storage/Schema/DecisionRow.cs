namespace VaxPlan.Storage.Schema;

/// <summary>
/// A recommendation, comparison or further pass that was asked for, and its report once that is made.
/// </summary>
internal sealed class DecisionRow : JobRow
{
    public required Guid StudyId { get; init; }

    public required DecisionKind Kind { get; init; }

    /// <summary>Whether it is the recommendation for the whole study, which is kept as long as the study is.</summary>
    public required bool IsDefault { get; init; }

    /// <summary>Its arguments in JSON, from which a worker makes the same decision as the API did.</summary>
    public required string Request { get; init; }

    /// <summary>The same for requests that give the same report.</summary>
    public required string RequestHash { get; init; }

    public required long Items { get; init; }

    /// <summary>Whether anyone has been given its error. Until then, asking for it does not start it again.</summary>
    public bool ErrorSeen { get; init; }

    /// <summary>As the API sends it.</summary>
    public string? Report { get; init; }
}

internal sealed class DecisionChunkRow : JobChunkRow
{
    public required Guid DecisionId { get; init; }

    /// <summary>The report of its own items, until the parts are joined.</summary>
    public string? Part { get; init; }
}
