namespace VaxPlan.Studies.Sampling;

/// <summary>Past observations, each equally likely.</summary>
internal class ObservedInput : UncertainInput
{
    // With more different values than this, charts and profiles treat an input as a quantity that varies smoothly.
    private const int MostChoices = 12;

    // A search with it ends before the first of equal values.
    private static readonly Comparer<double> NeverEqual = Comparer<double>.Create(
        (held, value) => held < value ? -1 : 1
    );

    private readonly double[] sorted;

    /// <param name="sorted">At least one legal value, in rising order.</param>
    public ObservedInput(Input input, double[] sorted)
        : base(input)
    {
        this.sorted = sorted;
        var most = input.Kind == ValueKind.Word ? input.Words.Count : MostChoices;
        var different = sorted.Distinct().Take(most + 1).ToList();
        Choices = different.Count <= most ? different : null;
    }

    public override IReadOnlyList<double>? Choices { get; }

    public override bool IsDiscrete => true;

    public int Count => sorted.Length;

    public override double Quantile(double probability) => sorted[Math.Min(Count - 1, (int)(probability * Count))];

    public override double Position(double probability)
    {
        var least = MiddleRank(sorted[0]);
        var span = MiddleRank(sorted[^1]) - least;
        return span == 0 ? 0.5 : (MiddleRank(Quantile(probability)) - least) / span;
    }

    public override string Describe(Func<double, string> show) =>
        $"{MessageText.Count(Count, "observation")}: {Spread(show)}";

    public override void WriteDefinition(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("distribution", "observed");
        json.WritePropertyName("values");
        json.WriteValues(Input, sorted);
        json.WriteEndObject();
    }

    protected string Spread(Func<double, string> show)
    {
        if (Input.Kind == ValueKind.Word || Constant is not null)
        {
            return MessageText.List(Choices!.Select(show), "or");
        }

        var median = (sorted[(Count - 1) / 2] + sorted[Count / 2]) / 2;
        return $"{show(sorted[0])} to {show(sorted[^1])}, median {show(median)}";
    }

    private double MiddleRank(double value) => (CountBelow(value) + CountBelow(Math.BitIncrement(value))) / 2.0;

    private int CountBelow(double value) => ~Array.BinarySearch(sorted, value, NeverEqual);
}
