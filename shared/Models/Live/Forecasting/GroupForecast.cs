namespace VaxPlan.Models.Live.Forecasting;

/// <summary>One group's demand for first doses in the periods to come.</summary>
internal sealed class GroupForecast(double level, double growth, double stepSd, double ceiling)
{
    private const double Damping = 0.6;

    /// <summary>The standard deviation of one period's lasting step in the log of demand.</summary>
    public double StepSd => stepSd;

    /// <summary>Demand in one period, where 0 is the first to come.</summary>
    public DemandDistribution In(int periodsAhead) =>
        new(Median(periodsAhead), stepSd * Math.Sqrt(periodsAhead + 1), ceiling);

    /// <summary>Demand in the first so many periods together.</summary>
    public DemandDistribution Over(int periods) =>
        new(Enumerable.Range(0, periods).Sum(Median), stepSd * Math.Sqrt((periods + 1) / 2.0), ceiling);

    private double Median(int periodsAhead) =>
        level * Math.Exp(growth * Damping * (1 - Math.Pow(Damping, periodsAhead + 1)) / (1 - Damping));
}
