namespace VaxPlan.Studies.Parsing;

/// <summary>What a field was read as.</summary>
/// <param name="Field">As in a mistake, such as <c>inputs.stockpile.max</c>.</param>
/// <param name="Text">Words that follow "read as": "3,100,000 doses".</param>
internal sealed record FieldReading(string Field, string Text);

/// <summary>How typed numbers were read, for a form to show beside them. What is plain to see has no echo.</summary>
internal sealed class FieldReadings
{
    // Enough to see the pattern of a list, with its last value after them.
    private const int MostListed = 6;

    // Below this, a number with a comma would have only one, which some readers take for a decimal mark.
    private const double LeastGrouped = 1e6;

    private readonly List<FieldReading> all = [];

    public IReadOnlyList<FieldReading> All => all;

    /// <summary>Null if it would only repeat what was typed.</summary>
    public static string? Of(string typed, Unit unit, double value)
    {
        var text = typed.Trim();
        var shown = Show(unit, value);
        if (text is [var first, ..] && char.IsLetter(first))
        {
            return null;
        }

        if (text != shown)
        {
            return unit.After(shown);
        }

        // Saying 100,200,300 or 5.125 again would not tell what its marks were taken for.
        var hasOpenCommas = text.Contains(',') && !text.Contains(",0");
        var hasOpenPoint = unit.TakesMillions && text is [not '0', .., '.', _, _, _];
        return hasOpenCommas || hasOpenPoint ? $"about {unit.After(UnitFormat.InSentence(unit, value))}" : null;
    }

    public void AddValue(string field, string typed, Unit unit, double value)
    {
        if (Of(typed, unit, value) is { } text)
        {
            all.Add(new(field, text));
        }
    }

    /// <summary>For a list, unless each value was written apart and is plain to see.</summary>
    public void AddItems(string field, Input input, Node list, List<double> values)
    {
        bool IsPlain(Node item, double value) => Of(item.Text!, input.Unit, value) is null;
        var isPlain = list.ItemCount == values.Count && !list.Items!.Zip(values, IsPlain).Contains(false);
        if (input.Kind != ValueKind.Word && !isPlain)
        {
            AddList(field, input, values.Count, index => values[(int)index]);
        }
    }

    /// <summary>It replaces what was said of the list's parts.</summary>
    public void AddList(string field, Input input, long count, Func<long, double> valueAt)
    {
        Remove(field);
        all.Add(
            new(field, $"{MessageText.Count(count, "value")}: {Listed(input.Unit, count, valueAt)}{input.Unit.Suffix}")
        );
    }

    public void AddSeries(InputSeries series, List<double> values)
    {
        var unit = series.Each.Unit;
        var listed = Listed(unit, values.Count, index => values[(int)index]);
        var total = unit.After(Show(unit, values.Sum()));
        all.Add(new(series.Key, $"{MessageText.Count(values.Count, series.StepTitle)} with {total} in all: {listed}"));
    }

    public void Remove(string list) =>
        all.RemoveAll(echo => echo.Field == list || echo.Field.StartsWith($"{list}[", StringComparison.Ordinal));

    private static string Listed(Unit unit, long count, Func<long, double> valueAt)
    {
        string At(long index) => Show(unit, valueAt(index));
        var first = Enumerable.Range(0, (int)Math.Min(count - 1, MostListed)).Select(index => At(index));
        string[] gap = count > MostListed + 1 ? ["…"] : [];
        return string.Join("; ", [.. first, .. gap, At(count - 1)]);
    }

    private static string Show(Unit unit, double value)
    {
        var exact = UnitFormat.Exact(unit, value);
        return unit.TakesMillions && Math.Abs(value) >= LeastGrouped ? exact : exact.Replace(",", "");
    }
}
