using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct GammaOutage(Lanes mean, Lanes sd) : IOutage<GammaOutage>
{
    // A gamma tail is longer than a normal one, so the scores that matter run a little further.
    private const double MostScore = TailSteepness.MostScore + 1;

    // P(T < t) is at most (e·t/mean)^shape. With a half here, that bound would equal a normal tail's e^(−z²/2) and
    // allow 2e-16 below the shortest landmark; a tenth more keeps it under 1e-16.
    private const double LowerTailExponent = 0.55;

    // For a small shape the cube's root can fall below 0, and a first guess must be above it.
    private const double LeastCubeRoot = 0.01;

    private readonly Lanes shape = mean / sd * (mean / sd);
    private readonly Lanes scale = sd / mean * sd;
    private readonly LaneGamma gamma = new(mean / sd * (mean / sd));

    public Lanes Mean { get; } = mean;

    public Mask IsSmoothAtZero => Mask.AllBitsSet;

    public static GammaOutage Create(Lanes mean, Lanes sd) => new(mean, sd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var survival = gamma.Upper(NoLessThan(days / scale, Lanes.Zero), out var terms);
        return new(survival, terms * shape / days, ((Mean - days) * survival) + (Mean * terms));
    }

    // Bernstein's bounds on both tails. A small shape spreads its probability over many orders of magnitude.
    public Lanes Landmark(Lanes z)
    {
        var normal = shape + (z * Vector.SquareRoot(shape));
        var nearZero = shape * Exp(-Lanes.One - (z * z * LowerTailExponent / shape));
        var shorter = NoLessThan(normal, nearZero);
        var longer = normal + (z * z * 0.5);
        return scale * Select(Below(z, Lanes.Zero), shorter, longer);
    }

    // Wilson and Hilferty (1931): the cube root of T over its mean is nearly normal.
    public Lanes RoughQuantile(Lanes exceeded)
    {
        var variance = Of(1.0 / 9) / shape;
        var z = StandardNormal.RoughInverseTail(exceeded);
        var root = NoLessThan(Lanes.One - variance + (z * Vector.SquareRoot(variance)), Of(LeastCubeRoot));
        return Mean * root * root * root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Steepness(Lanes days)
    {
        var length = NoLessThan(days, Lanes.Zero);
        var width = Vector.SquareRoot(scale * length);
        var score = Within((length - Mean) / width, TailSteepness.LeastScore, MostScore);
        return (score / width) + (Of(TailSteepness.ClearOfZero) / length);
    }
}
