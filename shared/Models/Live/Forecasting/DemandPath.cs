namespace VaxPlan.Models.Live.Forecasting;

/// <summary>Where a group's demand is heading, step by step: a random walk about a damped trend.</summary>
/// <param name="Level">At the last past step, on the <see cref="LogScale"/>.</param>
/// <param name="Trend">Its growth in that step.</param>
/// <param name="Damping">The share of that which lasts into each next one. It is below 1.</param>
internal sealed record DemandPath(double Level, double Trend, double Damping)
{
    /// <summary>Of the level itself, where the last count does not show it.</summary>
    public double StartVariance { get; init; }

    /// <summary>What each step adds to that.</summary>
    public double StepVariance { get; init; }

    /// <summary>The estimate of the walk's own steps, which leans less on the prior than a range should.</summary>
    public double StepSd { get; init; }

    /// <summary>People who were turned away and will come again in the first period.</summary>
    public double Waiting { get; init; }

    /// <summary>Of new demand in a step, where 0 is the first to come.</summary>
    public double Median(int step) =>
        LogScale.Doses(Level + (Trend * Damping * (1 - Math.Pow(Damping, step + 1)) / (1 - Damping)));
}
