using static MathNet.Numerics.SpecialFunctions;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>A density's logarithm, on a scale where it is concave: the value, its logarithm or its logit.</summary>
/// <param name="ToScale">Infinite beyond the values that the distribution can take.</param>
/// <param name="FromScale">The inverse.</param>
/// <param name="Peak">Where on that scale the density is greatest.</param>
/// <param name="Change">
/// From a point of the scale to a step away. Unlike the density itself, this keeps its digits in any tail.
/// </param>
internal sealed record LogDensity(
    Func<double, double> ToScale,
    Func<double, double> FromScale,
    double Peak,
    Func<double, double, double> Change
)
{
    public static double Log(double x) => Math.Log(Math.Max(0, x));

    public static double Logit(double x) => Log(x) - Log(1 - x);

    public static double Logistic(double v) => 1 / (1 + Math.Exp(-v));

    public static LogDensity Normal(double mean, double sd) =>
        new(x => x, v => v, mean, (from, step) => -step / sd * ((from - mean + (step / 2)) / sd));

    public static LogDensity Gamma(double shape, double scale) =>
        new(
            x => Log(x / scale),
            v => scale * Math.Exp(v),
            Math.Log(shape),
            (from, step) => (shape * step) - (Math.Exp(from) * Expm1(step))
        );

    public static LogDensity Beta(double a, double b)
    {
        double Lower(double power, double from, double step) =>
            (power * step) - ((a + b) * Log1p(Logistic(from) * Expm1(step)));

        // The upper half is taken as the lower half of the mirror image, where the logistic is not rounded to 1.
        double Change(double from, double step) => from <= 0 ? Lower(a, from, step) : Lower(b, -from, -step);
        return new(Logit, Logistic, Math.Log(a / b), Change);
    }

    /// <summary>The density of a value whose logarithm has this one.</summary>
    public LogDensity OfLogarithm() =>
        this with
        {
            ToScale = x => ToScale(Log(x)),
            FromScale = v => Math.Exp(FromScale(v)),
        };
}
