namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>
/// Sets protection levels from a forecast, in the manner of EMSR-b (Belobaba 1992). Kept from a tier is the most by
/// which higher tiers' demand outruns later deliveries, plus a margin. A level holds for a whole period, so it is what
/// should be kept at the moment when the stock is expected to fall to it. Where waiting has a cost, a dose is kept only
/// while what it may bring later, discounted, is worth more than giving it now.
/// </summary>
internal sealed class ForecastLevels(Outlook outlook, Forecast forecast)
{
    // In standard deviations. A wider margin prevents next to no shortage, and only keeps lower tiers waiting.
    private const double WidestUsefulMargin = 3;

    // In a large campaign, a margin that no chance can cross risks a negligible share of the weighted demand. It is
    // kept as far as this share pays for it, so that a protected tier is not turned away by mere noise.
    private const double SafeMargin = 12;
    private const double NegligibleShare = 5e-4;

    // A margin that the lower tier can use later risks nothing but its wait, so it may be this many times as large.
    private const double WaitingOverLosing = 10;

    // The gap is nearly linear in time, so this many secants put the crossing well within its own noise.
    private const int Secants = 3;

    // Keeps a normal quantile finite when weights are very far apart, or very near.
    private const double LeastOdds = 1e-6;

    // Far ahead, only one period is tried in each stretch whose length is this part of its distance.
    private const int StretchesInDistance = 3;

    // Someone who must come back more often than this to find a dose is taken to be lost.
    private const int MostReturns = 28;

    // In the log of demand. Beyond this, a sum over many periods is far less skewed than a lognormal.
    private const double WidestSkew = 1.2;

    // Real tiers rise and fall together, so doses that higher tiers leave find few takers below. Counting on only this
    // share of them gained 3% on Italy's campaigns by age, and costs under 0.3% where tiers drift apart as simulated.
    private const double TrustInNoisyRoom = 0.2;

    private readonly double trustInRoom = outlook.IsNoisy ? TrustInNoisyRoom : 1;

    private readonly double[] discounts =
    [
        .. Enumerable.Range(0, outlook.Periods + 1).Select(ahead => Math.Pow(outlook.Discount, ahead)),
    ];

    private readonly double negligibleWorth = NegligibleShare * outlook.Tiers.Sum(tier => tier.Weight * tier.Due.Sum());
    private readonly double[] byRank = new double[forecast.Ranks.Length];

    /// <summary>Fills a level for each tier. They never fall down the tiers, and may be above the stock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(long stock, Span<long> levels)
    {
        // Tiers are cut off from the lowest upwards, as the period passes and the stock falls.
        var moment = new Moment(Left: 1, stock);
        for (var rank = byRank.Length - 1; rank > 0; rank--)
        {
            byRank[rank] = LevelOf(rank, ref moment);
        }

        var level = 0.0;
        for (var tier = 0; tier < levels.Length; tier++)
        {
            level = Math.Max(level, byRank[forecast.RankOfTier[tier]]);
            levels[tier] = (long)(level + 0.5);
        }
    }

    // Pólya's approximation, to about 3% of the quantile.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NormalQuantile(double chance)
    {
        var size = Math.Sqrt(-Math.PI / 2 * Math.Log(Math.Clamp(4 * chance * (1 - chance), LeastOdds, 1)));
        return chance < 0.5 ? -size : size;
    }

    // The same quantile of a lognormal with that mean, whose log has this spread.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Skewed(double margin, double spread) =>
        spread > 0 ? double.ExpM1(spread * (margin - (spread / 2))) / spread : margin;

    // Moves the moment on to when this rank is expected to be cut off.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LevelOf(int rank, ref Moment moment)
    {
        var soon = HorizonAt(rank, forecast.Now);
        var tightest = outlook.IsSteady ? TightestPeriod(forecast.Ranks[rank - 1]) : NeediestPeriod(rank);
        var later = tightest == forecast.Now ? soon : HorizonAt(rank, tightest);
        var rate = forecast.Ranks[rank].Now;

        var level = Need(rank, soon, later, moment.Left);
        var early = (moment.Left, Gap: moment.Stock - level);
        if (early.Gap <= 0)
        {
            return level;
        }

        var stockAtEnd = moment.Stock - (moment.Left * rate);
        level = Need(rank, soon, later, 0);
        var late = (Left: 0.0, Gap: stockAtEnd - level);
        if (late.Gap >= 0)
        {
            var isNeededLater = tightest > forecast.Now && Need(rank, later, 0) > 0;
            var isWithinReach = late.Gap < SafeMargin * SpreadOfStock(moment.Stock);
            moment = new(0, stockAtEnd);
            return isNeededLater || isWithinReach ? level : 0;
        }

        for (var secant = 0; secant < Secants; secant++)
        {
            var left = late.Left + ((early.Left - late.Left) * late.Gap / (late.Gap - early.Gap));
            level = Need(rank, soon, later, left);
            moment = new(left, stockAtEnd + (left * rate));
            if (moment.Stock > level)
            {
                early = (left, moment.Stock - level);
            }
            else
            {
                late = (left, moment.Stock - level);
            }
        }

        return level;
    }

    // The standard deviation of what this period would leave if everyone were served.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SpreadOfStock(double stock)
    {
        var everyone = forecast.Ranks[^1];
        return Math.Sqrt(everyone.NoiseNow + everyone.DoubtNow + (forecast.SupplyDoubt * stock * stock));
    }

    // The later period by whose end the higher tiers are likeliest to be short. This one, if there is no other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TightestPeriod(Demand higher)
    {
        var tightest = forecast.Now;
        var most = double.NegativeInfinity;
        for (var period = forecast.Now + 1; period < outlook.Periods; period++)
        {
            var variance = higher.NoiseNow + (outlook.Dispersion * higher.Later[period]) + DoubtBy(higher, period);
            var need = higher.Later[period] - forecast.Supply[period] + (2 * Math.Sqrt(variance));
            if (need > most)
            {
                most = need;
                tightest = period;
            }
        }

        return tightest;
    }

    // The same where doubt grows and worth falls with time, so that the last shortage need not be the one to keep for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NeediestPeriod(int rank)
    {
        var higher = forecast.Ranks[rank - 1];
        double Shortfall(int period) => higher.Later[period] - forecast.Supply[period];

        var neediest = (Period: forecast.Now, Need: double.NegativeInfinity);
        void Try(int period)
        {
            var need = Need(rank, HorizonAt(rank, period), left: 0);
            neediest = need > neediest.Need ? (period, need) : neediest;
        }

        var from = forecast.Now + 1;
        while (from < outlook.Periods && IsWorthWaitingFor(rank, from))
        {
            var until = Math.Min(outlook.Periods, from + 1 + ((from - forecast.Now) / StretchesInDistance));
            var (tightest, slackest) = (from, from);
            for (var period = from + 1; period < until && IsWorthWaitingFor(rank, period); period++)
            {
                tightest = Shortfall(period) >= Shortfall(tightest) ? period : tightest;
                slackest = Shortfall(period) < Shortfall(slackest) ? period : slackest;
            }

            // Those at the peak of a shortage may soon be served on their return, but those at its trough are not.
            Try(tightest);
            if (slackest != tightest && forecast.ReturnShare > 0 && outlook.Discount < 1)
            {
                Try(slackest);
            }

            from = until;
        }

        return neediest.Period;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWorthWaitingFor(int rank, int period) =>
        forecast.Ranks[0].Weight * discounts[period - forecast.Now] > forecast.Ranks[rank].Weight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DoubtBy(Demand demand, int period) =>
        demand.DoubtLater[period] + (forecast.SupplyDoubt * forecast.Supply[period] * forecast.Supply[period]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Horizon HorizonAt(int rank, int period)
    {
        var own = forecast.Ranks[rank];
        var higher = forecast.Ranks[rank - 1];
        var noise = outlook.Dispersion * higher.Later[period];
        var doubt = DoubtBy(higher, period);
        var spread = Math.Sqrt(noise + doubt + higher.NoiseNow + higher.DoubtNow);

        // Littlewood's rule: one more dose is kept while the chance that it prevents a shortage pays for its risk.
        var ahead = period - forecast.Now;
        var ifShort = WorthIfShort(rank, period, spread) * discounts[ahead];
        var discountIfLeftOver = discounts[Math.Max(1, ahead)];
        var chance = (ifShort - own.Weight) / (ifShort - (WorthIfLeftOver(rank, spread) * discountIfLeftOver));

        var periodsAhead = outlook.Periods - 1 - forecast.Now;
        var lasting = periodsAhead > 0 && forecast.ReturnShare > 0 ? Math.Pow(forecast.ReturnShare, periodsAhead) : 0;
        var people = higher.Now + higher.Later[period];
        var skew =
            outlook.IsNoisy && people > 0
                ? Math.Min(WidestSkew, Math.Sqrt(higher.DoubtNow + higher.DoubtLater[period]) / people)
                : 0;
        Horizon horizon = new(higher.Later[period] - forecast.Supply[period], noise, Math.Sqrt(doubt))
        {
            Margin = Skewed(NormalQuantile(chance), skew),
            WidestMargin = double.PositiveInfinity,
            Most = higher.Most - forecast.Supply[period],
            Returning = lasting * (own.Now - higher.Now),
        };
        if (outlook.Discount == 1)
        {
            return horizon;
        }

        // Even a dose that this rank can use later loses by the wait, and a shortage may only make someone else wait.
        var prevented = ifShort - (Recovered(higher, period) * (ifShort - (own.Weight * discounts[ahead])));
        var chanceIfUsedLater = (prevented - own.Weight) / (prevented - (own.Weight * discountIfLeftOver));
        return prevented > own.Weight
            ? horizon with
            {
                WidestMargin = Skewed(NormalQuantile(chanceIfUsedLater), skew),
            }
            : horizon with
            {
                Most = 0,
            };
    }

    // The share of their worth that is kept by those who go short in a period, by coming back until doses catch up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Recovered(Demand higher, int period)
    {
        var shortfall = higher.Later[period] - forecast.Supply[period];
        var keptEachPeriod = forecast.ReturnShare * outlook.Discount;
        var kept = keptEachPeriod;
        for (var later = period + 1; kept > 0 && later < Math.Min(outlook.Periods, period + MostReturns); later++)
        {
            if (higher.Later[later] - forecast.Supply[later] < shortfall)
            {
                return kept;
            }

            kept *= keptEachPeriod;
        }

        return 0;
    }

    // A shortage falls on the lowest of the higher tiers, and reaches the others as far as it outgrows that one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorthIfShort(int rank, int period, double spread)
    {
        var worth = forecast.Ranks[0].Weight;
        var above = 0.0;
        foreach (var demand in forecast.Ranks.AsSpan(0, rank))
        {
            var together = demand.Now + demand.Later[period];
            var people = together - above;
            if (people > 0)
            {
                worth += (demand.Weight - worth) * people / (people + Math.Min(above, spread));
            }

            above = together;
        }

        return worth;
    }

    // A dose that this rank will never use may still go to a lower one that is short.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorthIfLeftOver(int rank, double spread)
    {
        var own = forecast.Ranks[rank];
        var worth = 0.0;
        foreach (var lower in forecast.Ranks.AsSpan(rank + 1))
        {
            var room = lower.Room - own.Room;
            if (room > 0)
            {
                worth = Math.Max(worth, lower.Weight * room / (room + spread));
            }
        }

        return worth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Need(int rank, in Horizon soon, in Horizon later, double left) =>
        Math.Max(0, Math.Max(Need(rank, soon, left), Need(rank, later, left)));

    // The doses to keep from a rank when this share of the period is left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Need(int rank, in Horizon horizon, double left)
    {
        var own = forecast.Ranks[rank];
        var higher = forecast.Ranks[rank - 1];

        // The stock may fall to the level sooner or later than expected, with more or fewer still to come.
        var passed = 1 - left;
        var higherShare = own.Now > 0 ? higher.Now / own.Now : 0;
        var ofTiming = higherShare * higherShare * passed * (own.NoiseNow + (passed * own.DoubtNow));
        var ofThisPeriod = (left * higher.NoiseNow) + ofTiming;
        var doubt = horizon.Doubt + (left * Math.Sqrt(higher.DoubtNow));
        var spread = Math.Sqrt(horizon.Noise + ofThisPeriod + (doubt * doubt));
        var expected = horizon.Shortfall + (left * higher.Now);
        if (spread == 0)
        {
            return Math.Min(expected, horizon.Most);
        }

        // A dose that is kept in vain is not lost while this rank can use it later, so the margin grows with that room.
        var room = (trustInRoom * Math.Max(0, own.Room - horizon.Shortfall)) + (left * horizon.Returning);
        var margin = horizon.Margin + (room / (spread + Math.Sqrt(own.RoomVariance + ofThisPeriod)));
        margin = Math.Min(margin, horizon.WidestMargin);
        var negligible = negligibleWorth / own.Weight;
        var useful = Math.Min(margin * spread, (WidestUsefulMargin * spread) + (WaitingOverLosing * negligible));
        return Math.Min(expected + Math.Min(useful + negligible, SafeMargin * spread), horizon.Most);
    }

    /// <param name="Left">The share of the period that is still to come.</param>
    /// <param name="Stock">The expected stock then.</param>
    private readonly record struct Moment(double Left, double Stock);

    /// <summary>The higher tiers' demand after this period and up to the end of some other.</summary>
    /// <param name="Shortfall">Its mean, less the deliveries by then.</param>
    /// <param name="Noise">Its variance from chance.</param>
    /// <param name="Doubt">Its standard deviation from what is not yet known.</param>
    private readonly record struct Horizon(double Shortfall, double Noise, double Doubt)
    {
        /// <summary>In standard deviations, if the rank had no later use for a dose.</summary>
        public double Margin { get; init; }

        /// <summary>The same if it had a use for them all, so that only their wait is at stake.</summary>
        public double WidestMargin { get; init; }

        /// <summary>The most doses that are worth keeping for it, whatever the margin.</summary>
        public double Most { get; init; }

        /// <summary>The rank's people of this period who, if turned away, would keep coming until the end.</summary>
        public double Returning { get; init; }
    }
}
