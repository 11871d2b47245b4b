namespace VaxPlan.Models.Allocation;

/// <summary>
/// One set of inputs to the allocation model. Give exactly one of the reserve, its share and the two targets.
/// </summary>
public sealed record AllocationScenario
{
    /// <summary>x, doses available, from 0 to 2e9.</summary>
    public required long Doses { get; init; }

    /// <summary>Expected high-priority people in the period, from 0 to 1e10.</summary>
    public required double HighDemand { get; init; }

    /// <summary>Expected low-priority people in the period, from 0 to 1e10.</summary>
    public required double LowDemand { get; init; }

    /// <summary>Multiplies the high-priority demand. Null means 1.</summary>
    public double? HighUptake { get; init; }

    /// <summary>Multiplies the low-priority demand. Null means 1.</summary>
    public double? LowUptake { get; init; }

    /// <summary>The rule. The default, <see cref="Mechanism.Best"/>, needs a target.</summary>
    public Mechanism Mechanism { get; init; } = Mechanism.Best;

    /// <summary>r, doses reserved for the high-priority class, at most all of them.</summary>
    public long? Reserve { get; init; }

    /// <summary>The reserve as a share of the doses, in [0, 1]. Half a dose rounds up.</summary>
    public double? ReserveShare { get; init; }

    /// <summary>The wanted probability that every high-priority person is served, in [0, 1).</summary>
    public double? TargetHighService { get; init; }

    /// <summary>The wanted share of high-priority demand that is served, in [0, 1).</summary>
    public double? TargetHighFill { get; init; }
}
