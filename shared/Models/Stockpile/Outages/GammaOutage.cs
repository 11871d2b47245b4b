using VaxPlan.Models.Numerics;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Outages;

internal readonly struct GammaOutage(Lanes mean, Lanes sd) : IOutage<GammaOutage>
{
    private readonly Lanes shape = mean / sd * (mean / sd);
    private readonly Lanes scale = sd / mean * sd;

    public Lanes Mean { get; } = mean;

    public Mask IsSmoothAtZero => Mask.AllBitsSet;

    public static GammaOutage Create(Lanes mean, Lanes sd) => new(mean, sd);

    public OutageTail Tail(Lanes days, bool withExcess)
    {
        var x = NoLessThan(days / scale, Lanes.Zero);
        Span<double> upper = stackalloc double[Lanes.Count];
        Span<double> term = stackalloc double[Lanes.Count];
        var gamma = default(IncompleteGamma);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            // Lanes often hold copies of one scenario.
            if (lane == 0 || x[lane] != x[lane - 1] || shape[lane] != shape[lane - 1])
            {
                gamma = IncompleteGamma.At(shape[lane], x[lane]);
            }

            (upper[lane], term[lane]) = (gamma.Upper, gamma.Term);
        }

        var survival = new Lanes(upper);
        return new(survival, new Lanes(term) * shape / days, ((Mean - days) * survival) + (Mean * new Lanes(term)));
    }

    // Bernstein's bounds on both tails. A small shape spreads its probability over many orders of magnitude.
    public Lanes Landmark(Lanes z)
    {
        var normal = shape + (z * Vector.SquareRoot(shape));
        var nearZero = shape * Exp(-Lanes.One - (z * z * 0.55 / shape));
        return scale * Select(Below(z, Lanes.Zero), NoLessThan(normal, nearZero), normal + (z * z * 0.5));
    }

    // Wilson and Hilferty's cube.
    public Lanes RoughQuantile(Lanes exceeded)
    {
        var variance = Of(1.0 / 9) / shape;
        var root = NoLessThan(
            Lanes.One - variance + (StandardNormal.RoughInverseTail(exceeded) * Vector.SquareRoot(variance)),
            Of(0.01)
        );
        return Mean * root * root * root;
    }

    public Lanes Steepness(Lanes days)
    {
        var length = NoLessThan(days, Lanes.Zero);
        var width = Vector.SquareRoot(scale * length);
        return (NoMoreThan(NoLessThan((length - Mean) / width, Of(3)), Of(7)) / width) + (Of(16) / length);
    }
}
