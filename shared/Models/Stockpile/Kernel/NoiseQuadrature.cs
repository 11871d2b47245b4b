using MathNet.Numerics;
using MathNet.Numerics.Integration;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>
/// Fixed Gaussian rules over the demand noise Z. A stockpile lasts T(z) days, so P = E[S(T(Z))], where S is the
/// outage's survival function. Integrating that over stock gives the unmet doses:
/// E[m·Excess(T(Z)) + s·|y′(Z)|·S(T(Z))], with y = √(T + t_m). <see cref="LaneRisk"/> says where each rule is accurate.
/// </summary>
internal static class NoiseQuadrature
{
    /// <summary>Demand noise beyond this many standard deviations has a probability of 3e-14.</summary>
    public const double Reach = 7.5;

    // The probability below this is 1e-19. It is further out than Reach to be safe; from −6 the error is 1e-9.
    private const double LowestNoise = -9;

    private const int LegendreOrder = 40;

    private static readonly GaussLegendreRule Legendre = new(-1, 1, LegendreOrder);
    private static readonly double[] LegendreNodes = Legendre.Abscissas;
    private static readonly double[] LegendreWeights = Legendre.Weights;

    // The positive half of the 8-point Gauss-Hermite rule for a standard normal weight.
    private static ReadOnlySpan<double> HermiteNodes =>
        [0.5390798113513751, 1.636519042435108, 2.8024858612875416, 4.1445471861258945];

    private static ReadOnlySpan<double> HermiteWeights =>
        [0.3730122576790773, 0.11723990766175904, 0.009635220120788256, 0.00011261453837536762];

    /// <summary>For an integrand that is smooth over all z.</summary>
    [MethodImpl(Hot)]
    public static Risk ByHermite<T>(in NoisePath path, in T outage, bool withUnmet)
        where T : struct, IOutage<T>
    {
        var sums = default(Sums);
        for (var i = 0; i < HermiteNodes.Length; i++)
        {
            // The nodes z and −z share their square root.
            var lean = path.Skew * HermiteNodes[i];
            var root = Vector.SquareRoot(MulAdd(lean, lean, Lanes.One));
            var weight = Of(HermiteWeights[i]);
            var weightOverRoot = weight / root;
            sums.Add(path, outage, root - lean, weight, weightOverRoot, withUnmet);
            sums.Add(path, outage, root + lean, weight, weightOverRoot, withUnmet);
        }

        return sums.ToRisk(path);
    }

    /// <summary>
    /// Integrates up to the <paramref name="corner"/>, the z at which T(z) is 0. Beyond it even an outage of no length
    /// causes a shortage, which has a closed form.
    /// </summary>
    [MethodImpl(Hot)]
    public static Risk ByLegendre<T>(
        in NoisePath path,
        in Drawdown drawdown,
        in T outage,
        Lanes stock,
        Lanes corner,
        bool withUnmet
    )
        where T : struct, IOutage<T>
    {
        var from = Of(LowestNoise);
        var halfWidth = (NoMoreThan(corner, Of(Reach)) - from) * 0.5;

        // Two short loops keep several nodes in flight, where one long loop would wait on each in turn.
        Span<Node> nodes = stackalloc Node[LegendreNodes.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            var z = MulAdd(halfWidth, Of(LegendreNodes[i] + 1), from);
            var lean = path.Skew * z;
            var root = Vector.SquareRoot(MulAdd(lean, lean, Lanes.One));
            var weight = halfWidth * (LegendreWeights[i] * Constants.InvSqrt2Pi) * ExpInRange(z * z * -0.5);
            ref var node = ref nodes[i];
            node.Stretch = root - lean;
            node.Weight = weight;
            node.WeightOverRoot = weight / root;
        }

        var sums = default(Sums);
        foreach (ref var node in nodes)
        {
            sums.Add(path, outage, node.Stretch, node.Weight, node.WeightOverRoot, withUnmet);
        }

        var within = sums.ToRisk(path);
        var beyond = drawdown.RiskAfter(Lanes.Zero, stock);
        return new(
            within.Probability + beyond.Probability,
            within.Slope,
            within.UnmetDoses + beyond.UnmetDoses + (drawdown.Drain * outage.Mean * beyond.Probability)
        );
    }

    private struct Node
    {
        public Lanes Stretch;
        public Lanes Weight;
        public Lanes WeightOverRoot;
    }

    /// <summary>Weighted sums over the nodes. Both dT/dI and y′(z) are proportional to stretch over root.</summary>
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
            var daysCovered = (path.Span * stretch * stretch) - path.LowPointDay;
            var tail = outage.Tail(daysCovered, withUnmet);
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
            var unmetByOutage = path.Drain * excess;
            var unmetByNoise = path.Noise * path.Noise * 0.5 * perDrain * stretchedSurvival;
            return new(survival, density * perDrain, unmetByOutage + unmetByNoise);
        }
    }
}
