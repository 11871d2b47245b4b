using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A bar from the chart's baseline to a value, with its interval if it has one.</summary>
internal sealed record Bar(double? Value, double[]? Interval = null);

internal static class BarChart
{
    /// <summary>Bars lie on their sides under their names, which leaves room for a long name on a narrow screen.</summary>
    public static Figure Of(
        string kind,
        string title,
        string scale,
        IReadOnlyList<string> series,
        IReadOnlyList<(string Name, Bar[] Bars)> rows,
        Table numbers,
        double baseline = 0
    )
    {
        const double NameHeight = 20,
            BarHeight = 11,
            Gap = 4;
        var rowHeight = NameHeight + (series.Count * BarHeight) + Gap;
        var values = rows.SelectMany(row => row.Bars)
            .SelectMany(bar => (bar.Interval ?? []).Append(bar.Value ?? baseline))
            .Append(baseline)
            .ToList();
        void Draw(PlotModel plot, bool narrow)
        {
            var across = Figure.Scale(AxisPosition.Bottom, scale, values);
            var down = Figure.Plain(AxisPosition.Left, null, -rows.Count * rowHeight, 0);
            down.IsAxisVisible = false;
            plot.Axes.Add(across);
            plot.Axes.Add(down);
            foreach (var (index, (name, bars)) in rows.Index())
            {
                var top = (-index * rowHeight) - NameHeight;
                plot.Annotations.Add(
                    new TextAnnotation
                    {
                        Text = Wording.Printable(name, narrow ? 42 : 70),
                        TextPosition = new(across.Minimum, top + 1),
                        TextHorizontalAlignment = HorizontalAlignment.Left,
                        TextVerticalAlignment = VerticalAlignment.Bottom,
                        Padding = default,
                        StrokeThickness = 0,
                    }
                );
                foreach (var (number, bar) in bars.Index().Where(bar => bar.Item.Value is not null))
                {
                    var (value, upper) = (bar.Value!.Value, top - (number * BarHeight));
                    plot.Annotations.Add(
                        Figure.Block(
                            Math.Min(baseline, value),
                            Math.Max(baseline, value),
                            upper - BarHeight,
                            upper,
                            Figure.Colours[number],
                            $"{name}, {series[number]}: {Readable.Number(value, 4)}"
                        )
                    );
                    if (bar.Interval is [var low, var high])
                    {
                        var middle = upper - (BarHeight / 2);
                        plot.Annotations.Add(
                            Whisker([
                                new(low, middle - 3),
                                new(low, middle + 3),
                                new(low, middle),
                                new(high, middle),
                                new(high, middle - 3),
                                new(high, middle + 3),
                            ])
                        );
                    }
                }
            }
        }

        var hasIntervals = rows.Any(row => row.Bars.Any(bar => bar.Interval is not null));
        return new(kind, title, Draw, numbers)
        {
            Height = (rows.Count * rowHeight) + 54,
            Key =
            [
                .. series.Where(_ => series.Count > 1).Select((name, i) => Figure.Swatch(Figure.Colours[i], name)),
                .. hasIntervals ? new[] { Figure.Swatch(OxyColors.Black, "95% interval", LineStyle.Solid) } : [],
            ],
        };
    }

    private static PolylineAnnotation Whisker(DataPoint[] points)
    {
        var whisker = new PolylineAnnotation
        {
            Color = OxyColors.Black,
            LineStyle = LineStyle.Solid,
            StrokeThickness = 1.2,
            MinimumSegmentLength = 0,
        };
        whisker.Points.AddRange(points);
        return whisker;
    }
}
