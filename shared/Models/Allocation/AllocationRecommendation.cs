namespace VaxPlan.Models.Allocation;

/// <summary>One rule and reserve for many draws.</summary>
public sealed record AllocationRecommendation
{
    /// <summary>
    /// What to commit to. If <see cref="TargetMet"/> is false, only the nearest: every dose reserved.
    /// </summary>
    public required AllocationPlan Plan { get; init; }

    /// <summary>False when even reserving every dose falls short of the target, on average.</summary>
    public bool TargetMet { get; init; }

    /// <summary>The lower end of a 95% interval for the reserve that endless random draws would give.</summary>
    public long? LowestReserve { get; init; }

    /// <summary>Its upper end. Both are null when the target is not met.</summary>
    public long? HighestReserve { get; init; }

    /// <summary>The smallest reserve that meets the target under each allowed mechanism, the chosen one too.</summary>
    public required IReadOnlyList<AllocationPlan> Alternatives { get; init; }

    /// <summary>What the order in which people come could do to the plan. Null if that is little.</summary>
    public string? LeansOn { get; init; }
}
