namespace VaxPlan.Models.Live.Forecasting;

/// <summary>The steps in which demand is followed: weeks, or months if the counts are by month.</summary>
/// <param name="Periods">In one step.</param>
/// <param name="Weeks">In one step.</param>
internal readonly record struct Steps(int Periods, double Weeks)
{
    private const double WeeksAMonth = 365.25 / 12 / Weekdays.Count;

    /// <summary>How much farther a random walk goes in a step than in a week.</summary>
    public double Scale => Math.Sqrt(Weeks);

    public static Steps Of(PeriodLength period) =>
        new(period == PeriodLength.Day ? Weekdays.Count : 1, period == PeriodLength.Month ? WeeksAMonth : 1);
}
