using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// A chart with its title, key and numbers. It is drawn twice, for wide and for narrow screens, so its text stays
/// legible with no script.
/// </summary>
internal sealed record Figure(string Kind, string Title, Action<PlotModel, bool> Draw, Table Numbers)
{
    /// <summary>Okabe and Ito's colours, which stay distinct under every common colour blindness.</summary>
    public static IReadOnlyList<OxyColor> Colours { get; } =
    [.. "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #333333".Split(' ').Select(OxyColor.Parse)];

    public static OxyColor Ink { get; } = OxyColor.Parse("#3d4852");

    public double Height { get; init; } = 270;

    public IReadOnlyList<Html> Key { get; init; } = [];

    public static string Titled(string name, Unit unit) =>
        name.Replace('_', ' ')
        + (unit.IsPlainNumber || unit.Name.Split(' ').Any(name.Split('_').Contains) ? "" : $" ({unit})");

    public static Html Swatch(OxyColor colour, string name, LineStyle? line = null) =>
        Html.Of(
            $"""
            <li><svg viewBox="0 0 26 12" aria-hidden="true"><path d="M0 6H26" stroke="{SvgCanvas.Colour(
                colour
            )}" stroke-width="{(line is null ? 12 : 2.5)}"
            stroke-dasharray="{string.Join(
                ' ',
                line?.GetDashArray()?.Select(dash => 2 * dash) ?? [26]
            )}"/></svg>{name}</li>
            """
        );

    /// <summary>An axis over the values, with as many digits on its ticks as their spacing needs.</summary>
    public static LinearAxis Scale(
        AxisPosition position,
        string title,
        IEnumerable<double> values,
        double padding = 0.04
    )
    {
        var (min, max) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        var size = Math.Max(Math.Abs(min), Math.Abs(max));

        // A constant is shown against 0.
        (min, max) =
            max - min > Math.Max(1e-9 * size, 1e-60) ? (min, max)
            : size > 1e-60 ? (Math.Min(0, min), Math.Max(0, max))
            : (0, 1);
        var margin = padding * (max - min);
        var axis = Plain(position, title, min == 0 ? 0 : min - margin, max + margin);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e6eaee"));
        axis.IntervalLength = position == AxisPosition.Bottom ? 75 : 45;
        axis.LabelFormatter = value =>
            Math.Abs(value) < 1e-6 * axis.ActualMajorStep
                ? "0"
                : Readable.Number(
                    value,
                    Math.Clamp(2 + (int)Math.Log10(Math.Abs(value) / axis.ActualMajorStep), 2, 12)
                );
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

    public static RectangleAnnotation Block(
        double left,
        double right,
        double bottom,
        double top,
        OxyColor colour,
        string tooltip
    ) =>
        new()
        {
            MinimumX = left,
            MaximumX = right,
            MinimumY = bottom,
            MaximumY = top,
            Fill = colour,
            Stroke = OxyColors.White,
            StrokeThickness = 0.5,
            ToolTip = tooltip,
        };

    public Html ToHtml() =>
        Html.Of(
            $"""
            <figure data-chart="{Kind}"><figcaption>{Title}</figcaption>
            {(Key.Count > 0 ? Html.Of($"""<ul class="key">{Key}</ul>""") : Html.Empty)}{Svg(narrow: false)}{Svg(
                narrow: true
            )}
            <details><summary>Numbers</summary>{Numbers.ToHtml()}</details></figure>
            """
        );

    private Html Svg(bool narrow)
    {
        var plot = new PlotModel
        {
            DefaultFontSize = 12,
            TextColor = Ink,
            PlotAreaBorderThickness = new(0, 0, 0, 1),
            PlotAreaBorderColor = OxyColor.Parse("#9aa5b1"),
            Padding = new(2, 6, 8, 2),
        };
        Draw(plot, narrow);
        return SvgCanvas.Draw(plot, narrow ? "narrow" : "wide", Title, narrow ? 330 : 530, Height);
    }
}
