using OxyPlot;
using OxyPlot.Axes;

namespace VaxPlan.Formats.Charts;

/// <summary>The axes that charts are drawn on.</summary>
internal static class ChartAxes
{
    // Values closer than this share of their size differ only by rounding, and smaller ones than Tiny are as good as 0.
    private const double RoundingShare = 1e-9;
    private const double Tiny = 1e-6;

    // A shorter axis of doses or people needs fractions to have any ticks at all.
    private const int FewestWholeTicks = 2;

    // A tick this near to 0, in steps, is the tick at 0 with the rounding of its sum.
    private const double ZeroTick = 1e-6;

    // Pixels between ticks. Labels along the bottom need room for their width.
    private const int TickGapAcross = 75;
    private const int TickGapUp = 32;

    // Pixels between an axis' labels and its title. A percent sign is wider than a letter is taken to be.
    private const int TitleGapAtSide = 14;
    private const int TitleGapBelow = 8;

    /// <summary>An axis over the values, with as many digits on its ticks as their spacing needs.</summary>
    public static LinearAxis Scale(
        AxisPosition position,
        ChartScale scale,
        IEnumerable<double> values,
        double padding = 0.04
    )
    {
        var (min, max) = Span([.. values], scale.Unit);
        var margin = padding * (max - min);
        var axis = Plain(position, scale.Title, min == 0 ? 0 : min - margin, max + margin);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Gridline;
        axis.IntervalLength = position == AxisPosition.Bottom ? TickGapAcross : TickGapUp;
        axis.LabelFormatter = value => Tick(scale, value, axis.ActualMajorStep);
        if (scale.Unit.IsCount && max - min >= FewestWholeTicks)
        {
            axis.MinimumMajorStep = 1;
        }

        return axis;
    }

    /// <summary>An axis of named bins, each one unit wide. Where there are too many, only some are labelled.</summary>
    public static LinearAxis Bins(AxisPosition position, string? title, string[] names, int mostLabels)
    {
        var axis = Plain(position, title, -0.5, names.Length - 0.5);
        axis.MajorStep = Math.Ceiling((double)names.Length / Math.Max(1, mostLabels));
        axis.MinorStep = axis.MajorStep;
        axis.LabelFormatter = at => names.ElementAtOrDefault((int)Math.Round(at)) ?? "";
        return axis;
    }

    public static LinearAxis Plain(AxisPosition position, string? title, double min, double max) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = min,
            Maximum = max,
            TickStyle = TickStyle.None,
            AxisTitleDistance = position == AxisPosition.Left ? TitleGapAtSide : TitleGapBelow,
            ClipTitle = false,
        };

    private static (double Min, double Max) Span(List<double> values, Unit unit)
    {
        var min = values.DefaultIfEmpty().Min();
        var max = values.DefaultIfEmpty().Max();
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var isBelowAccuracy = size <= Tiny || (unit.IsShownAsPercent && UnitFormat.ReadAlike(unit, min, max));
        if (max - min > RoundingShare * size && !isBelowAccuracy)
        {
            return (min, max);
        }

        // A constant is shown against 0.
        return size > Tiny ? (Math.Min(0, min), Math.Max(0, max)) : (0, 1);
    }

    private static string Tick(ChartScale scale, double value, double step)
    {
        var steps = Math.Abs(value) / step;
        var digits = Math.Clamp(2 + (int)Math.Log10(Math.Max(1, steps)), 2, 12);
        var shown = steps < ZeroTick ? 0 : value;
        if (!scale.Unit.IsShownAsPercent)
        {
            return Math.Abs(shown) < 1 ? RoundedFormat.Amount(shown, digits) : ValueFormat.Number(shown, digits);
        }

        return RoundedFormat.Amount(100 * shown, digits) + (scale.IsOfGaps ? "" : "%");
    }
}
