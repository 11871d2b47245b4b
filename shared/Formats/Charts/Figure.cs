using OxyPlot;
using OxyPlot.Annotations;
using VaxPlan.Analysis;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// A chart with its title, key and numbers. It is drawn twice, for wide and for narrow screens, so its text stays
/// legible with no script.
/// </summary>
/// <param name="Kind">Names the chart in the markup.</param>
/// <param name="Title">Its caption.</param>
/// <param name="Draw">Fills a plot, and is told whether that is the narrow one.</param>
/// <param name="Numbers">What it shows, for those who cannot see it or want the digits.</param>
internal sealed record Figure(string Kind, string Title, Action<PlotModel, bool> Draw, Table Numbers)
{
    public const double UsualHeight = 270;

    // In pixels: a phone's screen, and one of a page's two columns.
    private const double NarrowWidth = 330;
    private const double WideWidth = 530;

    public double Height { get; init; } = UsualHeight;

    /// <summary>Made of <see cref="KeyEntry"/>s.</summary>
    public IReadOnlyList<Html> Key { get; init; } = [];

    /// <summary>A filled rectangle: a bar, a bin or a cell.</summary>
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

    /// <summary>Puts any hindsight of the output in the caption, since a chart is often copied alone.</summary>
    public Figure About(Study study, Output output) =>
        study.HasHindsight(output) ? this with { Title = $"{Title}, with hindsight" } : this;

    public Html ToHtml()
    {
        var key = Key.Count > 0 ? Html.Of($"""<ul class="key">{Key}</ul>""") : Html.Empty;
        var wide = Svg(narrow: false);
        var narrow = Svg(narrow: true);
        return Html.Of(
            $"""
            <figure data-chart="{Kind}"><figcaption>{Title}</figcaption>
            {key}{wide}{narrow}
            <details><summary>Numbers</summary>{Numbers.ToHtml()}</details></figure>
            """
        );
    }

    private Html Svg(bool narrow)
    {
        var plot = new PlotModel
        {
            DefaultFontSize = 12,
            TextColor = Palette.Ink,
            PlotAreaBorderThickness = new(0, 0, 0, 1),
            PlotAreaBorderColor = Palette.Baseline,
            Padding = new(2, 6, 8, 2),
        };
        Draw(plot, narrow);
        return narrow
            ? SvgCanvas.Draw(plot, "narrow", Title, NarrowWidth, Height)
            : SvgCanvas.Draw(plot, "wide", Title, WideWidth, Height);
    }
}
