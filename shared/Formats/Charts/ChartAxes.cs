using OxyPlot;
using OxyPlot.Axes;

namespace VaxPlan.Formats.Charts;

/// <summary>The axes that charts are drawn on.</summary>
internal static class ChartAxes
{
    // Values closer than this share of their size differ only by rounding, and smaller ones than Tiny are as good as 0.
    private const double RoundingShare = 1e-9;
    private const double Tiny = 1e-60;

    // A tick this near to 0, in steps, is the tick at 0 with the rounding of its sum.
    private const double ZeroTick = 1e-6;

    // Pixels between ticks. Labels along the bottom need room for their width.
    private const int TickGapAcross = 75;
    private const int TickGapUp = 45;

    /// <summary>A name with its unit, unless the name already says it.</summary>
    public static string Title(string name, Unit unit)
    {
        var words = name.Replace('_', ' ');
        var goesWithoutSaying = unit.IsPlainNumber || unit.Name.Split(' ').Any(name.Split('_').Contains);
        return goesWithoutSaying ? words : $"{words} ({unit})";
    }

    /// <summary>An axis over the values, with as many digits on its ticks as their spacing needs.</summary>
    public static LinearAxis Scale(
        AxisPosition position,
        string title,
        IEnumerable<double> values,
        double padding = 0.04
    )
    {
        var (min, max) = Span([.. values]);
        var margin = padding * (max - min);
        var axis = Plain(position, title, min == 0 ? 0 : min - margin, max + margin);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Gridline;
        axis.IntervalLength = position == AxisPosition.Bottom ? TickGapAcross : TickGapUp;
        axis.LabelFormatter = value => Tick(value, axis.ActualMajorStep);
        return axis;
    }

    /// <summary>An axis of named bins, each one unit wide. Where there are too many, only some are labelled.</summary>
    public static LinearAxis Bins(
        AxisPosition position,
        string? title,
        string[] names,
        int mostLabels,
        int longestLabel
    )
    {
        var axis = Plain(position, title, -0.5, names.Length - 0.5);
        axis.MajorStep = Math.Ceiling((double)names.Length / Math.Max(1, mostLabels));
        axis.MinorStep = axis.MajorStep;
        axis.LabelFormatter = at =>
            Wording.Printable(names.ElementAtOrDefault((int)Math.Round(at)) ?? "", longestLabel);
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
            AxisTitleDistance = 8,
            ClipTitle = false,
        };

    private static (double Min, double Max) Span(List<double> values)
    {
        var min = values.DefaultIfEmpty().Min();
        var max = values.DefaultIfEmpty().Max();
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        if (max - min > Math.Max(RoundingShare * size, Tiny))
        {
            return (min, max);
        }

        // A constant is shown against 0.
        return size > Tiny ? (Math.Min(0, min), Math.Max(0, max)) : (0, 1);
    }

    private static string Tick(double value, double step)
    {
        var steps = Math.Abs(value) / step;
        if (steps < ZeroTick)
        {
            return "0";
        }

        var digits = Math.Clamp(2 + (int)Math.Log10(steps), 2, 12);
        return Readable.Number(value, digits);
    }
}
