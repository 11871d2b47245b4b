using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A bar from the chart's baseline to a value, with its interval if it has one.</summary>
internal sealed record Bar(double? Value, double[]? Interval = null);

/// <summary>A name with one bar for each series.</summary>
internal sealed record BarRow(string Name, Bar[] Bars);

/// <summary>
/// Bars lie on their sides under their names, which leaves room for a long name on a narrow screen. Where there are
/// many, the names go beside them, so that a country's regions fit one printed page.
/// </summary>
internal sealed class BarChart(ChartScale scale, IReadOnlyList<string> series, IReadOnlyList<BarRow> rows)
{
    /// <summary>With more rows than this, the names go beside the bars.</summary>
    public const int MostStacked = 12;

    // In pixels, which are also the units of the upright axis.
    private const double BarHeight = 11;
    private const double RowGap = 8;
    private const double CloseRowGap = 3;
    private const double WhiskerCap = 3;
    private const double ScaleHeight = 54;
    private const double NameGap = 6;

    // What the axes' own margins and a plot's padding take of the width.
    private const double Margins = 30;

    // The most of the width that names beside the bars may take.
    private const double NameShare = 0.45;

    /// <summary>Where bars start.</summary>
    public double Baseline { get; init; }

    /// <summary>Even where they are few, to save height.</summary>
    public bool HasNamesBeside { get; init; }

    private bool IsCompact => HasNamesBeside || rows.Count > MostStacked;

    private IEnumerable<Bar> Bars => rows.SelectMany(row => row.Bars);

    public Figure ToFigure(string kind, string title, Table numbers) =>
        new(kind, title, Draw, numbers) { Key = Key(), MostStops = rows.Count * series.Count };

    private static TextAnnotation Label(string text, DataPoint at, HorizontalAlignment across, VerticalAlignment up) =>
        new()
        {
            Text = text,
            TextPosition = at,
            TextHorizontalAlignment = across,
            TextVerticalAlignment = up,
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

    private double Draw(PlotModel plot, double width)
    {
        var ends = Bars.SelectMany(bar => bar.Interval ?? []);
        double[] values = [Baseline, .. Bars.Select(bar => bar.Value ?? Baseline), .. ends];
        var across = ChartAxes.Scale(AxisPosition.Bottom, scale, values);
        var room = SvgText.LettersIn(IsCompact ? NameShare * width : width - Margins);
        var names = rows.Select(row => LineWrapping.Folded(row.Name, room)).ToList();
        var top = 0.0;
        foreach (var (row, name) in rows.Zip(names))
        {
            var corner = new DataPoint(across.Minimum, top);
            top -= IsCompact ? DrawBeside(plot, row, name, corner) : DrawUnder(plot, row, name, corner);
        }

        if (IsCompact)
        {
            var left = names.Max(name => SvgText.Measure(name).Width) + NameGap;
            plot.PlotMargins = new(left, double.NaN, double.NaN, double.NaN);
        }

        var down = ChartAxes.Plain(AxisPosition.Left, null, top, 0);
        down.IsAxisVisible = false;
        plot.Axes.Add(across);
        plot.Axes.Add(down);
        return ScaleHeight - top;
    }

    /// <returns>The row's height.</returns>
    private double DrawUnder(PlotModel plot, BarRow row, string name, DataPoint corner)
    {
        var nameHeight = SvgText.Measure(name).Height + 1;
        plot.Annotations.Add(Label(name, corner, HorizontalAlignment.Left, VerticalAlignment.Top));
        DrawBars(plot, row, corner.Y - nameHeight);
        return nameHeight + (series.Count * BarHeight) + RowGap;
    }

    /// <returns>The row's height.</returns>
    private double DrawBeside(PlotModel plot, BarRow row, string name, DataPoint corner)
    {
        var barsHeight = series.Count * BarHeight;
        var height = Math.Max(SvgText.Measure(name).Height, barsHeight) + CloseRowGap;
        var middle = corner.Y - (height / 2);
        var label = Label(name, new(corner.X, middle), HorizontalAlignment.Right, VerticalAlignment.Middle);
        label.Offset = new(-NameGap, 0);
        plot.Annotations.Add(label);
        DrawBars(plot, row, middle + (barsHeight / 2));
        return height;
    }

    private void DrawBars(PlotModel plot, BarRow row, double top)
    {
        foreach (var (index, bar) in row.Bars.Index())
        {
            if (bar.Value is not { } value)
            {
                continue;
            }

            var left = Math.Min(Baseline, value);
            var right = Math.Max(Baseline, value);
            var upper = top - (index * BarHeight);
            var name = series.Count > 1 ? $"{row.Name}, {series[index]}" : row.Name;
            var tip = $"{name}: {Cells.WithInterval(value, bar.Interval, scale.Show)}";
            plot.Annotations.Add(Figure.Block(left, right, upper - BarHeight, upper, Palette.Colour(index), tip));
            if (bar.Interval is [var low, var high])
            {
                plot.Annotations.Add(Whisker(low, high, upper - (BarHeight / 2)));
            }
        }
    }

    private List<Html> Key()
    {
        List<Html> key = [];
        if (series.Count > 1)
        {
            key.AddRange(series.Select((name, index) => KeyEntry.Swatch(Palette.Colour(index), name)));
        }

        if (Bars.Any(bar => bar.Interval is not null))
        {
            key.Add(KeyEntry.Line(OxyColors.Black, LineStyle.Solid, "95% interval"));
        }

        return key;
    }
}
