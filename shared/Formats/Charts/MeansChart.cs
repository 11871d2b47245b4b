using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>An output's mean against an input: lines over numbers, and bars over words or cases.</summary>
internal static class MeansChart
{
    /// <summary>Null where no mean has a meaning.</summary>
    public static IEnumerable<Figure?> Of(ProfileSlice slice)
    {
        var alone = slice with { Y = null };
        if (slice.X.Positions is null)
        {
            return [Bars(alone)];
        }

        // A line for each value of the second input, where there are few enough to tell apart.
        if (slice.Y is { } by && by.Names.Length <= Palette.SafeColours)
        {
            return [Lines(slice, LineNames(slice, by))];
        }

        // Regions too many for a line each still get a bar each.
        return slice.Y is { Positions: null } many
            ? [Lines(alone, ["mean"]), Bars(alone with { X = many })]
            : [Lines(alone, ["mean"])];
    }

    private static Figure? Bars(ProfileSlice slice)
    {
        var means = slice.Cells().ToDictionary(cell => cell.X, cell => (double?)cell.Value);
        if (means.Count == 0)
        {
            return null;
        }

        var rows = slice
            .NamesOf(slice.X)
            .Select((name, x) => new BarRow(name, [new(means.GetValueOrDefault(x))]))
            .ToList();

        // Among many, the question is which lie at the ends.
        if (rows.Count > BarChart.MostStacked)
        {
            rows = [.. rows.OrderByDescending(row => row.Bars[0].Value)];
        }

        var scale = slice.OutputScale;
        object?[] Numbers(BarRow row) => [row.Name, Cells.WithInterval(row.Bars[0].Value, interval: null, scale.Show)];
        var numbers = new Table(slice.Title, [slice.ScaleOf(slice.X).Title, scale.Title], rows.ConvertAll(Numbers));
        return new BarChart(scale, ["mean"], rows).ToFigure("lines", slice.Title, numbers);
    }

    private static Figure? Lines(ProfileSlice slice, IEnumerable<string> names)
    {
        var points = slice.Cells().ToLookup(cell => cell.Y, cell => (slice.X.Positions![cell.X], cell.Value));
        if (points.Count == 0)
        {
            return null;
        }

        var lines = names.Select((name, y) => new Line(name, [.. points[y]]));
        return LineChart.Of("lines", slice.Title, slice.ScaleOf(slice.X), slice.OutputScale, [.. lines]);
    }

    private static IEnumerable<string> LineNames(ProfileSlice slice, ProfileLine by)
    {
        if (by.Positions is null)
        {
            return slice.NamesOf(by);
        }

        // A bin of a continuous distribution is named for its mean.
        var input = slice.Study.Vocabulary[by.Input];
        var uncertain = slice.Study.Sample?.Inputs.FirstOrDefault(uncertain => uncertain.Input.Name == by.Input);
        var about = uncertain is { Choices: null } ? "about " : "";
        return slice.NamesOf(by).Select(name => about + slice.Study.Vocabulary.WithUnit(input, name));
    }
}
