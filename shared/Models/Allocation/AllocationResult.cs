namespace VaxPlan.Models.Allocation;

/// <summary>The allocation model's answers.</summary>
public sealed record AllocationResult
{
    /// <summary>The probability that every high-priority person who comes is served.</summary>
    public double HighServiceLevel { get; init; }

    /// <summary>The probability that every low-priority person who comes is served.</summary>
    public double LowServiceLevel { get; init; }

    /// <summary>Expected high-priority people served over their expected demand; 1 with no demand.</summary>
    public double HighFillRate { get; init; }

    /// <summary>Expected low-priority people served over their expected demand; 1 with no demand.</summary>
    public double LowFillRate { get; init; }

    /// <summary>Mean doses left at the end of the period.</summary>
    public double ExpectedUnusedDoses { get; init; }

    /// <summary>The mechanism that this result describes; never <see cref="Mechanism.Best"/>.</summary>
    public Mechanism ChosenMechanism { get; init; }

    /// <summary>The reserve that this result describes. With a target, the smallest that meets it.</summary>
    public long ChosenReserve { get; init; }

    /// <summary>
    /// Null without a target. False when even reserving every dose falls short; the result then describes that.
    /// </summary>
    public bool? TargetMet { get; init; }

    /// <summary>Doses over total demand; null with no demand.</summary>
    public double? Slackness { get; init; }

    /// <summary>Doses over high-priority demand; null with no such demand.</summary>
    public double? HighSlackness { get; init; }
}
