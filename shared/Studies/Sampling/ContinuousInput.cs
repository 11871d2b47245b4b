using VaxPlan.Models.Numerics;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling.Curves;

namespace VaxPlan.Studies.Sampling;

/// <summary>A curve cut to [low, high], and rounded for a whole-number input.</summary>
internal sealed class ContinuousInput(
    Input input,
    string family,
    IReadOnlyList<(string Key, double Value)> parameters,
    Curve curve,
    double low,
    double high
) : UncertainInput(input)
{
    private readonly double start = curve.Cdf(low);
    private readonly double width = curve.Between(low, high);
    private readonly bool isWhole = input.Kind == ValueKind.Whole;

    // A whole number owns the half unit on each side, which low and high include.
    private readonly double lowest = input.Kind == ValueKind.Whole ? low + 0.5 : Math.Max(low, input.Range.Lowest);
    private readonly double highest = input.Kind == ValueKind.Whole ? high - 0.5 : Math.Min(high, input.Range.Highest);

    public override bool HasLowerTail => parameters.All(parameter => parameter.Key != "min");

    /// <summary>Whether the curve's own quantiles are slow enough for a polynomial inverse to help.</summary>
    public bool IsSlow => curve.Linear is null;

    /// <summary>Whether its first draw must wait for a <see cref="QuantileTable"/>.</summary>
    public bool IsTabulated => family is "gamma" or "beta" or "pert";

    /// <summary>Whether making it takes a search or a table, and so far longer than reading its numbers.</summary>
    public bool IsSlowToMake => IsTabulated || parameters.Any(parameter => PercentileKey.Matches(parameter.Key));

    private Lazy<PolynomialInverse>? Inverse { get; init; }

    /// <summary>The same distribution as <see cref="Sampler.Polynomial"/> draws it.</summary>
    public ContinuousInput ByPolynomials() =>
        new(Input, family, parameters, curve, low, high) { Inverse = new(() => new(curve.Quantile)) };

    public override double Quantile(double probability)
    {
        var level = Math.Min(1, start + (width * probability));
        var value = Inverse?.Value.At(level) ?? curve.Quantile(level);
        return Math.Clamp(isWhole ? Math.Floor(value + 0.5) : value, lowest, highest);
    }

    public override void Quantiles(Span<double> column)
    {
        if (IsSlow && Inverse is null)
        {
            base.Quantiles(column);
            return;
        }

        var inLanes = column.Length - (column.Length % Vector<double>.Count);
        QuantilesInLanes(column[..inLanes]);
        base.Quantiles(column[inLanes..]);
    }

    public override double Position(double probability)
    {
        if (!isWhole)
        {
            return probability;
        }

        double Middle(double whole) => curve.Cdf(whole - 0.5) + curve.Cdf(whole + 0.5);
        return (Middle(Quantile(probability)) - Middle(lowest)) / (Middle(highest) - Middle(lowest));
    }

    /// <summary>Of what is drawn, after any cut, to about six digits. For whole numbers, to about three.</summary>
    public (double Mean, double Sd) Moments()
    {
        // Even steps of the normal score reach far into a long tail, where even steps of probability would not.
        const double Reach = 7.5;
        const int Steps = 1500;
        var scores = Enumerable.Range(0, Steps + 1).Select(step => Reach * ((2.0 * step / Steps) - 1)).ToList();
        var weights = scores.ConvertAll(score => Math.Exp(-score * score / 2));
        var values = scores.ConvertAll(score => Quantile(StandardNormal.Tail(-score)));
        double Average(Func<double, double> of) =>
            values.Zip(weights, (value, weight) => weight * of(value)).Sum() / weights.Sum();

        var mean = Average(value => value);
        return (mean, Math.Sqrt(Average(value => (value - mean) * (value - mean))));
    }

    public override string Describe(Func<double, string> show) => DistributionWords.Of(family, parameters, show);

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("distribution", family);
        foreach (var (key, value) in parameters)
        {
            json.WriteNumber(key, value);
        }

        json.WriteEndObject();
    }

    // The steps of Quantile, each over the whole column.
    [MethodImpl(LaneMath.Hot)]
    private void QuantilesInLanes(Span<double> column)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(column);
        var linear = curve.Linear;
        foreach (ref var lanes in vectors)
        {
            var level = LaneMath.NoMoreThan(new Vector<double>(start) + (width * lanes), Vector<double>.One);
            lanes = linear is null ? level : linear.Quantile(level);
        }

        Inverse?.Value.Apply(column);
        var least = new Vector<double>(lowest);
        var most = new Vector<double>(highest);
        foreach (ref var lanes in vectors)
        {
            var value = isWhole ? Vector.Floor(lanes + new Vector<double>(0.5)) : lanes;
            value = LaneMath.Select(LaneMath.Below(value, least), least, value);
            lanes = LaneMath.Select(LaneMath.Below(most, value), most, value);
        }
    }
}
