using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>
/// The quantiles of a logarithm or a logit. They are nearly straight in the normal score, so a spline through exact
/// roots is good to about 1e-9, and a hundred times quicker than a root for each draw.
/// </summary>
internal sealed class QuantileTable
{
    /// <summary>Between knots, in the normal score. One knot is at 0.</summary>
    public const double Spacing = 2 * Reach / (Knots - 1);

    /// <summary>About how long one takes to make.</summary>
    public const double Seconds = 0.006;

    // A draw is one of 2³² levels, the most extreme of which has a normal score of 6.3.
    private const double Reach = 7;
    private const int Knots = 701;

    // Beyond this the exponential overflows. So many halvings narrow that span to the last digit of a double.
    private const double Bound = 700;
    private const int Halvings = 54;

    private readonly Func<double, double> cdf;
    private readonly Func<double, double> survival;
    private readonly Lazy<CubicSpline> spline;

    public QuantileTable(Func<double, double> cdf, Func<double, double> survival)
    {
        this.cdf = cdf;
        this.survival = survival;
        spline = new(() =>
        {
            var scores = Generate.LinearSpaced(Knots, -Reach, Reach);
            return CubicSpline.InterpolateNaturalSorted(scores, Array.ConvertAll(scores, Root));
        });
    }

    public double At(double probability) =>
        spline.Value.Interpolate(Math.Clamp(-StandardNormal.InverseTail(probability), -Reach, Reach));

    private double Root(double score)
    {
        var tail = StandardNormal.Tail(Math.Abs(score));
        bool IsTooLow(double value) => score < 0 ? cdf(value) < tail : survival(value) > tail;
        return Bisection.Search(-Bound, Bound, Halvings, IsTooLow);
    }
}
