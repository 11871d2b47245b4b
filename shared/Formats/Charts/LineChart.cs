using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

internal sealed record Line(string Name, IReadOnlyList<(double X, double Y)> Points);

internal static class LineChart
{
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    /// <summary>Lines differ in dash as well as colour, so a print in grey still reads.</summary>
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
        var points = lines
            .SelectMany(line => line.Points)
            .Concat(mark is var (x, y, _) ? [(x, y)] : Array.Empty<(double X, double Y)>())
            .ToList();
        void Draw(PlotModel plot, bool narrow)
        {
            plot.Axes.Add(Figure.Scale(AxisPosition.Bottom, xTitle, points.Select(point => point.X), padding: 0.02));
            plot.Axes.Add(
                Figure.Scale(AxisPosition.Left, yTitle, points.Select(point => point.Y).Concat(showZero ? [0] : []))
            );
            if (showZero)
            {
                plot.Annotations.Add(
                    new LineAnnotation
                    {
                        Type = LineAnnotationType.Horizontal,
                        Y = 0,
                        Color = Figure.Ink,
                        LineStyle = LineStyle.Solid,
                    }
                );
            }

            foreach (var (index, line) in lines.Index())
            {
                plot.Series.Add(
                    new LineSeries
                    {
                        ItemsSource = line.Points.Select(point => new DataPoint(point.X, point.Y)),
                        Color = Figure.Colours[index],
                        LineStyle = Styles[index % Styles.Length],
                    }
                );
                foreach (var point in line.Points)
                {
                    // Dense lines get points that show only their tooltip.
                    var fill = line.Points.Count <= 24 ? Figure.Colours[index] : OxyColors.Transparent;
                    plot.Annotations.Add(
                        new PointAnnotation
                        {
                            X = point.X,
                            Y = point.Y,
                            Size = 3,
                            Fill = fill,
                            ToolTip = $"{line.Name}: {Readable.Number(point.Y, 4)} at {Readable.Number(point.X, 6)}",
                        }
                    );
                }
            }

            if (mark is { } chosen)
            {
                plot.Annotations.Add(
                    new PointAnnotation
                    {
                        X = chosen.X,
                        Y = chosen.Y,
                        Size = 6,
                        Fill = Figure.Ink,
                        Stroke = OxyColors.White,
                        StrokeThickness = 2,
                        ToolTip = chosen.Name,
                    }
                );
            }
        }

        // A reserve is read to the dose.
        static object Exactly(double value) => double.IsInteger(value) ? new Shown(value, value.ToString("N0")) : value;
        var numbers = new Table(
            title,
            ["line", xTitle, yTitle],
            [
                .. lines.SelectMany(line =>
                    line.Points.Select(point =>
                        new object?[] { lines.Count > 1 ? line.Name : null, Exactly(point.X), point.Y }
                    )
                ),
            ]
        );
        return new(kind, title, Draw, numbers.WithoutEmptyColumns())
        {
            Key =
            [
                .. lines
                    .Where(_ => lines.Count > 1)
                    .Select(
                        (line, index) => Figure.Swatch(Figure.Colours[index], line.Name, Styles[index % Styles.Length])
                    ),
                .. mark is null
                    ? []
                    : new[]
                    {
                        Html.Of(
                            $"""<li><svg viewBox="0 0 26 12" aria-hidden="true"><circle cx="18" cy="6" r="5" fill="{SvgCanvas.Colour(Figure.Ink)}"/></svg>{mark.Value.Name}</li>"""
                        ),
                    },
            ],
        };
    }
}
