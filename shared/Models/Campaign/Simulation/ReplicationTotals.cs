namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>Adds up the runs of one scenario, and turns them into its outputs.</summary>
internal sealed class ReplicationTotals
{
    // Unused doses are a difference. Below this share of the doses, what is left of it is its rounding.
    private const double RoundingOfDoses = 1e-12;

    // No share can be less certain than this.
    private const double LargestError = 0.5;

    private readonly Setup setup;
    private readonly int tiers;
    private readonly ControlVariates means;
    private readonly double[] luck;
    private readonly bool[] hasCome;

    // People served by tier, then their summed periods by tier, then the table of periods if it is kept.
    private readonly double[] figures;

    public ReplicationTotals(Setup setup, bool withPeriods)
    {
        this.setup = setup;
        tiers = setup.Tiers.Length;
        luck = new double[tiers];
        hasCome = new bool[tiers];
        figures = new double[(2 * tiers) + (withPeriods ? setup.Periods * PeriodRow.Width(tiers) : 0)];
        means = new(tiers, figures.Length);
        Service = Array.ConvertAll(setup.Tiers, _ => new ServiceLevelCount());
    }

    public ServiceLevelCount[] Service { get; }

    /// <summary>Where a run writes its periods before <see cref="AddMeans"/>.</summary>
    public Span<double> Table => figures.AsSpan(2 * tiers);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddService(TierTotals[] totals)
    {
        for (var tier = 0; tier < tiers; tier++)
        {
            Service[tier].Add(totals[tier]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMeans(TierTotals[] totals)
    {
        for (var tier = 0; tier < tiers; tier++)
        {
            hasCome[tier] |= totals[tier].Newcomers > 0;
            luck[tier] = totals[tier].Newcomers - setup.Tiers[tier].Coming;
            figures[tier] = totals[tier].Served;
            figures[tiers + tier] = totals[tier].PeriodsOfService;
        }

        means.Add(luck, figures);
    }

    public Estimates Estimate()
    {
        var found = means.Estimate();
        double[] ByTier(Func<int, double> figure) => [.. Enumerable.Range(0, tiers).Select(figure)];

        var served = ByTier(tier => Served(tier, found[tier].Mean));
        double delivered = setup.Deliveries.Sum();
        var unused = delivered - served.Sum();
        if (unused < -RoundingOfDoses * delivered)
        {
            // The correction for luck has overshot, by less than its error.
            var scale = delivered / served.Sum();
            served = Array.ConvertAll(served, people => people * scale);
        }

        var wanted = ByTier(tier => setup.Tiers[tier].Weight * setup.Tiers[tier].Demand).Sum();
        return new()
        {
            Served = served,
            FillRates = ByTier(tier => Share(served[tier], setup.Tiers[tier].Demand)),
            MeanPeriods = ByTier(tier => MeanPeriod(tier, found[tiers + tier].Mean, found[tier].Mean)),
            WeightedFillRate = Share(ByTier(tier => setup.Tiers[tier].Weight * served[tier]).Sum(), wanted),
            UnusedDoses = unused > RoundingOfDoses * delivered ? unused : 0,
            StandardError = ByTier(tier => FillRateError(tier, found[tier].Error)).Max(),
            Periods = PeriodsOf(found),
        };
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 1;

    private double Served(int tier, double mean)
    {
        var coming = setup.Tiers[tier].Coming;
        if (!hasCome[tier])
        {
            return coming * Service[tier].ShareWithSpare;
        }

        return Service[tier].IsAlwaysClear ? coming : Math.Clamp(mean, 0, coming);
    }

    private double MeanPeriod(int tier, double summedPeriods, double served) =>
        served > 0 ? Math.Clamp(summedPeriods / served, setup.Tiers[tier].Opens + 1, setup.Periods) : double.NaN;

    private double FillRateError(int tier, double errorOfServed)
    {
        var coming = setup.Tiers[tier].Coming;
        if (coming == 0)
        {
            return 0;
        }

        // A shortage or a surplus may be too rare to have been met yet, so allow for one run having had it, with the
        // size of the demand's own standard deviation.
        var unseen = Math.Sqrt(Schedule.Dispersion(setup.GroupSize) * coming) / means.Runs;
        return Math.Min(LargestError, double.Hypot(errorOfServed, unseen) / coming);
    }

    private double[][] PeriodsOf((double Mean, double Error)[] found)
    {
        var cells = found.Skip(2 * tiers).Select(cell => Math.Max(0, cell.Mean));
        double[][] rows = [.. cells.Chunk(PeriodRow.Width(tiers))];
        foreach (var (period, row) in rows.Index())
        {
            row[PeriodRow.Period] = period + 1;
            row[PeriodRow.Delivered] = setup.Deliveries[period];
        }

        return rows;
    }
}
