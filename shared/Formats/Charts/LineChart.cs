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
    // More dots than this would hide their line's dashes, so they are drawn clear and show only their tips.
    private const int MostVisiblePoints = 24;

    public static Figure Of(
        string kind,
        string title,
        ChartScale xScale,
        ChartScale yScale,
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

        return new(kind, title, Draw, Numbers(title, xScale, yScale, lines)) { Key = Key(lines, mark?.Name) };

        string Tip(string? name, double x, double y)
        {
            var values = $"{xScale.Title}: {xScale.Show(x)}. {yScale.Title}: {yScale.Show(y)}";
            return name is null ? values : $"{Titles.Capitalised(name)}. {values}";
        }

        double Draw(PlotModel plot, double width)
        {
            var bottom = ChartAxes.Scale(AxisPosition.Bottom, xScale, across, padding: 0.02);
            if (!xScale.Unit.IsShownAsPercent && across.TrueForAll(double.IsInteger))
            {
                // There is no period 1.5.
                bottom.MinimumMajorStep = 1;
            }

            plot.Axes.Add(bottom);
            plot.Axes.Add(ChartAxes.Scale(AxisPosition.Left, yScale, up));
            if (showZero)
            {
                plot.Annotations.Add(ZeroLine());
            }

            foreach (var (index, line) in lines.Index())
            {
                DrawLine(plot, line, index, (x, y) => Tip(lines.Count > 1 ? line.Name : null, x, y));
            }

            if (mark is { } chosen)
            {
                plot.Annotations.Add(Mark(chosen.X, chosen.Y, Tip(chosen.Name, chosen.X, chosen.Y)));
            }

            return Figure.UsualHeight;
        }
    }

    private static void DrawLine(PlotModel plot, Line line, int index, Func<double, double, string> tip)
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
                ToolTip = tip(x, y),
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

    private static PointAnnotation Mark(double x, double y, string tip) =>
        new()
        {
            X = x,
            Y = y,
            Size = 6,
            Fill = Palette.Ink,
            Stroke = OxyColors.White,
            StrokeThickness = 2,
            ToolTip = tip,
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

    private static Table Numbers(string title, ChartScale xScale, ChartScale yScale, IReadOnlyList<Line> lines)
    {
        List<object?[]> rows = [];
        foreach (var line in lines)
        {
            var name = lines.Count > 1 ? line.Name : null;
            foreach (var (x, y) in line.Points)
            {
                rows.Add([name, new Shown(x, xScale.Show(x)), new Shown(y, yScale.Show(y))]);
            }
        }

        return new Table(title, ["Line", xScale.Title, yScale.Title], rows).WithoutEmptyColumns();
    }
}
