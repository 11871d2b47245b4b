using MathNet.Numerics;
using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>A continuous distribution, as its cdf and the inverse. Stored studies depend on these bits.</summary>
internal sealed record Curve(Func<double, double> Cdf, Func<double, double> Quantile)
{
    /// <summary>A cut that keeps less than this is too small a difference of the cdf, and needs a far cut.</summary>
    public const double LeastOrdinaryCut = 1e-6;

    // With an sd below this share of the mean, the skew is far below what any sample could show, and the special
    // functions run out of digits.
    private const double Narrow = 1e-5;

    // Math.NET's beta slows down and loses digits when its parameters add up to more than this.
    private const double LargestBeta = 1e7;

    /// <summary>For the families that may be cut anywhere.</summary>
    public LogDensity? Density { get; init; }

    /// <summary>For the families whose quantiles can be found a vector at a time.</summary>
    public LinearDensity? Linear { get; init; }

    public static Curve Uniform(double min, double max)
    {
        var curve = Stretched(new(x => x, u => u), min, max);
        return curve with { Linear = new(min, max, Peak: null) };
    }

    public static Curve LogUniform(double min, double max) => Exponentiated(Uniform(Math.Log(min), Math.Log(max)));

    public static Curve Triangular(double min, double mode, double max)
    {
        var peak = (mode - min) / (max - min);
        double Cdf(double x) =>
            x switch
            {
                >= 1 => 1,
                _ when x < peak => x * x / peak,
                _ => 1 - ((1 - x) * (1 - x) / (1 - peak)),
            };
        double Quantile(double u) => u < peak ? Math.Sqrt(u * peak) : 1 - Math.Sqrt((1 - u) * (1 - peak));
        var curve = Stretched(new(Cdf, Quantile), min, max);
        return curve with { Linear = new(min, max, peak) };
    }

    public static Curve Pert(double min, double mode, double max)
    {
        var alpha = 1 + (4 * (mode - min) / (max - min));
        var beta = 1 + (4 * (max - mode) / (max - min));
        return Stretched(WideBeta(alpha, beta), min, max);
    }

    public static Curve Normal(double mean, double sd) =>
        new(x => StandardNormal.Tail((mean - x) / sd), u => mean - (sd * StandardNormal.InverseTail(u)))
        {
            Density = LogDensity.Normal(mean, sd),
        };

    public static Curve Lognormal(double meanLog, double sdLog) => Exponentiated(Normal(meanLog, sdLog));

    public static Curve LognormalByMean(double mean, double sd)
    {
        if (sd < Narrow * mean)
        {
            return Normal(mean, sd);
        }

        var logVariance = Math.Log(1 + (sd / mean * (sd / mean)));
        return Lognormal(Math.Log(mean) - (logVariance / 2), Math.Sqrt(logVariance));
    }

    public static Curve Gamma(double shape, double scale)
    {
        var sd = Math.Sqrt(shape) * scale;
        return sd < Narrow * shape * scale ? Normal(shape * scale, sd) : WideGamma(shape, scale);
    }

    public static Curve GammaByMean(double mean, double sd) =>
        sd < Narrow * mean ? Normal(mean, sd) : WideGamma(mean / sd * (mean / sd), sd / mean * sd);

    public static Curve Beta(double alpha, double beta)
    {
        var sum = alpha + beta;
        var sd = Math.Sqrt(alpha * beta / (sum + 1)) / sum;
        return sd < Narrow * Math.Min(alpha, beta) / sum ? Normal(alpha / sum, sd) : WideBeta(alpha, beta);
    }

    public static Curve BetaByMean(double mean, double sd)
    {
        if (sd < Narrow * Math.Min(mean, 1 - mean))
        {
            return Normal(mean, sd);
        }

        var sum = (mean * (1 - mean) / (sd * sd)) - 1;
        return WideBeta(mean * sum, (1 - mean) * sum);
    }

    public double Between(double low, double high) => Cdf(high) - Cdf(low);

    private static Curve Exponentiated(Curve log) =>
        new(x => x > 0 ? log.Cdf(Math.Log(x)) : 0, u => Math.Exp(log.Quantile(u)))
        {
            Density = log.Density?.OfLogarithm(),
        };

    private static Curve Stretched(Curve unit, double min, double max) =>
        new(x => unit.Cdf(Math.Clamp((x - min) / (max - min), 0, 1)), u => min + ((max - min) * unit.Quantile(u)));

    private static Curve WideGamma(double shape, double scale)
    {
        var logQuantile = new QuantileTable(
            v => IncompleteGamma.At(shape, Math.Exp(v)).Lower,
            v => IncompleteGamma.At(shape, Math.Exp(v)).Upper
        );
        double Cdf(double x) => IncompleteGamma.At(shape, Math.Max(0, x / scale)).Lower;
        return new(Cdf, u => scale * Math.Exp(logQuantile.At(u))) { Density = LogDensity.Gamma(shape, scale) };
    }

    private static Curve WideBeta(double a, double b)
    {
        var curve = a + b > LargestBeta ? BetaAsGamma(a, b) : TabledBeta(a, b);
        return curve with { Density = LogDensity.Beta(a, b) };
    }

    private static Curve TabledBeta(double a, double b)
    {
        var logitQuantile = new QuantileTable(
            v => SpecialFunctions.BetaRegularized(a, b, LogDensity.Logistic(v)),
            v => SpecialFunctions.BetaRegularized(b, a, LogDensity.Logistic(-v))
        );
        double Cdf(double x) => SpecialFunctions.BetaRegularized(a, b, Math.Clamp(x, 0, 1));
        return new(Cdf, u => LogDensity.Logistic(logitQuantile.At(u)));
    }

    // At huge parameters a beta tends to a gamma, or to its mirror image.
    private static Curve BetaAsGamma(double a, double b)
    {
        var mean = Math.Min(a, b) / (a + b);
        var variance = a * b / ((a + b) * (a + b) * (a + b + 1));
        var small = WideGamma(mean * mean / variance, variance / mean);
        return a <= b ? small : new(x => 1 - small.Cdf(1 - x), u => 1 - small.Quantile(1 - u));
    }
}
