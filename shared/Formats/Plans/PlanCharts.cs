using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

/// <summary>A study's headline under each scenario's own plan. A mean of plans is no plan, so none is drawn.</summary>
/// <param name="study">With nothing uncertain.</param>
/// <param name="points">One for each scenario, in order.</param>
internal sealed class PlanCharts(Study study, List<PlanCharts.Point> points)
{
    private readonly Vocabulary vocabulary = study.Vocabulary;

    private ChartScale Scale => ChartScale.Of(vocabulary, study.Headline);

    /// <summary>Null if they are too few or too many to chart, or cannot be compared.</summary>
    public Figure? Chart(Table numbers)
    {
        if (points.Count(point => point.Number is not null) < 2 || study.Headline.Basis is not null)
        {
            return null;
        }

        var longest = study.Axes.Where(axis => axis is { Input.IsNumeric: true, Count: > 1 }).MaxBy(axis => axis.Count);
        return longest is null ? Bars(numbers) : Lines(longest.Input);
    }

    private string Name(Point point, Func<string, bool> isSaid) =>
        vocabulary.Place(point.At.Where(cell => isSaid(cell.Key)).ToDictionary());

    private Figure? Lines(Input x)
    {
        var lines = points
            .Where(point => point.Number is not null)
            .GroupBy(
                point => Name(point, key => key != x.Name),
                point => (Convert.ToDouble(point.At[x.Name]), point.Number!.Value)
            )
            .Select(line => new Line(line.Key is "" ? "plan" : line.Key, [.. line.Order()]))
            .ToList();
        var title = $"{study.Headline.Heading} by {Titles.Bare(x.Title)}";
        return lines.Count <= Palette.SafeColours
            ? LineChart.Of("lines", title, ChartScale.Of(vocabulary, x), Scale, lines)
            : null;
    }

    // A row for each case, with a bar for each listed word.
    private Figure? Bars(Table numbers)
    {
        var cases = points.Chunk(points.Count / study.Cases.Count).ToList();
        if (points.Count > MemoCharts.MostBars || cases[0].Length > Palette.SafeColours)
        {
            return null;
        }

        bool IsListed(string key) => study.Axes.Any(axis => axis.Input.Name == key);
        var rows = cases.ConvertAll(own => new BarRow(
            Name(own[0], key => !IsListed(key)),
            [.. own.Select(point => new Bar(point.Number))]
        ));
        return MemoCharts.Bars(Scale, [.. cases[0].Select(point => Name(point, IsListed))], rows, numbers);
    }

    /// <param name="At">Its case and listed values.</param>
    /// <param name="Value">The headline's.</param>
    internal sealed record Point(Dictionary<string, object?> At, object? Value)
    {
        public double? Number => Value is double or long ? Convert.ToDouble(Value) : null;
    }
}
