namespace VaxPlan.Models.Campaign;

/// <summary>When people are due and doses arrive. Periods are counted from 0 here, and from 1 in inputs.</summary>
internal static class Schedule
{
    /// <summary>Spreads a demand over the periods, each having <paramref name="pace"/> times the one before.</summary>
    public static double[] Due(double demand, double pace, int periods)
    {
        // Downwards from the busiest period, so that no power of the pace overflows.
        var due = new double[periods];
        var fall = Math.Min(pace, 1 / pace);
        var part = 1.0;
        for (var step = 0; step < periods; step++)
        {
            due[pace > 1 ? periods - 1 - step : step] = part;
            part *= fall;
        }

        var scale = demand / due.Sum();
        return Array.ConvertAll(due, each => each * scale);
    }

    /// <summary>The same, with those due before the tier opens coming then. If it never opens, nobody comes.</summary>
    public static double[] Arriving(double[] due, int opens)
    {
        var arriving = new double[due.Length];
        for (var period = 0; period < due.Length && opens < due.Length; period++)
        {
            arriving[Math.Max(period, opens)] += due[period];
        }

        return arriving;
    }

    /// <summary>In decimal, so that 0.29 of 100 is 29 doses, as it is in a spreadsheet.</summary>
    public static long[] Delivered(IReadOnlyList<double> planned, double share) =>
        [.. planned.Select(doses => (long)Math.Floor((decimal)share * (long)doses))];

    public static double WeeksIn(PeriodLength period) =>
        period switch
        {
            PeriodLength.Day => 1 / 7.0,
            PeriodLength.Week => 1,
            _ => 365.25 / 12 / 7,
        };

    /// <summary>The variance of a count of people over its mean, when they come in parties of this mean size.</summary>
    public static double Dispersion(double groupSize) => groupSize + 1 - (1 / groupSize);
}
