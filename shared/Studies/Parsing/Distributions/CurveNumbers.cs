using VaxPlan.Studies.Sampling.Curves;

namespace VaxPlan.Studies.Parsing.Distributions;

/// <summary>The numbers of a continuous distribution: what can be wrong with them, and the curve they give.</summary>
internal sealed class CurveNumbers(Family kind, Input input, List<(string Key, double Value)> listed)
{
    // Within these sizes no square or quotient of two parameters can overflow.
    private const double Smallest = 1e-30;
    private const double Largest = 1e30;

    // A beta whose variance is closer than this to the greatest possible has parameters that are all rounding.
    private const double BetaRoom = 1e-9;

    private readonly string family = kind.Name;

    public IReadOnlyList<(string Key, double Value)> Listed => listed;

    /// <summary>In rising order of their percentages.</summary>
    public List<(string Key, double Value)> Percentiles => listed.FindAll(number => PercentileKey.Matches(number.Key));

    public double Min => Has("min") ? this["min"] : double.NegativeInfinity;

    public double Max => Has("max") ? this["max"] : double.PositiveInfinity;

    /// <summary>The only value, if the numbers leave no spread.</summary>
    public double? Constant =>
        listed switch
        {
            _ when Min == Max && !kind.IsThroughPercentiles => Min,
            [("mean", var mean), ("sd", 0), ..] => mean,
            [("meanlog", var meanLog), ("sdlog", 0), ..] => Math.Exp(meanLog),
            [var lowest, ..] when Percentiles.DistinctBy(number => number.Value).Count() == 1 => lowest.Value,
            _ => null,
        };

    /// <summary>NaN for a key that is not given, which thus fails no comparison below.</summary>
    private double this[string key] => Has(key) ? listed.Find(number => number.Key == key).Value : double.NaN;

    /// <summary>Only the first is worth telling, since the rest may follow from it.</summary>
    public IEnumerable<(string Key, string Message)> Mistakes() =>
        MistakesOfEach().Concat(MistakesOfOrder()).Concat(MistakesOfFamily());

    /// <summary>For any form but percentiles.</summary>
    /// <param name="margin">How far the curve reaches beyond its min and max.</param>
    public Curve ToCurve(double margin) =>
        family switch
        {
            "uniform" => Curve.Uniform(Min - margin, Max + margin),
            "log_uniform" => Curve.LogUniform(Min - margin, Max + margin),
            "triangular" => Curve.Triangular(Min - margin, this["mode"], Max + margin),
            "pert" => Curve.Pert(Min - margin, this["mode"], Max + margin),
            "normal" => Curve.Normal(this["mean"], this["sd"]),
            "lognormal" when Has("mean") => Curve.LognormalByMean(this["mean"], this["sd"]),
            "lognormal" => Curve.Lognormal(this["meanlog"], this["sdlog"]),
            "gamma" when Has("mean") => Curve.GammaByMean(this["mean"], this["sd"]),
            "gamma" => Curve.Gamma(this["shape"], Has("rate") ? 1 / this["rate"] : this["scale"]),
            _ when Has("mean") => Curve.BetaByMean(this["mean"], this["sd"]),
            _ => Curve.Beta(this["alpha"], this["beta"]),
        };

    private bool Has(string key) => listed.Exists(number => number.Key == key);

    private IEnumerable<(string, string)> MistakesOfEach()
    {
        foreach (var (key, value) in listed)
        {
            if (Math.Abs(value) is > Largest or (> 0 and < Smallest))
            {
                yield return (key, "is out of all proportion. Keep its size between 1e-30 and 1e30.");
            }

            if (key is "sd" or "sdlog" && value < 0)
            {
                yield return (key, "is negative. Give 0 or more.");
            }

            if (key is "shape" or "scale" or "rate" or "alpha" or "beta" && value <= 0)
            {
                yield return (key, $"is {value} but must be above 0.");
            }

            var isDrawn = key is "min" or "max" || PercentileKey.Matches(key);
            if (isDrawn && input.Kind == ValueKind.Whole && value % 1 != 0)
            {
                yield return (key, $"must be a whole number, as {input.Name} is.");
            }
        }
    }

    private IEnumerable<(string, string)> MistakesOfOrder()
    {
        if (Min > Max)
        {
            yield return ("min", $"is {Min}, above the max of {Max}. Swap them.");
        }

        if (this["mode"] < Min || this["mode"] > Max)
        {
            yield return ("mode", $"is {this["mode"]} but must lie between min and max.");
        }

        var cure = Percentiles.Count == 2 ? "Swap them." : "Give values that rise from each percentile to the next.";
        foreach (var (lower, upper) in Percentiles.Zip(Percentiles.Skip(1)))
        {
            if (lower.Value > upper.Value)
            {
                yield return (lower.Key, $"is {lower.Value}, above the {upper.Key} of {upper.Value}. {cure}");
            }

            if (lower.Value == upper.Value && Constant is null)
            {
                var instead = "For a value that often comes up exactly, use the choice distribution.";
                yield return (lower.Key, $"is {lower.Value}, the same as the {upper.Key}. {cure} {instead}");
            }
        }
    }

    private IEnumerable<(string, string)> MistakesOfFamily()
    {
        if (family == "log_uniform" && Min <= 0)
        {
            yield return ("min", $"is {Min}, but log_uniform needs bounds above 0. Raise it, or use uniform.");
        }

        foreach (var (key, value) in listed.Where(number => number.Key == "mean" || PercentileKey.Matches(number.Key)))
        {
            if (family is "lognormal" or "gamma" && value <= 0)
            {
                yield return (key, $"is {value}, but {family} needs a {key} above 0.");
            }

            if (family == "beta" && value is <= 0 or >= 1)
            {
                var percent =
                    input.Unit.IsProportion && value is > 1 and < 100 ? $" For a percentage write {value}%." : "";
                var cure = $"For another range use pert.{percent}";
                yield return (key, $"is {value}, but beta needs a {key} between 0 and 1. {cure}");
            }
        }

        var greatestVariance = this["mean"] * (1 - this["mean"]);
        if (family == "beta" && this["sd"] * this["sd"] >= greatestVariance * (1 - BetaRoom))
        {
            var greatest = Math.Sqrt(greatestVariance);
            yield return ("sd", $"is too large: a beta with this mean needs an sd below {greatest:G4}.");
        }
    }
}
