using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

internal sealed record Line(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Lines differ in dash as well as colour, so a print in grey still reads.</summary>
internal static class LineChart
{
    // More dots than this would hide their line's dashes, so they are drawn clear and show only their tooltips.
    private const int MostVisiblePoints = 24;

    public static Figure Of(
        string kind,
        string title,
        string xTitle,
        string yTitle,
        IReadOnlyList<Line> lines,
        (double X, double Y, string Name)? mark = null,
        bool showZero = false
    )
    {
        var points = lines.SelectMany(line => line.Points).ToList();
        if (mark is { } marked)
        {
            points.Add((marked.X, marked.Y));
        }

        var across = points.ConvertAll(point => point.X);
        var up = points.ConvertAll(point => point.Y);
        if (showZero)
        {
            up.Add(0);
        }

        return new(kind, title, Draw, Numbers(title, xTitle, yTitle, lines)) { Key = Key(lines, mark?.Name) };

        void Draw(PlotModel plot, bool narrow)
        {
            var bottom = ChartAxes.Scale(AxisPosition.Bottom, xTitle, across, padding: 0.02);
            if (across.TrueForAll(double.IsInteger))
            {
                // There is no period 1.5.
                bottom.MinimumMajorStep = 1;
            }

            plot.Axes.Add(bottom);
            plot.Axes.Add(ChartAxes.Scale(AxisPosition.Left, yTitle, up));
            if (showZero)
            {
                plot.Annotations.Add(ZeroLine());
            }

            foreach (var (index, line) in lines.Index())
            {
                DrawLine(plot, line, index);
            }

            if (mark is { } chosen)
            {
                plot.Annotations.Add(Mark(chosen.X, chosen.Y, chosen.Name));
            }
        }
    }

    private static void DrawLine(PlotModel plot, Line line, int index)
    {
        var colour = Palette.Colour(index);
        var series = new LineSeries
        {
            ItemsSource = line.Points.Select(point => new DataPoint(point.X, point.Y)),
            Color = colour,
            LineStyle = Palette.Dash(index),
        };
        plot.Series.Add(series);
        foreach (var (x, y) in line.Points)
        {
            var dot = new PointAnnotation
            {
                X = x,
                Y = y,
                Size = 3,
                Fill = line.Points.Count <= MostVisiblePoints ? colour : OxyColors.Transparent,
                ToolTip = $"{line.Name}: {Readable.Number(y, 4)} at {Readable.Number(x, 6)}",
            };
            plot.Annotations.Add(dot);
        }
    }

    private static LineAnnotation ZeroLine() =>
        new()
        {
            Type = LineAnnotationType.Horizontal,
            Y = 0,
            Color = Palette.Ink,
            LineStyle = LineStyle.Solid,
        };

    private static PointAnnotation Mark(double x, double y, string name) =>
        new()
        {
            X = x,
            Y = y,
            Size = 6,
            Fill = Palette.Ink,
            Stroke = OxyColors.White,
            StrokeThickness = 2,
            ToolTip = name,
        };

    private static List<Html> Key(IReadOnlyList<Line> lines, string? mark)
    {
        List<Html> key = [];
        if (lines.Count > 1)
        {
            key.AddRange(lines.Select((line, i) => KeyEntry.Line(Palette.Colour(i), Palette.Dash(i), line.Name)));
        }

        if (mark is not null)
        {
            key.Add(KeyEntry.Dot(Palette.Ink, mark));
        }

        return key;
    }

    private static Table Numbers(string title, string xTitle, string yTitle, IReadOnlyList<Line> lines)
    {
        List<object?[]> rows = [];
        foreach (var line in lines)
        {
            var name = lines.Count > 1 ? line.Name : null;
            rows.AddRange(line.Points.Select(point => new object?[] { name, Exactly(point.X), point.Y }));
        }

        return new Table(title, ["line", xTitle, yTitle], rows).WithoutEmptyColumns();
    }

    // A reserve is read to the dose.
    private static object Exactly(double value) =>
        double.IsInteger(value) ? new Shown(value, value.ToString("N0")) : value;
}
