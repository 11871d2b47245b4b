using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>The entries of a chart's key: a small sample of a mark, and its name.</summary>
internal static class KeyEntry
{
    public static Html Swatch(OxyColor colour, string name) => Entry(Stroke(colour, width: 12, dashes: null), name);

    public static Html Line(OxyColor colour, LineStyle style, string name) =>
        Entry(Stroke(colour, width: 2.5, style.GetDashArray()), name);

    public static Html Dot(OxyColor colour, string name) =>
        Entry(Html.Of($"""<circle cx="18" cy="6" r="5" fill="{SvgCanvas.Colour(colour)}"/>"""), name);

    public static Html Ring(OxyColor colour, string name) =>
        Entry(Html.Of($"""<circle cx="18" cy="6" r="4" fill="#fff" stroke="{SvgCanvas.Colour(colour)}"/>"""), name);

    public static Html Remark(string text) => Html.Of($"""<li class="remark">{text}</li>""");

    private static Html Entry(Html sample, string name) =>
        Html.Of($"""<li><svg viewBox="0 0 26 12" aria-hidden="true">{sample}</svg>{name}</li>""");

    private static Html Stroke(OxyColor colour, double width, double[]? dashes)
    {
        var paint = SvgCanvas.Colour(colour);
        var pattern = dashes is null ? "none" : string.Join(' ', dashes.Select(dash => 2 * dash));
        return Html.Of($"""<path d="M0 6H26" stroke="{paint}" stroke-width="{width}" stroke-dasharray="{pattern}"/>""");
    }
}
