using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>
/// The risk of one noisy scenario that no fixed rule fits, with the lanes used for quadrature nodes. It integrates
/// over v, the logarithm of y = √(T + t_m) in suitable units. A shortage needs Z above z = (K/y − m·y)/s, and in v
/// that is smooth whether the drain or the noise dominates.
/// </summary>
internal readonly struct AdaptiveRisk<T>
    where T : struct, IOutage<T>
{
    // Demand noise beyond this many standard deviations has a probability of 6e-39.
    private const double Reach = 13;

    // The error estimates that end the halving of panels. They are a tenth of the accuracy promised for the
    // probability, and a hundredth of that for the doses.
    private const double ProbabilityTolerance = 1e-9;
    private const double UnmetTolerance = 1e-8;

    // Errors that are small enough however small the answer, so that an answer of 0 is not refined for ever.
    private const double NegligibleProbability = 1e-16;
    private const double NegligibleDoses = 1e-9;

    // e^−36 is 2e-16, so a y this far down in v from its own scale is lost in rounding.
    private const double DepthOfRounding = 36;

    // Extra edges lie 3, 7.5, 19 and 47 in from each end of the range. By then e^(−|v|) has faded past rounding.
    private const double FirstFadingEdge = 3;
    private const double FadingEdgeGrowth = 2.5;
    private const double FadingEdgeLimit = 50;

    // Room for the two ends, 13 landmarks and 8 fading edges.
    private const int MostEdges = 32;

    // For |v| under 0.05, the first term that the series of sinh leaves out is 1e-16 of the sum.
    private const double LargestSquareForSeries = 0.0025;

    private readonly Drawdown drawdown;
    private readonly T outage;

    // y = unit·e^v and z = falling·e^(−v) − rising·e^v. The two are equal unless one is 0.
    private readonly double unit;
    private readonly double falling;
    private readonly double rising;

    public AdaptiveRisk(in Drawdown drawdown, in T outage, double stock)
    {
        this.drawdown = drawdown;
        this.outage = outage;
        var cover = drawdown.Cover(Of(stock))[0];
        var drain = drawdown.Drain[0];
        var noise = drawdown.Noise[0];
        if (cover > 0 && drain > 0)
        {
            unit = Math.Sqrt(cover / drain);
            falling = Math.Sqrt(cover * drain) / noise;
            rising = falling;
        }
        else if (cover > 0)
        {
            unit = cover / noise;
            falling = 1;
        }
        else if (drain > 0)
        {
            unit = noise / drain;
            rising = 1;
        }
        else
        {
            unit = 1;
        }
    }

    // The landmarks at which panels start, in standard deviations of the noise and of the outage.
    private static ReadOnlySpan<double> NoiseMarks => [6, 3, 1, 0, -1, -3, -6];

    private static ReadOnlySpan<double> OutageMarks => [-5, -2, 0, 2, 5, 8];

    /// <summary>P = Q(z) at the shortest length + ∫ φ(z)·|dz/dv|·S(T) dv.</summary>
    public double Probability()
    {
        Span<double> edges = stackalloc double[MostEdges];
        edges = Edges(edges);
        var start = At(Of(edges[0]));
        var head = (StandardNormal.Tail(start.Z, out _) * SurvivalAtStart(edges[0], start.Days))[0];
        var allowedError = NegligibleProbability + (ProbabilityTolerance * head);
        var integrand = new ProbabilityIntegrand(this);
        return Math.Min(1, head + AdaptiveQuadrature.Integrate(integrand, edges, ProbabilityTolerance, allowedError));
    }

    /// <summary>The shortest outage's unmet doses, plus the integral of S(T) times what each day adds.</summary>
    public double UnmetDoses()
    {
        Span<double> edges = stackalloc double[MostEdges];
        edges = Edges(edges);
        var start = At(Of(edges[0]));
        var tail = StandardNormal.Tail(start.Z, out var density);
        var head = drawdown.Noise * start.Y * (density - (start.Z * tail)) * SurvivalAtStart(edges[0], start.Days);

        // Beyond the last edge either no outage lasts so long, or each day more is a whole day's drain.
        var end = At(Of(edges[^1]));
        var rest = drawdown.Drain * StandardNormal.Tail(end.Z, out _) * outage.Tail(end.Days, withExcess: true).Excess;

        var ends = Math.Max(0, head[0]) + Math.Max(0, rest[0]);
        var allowedError = NegligibleDoses + (UnmetTolerance * ends);
        return ends + AdaptiveQuadrature.Integrate(new UnmetIntegrand(this), edges, UnmetTolerance, allowedError);
    }

    // Every outage is longer than the shortest, even one whose tail plunges within the rounding of T = y² − t_m.
    private Lanes SurvivalAtStart(double v, Lanes days) =>
        v > ShortestV() ? outage.Tail(days, withExcess: false).Survival : Lanes.One;

    private double ShortestV()
    {
        var shortest = VAtLandmark(OutageLandmarks.Shortest);
        if (falling > 0)
        {
            return Math.Max(shortest, double.MinValue);
        }

        // With no ramp y goes down to 0, and v without end. Stop where z and the unmet doses no longer move.
        var whereNoiseMatters = rising > 0 ? -Math.Log(rising) : double.MaxValue;
        return Math.Max(shortest, Math.Min(VAtDays(outage.Mean[0]), whereNoiseMatters) - DepthOfRounding);
    }

    // Panels start at landmarks of both distributions, so neither can hide inside a panel however narrow it is.
    private Span<double> Edges(Span<double> edges)
    {
        var from = Math.Max(ShortestV(), VAtNoise(Reach));
        var to = Math.Max(from, Math.Min(VAtLandmark(OutageLandmarks.Longest), VAtNoise(-Reach)));
        var count = 0;
        edges[count++] = from;
        foreach (var z in NoiseMarks)
        {
            edges[count++] = VAtNoise(z);
        }

        foreach (var z in OutageMarks)
        {
            edges[count++] = VAtLandmark(z);
        }

        // Where z stays near 0 for long, both integrands fade as e^(−|v|) from the ends of the range.
        var farthest = Math.Min(to - from, FadingEdgeLimit);
        for (var distance = FirstFadingEdge; distance < farthest; distance *= FadingEdgeGrowth)
        {
            edges[count++] = from + distance;
            edges[count++] = to - distance;
        }

        edges[count++] = to;
        edges = edges[..count];
        foreach (ref var edge in edges)
        {
            edge = Math.Clamp(edge, from, to);
        }

        edges.Sort();
        return edges;
    }

    private double VAtDays(double days) => Math.Log(Math.Sqrt(days + drawdown.LowPointDay[0]) / unit);

    private double VAtLandmark(double z) => VAtDays(outage.Landmark(Of(z))[0]);

    // Infinite for a z that is never reached.
    private double VAtNoise(double z)
    {
        if (falling > 0 && rising > 0)
        {
            return -Math.Asinh(z / (2 * falling));
        }

        if (z > 0)
        {
            return Math.Log(falling / z);
        }

        return z < 0 ? -Math.Log(rising / -z) : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point At(Lanes v)
    {
        var up = Exp(v);
        var high = Of(falling) / up;
        var low = up * rising;
        var z = high - low;
        if (falling == rising)
        {
            // Little noise makes v tiny and the difference above cancel, so take −2·sinh v from its series.
            var square = v * v;
            var series = MulAdd(square, Of(1.0 / 5040), Of(1.0 / 120));
            series = MulAdd(square, series, Of(1.0 / 6));
            series = MulAdd(square, series, Lanes.One);
            z = Select(Below(square, Of(LargestSquareForSeries)), v * series * (-2 * rising), z);
        }

        var y = up * unit;
        return new(y, (y * y) - drawdown.LowPointDay, z, high + low);
    }

    /// <summary>y, T, z and |dz/dv| at one v.</summary>
    private readonly record struct Point(Lanes Y, Lanes Days, Lanes Z, Lanes Speed);

    private readonly struct ProbabilityIntegrand(AdaptiveRisk<T> risk) : IIntegrand
    {
        [MethodImpl(Hot)]
        public Lanes At(Lanes x)
        {
            var point = risk.At(x);
            return StandardNormal.Density(point.Z)
                * point.Speed
                * risk.outage.Tail(point.Days, withExcess: false).Survival;
        }
    }

    private readonly struct UnmetIntegrand(AdaptiveRisk<T> risk) : IIntegrand
    {
        [MethodImpl(Hot)]
        public Lanes At(Lanes x)
        {
            var point = risk.At(x);
            var tail = StandardNormal.Tail(point.Z, out var density);
            var growth = point.Y * ((risk.drawdown.Drain * point.Y * tail * 2) + (risk.drawdown.Noise * density));
            return growth * risk.outage.Tail(point.Days, withExcess: false).Survival;
        }
    }
}
