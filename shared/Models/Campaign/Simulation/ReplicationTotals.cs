namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>Adds up the runs of one scenario, and turns them and any past periods into its outputs.</summary>
internal sealed class ReplicationTotals
{
    // Unused doses are a difference. Below this share of the doses, what is left of it is its rounding.
    private const double RoundingOfDoses = 1e-12;

    // No share can be less certain than this.
    private const double LargestError = 0.5;

    // Of a tier's demand, over its mean. A wider one comes from surges that no number of runs would meet.
    private const double WidestSpread = 10;

    private readonly Setup setup;
    private readonly int tiers;
    private readonly ControlVariates means;
    private readonly double[] luck;
    private readonly bool[] hasCome;

    // Each kind of figure by tier, then two of second doses, then the table of periods if it is kept. A campaign that
    // has no use for more keeps only the first two kinds.
    private readonly double[] figures;
    private readonly bool keepsAll;
    private readonly int firstOfTable;

    private (double Mean, double Error)[] found = [];

    public ReplicationTotals(Setup setup, bool withPeriods)
    {
        this.setup = setup;
        tiers = setup.Tiers.Length;
        luck = new double[setup.IsNoisy ? 2 * tiers : tiers];
        hasCome = new bool[tiers];
        keepsAll = setup.Discount < 1 || setup.SetAside is not null || setup.Start.PastPeriods > 0;
        firstOfTable = keepsAll ? LateIndex + 1 : IndexOf(Figure.Worth, 0);
        figures = new double[firstOfTable + (withPeriods ? setup.Periods * PeriodRow.Width(tiers) : 0)];
        means = new(luck.Length, figures.Length);
        Service = Array.ConvertAll(setup.Tiers, _ => new ServiceLevelCount());
    }

    private enum Figure
    {
        Served,
        PeriodsOfService,
        Worth,
        Unserved,
    }

    public ServiceLevelCount[] Service { get; }

    /// <summary>Where a run writes its periods before <see cref="AddMeans"/>.</summary>
    public Span<double> Table => figures.AsSpan(firstOfTable);

    private int SecondDosesIndex => IndexOf(Figure.Unserved, tiers);

    private int LateIndex => SecondDosesIndex + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddService(TierTotals[] totals)
    {
        for (var tier = 0; tier < tiers; tier++)
        {
            Service[tier].Add(totals[tier]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddMeans(Replication run)
    {
        for (var tier = 0; tier < tiers; tier++)
        {
            ref var totals = ref run.Totals[tier];
            hasCome[tier] |= totals.Newcomers > 0;
            luck[tier] = totals.Newcomers - setup.Tiers[tier].Coming;
            figures[IndexOf(Figure.Served, tier)] = totals.Served;
            figures[IndexOf(Figure.PeriodsOfService, tier)] = totals.PeriodsOfService;
            if (setup.IsNoisy)
            {
                luck[tier] -= run.Walks[tier].LuckInSurges;
                luck[tiers + tier] = run.Walks[tier].Luck;
            }

            if (keepsAll)
            {
                var came = totals.Newcomers - totals.BeyondCeiling + setup.Tiers[tier].Start.Returning;
                figures[IndexOf(Figure.Worth, tier)] = totals.Worth;
                figures[IndexOf(Figure.Unserved, tier)] = came - totals.Served;
            }
        }

        if (run.Store is { } store)
        {
            // Only those that do not follow from the first doses, so that the two add up however those are corrected.
            figures[SecondDosesIndex] = store.SecondDoses - store.SecondDosesOfRun;
            figures[LateIndex] = store.Late;
        }

        means.Add(luck, figures);
    }

    public Estimates Estimate()
    {
        found = means.Estimate();
        double[] ByTier(Func<int, double> figure) => [.. Enumerable.Range(0, tiers).Select(figure)];
        double Weighted(Func<int, double> figure) => ByTier(tier => setup.Tiers[tier].Weight * figure(tier)).Sum();

        var course = setup.Start.Course;
        var served = ByTier(Served);
        double delivered = setup.Start.Stock + setup.Deliveries.Sum();
        var forStarted = course.Usable(delivered) - (keepsAll ? found[SecondDosesIndex].Mean : 0);
        var given = served.Sum() * (course.HasSecondDose ? 1 + course.Uptake : 1);
        var unused = course.Issued(forStarted - given);
        if (unused < -RoundingOfDoses * delivered && given > 0)
        {
            // The correction for luck has overshot, by less than its error.
            var scale = Math.Max(0, forStarted) / given;
            served = Array.ConvertAll(served, people => people * scale);
        }

        var everServed = ByTier(tier => setup.Tiers[tier].Start.Served + served[tier]);
        var wanted = Weighted(WholeDemand);
        var weightedFillRate = Share(Weighted(tier => everServed[tier]), wanted);
        return new()
        {
            Served = everServed,
            FillRates = ByTier(tier => Share(everServed[tier], WholeDemand(tier))),
            MeanPeriods = ByTier(MeanPeriod),
            WeightedFillRate = weightedFillRate,
            WorthServed =
                setup.Discount < 1 ? Share(Weighted(tier => Worth(tier, served[tier])), wanted) : weightedFillRate,
            LateSecondDoses = course.HasSecondDose ? Math.Max(0, found[LateIndex].Mean) : double.NaN,
            UnusedDoses = unused > RoundingOfDoses * delivered ? unused : 0,
            StandardError = ByTier(ErrorOfShares).Max(),
            Periods = Table.IsEmpty ? [] : PeriodRow.All(setup, found.Skip(firstOfTable).Select(cell => cell.Mean)),
        };
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 1;

    private int IndexOf(Figure figure, int tier) => ((int)figure * tiers) + tier;

    private double Mean(Figure figure, int tier) => found[IndexOf(figure, tier)].Mean;

    private double Error(Figure figure, int tier) => found[IndexOf(figure, tier)].Error;

    // A ceiling cuts the demand short in some runs, so its mean is not known beforehand.
    private bool HasCeiling(int tier) => setup.Tiers[tier].Start.Forecast is not null;

    // In the simulated periods.
    private double Served(int tier)
    {
        var (coming, start) = (setup.Tiers[tier].Coming, setup.Tiers[tier].Start);
        if (HasCeiling(tier))
        {
            return Math.Clamp(Mean(Figure.Served, tier), 0, start.PeopleLeft + start.Returning);
        }

        if (!hasCome[tier])
        {
            return coming * Service[tier].ShareWithSpare;
        }

        return Service[tier].IsAlwaysClear ? coming : Math.Clamp(Mean(Figure.Served, tier), 0, coming);
    }

    private double WholeDemand(int tier)
    {
        var (own, start) = (setup.Tiers[tier], setup.Tiers[tier].Start);
        if (!HasCeiling(tier))
        {
            return own.PastDemand + own.Demand;
        }

        // Someone who was logged as turned away may come again, and is still only one of the tier's people.
        var came = own.PastDemand + (Served(tier) + Math.Max(0, Mean(Figure.Unserved, tier)));
        return Math.Min(came, start.Served + start.PeopleLeft + start.Returning);
    }

    // People served in all periods, each counted less for every period that has passed.
    private double Worth(int tier, double served)
    {
        var (discount, past) = (setup.Discount, setup.Tiers[tier].Start.First);
        var most = Math.Pow(discount, setup.Tiers[tier].Opens);
        var simulated = Mean(Figure.Served, tier);
        var kept = simulated > 0 ? Math.Clamp(Mean(Figure.Worth, tier) / simulated, 0, most) : most;
        return past.Select((people, period) => people * Math.Pow(discount, period)).Sum()
            + (served * kept * Math.Pow(discount, setup.Start.PastPeriods));
    }

    private double MeanPeriod(int tier)
    {
        var (before, start) = (setup.Start.PastPeriods, setup.Tiers[tier].Start);
        var served = Math.Max(0, Mean(Figure.Served, tier));
        if (start.Served + served == 0)
        {
            return double.NaN;
        }

        var ofPast = start.First.Select((people, period) => people * (period + 1)).Sum();
        var summed = ofPast + (before * served) + Mean(Figure.PeriodsOfService, tier);
        var earliest = start.Served > 0 ? 1 : before + setup.Tiers[tier].Opens + 1;
        return Math.Clamp(summed / (start.Served + served), earliest, before + setup.Periods);
    }

    // Of the tier's fill rate, or of its worth served if that is larger.
    private double ErrorOfShares(int tier)
    {
        var coming = setup.Tiers[tier].Coming;
        var whole = WholeDemand(tier);
        if (coming == 0 || whole == 0)
        {
            return 0;
        }

        var error = Error(Figure.Served, tier);
        if (HasCeiling(tier))
        {
            // Of a ratio, whose demand is simulated too.
            var fill = (setup.Tiers[tier].Start.Served + Served(tier)) / whole;
            error = double.Hypot((1 - fill) * error, fill * Error(Figure.Unserved, tier));
            coming = Math.Min(coming, setup.Tiers[tier].Start.PeopleLeft);
        }
        else if (setup.Discount < 1)
        {
            error = Math.Max(error, Error(Figure.Worth, tier) * Math.Pow(setup.Discount, setup.Start.PastPeriods));
        }

        // A shortage or a surplus may be too rare to have been met yet, so allow for one run having had it, with the
        // size of the demand's own standard deviation.
        var start = setup.Tiers[tier].Start;
        var spread = Math.Min(WidestSpread, Math.Sqrt(double.ExpM1(start.VarianceBy(setup.Periods - 1))));
        var ofWalk = Math.Min(coming * spread, start.PeopleLeft);
        var unseen = Math.Sqrt((Schedule.Dispersion(setup.GroupSize) * coming) + (ofWalk * ofWalk)) / means.Runs;
        return Math.Min(LargestError, double.Hypot(error, unseen) / whole);
    }
}
