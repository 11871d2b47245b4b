using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>
/// How stock runs down. After an outage of T days the supply at the low point is
/// X = I − d − m·T − s·√(T + t_m)·Z, for a stockpile I and a standard normal Z.
/// </summary>
/// <param name="Drain">m, doses a day.</param>
/// <param name="Noise">s, doses per √day.</param>
/// <param name="LowPointDay">t_m, days after the restart.</param>
/// <param name="RampDeficit">d, doses.</param>
internal readonly record struct Drawdown(Lanes Drain, Lanes Noise, Lanes LowPointDay, Lanes RampDeficit)
{
    /// <summary>Days and doses below this count as none, so that squares and quotients stay in range.</summary>
    public const double Negligible = 1e-50;

    /// <summary>A difference within this share of its terms is the rounding of decimal inputs, and is 0.</summary>
    public const double Rounding = 2e-15;

    // All that Load reads.
    private static readonly Input[] Sources =
    [
        DosesPerPerson,
        WastageRate,
        DailyPeople,
        DailyPeopleSd,
        Coverage,
        CapacityRatio,
        RampDays,
        RampExponent,
        InterruptedShare,
    ];

    public static bool IsSameThroughout(ModelBatch batch, int from, int to)
    {
        foreach (var input in Sources)
        {
            if (!batch.IsSame(input, from, to))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Hot)]
    public static Drawdown Load(ModelBatch batch, int row)
    {
        var doses = RoutineUse.DosesIssued(batch, row);
        var coverage = batch.Load(Coverage, row);
        var capacity = batch.Load(CapacityRatio, row);
        var stopped = batch.Load(InterruptedShare, row);
        var exponent = batch.Load(RampExponent, row);

        // g, the demand that the remaining plants leave uncovered. When all stop, nothing is subtracted or rounded.
        var gap = coverage - ((Lanes.One - stopped) * capacity);
        var roundingOfGap = Select(Is(stopped, 1), Lanes.Zero, capacity * Rounding);
        gap = Select(Below(roundingOfGap, gap), gap, Lanes.Zero);
        var drain = ZeroIfNegligible(doses * batch.Load(DailyPeople, row) * gap);

        // The low point comes when the stopped plants are back to this share of their output.
        var neededShare = NoMoreThan(gap / (stopped * capacity), Lanes.One);
        var daysToCatchUp = ZeroIfNegligible(batch.Load(RampDays, row) * Root(neededShare, exponent));
        var lowPoint = Select(Is(gap, 0), Lanes.Zero, daysToCatchUp);

        var noise = ZeroIfNegligible(doses * coverage * batch.Load(DailyPeopleSd, row));
        var rampDeficit = drain * lowPoint * exponent / (exponent + Lanes.One);
        return new(drain, noise, lowPoint, rampDeficit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ZeroIfNegligible(Lanes value) => Select(Below(value, Of(Negligible)), Lanes.Zero, value);

    /// <summary>One scenario, copied to every lane.</summary>
    public Drawdown Lane(int lane) =>
        new(Of(Drain[lane]), Of(Noise[lane]), Of(LowPointDay[lane]), Of(RampDeficit[lane]));

    /// <summary>K = I − d + m·t_m, which is never negative. With τ = T + t_m, X = K − m·τ − s·√τ·Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Cover(Lanes stock) => ZeroIfNegligible(stock + ((Drain * LowPointDay) - RampDeficit));

    /// <summary>The stock that an outage of known length uses up at a demand noise of <paramref name="z"/>.</summary>
    public Lanes StockUsed(Lanes days, Lanes z) =>
        RampDeficit + (Drain * days) + (Noise * Vector.SquareRoot(days + LowPointDay) * z);

    /// <summary>The risk when the outage's length is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Risk RiskAfter(Lanes days, Lanes stock)
    {
        var used = RampDeficit + (Drain * days);
        var spread = Noise * Vector.SquareRoot(days + LowPointDay);
        var shortfall = used - stock;
        var tail = StandardNormal.Tail(-shortfall / spread, out var density);
        var withoutNoise = Select(Below(used * Rounding, shortfall), Lanes.One, Lanes.Zero);
        var probability = Select(Is(spread, 0), withoutNoise, tail);
        var unmet = NoLessThan((shortfall * probability) + (spread * density), Lanes.Zero);
        return new(probability, density / spread, unmet);
    }

    // share^(1/exponent). The three named ramps need no logarithm.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Root(Lanes share, Lanes exponent)
    {
        var concave = Is(exponent, 0.5);
        var linear = Is(exponent, 1);
        var convex = Is(exponent, 2);
        var root = Any(~(concave | linear | convex)) ? Exp(Vector.Log(share) / exponent) : share;
        root = Select(convex, Vector.SquareRoot(share), root);
        root = Select(linear, share, root);
        return Select(concave, share * share, root);
    }
}
