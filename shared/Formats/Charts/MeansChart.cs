using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>An output's mean against an input: lines over numbers, and bars over words or cases.</summary>
internal static class MeansChart
{
    /// <summary>Null if no mean has a meaning.</summary>
    public static Figure? Of(ProfileSlice slice)
    {
        var title = $"Mean {slice.Output.Name} by {slice.X.Input}";
        if (slice.X.Positions is not { } positions)
        {
            return Bars(slice with { Y = null }, title);
        }

        // A line for each value of the second input, where there are few enough to tell apart.
        if (slice.Y is { } by && by.Names.Length <= Palette.SafeColours)
        {
            return Lines(slice, positions, $"{title} and {by.Input}", LineNames(slice.Study, by));
        }

        return Lines(slice with { Y = null }, positions, title, ["mean"]);
    }

    private static Figure? Bars(ProfileSlice slice, string title)
    {
        var means = slice.Cells().ToDictionary(cell => cell.X, cell => (double?)cell.Value);
        if (means.Count == 0)
        {
            return null;
        }

        var names = slice.X.Names;
        var rows = names.Select((name, x) => new object?[] { name, means.GetValueOrDefault(x) });
        var numbers = new Table(title, [slice.X.Input, slice.Output.Name], [.. rows]);
        var bars = names.Select((name, x) => new BarRow(name, [new(means.GetValueOrDefault(x))]));
        return BarChart.Of("lines", title, MeanTitle(slice.Output), ["mean"], [.. bars], numbers);
    }

    private static Figure? Lines(ProfileSlice slice, double[] positions, string title, IEnumerable<string> names)
    {
        var points = slice.Cells().ToLookup(cell => cell.Y, cell => (positions[cell.X], cell.Value));
        if (points.Count == 0)
        {
            return null;
        }

        var lines = names.Select((name, y) => new Line(name, [.. points[y]]));
        return LineChart.Of("lines", title, slice.AxisTitle(slice.X), MeanTitle(slice.Output), [.. lines]);
    }

    // A bin of a continuous distribution is named for its mean.
    private static IEnumerable<string> LineNames(Study study, ProfileLine by)
    {
        var uncertain = study.Sample?.Inputs.FirstOrDefault(uncertain => uncertain.Input.Name == by.Input);
        return uncertain is { Choices: null } ? by.Names.Select(name => $"about {name}") : by.Names;
    }

    private static string MeanTitle(Output output) =>
        output.Kind == ValueKind.Boolean
            ? $"share with {output.Name.Replace('_', ' ')}"
            : ChartAxes.Title(output.Name, output.Unit);
}
