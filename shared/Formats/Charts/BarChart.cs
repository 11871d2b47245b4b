using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A bar from the chart's baseline to a value, with its interval if it has one.</summary>
internal sealed record Bar(double? Value, double[]? Interval = null);

/// <summary>A name with one bar for each series.</summary>
internal sealed record BarRow(string Name, Bar[] Bars);

/// <summary>Bars lie on their sides under their names, which leaves room for a long name on a narrow screen.</summary>
internal static class BarChart
{
    // In pixels, which are also the units of the upright axis.
    private const double NameHeight = 20;
    private const double BarHeight = 11;
    private const double RowGap = 4;
    private const double WhiskerCap = 3;
    private const double ScaleHeight = 54;

    // The letters of a name that fit across a chart.
    private const int NarrowNameLength = 42;
    private const int WideNameLength = 70;

    public static Figure Of(
        string kind,
        string title,
        string scale,
        IReadOnlyList<string> series,
        IReadOnlyList<BarRow> rows,
        Table numbers,
        double baseline = 0
    )
    {
        var rowHeight = NameHeight + (series.Count * BarHeight) + RowGap;
        var bars = rows.SelectMany(row => row.Bars).ToList();
        var ends = bars.SelectMany(bar => bar.Interval ?? []);
        List<double> values = [baseline, .. bars.Select(bar => bar.Value ?? baseline), .. ends];
        return new(kind, title, Draw, numbers)
        {
            Height = (rows.Count * rowHeight) + ScaleHeight,
            Key = Key(series, bars),
        };

        void Draw(PlotModel plot, bool narrow)
        {
            var across = ChartAxes.Scale(AxisPosition.Bottom, scale, values);
            var down = ChartAxes.Plain(AxisPosition.Left, null, -rows.Count * rowHeight, 0);
            down.IsAxisVisible = false;
            plot.Axes.Add(across);
            plot.Axes.Add(down);
            foreach (var (index, row) in rows.Index())
            {
                var top = (-index * rowHeight) - NameHeight;
                var name = Wording.Printable(row.Name, narrow ? NarrowNameLength : WideNameLength);
                plot.Annotations.Add(Label(name, new(across.Minimum, top + 1)));
                DrawBars(plot, row, series, top, baseline);
            }
        }
    }

    private static void DrawBars(PlotModel plot, BarRow row, IReadOnlyList<string> series, double top, double baseline)
    {
        foreach (var (index, bar) in row.Bars.Index())
        {
            if (bar.Value is not { } value)
            {
                continue;
            }

            var left = Math.Min(baseline, value);
            var right = Math.Max(baseline, value);
            var upper = top - (index * BarHeight);
            var tooltip = $"{row.Name}, {series[index]}: {Readable.Number(value, 4)}";
            plot.Annotations.Add(Figure.Block(left, right, upper - BarHeight, upper, Palette.Colour(index), tooltip));
            if (bar.Interval is [var low, var high])
            {
                plot.Annotations.Add(Whisker(low, high, upper - (BarHeight / 2)));
            }
        }
    }

    private static List<Html> Key(IReadOnlyList<string> series, List<Bar> bars)
    {
        List<Html> key = [];
        if (series.Count > 1)
        {
            key.AddRange(series.Select((name, index) => KeyEntry.Swatch(Palette.Colour(index), name)));
        }

        if (bars.Exists(bar => bar.Interval is not null))
        {
            key.Add(KeyEntry.Line(OxyColors.Black, LineStyle.Solid, "95% interval"));
        }

        return key;
    }

    private static TextAnnotation Label(string text, DataPoint corner) =>
        new()
        {
            Text = text,
            TextPosition = corner,
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Bottom,
            Padding = default,
            StrokeThickness = 0,
        };

    private static PolylineAnnotation Whisker(double low, double high, double middle)
    {
        var whisker = new PolylineAnnotation
        {
            Color = OxyColors.Black,
            LineStyle = LineStyle.Solid,
            StrokeThickness = 1.2,
            MinimumSegmentLength = 0,
        };
        whisker.Points.AddRange([
            new(low, middle - WhiskerCap),
            new(low, middle + WhiskerCap),
            new(low, middle),
            new(high, middle),
            new(high, middle - WhiskerCap),
            new(high, middle + WhiskerCap),
        ]);
        return whisker;
    }
}
