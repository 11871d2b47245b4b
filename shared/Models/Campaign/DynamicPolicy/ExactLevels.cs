using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// Levels for every period and stock of a small campaign, by dynamic programming from the last period back. Each starts
/// at the forecast's and moves a dose at a time while its exact value rises.
/// </summary>
internal sealed class ExactLevels
{
    // Terms that the sums of a whole table may have: about a twentieth of a second.
    private const double MostTerms = 1.5e8;

    private const double WorkOfTerm = WorkCounter.Second / 20 / MostTerms;

    // Valuing a set of levels costs this many terms, however few people come.
    private const double TermsOfAnyValue = 300;

    // And this many for each number of arrivals, however few doses there are.
    private const double TermsOfAnyArrival = 8;

    // A level's two neighbours are valued, and then one or two more if it moves.
    private const int ValuesPerTier = 3;

    // A gain below this share of the lowest weight is not worth making anyone wait for.
    private const double LeastGain = 1e-4;

    private readonly int tiers;
    private readonly long[] leastStock;
    private readonly long[][] table;
    private readonly double leastGain;

    private ExactLevels(Outlook outlook, double[][] rates)
    {
        tiers = outlook.Tiers.Length;
        leastStock = outlook.Expected;
        leastGain = LeastGain * outlook.Tiers[^1].Weight;
        table = new long[outlook.Periods][];
        StartFromForecast(outlook);

        var weights = Array.ConvertAll(outlook.Tiers, tier => tier.Weight);
        var valueAfter = new double[outlook.Expected.Sum() + 1];
        for (var period = outlook.Periods - 1; period >= 0; period--)
        {
            var worth = new PeriodValue(rates[period], weights, valueAfter);
            var valueBefore = new double[table[period].Length / tiers];
            for (var carried = 0; carried < valueBefore.Length; carried++)
            {
                var stock = (int)(carried + leastStock[period]);
                var levels = table[period].AsSpan(carried * tiers, tiers);
                valueBefore[carried] =
                    period < outlook.Release ? Improve(levels, stock, worth) : worth.Of(stock, levels);
            }

            valueAfter = Array.ConvertAll(valueBefore, value => value * outlook.Discount);
        }
    }

    public double WorkToPrepare { get; private init; }

    /// <summary>Null where the stock does not say all that matters, or the table would take too long.</summary>
    public static ExactLevels? For(Outlook outlook)
    {
        if (!outlook.DependsOnStockAlone)
        {
            return null;
        }

        var byTier = Array.ConvertAll(outlook.Tiers, tier => Schedule.Arriving(tier.Due, tier.Opens));
        var rates = new double[outlook.Periods][];
        var delivered = 0.0;
        var terms = 0.0;
        for (var period = 0; period < outlook.Periods; period++)
        {
            rates[period] = Array.ConvertAll(byTier, arriving => arriving[period]);
            var stocks = delivered + 1;
            delivered += outlook.Expected[period];
            var arrivals = PeriodValue.MostArrivals(rates[period].Sum());
            var used = Math.Min(arrivals, delivered + 1);
            var termsOfValue = TermsOfAnyValue + (arrivals * (used + TermsOfAnyArrival)) - (used * used / 2);
            terms +=
                (stocks * ValuesPerTier * byTier.Length * termsOfValue) + (TermsOfAnyValue * (arrivals + delivered));
        }

        return terms <= MostTerms ? new(outlook, rates) { WorkToPrepare = terms * WorkOfTerm } : null;
    }

    public ReadOnlySpan<long> At(int period, long stock) =>
        table[period].AsSpan((int)(stock - leastStock[period]) * tiers, tiers);

    private void StartFromForecast(Outlook outlook)
    {
        var forecast = new Forecast(outlook);
        var rule = new ForecastLevels(outlook, forecast);
        var mostCarried = 0L;
        for (var period = 0; period < outlook.Periods; period++)
        {
            if (period > 0)
            {
                forecast.Advance(new TierPeriod[tiers], doses: 0);
            }

            // With no returns, the forecast is the same at any stock.
            forecast.Update(stock: 0);
            table[period] = new long[(mostCarried + 1) * tiers];
            for (var carried = 0; carried <= mostCarried && period < outlook.Release; carried++)
            {
                rule.Set(carried + leastStock[period], table[period].AsSpan(carried * tiers, tiers));
            }

            mostCarried += leastStock[period];
        }
    }

    // Returns the value of the levels that it leaves.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Improve(Span<long> levels, int stock, PeriodValue worth)
    {
        foreach (ref var level in levels)
        {
            level = Math.Min(level, stock);
        }

        var best = worth.Of(stock, levels);
        double before;
        do
        {
            before = best;
            for (var tier = tiers - 1; tier > 0; tier--)
            {
                var raised = Slide(levels, tier, +1, stock, worth, best);
                best = raised > best ? raised : Slide(levels, tier, -1, stock, worth, best);
            }
        } while (best > before && tiers > 2);

        return best;
    }

    // Moves one level for as long as that gains, pushing along any that it would pass.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Slide(Span<long> levels, int tier, int step, int stock, PeriodValue worth, double best)
    {
        Span<long> tried = stackalloc long[tiers];
        for (var level = levels[tier] + step; level >= 0 && level <= stock; level += step)
        {
            for (var other = 0; other < tiers; other++)
            {
                tried[other] = other < tier ? Math.Min(levels[other], level) : Math.Max(levels[other], level);
            }

            tried[tier] = level;
            var value = worth.Of(stock, tried);
            if (value <= best + leastGain)
            {
                break;
            }

            best = value;
            tried.CopyTo(levels);
        }

        return best;
    }
}
