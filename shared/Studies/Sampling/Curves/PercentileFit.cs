using MathNet.Numerics.RootFinding;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>A value, and the probability of a draw below it.</summary>
internal readonly record struct Percentile(double Level, double Value);

/// <summary>
/// Finds the member of a family that has two given percentiles once it is cut to a range. For any spread, one location
/// gives the lower percentile; the upper one then rises with the spread. So two nested searches find the only answer.
/// </summary>
internal sealed class PercentileFit(string family, Percentile lower, Percentile upper, double low, double high)
{
    // Relative to each percentile: a tenth of the 1e-6 that is promised.
    private const double Tolerance = 1e-7;

    // Searches start from the normal fit on the family's own scale. These reach a million times its spread away for a
    // location, and e³² times larger or smaller for a spread.
    private const int LocationDoublings = 20;
    private const int SpreadDoublings = 6;

    // Roots are found to the last digits of a double, which takes Brent's method ten or twenty steps.
    private const double RootAccuracy = 1e-15;
    private const int MostSteps = 100;

    /// <summary>Before its cut. Null if the family has no such member.</summary>
    public Curve? Find()
    {
        var scoreGap = StandardNormal.InverseTail(lower.Level) - StandardNormal.InverseTail(upper.Level);
        var guess = (ToScale(upper.Value) - ToScale(lower.Value)) / scoreGap;
        if (!(guess > 0))
        {
            return null;
        }

        // No location gives the lower percentile only when the spread is too wide.
        double Excess(double logRatio)
        {
            var placed = Placed(guess * Math.Exp(logRatio));
            return Has(placed, lower) ? Cdf(placed, upper.Value) - upper.Level : -1;
        }

        var curve = Placed(guess * Math.Exp(Root(Excess, SpreadDoublings)));
        return Has(curve, lower) && Has(curve, upper) ? curve : null;
    }

    // Of a falling function, searching outwards from 0. If there is none the result is arbitrary, so callers check it.
    private static double Root(Func<double, double> falling, int doublings)
    {
        double At(double x)
        {
            var value = falling(x);
            return double.IsNaN(value) ? -1 : value;
        }

        var isAbove = At(0) > 0;
        var near = 0.0;
        var far = isAbove ? 1.0 : -1.0;
        for (var i = 1; i < doublings && (isAbove ? At(far) > 0 : At(far) <= 0); i++)
        {
            near = far;
            far *= 2;
        }

        Brent.TryFindRoot(At, Math.Min(near, far), Math.Max(near, far), RootAccuracy, MostSteps, out var root);
        return root;
    }

    private double ToScale(double value) =>
        family switch
        {
            "normal" => value,
            "beta" => LogDensity.Logit(value),
            _ => LogDensity.Log(value),
        };

    // On the family's own scale, each is about normal with this mean and sd, at least while it is narrow.
    private Curve Member(double location, double spread)
    {
        var precision = 1 / (spread * spread);
        return family switch
        {
            "normal" => Curve.Normal(location, spread),
            "lognormal" => Curve.Lognormal(location, spread),
            "gamma" => Curve.Gamma(precision, Math.Exp(location) / precision),
            _ => Curve.Beta(precision * (1 + Math.Exp(location)), precision * (1 + Math.Exp(-location))),
        };
    }

    private Curve Placed(double spread)
    {
        Curve Moved(double spreads) => Member(ToScale(lower.Value) + (spreads * spread), spread);
        return Moved(Root(spreads => Cdf(Moved(spreads), lower.Value) - lower.Level, LocationDoublings));
    }

    // After the cut. Of a curve that lies almost wholly outside, it says only on which side.
    private double Cdf(Curve curve, double value)
    {
        var start = curve.Cdf(low);
        var kept = curve.Cdf(high) - start;
        return kept > Curve.LeastOrdinaryCut ? (curve.Cdf(value) - start) / kept : Math.Round(start);
    }

    private bool Has(Curve curve, Percentile percentile)
    {
        var (level, value) = percentile;
        var margin = Tolerance * (value == 0 ? upper.Value - lower.Value : Math.Abs(value));
        return Cdf(curve, value - margin) <= level && level <= Cdf(curve, value + margin);
    }
}
