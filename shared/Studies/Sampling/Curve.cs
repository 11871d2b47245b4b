using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling;

/// <summary>A continuous distribution, as its cdf and the inverse.</summary>
internal sealed record Curve(Func<double, double> Cdf, Func<double, double> Quantile)
{
    public static Curve Of(string family, double min, double mode, double max, double mean, double sd) =>
        family switch
        {
            "uniform" => Stretched(new(x => x, u => u), min, max),
            "log_uniform" => Exponentiated(Stretched(new(x => x, u => u), Math.Log(min), Math.Log(max))),
            "triangular" => Stretched(Triangle((mode - min) / (max - min)), min, max),
            "pert" => Stretched(
                Beta(1 + (4 * (mode - min) / (max - min)), 1 + (4 * (max - mode) / (max - min))),
                min,
                max
            ),
            "normal" => Normal(mean, sd),

            // This narrow, the skew is far below what any sample could show, and the special functions run out of digits.
            _ when sd < 1e-5 * (family == "beta" ? Math.Min(mean, 1 - mean) : mean) => Normal(mean, sd),
            "lognormal" => Lognormal(mean, Math.Log(1 + (sd / mean * (sd / mean)))),
            "gamma" => Gamma(mean / sd * (mean / sd), sd / mean * sd),
            _ => Beta(mean * ((mean * (1 - mean) / (sd * sd)) - 1), (1 - mean) * ((mean * (1 - mean) / (sd * sd)) - 1)),
        };

    public double Between(double low, double high) => Cdf(high) - Cdf(low);

    private static Curve Normal(double mean, double sd) =>
        new(x => StandardNormal.Tail((mean - x) / sd), u => mean - (sd * StandardNormal.InverseTail(u)));

    private static Curve Lognormal(double mean, double logVariance) =>
        Exponentiated(Normal(Math.Log(mean) - (logVariance / 2), Math.Sqrt(logVariance)));

    private static Curve Exponentiated(Curve log) =>
        new(x => x > 0 ? log.Cdf(Math.Log(x)) : 0, u => Math.Exp(log.Quantile(u)));

    private static Curve Stretched(Curve unit, double min, double max) =>
        new(x => unit.Cdf(Math.Clamp((x - min) / (max - min), 0, 1)), u => min + ((max - min) * unit.Quantile(u)));

    private static Curve Triangle(double peak) =>
        new(
            x =>
                x >= 1 ? 1
                : x < peak ? x * x / peak
                : 1 - ((1 - x) * (1 - x) / (1 - peak)),
            u => u < peak ? Math.Sqrt(u * peak) : 1 - Math.Sqrt((1 - u) * (1 - peak))
        );

    private static Curve Gamma(double shape, double scale)
    {
        var logQuantile = Tabulate(
            v => IncompleteGamma.At(shape, Math.Exp(v)).Lower,
            v => IncompleteGamma.At(shape, Math.Exp(v)).Upper
        );
        return new(x => IncompleteGamma.At(shape, Math.Max(0, x / scale)).Lower, u => scale * Math.Exp(logQuantile(u)));
    }

    private static Curve Beta(double a, double b)
    {
        static double Logistic(double v) => 1 / (1 + Math.Exp(-v));

        // Math.NET slows down and loses digits at huge parameters, where a gamma or its mirror image is the limit.
        if (a + b > 1e7)
        {
            var (mean, variance) = (Math.Min(a, b) / (a + b), a * b / ((a + b) * (a + b) * (a + b + 1)));
            var small = Gamma(mean * mean / variance, variance / mean);
            return a <= b ? small : new(x => 1 - small.Cdf(1 - x), u => 1 - small.Quantile(1 - u));
        }

        var logitQuantile = Tabulate(
            v => SpecialFunctions.BetaRegularized(a, b, Logistic(v)),
            v => SpecialFunctions.BetaRegularized(b, a, Logistic(-v))
        );
        return new(x => SpecialFunctions.BetaRegularized(a, b, Math.Clamp(x, 0, 1)), u => Logistic(logitQuantile(u)));
    }

    // On a log or logit scale the quantile is nearly straight in the normal score, so a spline through exact roots
    // is good to about 1e-9 and a hundred times quicker than a root for each draw.
    private static Func<double, double> Tabulate(Func<double, double> cdf, Func<double, double> survival)
    {
        const double Reach = 7;
        var spline = new Lazy<CubicSpline>(() =>
        {
            var scores = Generate.LinearSpaced(701, -Reach, Reach);
            return CubicSpline.InterpolateNaturalSorted(scores, Array.ConvertAll(scores, z =>
                {
                    var (tail, low, high) = (StandardNormal.Tail(Math.Abs(z)), -700.0, 700.0);
                    for (var step = 0; step < 54; step++)
                    {
                        var middle = (low + high) / 2;
                        (low, high) =
                            (z < 0 ? cdf(middle) < tail : survival(middle) > tail) ? (middle, high) : (low, middle);
                    }

                    return high;
                }));
        });
        return u => spline.Value.Interpolate(Math.Clamp(-StandardNormal.InverseTail(u), -Reach, Reach));
    }
}
