using MathNet.Numerics.RootFinding;
using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>Finds the smallest multiple of the step whose risk is acceptable.</summary>
internal sealed class RequiredStock<T>
    where T : struct, IOutage<T>
{
    // Beyond this many lots a double cannot tell one lot from the next.
    public const long MostLots = 1L << 52;

    // Nearly all lanes that converge do so in three rounds, and on varied scenarios none has needed more than seven.
    private const int MostNewtonRounds = 8;

    // A longer step comes from a slope that has underflowed, and leads nowhere.
    private const double LongestStep = 1e100;

    // Newton's step leaves an error of about the square of its miss in ln P, so a step from this near is the last.
    // It is scaled by 1 − max_risk, because ln P flattens as P nears 1.
    private const double CloseMiss = 1e-5;

    // How far such a root may be out: ten times that square in ln P, and the rounding of the stock itself.
    private const double DoubtInLogRisk = 1e-9;
    private const double DoubtInStock = 1e-13;

    // Keeps ln P finite for Brent's method. It is far below the least max_risk, so it never moves the root.
    private const double LeastRisk = 1e-30;

    // Brent's method only has to come near, since the lots on both sides are then checked.
    private const double LotsOfAccuracy = 0.25;
    private const double RoundingOfRoot = 1e-14;
    private const int MostBrentRounds = 200;

    // Kept in fields, with one delegate, so that the root finder allocates nothing for each scenario.
    private readonly Func<double, double> distanceFromLimit;
    private Drawdown scenario;
    private T scenarioOutage;
    private double limit;
    private double lot;
    private double distanceScale;

    public RequiredStock() =>
        distanceFromLimit = stock => distanceScale * Math.Log(Math.Max(Probability(stock), LeastRisk) / limit);

    /// <summary>Newton's method on ln P. The <paramref name="hard"/> lanes need <see cref="Search"/>.</summary>
    [MethodImpl(Hot)]
    public static Lanes Solve(in Drawdown drawdown, in T outage, Lanes maxRisk, Lanes step, Mask wanted, out Mask hard)
    {
        var stock = FirstGuess(drawdown, outage, maxRisk);
        var doubt = Lanes.Zero;
        var open = wanted;
        var solved = Mask.Zero;
        for (var round = 0; round < MostNewtonRounds && Any(open); round++)
        {
            var risk = LaneRisk.Estimate(drawdown, outage, stock, open, withUnmet: false, out var unfit, out _);
            var dosesPerLog = risk.Probability / risk.Slope;
            var miss = RoughLog(risk.Probability / maxRisk);
            var canStep = Below(Lanes.Zero, dosesPerLog) & Below(Vector.Abs(miss * dosesPerLog), Of(LongestStep));
            open &= ~unfit & canStep;
            stock = Select(open, NoLessThan(MulAdd(miss, dosesPerLog, stock), Lanes.Zero), stock);

            var close = open & AtMost(Vector.Abs(miss), (Lanes.One - maxRisk) * CloseMiss);
            doubt = Select(close, MulAdd(dosesPerLog, Of(DoubtInLogRisk), stock * DoubtInStock), doubt);
            solved |= close;
            open &= ~close;
        }

        // A root too near a multiple of the step to round with confidence is settled by the risk itself.
        var lots = Vector.Ceiling((stock + doubt) / step);
        solved &= Vector.Equals(lots, Vector.Ceiling((stock - doubt) / step));
        hard = wanted & ~solved;
        return Select(solved, lots * step, stock);
    }

    /// <summary>
    /// For one scenario, copied to every lane: brackets the root, narrows it by Brent's method, and checks the lots on
    /// both sides.
    /// </summary>
    public double Search(in Drawdown drawdown, in T outage, double maxRisk, double step, double guess)
    {
        scenario = drawdown;
        scenarioOutage = outage;
        limit = maxRisk;
        lot = step;

        var high = guess > step ? Math.Ceiling(guess / step) * step : step;
        var low = high - step;
        if (Probability(high) > limit)
        {
            do
            {
                low = high;
                high *= 2;
            } while (Probability(high) > limit);
        }
        else if (low < high && Probability(low) > limit)
        {
            // The guess was in the right lot, as it is when Newton's method only doubted its rounding.
            return high;
        }
        else if (Probability(0) <= limit)
        {
            return 0;
        }
        else
        {
            low = 0;
        }

        return Narrow(low, high);
    }

    /// <summary>The risk of a stock in one scenario, copied to every lane.</summary>
    public static double Probability(in Drawdown drawdown, in T outage, double stock)
    {
        var risk = LaneRisk.Estimate(
            drawdown,
            outage,
            Of(stock),
            Mask.AllBitsSet,
            withUnmet: false,
            out var hard,
            out _
        );
        return Any(hard) ? new AdaptiveRisk<T>(drawdown, outage, stock).Probability() : risk.Probability[0];
    }

    [MethodImpl(Hot)]
    private static Lanes FirstGuess(in Drawdown drawdown, in T outage, Lanes maxRisk)
    {
        // Treats the outage's and the noise's departures from their centres as independent normal errors.
        var z = StandardNormal.RoughInverseTail(maxRisk);
        if (T.IsFixed)
        {
            return NoLessThan(drawdown.StockUsed(outage.Mean, z), Lanes.Zero);
        }

        var days = outage.RoughQuantile(maxRisk);
        var centre = outage.Landmark(Lanes.Zero);
        var byOutage = drawdown.Drain * (days - centre);
        var byNoiseSquared = drawdown.Noise * drawdown.Noise * (days + drawdown.LowPointDay) * z * z;
        var added = Vector.SquareRoot(MulAdd(byOutage, byOutage, byNoiseSquared)) - Vector.Abs(byOutage);
        return NoLessThan(drawdown.RampDeficit + (drawdown.Drain * days) + Vector.CopySign(added, z), Lanes.Zero);
    }

    // Between a stock that is too small and one that is enough.
    private double Narrow(double low, double high)
    {
        // Math.NET applies one accuracy to both the stock and the function, so the function is scaled to doses.
        distanceScale = high;
        var accuracy = Math.Max(lot * LotsOfAccuracy, high * RoundingOfRoot);
        if (!Brent.TryFindRoot(distanceFromLimit, low, high, accuracy, MostBrentRounds, out var root))
        {
            root = high;
        }

        if (root / lot >= MostLots)
        {
            return root;
        }

        return lot * MonotoneSearch.Smallest(new Enough(this), (long)Math.Ceiling(root / lot), 2 * MostLots);
    }

    private double Probability(double stock) => Probability(scenario, scenarioOutage, stock);

    private readonly struct Enough(RequiredStock<T> search) : IThreshold
    {
        public bool IsMet(long value) => search.Probability(value * search.lot) <= search.limit;
    }
}
