using VaxPlan.Models.Planning;

namespace VaxPlan.Models.Allocation;

/// <summary>A rule and a reserve, and their means over many draws.</summary>
public sealed record AllocationPlan
{
    /// <summary>The rule; never <see cref="Mechanism.Best"/>.</summary>
    public Mechanism Mechanism { get; init; }

    /// <summary>Doses reserved for the high-priority class. Where a draw has fewer, it is all of them.</summary>
    public long Reserve { get; init; }

    /// <summary>The probability that every high-priority person who comes is served.</summary>
    public double HighServiceLevel { get; init; }

    /// <summary>The probability that every low-priority person who comes is served.</summary>
    public double LowServiceLevel { get; init; }

    /// <summary>The share of high-priority demand that is served.</summary>
    public double HighFillRate { get; init; }

    /// <summary>The share of low-priority demand that is served.</summary>
    public double LowFillRate { get; init; }

    /// <summary>Doses left at the end of the period.</summary>
    public double ExpectedUnusedDoses { get; init; }

    internal static AllocationPlan Of(Plan plan) =>
        new()
        {
            Mechanism = (Mechanism)plan.Settings[AllocationInputs.Rule],
            Reserve = (long)plan.Settings[AllocationInputs.Reserve],
            HighServiceLevel = plan.Expected[AllocationOutputs.HighServiceLevel],
            LowServiceLevel = plan.Expected[AllocationOutputs.LowServiceLevel],
            HighFillRate = plan.Expected[AllocationOutputs.HighFillRate],
            LowFillRate = plan.Expected[AllocationOutputs.LowFillRate],
            ExpectedUnusedDoses = plan.Expected[AllocationOutputs.ExpectedUnusedDoses],
        };
}
