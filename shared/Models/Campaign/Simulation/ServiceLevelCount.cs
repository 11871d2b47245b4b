namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>Counts the runs in which none of a tier is turned away, and says how many runs that needs.</summary>
internal sealed class ServiceLevelCount
{
    // Runs that all end the same way, by this many standard deviations of their margin, settle the matter. Even after
    // a dozen runs, a true chance of 1% gets through only about 3 times in 1,000.
    private const double SettledMargin = 5;

    // Runs of each kind that are imagined beside those seen, so that an event is not taken for impossible because it
    // has not happened yet (Agresti and Coull 1998).
    private const double ImaginedRuns = 2;

    private long runs;
    private long clear;
    private long withSpare;
    private double meanMargin;
    private double marginSquares;

    public double Level => (double)clear / runs;

    public bool IsAlwaysClear => clear == runs;

    /// <summary>The share of runs in which one more person of the tier would have been served at any time.</summary>
    public double ShareWithSpare => (double)withSpare / runs;

    private bool IsSettled =>
        (clear == 0 || withSpare == runs)
        && meanMargin * meanMargin > SettledMargin * SettledMargin * marginSquares / (runs - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in TierTotals totals)
    {
        runs++;
        clear += totals.TurnedAway == 0 ? 1 : 0;
        withSpare += totals.LeastSpare > 0 ? 1 : 0;

        // How far the run was from ending the other way, by Welford's update.
        double margin = totals.TurnedAway > 0 ? -totals.TurnedAway : totals.LeastSpare;
        var surprise = margin - meanMargin;
        meanMargin += surprise / runs;
        marginSquares += surprise * (margin - meanMargin);
    }

    /// <summary>The runs that would bring the level's standard error down to <paramref name="wanted"/>.</summary>
    public double RunsNeeded(double wanted)
    {
        if (IsSettled)
        {
            return 0;
        }

        var level = (clear + ImaginedRuns) / (runs + (2 * ImaginedRuns));
        return level * (1 - level) / (wanted * wanted);
    }

    /// <summary>Where the runs will stop. While they all end the same way, each one lowers the need for more.</summary>
    public double LikelyRuns(double wanted) =>
        clear == 0 || IsAlwaysClear ? Math.Sqrt(runs * RunsNeeded(wanted)) : RunsNeeded(wanted);
}
