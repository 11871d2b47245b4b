using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile;

/// <summary>
/// The risk of one noisy scenario that no fixed rule fits, with the lanes used for quadrature nodes. It integrates
/// over v, the logarithm of y = √(T + t_m) in suitable units. A shortage needs Z above z = (K/y − m·y)/s, and in v
/// that is smooth whether the drain or the noise dominates.
/// </summary>
internal readonly struct AdaptiveRisk<T>
    where T : struct, IOutage<T>
{
    private const double Reach = 13;

    private readonly Drawdown drawdown;
    private readonly T outage;

    // y = unit·e^v and z = falling·e^(−v) − rising·e^v. The two are equal unless one is 0.
    private readonly double unit;
    private readonly double falling;
    private readonly double rising;

    public AdaptiveRisk(in Drawdown drawdown, in T outage, double stock)
    {
        (this.drawdown, this.outage) = (drawdown, outage);
        var (cover, drain, noise) = (drawdown.Cover(Of(stock))[0], drawdown.Drain[0], drawdown.Noise[0]);
        var balanced = Math.Sqrt(cover * drain) / noise;
        (unit, falling, rising) = (cover > 0, drain > 0) switch
        {
            (true, true) => (Math.Sqrt(cover / drain), balanced, balanced),
            (true, false) => (cover / noise, 1, 0),
            (false, true) => (noise / drain, 0, 1),
            (false, false) => (1d, 0d, 0d),
        };
    }

    private static ReadOnlySpan<double> NoiseMarks => [6, 3, 1, 0, -1, -3, -6];

    private static ReadOnlySpan<double> OutageMarks => [-5, -2, 0, 2, 5, 8];

    /// <summary>P = Q(z) at the shortest length + ∫ φ(z)·|dz/dv|·S(T) dv.</summary>
    public double Probability()
    {
        Span<double> edges = stackalloc double[32];
        edges = Edges(edges);
        var start = At(Of(edges[0]));
        var head = (StandardNormal.Tail(start.Z, out _) * SurvivalAtStart(edges[0], start.Days))[0];
        return Math.Min(
            1,
            head + AdaptiveQuadrature.Integrate(new ProbabilityIntegrand(this), edges, 1e-9, 1e-16 + (1e-9 * head))
        );
    }

    /// <summary>The unmet doses of the shortest outage, plus the integral of what each further day adds, times S(T).</summary>
    public double UnmetDoses()
    {
        Span<double> edges = stackalloc double[32];
        edges = Edges(edges);
        var start = At(Of(edges[0]));
        var tail = StandardNormal.Tail(start.Z, out var density);
        var head = drawdown.Noise * start.Y * (density - (start.Z * tail)) * SurvivalAtStart(edges[0], start.Days);
        var end = At(Of(edges[^1]));
        var rest = drawdown.Drain * StandardNormal.Tail(end.Z, out _) * outage.Tail(end.Days, withExcess: true).Excess;
        var ends = Math.Max(0, head[0]) + Math.Max(0, rest[0]);
        return ends + AdaptiveQuadrature.Integrate(new UnmetIntegrand(this), edges, 1e-8, 1e-9 + (1e-8 * ends));
    }

    // Every outage is longer than the shortest, even one whose tail plunges within the rounding of T = y² − t_m.
    private Lanes SurvivalAtStart(double v, Lanes days) =>
        v > ShortestV() ? outage.Tail(days, withExcess: false).Survival : Lanes.One;

    // With no ramp y goes down to 0, and v without end. Stop where z and the unmet doses no longer move.
    private double ShortestV()
    {
        var floor = Math.Min(VAtDays(outage.Mean[0]), rising > 0 ? -Math.Log(rising) : double.MaxValue) - 36;
        return Math.Max(VAtDays(outage.Landmark(Of(-8.5))[0]), falling > 0 ? double.MinValue : floor);
    }

    // Panels start at landmarks of both distributions, so neither can hide inside a panel however narrow it is.
    private Span<double> Edges(Span<double> edges)
    {
        var from = Math.Max(ShortestV(), VAtNoise(Reach));
        var to = Math.Max(from, Math.Min(VAtDays(outage.Landmark(Of(14))[0]), VAtNoise(-Reach)));
        var count = 0;
        edges[count++] = from;
        foreach (var z in NoiseMarks)
        {
            edges[count++] = VAtNoise(z);
        }

        foreach (var z in OutageMarks)
        {
            edges[count++] = VAtDays(outage.Landmark(Of(z))[0]);
        }

        // Where z stays near 0 for long, both integrands fade as e^(−|v|) from the ends of the range.
        for (var distance = 3.0; distance < Math.Min(to - from, 50); distance *= 2.5)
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

    private double VAtNoise(double z) =>
        (falling > 0 && rising > 0, z > 0) switch
        {
            (true, _) => -Math.Asinh(z / (2 * falling)),
            (false, true) => Math.Log(falling / z),
            (false, false) => z < 0 ? -Math.Log(rising / -z) : double.PositiveInfinity,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point At(Lanes v)
    {
        var up = Exp(v);
        var (high, low) = (Of(falling) / up, up * rising);
        var z = high - low;
        if (falling == rising)
        {
            // Little noise makes v tiny and the difference above cancel, so take −2·sinh v from its series.
            var square = v * v;
            var series = MulAdd(
                square,
                MulAdd(square, MulAdd(square, Of(1.0 / 5040), Of(1.0 / 120)), Of(1.0 / 6)),
                Lanes.One
            );
            z = Select(Below(square, Of(0.0025)), v * series * (-2 * rising), z);
        }

        var y = up * unit;
        return new(y, (y * y) - drawdown.LowPointDay, z, high + low);
    }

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
