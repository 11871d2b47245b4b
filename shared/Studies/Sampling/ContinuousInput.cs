using System.Text.Json;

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

    public override double Quantile(double probability)
    {
        var value = curve.Quantile(Math.Min(1, start + (width * probability)));
        return Math.Clamp(isWhole ? Math.Floor(value + 0.5) : value, lowest, highest);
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

    public override string Describe(Func<double, string> show) =>
        $"{family}: {string.Join(", ", parameters.Select(parameter => $"{parameter.Key} {show(parameter.Value)}"))}";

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
}
