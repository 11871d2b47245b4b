namespace VaxPlan.Models.Live.Forecasting;

/// <summary>
/// Turns daily counts into weeks that end on the last day, and shares a week's forecast among its days. So a quiet
/// Sunday is never a fall in demand.
/// </summary>
internal sealed class Weekdays
{
    public const int Count = 7;

    private const int WeeksCompared = 4;

    // Added to each weekday's total, so that a few doses make no pattern.
    private const double Smoothing = 3;

    // Days that hold less of a week's doses than this say too little of the others.
    private const double LeastShare = 0.25;

    // How far a day strays from its share before the group has shown it, and how many days that guess is worth.
    private const double PriorVariance = 0.3 * 0.3;
    private const double PriorDays = 4;

    private readonly double[] shares = new double[Count];

    public Weekdays(Observation[] days)
    {
        // Days before the first whole week are dropped, unless they are all that there is.
        var whole = days.Length is > 0 and < Count
            ? [.. Enumerable.Repeat(Observation.Missing, Count - days.Length), .. days]
            : days[(days.Length % Count)..];
        var weeks = whole.Chunk(Count).ToList();
        var recent = weeks.Where(week => Array.TrueForAll(week, day => day.IsExact)).TakeLast(WeeksCompared).ToList();
        var total = recent.Sum(Total) + (Count * Smoothing);
        for (var day = 0; day < Count; day++)
        {
            shares[day] = (recent.Sum(week => week[day].Doses) + Smoothing) / total;
        }

        var freeDays = (Count - 1) * Math.Max(0, recent.Count - 1);
        DayVariance = (Math.Max(0, recent.Sum(Scatter)) + (PriorDays * PriorVariance)) / (freeDays + PriorDays);
        Weeks = [.. weeks.Select(week => Sum(week, isOnly: weeks.Count == 1))];
    }

    public Observation[] Weeks { get; }

    /// <summary>Of the log of one day's doses about its share of the week's, beyond that of a Poisson count.</summary>
    public double DayVariance { get; }

    public double ShareOf(int daysAhead) => shares[daysAhead % Count];

    private static double Total(Observation[] week) => week.Where(day => !day.IsMissing).Sum(day => day.Doses);

    private double Scatter(Observation[] week)
    {
        var total = Total(week);
        double Excess(Observation day, double share) =>
            Math.Min(1, Math.Pow(LogScale.Of(day.Doses) - LogScale.Of(share * total), 2))
            - LogScale.CountVariance(share * total);
        return week.Zip(shares, Excess).Sum();
    }

    private Observation Sum(Observation[] week, bool isOnly)
    {
        var (exact, exactShare, counted, countedShare, isLimited) = (0.0, 0.0, 0.0, 0.0, false);
        for (var day = 0; day < Count; day++)
        {
            if (!week[day].IsMissing)
            {
                (counted, countedShare) = (counted + week[day].Doses, countedShare + shares[day]);
                isLimited |= week[day].IsFloor;
            }

            if (week[day].IsExact)
            {
                (exact, exactShare) = (exact + week[day].Doses, exactShare + shares[day]);
            }
        }

        return exactShare >= LeastShare ? new(Math.Max(counted, exact / exactShare), IsFloor: false)
            : countedShare >= LeastShare || (isOnly && countedShare > 0) ? new(counted / countedShare, isLimited)
            : Observation.Missing;
    }
}
