namespace VaxPlan.Models.Live.Forecasting;

/// <summary>One group's demand for first doses in the periods to come.</summary>
/// <param name="path">By steps.</param>
/// <param name="weekdays">Null unless the periods are days.</param>
/// <param name="ceiling">The people who have yet to be served, or infinity.</param>
internal sealed class GroupForecast(DemandPath path, Weekdays? weekdays, double ceiling)
{
    // A range of a factor of 13 either way already says that nothing is known.
    private const double WidestSpread = 2;

    /// <summary>The standard deviation of one period's lasting step in the log of demand.</summary>
    public double StepSd => path.StepSd / Math.Sqrt(PeriodsAStep);

    /// <summary>Those of the first period's demand who are not new, but were turned away and come again.</summary>
    public double Returning => path.Waiting;

    private int PeriodsAStep => weekdays is null ? 1 : Weekdays.Count;

    /// <summary>Demand in one period, where 0 is the first to come, if all before it is met.</summary>
    public DemandDistribution In(int periodsAhead)
    {
        var left = double.IsFinite(ceiling) && periodsAhead > 0 ? ceiling - Sum(periodsAhead) : double.PositiveInfinity;
        return Around(Math.Clamp(left, 0, Median(periodsAhead)), StepsTo(periodsAhead + 1), periods: 1);
    }

    /// <summary>Demand in the first so many periods together.</summary>
    public DemandDistribution Over(int periods)
    {
        if (periods == 0)
        {
            return Around(0, 1, 1) with { Ceiling = 0 };
        }

        // The mean of a random walk's first n places varies as much as (n + 1)(2n + 1) / 6n of its steps.
        var steps = StepsTo(periods);
        return Around(Sum(periods), (steps + 1) * ((2 * steps) + 1) / (6 * steps), periods);
    }

    // A week's mean is half a week old when it ends, so its next day is already about half a step away.
    private double StepsTo(int periods) => weekdays is null ? periods : 0.5 + (periods / (double)Weekdays.Count);

    private double Sum(int periods) => Enumerable.Range(0, periods).Sum(Median);

    private double Median(int periodsAhead) =>
        (path.Median(periodsAhead / PeriodsAStep) * (weekdays?.ShareOf(periodsAhead) ?? 1))
        + (periodsAhead == 0 ? path.Waiting : 0);

    private DemandDistribution Around(double median, double steps, int periods)
    {
        var ofCounting = (1 / (1 + median)) + ((weekdays?.DayVariance ?? 0) / periods);
        var variance = path.StartVariance + (steps * path.StepVariance) + ofCounting;
        return new(median, Math.Min(Math.Sqrt(variance), WidestSpread), ceiling);
    }
}
