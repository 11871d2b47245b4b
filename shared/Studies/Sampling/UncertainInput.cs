using System.Text.Json;

namespace VaxPlan.Studies.Sampling;

/// <summary>An input with a distribution over its legal values.</summary>
internal abstract class UncertainInput(Input input)
{
    public Input Input => input;

    /// <summary>The values that can be drawn, in rising order, where they are listed.</summary>
    public virtual IReadOnlyList<double>? Choices => null;

    /// <summary>Whether the distribution itself has no least value, so that a probability of 0 is no fair draw from it.</summary>
    public virtual bool HasLowerTail => false;

    public double? Constant => Choices is [var only] ? only : null;

    /// <summary>The value at a probability in [0, 1).</summary>
    public abstract double Quantile(double probability);

    /// <summary>Where the value drawn at a probability lies, from 0 for the least to 1 for the greatest. Equal values lie together.</summary>
    public abstract double Position(double probability);

    /// <summary>In a few words, with numbers as <paramref name="show"/> gives them.</summary>
    public abstract string Describe(Func<double, string> show);

    public abstract void WriteDefinition(Utf8JsonWriter json);
}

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
    private readonly double lowest = input.Kind == ValueKind.Whole ? low + 0.5 : Math.Max(low, input.Range.Lowest);
    private readonly double highest = input.Kind == ValueKind.Whole ? high - 0.5 : Math.Min(high, input.Range.Highest);

    public override bool HasLowerTail => parameters.All(parameter => parameter.Key != "min");

    public override double Quantile(double probability)
    {
        var value = curve.Quantile(Math.Min(1, start + (width * probability)));
        return Math.Clamp(Input.Kind == ValueKind.Whole ? Math.Floor(value + 0.5) : value, lowest, highest);
    }

    public override double Position(double probability)
    {
        double Middle(double whole) => curve.Cdf(whole - 0.5) + curve.Cdf(whole + 0.5);
        return Input.Kind == ValueKind.Whole
            ? (Middle(Quantile(probability)) - Middle(lowest)) / (Middle(highest) - Middle(lowest))
            : probability;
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

internal sealed class ChoiceInput : UncertainInput
{
    private readonly List<double> listed;
    private readonly List<double> weights;
    private readonly double[] values;
    private readonly double[] upTo;

    public ChoiceInput(Input input, List<double> listed, List<double> weights)
        : base(input)
    {
        (this.listed, this.weights) = (listed, weights);

        // Sorted, so that the 5th and 95th percentiles are the low and the high value.
        var merged = listed
            .Zip(weights)
            .Where(pair => pair.Second > 0)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .OrderBy(group => group.Key)
            .ToList();
        var (total, sum) = (weights.Sum(), 0.0);
        values = [.. merged.Select(group => group.Key)];
        upTo = [.. merged.Select(group => (sum += group.Sum()) / total)];
    }

    public override IReadOnlyList<double> Choices => values;

    public override double Quantile(double probability) => values[IndexAt(probability)];

    public override double Position(double probability)
    {
        double Middle(int index) => upTo.ElementAtOrDefault(index - 1) + upTo[index];
        return (Middle(IndexAt(probability)) - Middle(0)) / (Middle(values.Length - 1) - Middle(0));
    }

    public override string Describe(Func<double, string> show) =>
        $"one of {string.Join(", ", values.Take(12).Select((value, i) => $"{show(value)} ({upTo[i] - upTo.ElementAtOrDefault(i - 1):0.#%})"))}{(values.Length > 12 ? ", …" : "")}";

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("distribution", "choice");
        json.WritePropertyName("values");
        json.WriteValues(Input, listed);
        if (weights.Exists(weight => weight != 1))
        {
            json.WriteStartArray("weights");
            weights.ForEach(json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    private int IndexAt(double probability)
    {
        var found = upTo.AsSpan().BinarySearch(probability);
        return Math.Min(found < 0 ? ~found : found + 1, values.Length - 1);
    }
}
