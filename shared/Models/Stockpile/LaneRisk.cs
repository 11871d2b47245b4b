using MathNet.Numerics;
using MathNet.Numerics.Integration;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile;

/// <summary>
/// The risk of several scenarios at once, by closed forms and fixed rules over the demand noise Z. A stockpile
/// lasts T(z) days, so P = E[S(T(Z))]. Integrating that over stock gives the unmet doses:
/// E[m·Excess(T(Z)) + s·|y′(Z)|·S(T(Z))], with y = √(T + t_m). Each lane's own inputs choose its rule.
/// </summary>
internal static class LaneRisk
{
    // Demand noise beyond this many standard deviations has a probability of 3e-14.
    private const double Reach = 7.5;

    private static readonly GaussLegendreRule Legendre = new(-1, 1, 40);
    private static readonly double[] LegendreNodes = Legendre.Abscissas;
    private static readonly double[] LegendreWeights = Legendre.Weights;

    // The positive half of the 8-point Gauss-Hermite rule for a standard normal weight.
    private static ReadOnlySpan<double> HermiteNodes =>
        [0.5390798113513751, 1.636519042435108, 2.8024858612875416, 4.1445471861258945];

    private static ReadOnlySpan<double> HermiteWeights =>
        [0.3730122576790773, 0.11723990766175904, 0.009635220120788256, 0.00011261453837536762];

    /// <summary>
    /// Answers for the <paramref name="wanted"/> lanes, except where no rule here fits the probability (<paramref name="hard"/>)
    /// or the unmet doses (<paramref name="hardUnmet"/>).
    /// </summary>
    [MethodImpl(Hot)]
    public static Risk Estimate<T>(
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Mask wanted,
        bool withUnmet,
        out Mask hard,
        out Mask hardUnmet
    )
        where T : struct, IOutage<T>
    {
        if (T.IsFixed)
        {
            hard = hardUnmet = Mask.Zero;
            return drawdown.RiskAfter(outage.Mean, stock);
        }

        var margin = stock - drawdown.RampDeficit;
        var rampNoise = drawdown.Noise * Vector.SquareRoot(drawdown.LowPointDay);

        // Without noise there is nothing to integrate, nor when the ramp alone is sure to empty the stock.
        var noiseless = wanted & Is(drawdown.Noise, 0);
        var doomed = wanted & ~noiseless & Below(margin, rampNoise * -Reach);
        var open = wanted & ~noiseless & ~doomed;

        // The corner is where T(z) crosses 0.
        var noCorner = Below(rampNoise * Reach, margin) | outage.IsSmoothAtZero;
        var quick = T.Shortcut(outage, drawdown, stock, out var holds);
        holds &= open & noCorner;
        if (!withUnmet && holds == wanted)
        {
            hard = hardUnmet = Mask.Zero;
            return new(NoMoreThan(quick.Probability, Lanes.One), quick.Slope, Lanes.Zero);
        }

        var risk = new Risk(Lanes.One, Lanes.Zero, (drawdown.Drain * outage.Mean) - margin);
        hardUnmet = withUnmet ? open : open & ~holds;
        if (Any(hardUnmet))
        {
            risk = ByRule(drawdown, outage, stock, noCorner, margin / rampNoise, withUnmet, risk, ref hardUnmet);
        }

        hard = hardUnmet & ~holds;
        if (Any(noiseless))
        {
            risk = Risk.Select(noiseless, WithoutNoise(drawdown.Drain, outage, margin, withUnmet), risk);
        }

        return new(
            NoMoreThan(Select(holds, quick.Probability, risk.Probability), Lanes.One),
            Select(holds, quick.Slope, risk.Slope),
            NoLessThan(risk.UnmetDoses, Lanes.Zero)
        );
    }

    // Takes the open lanes that a rule fits, and leaves the others open.
    [MethodImpl(Hot)]
    private static Risk ByRule<T>(
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Mask noCorner,
        Lanes corner,
        bool withUnmet,
        Risk risk,
        ref Mask open
    )
        where T : struct, IOutage<T>
    {
        // Roughness is the noise's spread in days over the outage's own scale.
        var path = new NoisePath(drawdown, stock);
        var roughness =
            path.SpreadInDays
            * outage.Steepness(path.Span - drawdown.LowPointDay)
            * MulAdd(path.Skew, Of(8), Lanes.One);
        var smooth = open & noCorner & AtMost(roughness, Lanes.One) & AtMost(path.Skew, Of(0.08));
        var moderate = open & ~smooth & AtMost(roughness, Of(2)) & AtMost(path.Skew, Of(0.12));
        open &= ~smooth & ~moderate;
        if (Any(smooth))
        {
            risk = Risk.Select(smooth, ByHermite(path, outage, withUnmet), risk);
        }

        return Any(moderate)
            ? Risk.Select(moderate, ByLegendre(path, drawdown, outage, stock, corner, withUnmet), risk)
            : risk;
    }

    private static Risk WithoutNoise<T>(Lanes drain, in T outage, Lanes margin, bool withUnmet)
        where T : struct, IOutage<T>
    {
        var tail = outage.Tail(margin / drain, withUnmet);
        return Risk.Select(Is(drain, 0), default, new(tail.Survival, tail.Density / drain, drain * tail.Excess));
    }

    [MethodImpl(Hot)]
    private static Risk ByHermite<T>(in NoisePath path, in T outage, bool withUnmet)
        where T : struct, IOutage<T>
    {
        var sums = default(Sums);
        for (var i = 0; i < HermiteNodes.Length; i++)
        {
            var lean = path.Skew * HermiteNodes[i];
            var root = Vector.SquareRoot(MulAdd(lean, lean, Lanes.One));
            var weight = Of(HermiteWeights[i]);
            var weightOverRoot = weight / root;
            sums.Add(path, outage, root - lean, weight, weightOverRoot, withUnmet);
            sums.Add(path, outage, root + lean, weight, weightOverRoot, withUnmet);
        }

        return sums.ToRisk(path);
    }

    // Integrates up to the corner. Beyond it even an outage of no length causes a shortage, which has a closed form.
    [MethodImpl(Hot)]
    private static Risk ByLegendre<T>(
        in NoisePath path,
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Lanes corner,
        bool withUnmet
    )
        where T : struct, IOutage<T>
    {
        var from = Of(-9);
        var half = (NoMoreThan(corner, Of(Reach)) - from) * 0.5;

        // Two short loops keep several nodes in flight, where one long loop would wait on each in turn.
        Span<Lanes> nodes = stackalloc Lanes[3 * LegendreNodes.Length];
        for (var i = 0; i < LegendreNodes.Length; i++)
        {
            var z = MulAdd(half, Of(LegendreNodes[i] + 1), from);
            var lean = path.Skew * z;
            var root = Vector.SquareRoot(MulAdd(lean, lean, Lanes.One));
            var weight = half * (LegendreWeights[i] * Constants.InvSqrt2Pi) * ExpInRange(z * z * -0.5);
            (nodes[3 * i], nodes[(3 * i) + 1], nodes[(3 * i) + 2]) = (root - lean, weight, weight / root);
        }

        var sums = default(Sums);
        for (var i = 0; i < nodes.Length; i += 3)
        {
            sums.Add(path, outage, nodes[i], nodes[i + 1], nodes[i + 2], withUnmet);
        }

        var within = sums.ToRisk(path);
        var beyond = drawdown.RiskAfter(Lanes.Zero, stock);
        return new(
            within.Probability + beyond.Probability,
            within.Slope,
            within.UnmetDoses + beyond.UnmetDoses + (drawdown.Drain * outage.Mean * beyond.Probability)
        );
    }

    /// <summary>T(z) + t_m = Span·stretch², where stretch = √(1 + (Skew·z)²) − Skew·z.</summary>
    private readonly struct NoisePath
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NoisePath(in Drawdown drawdown, Lanes stock)
        {
            var cover = drawdown.Cover(stock);
            (Drain, Noise, LowPointDay) = (drawdown.Drain, drawdown.Noise, drawdown.LowPointDay);
            Span = cover / Drain;
            Skew = Noise * 0.5 / Vector.SquareRoot(Drain * cover);
        }

        public Lanes Drain { get; }

        public Lanes Noise { get; }

        public Lanes LowPointDay { get; }

        public Lanes Span { get; }

        public Lanes Skew { get; }

        public Lanes SpreadInDays => Span * Skew * 2;
    }

    private struct Sums
    {
        private Lanes survival;
        private Lanes density;
        private Lanes excess;
        private Lanes stretchedSurvival;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add<T>(
            in NoisePath path,
            in T outage,
            Lanes stretch,
            Lanes weight,
            Lanes weightOverRoot,
            bool withUnmet
        )
            where T : struct, IOutage<T>
        {
            var tail = outage.Tail((path.Span * stretch * stretch) - path.LowPointDay, withUnmet);
            var stretchedWeight = weightOverRoot * stretch;
            survival = MulAdd(weight, tail.Survival, survival);
            density = MulAdd(stretchedWeight, tail.Density, density);
            if (withUnmet)
            {
                excess = MulAdd(weight, tail.Excess, excess);
                stretchedSurvival = MulAdd(stretchedWeight, tail.Survival, stretchedSurvival);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Risk ToRisk(in NoisePath path)
        {
            var perDrain = Lanes.One / path.Drain;
            return new(
                survival,
                density * perDrain,
                (path.Drain * excess) + (path.Noise * path.Noise * 0.5 * perDrain * stretchedSurvival)
            );
        }
    }
}
