using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A forecast's 10th, 50th and 90th percentiles.</summary>
internal readonly record struct FanRange(double Low, double Middle, double High);

/// <param name="Period">Counted from the one that is being planned, so the past is negative.</param>
/// <param name="Came">People served or turned away. Null in the future, and where the count is not in.</param>
/// <param name="Forecast">In the past, the one that could have been made just before the period.</param>
internal sealed record FanPoint(int Period, double? Came, FanRange? Forecast)
{
    /// <summary>Whether supply set what came, so that more may have been wanted.</summary>
    public bool IsFloor { get; init; }
}

/// <summary>First doses by period: what came, against what was forecast for it, and the range of those ahead.</summary>
/// <param name="calendar">It starts with the period that is being planned.</param>
/// <param name="points">One for each period, in order.</param>
internal sealed class FanChart(PeriodCalendar calendar, IReadOnlyList<FanPoint> points)
{
    // Pixels for a date such as "27 Sep", and the gap beside it.
    private const double DateWidth = 72;

    // Of a period's width, on each side of its middle.
    private const double HalfBar = 0.3;

    private static readonly ChartScale Doses = new("First doses", Unit.Doses);

    private static OxyColor Ahead { get; } = OxyColor.FromAColor(70, Palette.Colour(0));

    private static OxyColor Earlier { get; } = OxyColor.FromAColor(90, Palette.Baseline);

    public Figure ToFigure(string title) => new("fan", title, Draw, Numbers(title)) { Key = [.. Key()] };

    /// <summary>An axis of periods that are named by their first days, with a label at the one being planned.</summary>
    public static LinearAxis Dates(PeriodCalendar calendar, int first, int last, double width)
    {
        var title = calendar.Period == PeriodLength.Day ? null : $"{Titles.Capitalised(calendar.Word)} from";
        var axis = ChartAxes.Plain(AxisPosition.Bottom, title, first - 0.5, last + 0.5);
        axis.MajorStep = Math.Ceiling((last - first + 1) * DateWidth / width);
        axis.MinorStep = axis.MajorStep;
        axis.LabelFormatter = period =>
            calendar.FirstDayOf((int)Math.Round(period)).ToString("d MMM", CultureInfo.InvariantCulture);
        return axis;
    }

    private static Shown? Cell(double? doses) => doses is { } value ? new(value, Doses.Show(value)) : null;

    private static string CameInWords(FanPoint point) =>
        Doses.Show(point.Came!.Value) + (point.IsFloor ? ", limited by supply" : "");

    private static LineSeries Line(IEnumerable<DataPoint> through, OxyColor colour, LineStyle style) =>
        new()
        {
            ItemsSource = through.ToList(),
            Color = colour,
            LineStyle = style,
        };

    private IEnumerable<Html> Key()
    {
        if (points.Any(point => point.Came is not null))
        {
            yield return KeyEntry.Line(Palette.Ink, LineStyle.Solid, "What came");
        }

        if (points.Any(point => point.IsFloor))
        {
            yield return KeyEntry.Ring(Palette.Ink, "Limited by supply");
        }

        if (points.Any(point => point is { Period: < 0, Forecast: not null }))
        {
            yield return KeyEntry.Swatch(Earlier, $"Forecast a {calendar.Word} before");
        }

        yield return KeyEntry.Swatch(Ahead, "Likely to be wanted");
        yield return KeyEntry.Remark("Each range is meant to hold 8 times in 10.");
    }

    private double Draw(PlotModel plot, double width)
    {
        var heights = points.SelectMany(point => (double[])[0, point.Came ?? 0, point.Forecast?.High ?? 0]);
        plot.Axes.Add(Dates(calendar, points[0].Period, points[^1].Period, width));
        plot.Axes.Add(ChartAxes.Scale(AxisPosition.Left, Doses, heights));
        DrawEarlierForecasts(plot);
        DrawFan(plot);
        var came = points.Select(point => new DataPoint(point.Period, point.Came ?? double.NaN));
        plot.Series.Add(Line(came, Palette.Ink, LineStyle.Solid));
        foreach (var point in points)
        {
            DrawDot(plot, point);
        }

        return Figure.UsualHeight;
    }

    private void DrawEarlierForecasts(PlotModel plot)
    {
        foreach (var (period, _, forecast) in points)
        {
            if (period < 0 && forecast is { } range)
            {
                var bar = Figure.Block(period - HalfBar, period + HalfBar, range.Low, range.High, Earlier, null);
                bar.Layer = AnnotationLayer.BelowSeries;
                plot.Annotations.Add(bar);
            }
        }
    }

    private void DrawFan(PlotModel plot)
    {
        var ahead = points.Where(point => point is { Period: >= 0, Forecast: not null }).ToList();
        IEnumerable<DataPoint> Edge(Func<FanRange, double> height) =>
            ahead.Select(point => new DataPoint(point.Period, height(point.Forecast!.Value)));

        var fan = new PolygonAnnotation { Fill = Ahead, Layer = AnnotationLayer.BelowSeries };
        fan.Points.AddRange([.. Edge(range => range.Low), .. Edge(range => range.High).Reverse()]);
        plot.Annotations.Add(fan);
        plot.Series.Add(Line(Edge(range => range.Middle), Palette.Colour(0), LineStyle.Dash));
    }

    private void DrawDot(PlotModel plot, FanPoint point)
    {
        var isPast = point.Period < 0;
        if ((isPast ? point.Came : point.Forecast?.Middle) is not { } height)
        {
            return;
        }

        var forecast = point.Forecast is var (low, middle, high)
            ? $" Forecast: {Doses.Show(middle)} ({Doses.Show(low)} to {Doses.Show(high)})."
            : "";
        var came = isPast ? $" Came: {CameInWords(point)}." : "";
        var colour = isPast ? Palette.Ink : Palette.Colour(0);
        plot.Annotations.Add(
            new PointAnnotation
            {
                X = point.Period,
                Y = height,
                Size = 3,
                Fill = point.IsFloor ? OxyColors.White : colour,
                Stroke = colour,
                StrokeThickness = 1.5,
                ToolTip = $"From {FirstDay(point)}.{came}{forecast}",
            }
        );
    }

    private string FirstDay(FanPoint point) => PeriodCalendar.Show(calendar.FirstDayOf(point.Period));

    private Table Numbers(string title)
    {
        object?[] Row(FanPoint point) =>
            [
                FirstDay(point),
                point.Came is { } came ? new Shown(came, CameInWords(point)) : null,
                Cell(point.Forecast?.Low),
                Cell(point.Forecast?.Middle),
                Cell(point.Forecast?.High),
            ];
        string[] headings = ["From", "What came", "Low forecast", "Middle forecast", "High forecast"];
        return new Table(title, headings, [.. points.Select(Row)]).WithoutEmptyColumns();
    }
}
