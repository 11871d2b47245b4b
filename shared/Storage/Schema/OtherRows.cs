namespace VaxPlan.Storage.Schema;

internal sealed class DefinitionRow
{
    public required Guid StudyId { get; init; }

    /// <summary>A complete study file in JSON.</summary>
    public required string Json { get; init; }

    /// <summary>The outputs that the results table has.</summary>
    public required List<string> Outputs { get; init; }
}

/// <summary>The latest heartbeat of any worker of a model.</summary>
internal sealed class WorkerRow
{
    public required string Model { get; init; }

    /// <summary>All the models that share that worker's threads.</summary>
    public required string Pool { get; init; }

    public required DateTimeOffset SeenAt { get; init; }

    public required DateTimeOffset AliveUntil { get; init; }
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

    /// <summary>The key that it was made with, which says whose it is. Null if it was made at the provider.</summary>
    public byte[]? KeyHash { get; init; }

    /// <summary>Set only if it was made at the provider, as are the name and the claim.</summary>
    public string? Owner { get; init; }

    public string? OwnerName { get; init; }

    /// <summary>The claim and value that made its owner an admin, if any did.</summary>
    public string? AdminClaim { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}

/// <summary>One of ASP.NET Core's data-protection keys, which the API's replicas share.</summary>
internal sealed class ProtectionKeyRow
{
    public required DateOnly CreatedOn { get; init; }

    public required string Xml { get; init; }
}
