namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>What the runs of one scenario come to. Arrays are by tier.</summary>
internal sealed record Estimates
{
    public required double[] Served { get; init; }

    public required double[] FillRates { get; init; }

    /// <summary>NaN where nobody is served.</summary>
    public required double[] MeanPeriods { get; init; }

    public required double WeightedFillRate { get; init; }

    public required double WorthServed { get; init; }

    /// <summary>NaN with one dose each.</summary>
    public required double LateSecondDoses { get; init; }

    public required double UnusedDoses { get; init; }

    /// <summary>The largest among the fill rates.</summary>
    public required double StandardError { get; init; }

    /// <summary>Laid out by <see cref="PeriodRow"/>. Empty unless asked for.</summary>
    public required double[][] Periods { get; init; }

    public double[] ServiceLevels { get; init; } = [];

    /// <summary>In the first simulated period. Null unless the policy is dynamic.</summary>
    public long[]? HeldBack { get; init; }

    /// <summary>The standard error that was aimed at.</summary>
    public double Precision { get; init; }

    public long Runs { get; init; }

    public long Work { get; init; }
}
