namespace VaxPlan.Studies.Sampling;

/// <summary>Listed values, each with a weight.</summary>
internal sealed class ChoiceInput : UncertainInput
{
    // More would not fit in a table's cell.
    private const int MostDescribed = 12;

    private readonly List<double> listed;
    private readonly List<double> weights;
    private readonly double[] values;
    private readonly double[] upTo;

    public ChoiceInput(Input input, List<double> listed, List<double> weights)
        : base(input)
    {
        this.listed = listed;
        this.weights = weights;

        // Sorted, so that the 5th and 95th percentiles are the low and the high value.
        var merged = listed
            .Zip(weights)
            .Where(pair => pair.Second > 0)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .OrderBy(group => group.Key)
            .ToList();
        values = [.. merged.Select(group => group.Key)];
        upTo = new double[values.Length];
        var total = weights.Sum();
        var sum = 0.0;
        foreach (var (index, group) in merged.Index())
        {
            sum += group.Sum();
            upTo[index] = sum / total;
        }
    }

    public override IReadOnlyList<double> Choices => values;

    public override double Quantile(double probability) => values[IndexAt(probability)];

    public override double Position(double probability)
    {
        double Middle(int index) => Below(index) + upTo[index];
        return (Middle(IndexAt(probability)) - Middle(0)) / (Middle(values.Length - 1) - Middle(0));
    }

    public override string Describe(Func<double, string> show)
    {
        var shown = values.Take(MostDescribed).Select((value, i) => $"{show(value)} ({upTo[i] - Below(i):0.#%})");
        var more = values.Length > MostDescribed ? ", …" : "";
        return $"one of {string.Join(", ", shown)}{more}";
    }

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

    private double Below(int index) => index == 0 ? 0 : upTo[index - 1];

    private int IndexAt(double probability)
    {
        var found = upTo.AsSpan().BinarySearch(probability);
        return Math.Min(found < 0 ? ~found : found + 1, values.Length - 1);
    }
}
