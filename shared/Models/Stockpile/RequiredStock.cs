using MathNet.Numerics.RootFinding;
using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile;

/// <summary>Finds the smallest multiple of the step whose risk is acceptable.</summary>
internal sealed class RequiredStock<T>
    where T : struct, IOutage<T>
{
    // Beyond this many lots a double cannot tell one lot from the next.
    public const long MostLots = 1L << 52;

    // Kept in fields, with one delegate, so that the root finder allocates nothing for each scenario.
    private readonly Func<double, double> distanceFromLimit;
    private Drawdown scenario;
    private T scenarioOutage;
    private double limit;
    private double lot;
    private double scale;

    public RequiredStock() =>
        distanceFromLimit = stock => scale * Math.Log(Math.Max(Probability(stock), 1e-30) / limit);

    /// <summary>Newton's method on ln P in all lanes. The <paramref name="hard"/> lanes need <see cref="Search"/>.</summary>
    [MethodImpl(Hot)]
    public static Lanes Solve(in Drawdown drawdown, in T outage, Lanes maxRisk, Lanes step, Mask wanted, out Mask hard)
    {
        var stock = FirstGuess(drawdown, outage, maxRisk);
        var doubt = Lanes.Zero;
        var (open, solved) = (wanted, Mask.Zero);
        for (var round = 0; round < 8 && Any(open); round++)
        {
            var risk = LaneRisk.Estimate(drawdown, outage, stock, open, withUnmet: false, out var unfit, out _);
            var dosesPerLog = risk.Probability / risk.Slope;
            var miss = RoughLog(risk.Probability / maxRisk);
            open &= ~unfit & Below(Lanes.Zero, dosesPerLog) & Below(Vector.Abs(miss * dosesPerLog), Of(1e100));
            stock = Select(open, NoLessThan(MulAdd(miss, dosesPerLog, stock), Lanes.Zero), stock);

            // The step just taken leaves an error of about the square of this miss.
            var close = open & AtMost(Vector.Abs(miss), (Lanes.One - maxRisk) * 1e-5);
            doubt = Select(close, MulAdd(dosesPerLog, Of(1e-9), stock * 1e-13), doubt);
            solved |= close;
            open &= ~close;
        }

        // A root too near a multiple of the step to round with confidence is settled by the risk itself.
        var lots = Vector.Ceiling((stock + doubt) / step);
        solved &= Vector.Equals(lots, Vector.Ceiling((stock - doubt) / step));
        hard = wanted & ~solved;
        return Select(solved, lots * step, stock);
    }

    /// <summary>For one scenario, copied to every lane: brackets the root, narrows it, and checks the lots on both sides.</summary>
    public double Search(in Drawdown drawdown, in T outage, double maxRisk, double step, double guess)
    {
        (scenario, scenarioOutage, limit, lot) = (drawdown, outage, maxRisk, step);
        var high = guess > step ? Math.Ceiling(guess / step) * step : step;
        var low = high - step;
        if (Probability(high) > limit)
        {
            do
            {
                (low, high) = (high, 2 * high);
            } while (Probability(high) > limit);
        }
        else if (high - low > 0 && Probability(low) > limit)
        {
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

        scale = high;
        var root = Brent.TryFindRoot(distanceFromLimit, low, high, Math.Max(step / 4, high * 1e-14), 200, out var found)
            ? found
            : high;
        return root / step >= MostLots
            ? root
            : step * MonotoneSearch.Smallest(new Enough(this), (long)Math.Ceiling(root / step), 2 * MostLots);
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

    private double Probability(double stock)
    {
        var risk = LaneRisk.Estimate(
            scenario,
            scenarioOutage,
            Of(stock),
            Mask.AllBitsSet,
            withUnmet: false,
            out var hard,
            out _
        );
        return Any(hard) ? new AdaptiveRisk<T>(scenario, scenarioOutage, stock).Probability() : risk.Probability[0];
    }

    private readonly struct Enough(RequiredStock<T> search) : IThreshold
    {
        public bool IsMet(long value) => search.Probability(value * search.lot) <= search.limit;
    }
}
