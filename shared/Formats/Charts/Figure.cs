using OxyPlot;
using OxyPlot.Annotations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// A chart with its title, key and numbers. It is drawn twice, for wide and for narrow screens, so its text stays
/// legible with no script.
/// </summary>
/// <param name="Kind">Names the chart in the markup.</param>
/// <param name="Draw">Fills a plot of some width, and gives the height that it needs.</param>
/// <param name="Numbers">What it shows, for those who cannot see it or want the digits.</param>
internal sealed record Figure(string Kind, string Title, Func<PlotModel, double, double> Draw, Table Numbers)
{
    public const double UsualHeight = 270;

    // In pixels: a phone's screen, and one of a page's two columns.
    public const double NarrowWidth = 330;
    private const double WideWidth = 530;

    // What the other axis takes of an axis' length.
    private const double OtherAxis = 60;

    // Enough to follow a curve by keyboard in a few presses. Its table has every value.
    private const int UsualStops = 20;

    /// <summary>At how many of its marks the arrow keys stop.</summary>
    public int MostStops { get; init; } = UsualStops;

    /// <summary>Made of <see cref="KeyEntry"/>s.</summary>
    public IReadOnlyList<Html> Key { get; init; } = [];

    private Html KeyHtml => Key.Count > 0 ? Html.Of($"""<ul class="key">{Key}</ul>""") : Html.Empty;

    /// <summary>A filled rectangle: a bar, a bin or a cell.</summary>
    public static RectangleAnnotation Block(
        double left,
        double right,
        double bottom,
        double top,
        OxyColor colour,
        string? tooltip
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

    /// <summary>Puts any hindsight of the output in the caption, since a chart is often copied alone.</summary>
    public Figure About(Study study, Output output) =>
        study.HasHindsight(output) ? this with { Title = $"{Title}, with hindsight" } : this;

    public Html ToHtml()
    {
        var wide = Svg("wide", WideWidth);
        var narrow = Svg("narrow", NarrowWidth);
        return Html.Of(
            $"""
            <figure data-chart="{Kind}"><figcaption>{Title}</figcaption>
            {KeyHtml}{wide}{narrow}
            <details><summary>Numbers</summary>{Numbers.ToHtml()}</details></figure>
            """
        );
    }

    /// <summary>For half the width of a printed page.</summary>
    public Html ToPrint()
    {
        var drawing = Svg("narrow", NarrowWidth);
        return Html.Of($"""<figure data-chart="{Kind}"><figcaption>{Title}</figcaption>{KeyHtml}{drawing}</figure>""");
    }

    private Html Svg(string kind, double width)
    {
        var plot = new PlotModel
        {
            DefaultFontSize = SvgText.FontSize,
            TextColor = Palette.Ink,
            PlotAreaBorderThickness = new(0, 0, 0, 1),
            PlotAreaBorderColor = Palette.Baseline,
            Padding = new(2, 6, 8, 2),
        };
        var height = Draw(plot, width);
        foreach (var axis in plot.Axes.Where(axis => axis.Title is not null))
        {
            var length = axis.IsHorizontal() ? width - LeftOf(plot) : height - OtherAxis;
            axis.Title = LineWrapping.Folded(axis.Title, SvgText.LettersIn(length));
        }

        return SvgCanvas.Draw(plot, kind, Title, new(width, height), MostStops);
    }

    private static double LeftOf(PlotModel plot) =>
        double.IsNaN(plot.PlotMargins.Left) ? OtherAxis : plot.PlotMargins.Left;
}
