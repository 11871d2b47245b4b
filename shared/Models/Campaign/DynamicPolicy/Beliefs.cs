using VaxPlan.Models.Live;

namespace VaxPlan.Models.Campaign.DynamicPolicy;

/// <summary>A study's distributions, summed up once for all its scenarios.</summary>
internal sealed class Beliefs(IReadOnlyDictionary<Input, Func<double, double>> quantiles)
{
    private readonly Dictionary<Input, Lazy<Belief>> summaries = quantiles.ToDictionary(
        each => each.Key,
        each => new Lazy<Belief>(() => Belief.Of(each.Value))
    );

    public bool IsUncertain(Input input) => summaries.ContainsKey(input);

    public Belief this[Input input] => summaries[input].Value;

    /// <summary>What a planner knows of a scenario: its own value only of what is certain.</summary>
    public LiveScenario Behind(Func<Input, double> valueOf, IReadOnlyList<double> deliveries) =>
        new((input, level) => quantiles.TryGetValue(input, out var prior) ? prior(level) : valueOf(input), deliveries);
}

/// <summary>What is known of an input before the campaign starts.</summary>
internal sealed record Belief(double Mean, double Variance, double Median, double Highest)
{
    // Enough for moments to two or three digits, which is more than a protection level can use.
    private const int Points = 512;

    // Anything uncertain is taken to be so by at least this share, in case its rarest values fell between the points.
    private const double LeastSpread = 0.001;

    private const double HighestLevel = 1 - 1e-6;

    /// <summary>Of the logarithm, for an input that is above 0.</summary>
    public double LogMean { get; private init; }

    public double LogVariance { get; private init; }

    public bool IsCertain => Variance == 0;

    /// <summary>The variance over the square of the mean.</summary>
    public double RelativeVariance => IsCertain ? 0 : Variance / Mean / Mean;

    public static Belief Certain(double value) => new(value, 0, value, value) { LogMean = Math.Log(value) };

    public static Belief Of(Func<double, double> quantile)
    {
        // An input that is not given is NaN, and that is certain too.
        var highest = quantile(HighestLevel);
        if (quantile(1 - HighestLevel).Equals(highest))
        {
            return Certain(highest);
        }

        double[] values = [.. Enumerable.Range(0, Points).Select(point => quantile((point + 0.5) / Points))];
        var logs = Array.ConvertAll(values, Math.Log);
        var mean = Math.Max(values.Average(), highest * (1 - HighestLevel));
        var variance = Math.Max(VarianceOf(values), Math.Pow(LeastSpread * mean, 2));
        return new(mean, variance, values[Points / 2], highest)
        {
            LogMean = logs.Average(),
            LogVariance = VarianceOf(logs),
        };
    }

    private static double VarianceOf(double[] values)
    {
        var mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }
}
