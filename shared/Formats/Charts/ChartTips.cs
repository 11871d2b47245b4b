using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// The layer over a chart that gives a mark's value on hover and on focus. The styles alone show a tip, so it works in
/// a report, which has no script. Tab stops at one mark, and on the pages the arrow keys go on from there.
/// </summary>
/// <param name="chart">The chart's size, which a tip stays within.</param>
/// <param name="mostStops">How many marks the arrow keys stop at. Of more, it takes evenly spaced ones.</param>
internal sealed class ChartTips(OxySize chart, int mostStops)
{
    // A drawn tip takes some 400 bytes. In a denser chart, marks that are no stop have the browser's own.
    private const int MostDrawn = 300;

    // In pixels.
    private const double SmallestTarget = 14;
    private const double Padding = 6;
    private const double Distance = 4;

    // In letters. It fits the narrowest chart.
    private const int LongestLine = 40;

    private readonly List<(OxyRect Place, string Text)> marks = [];

    public void Add(OxyRect place, string text) => marks.Add((place, text));

    public IEnumerable<Html> ToHtml()
    {
        var stride = (int)Math.Ceiling((double)marks.Count / mostStops);
        foreach (var (position, (place, text)) in marks.Index())
        {
            // Counted from the end, since the mark that matters most is drawn last.
            var isStop = (marks.Count - 1 - position) % stride == 0;
            var target = Enlarged(place);
            if (!isStop && marks.Count > MostDrawn)
            {
                yield return Html.Of($"""<rect {Box(target)} fill="#0000"><title>{text}</title></rect>""");
                continue;
            }

            var tabIndex = position == marks.Count - 1 ? 0 : -1;
            var access = isStop
                ? Html.Of($"tabindex=\"{tabIndex}\" role=\"img\" aria-label=\"{text}\"")
                : Html.Of($"aria-hidden=\"true\"");
            yield return Html.Of(
                $"""<g class="mark" {access}><rect {Box(target)} fill="#0000"/>{Tip(target, text)}</g>"""
            );
        }
    }

    private static Html Box(OxyRect box) =>
        Html.Of($"x=\"{box.Left:0.#}\" y=\"{box.Top:0.#}\" width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\"");

    // A dot or a short bar would be hard to point at. Cells keep their size, or they would cover their neighbours.
    private OxyRect Enlarged(OxyRect place)
    {
        if (marks.Count > MostDrawn)
        {
            return place;
        }

        var across = Math.Max(0, SmallestTarget - place.Width) / 2;
        var isDot = place.Width == place.Height;
        return place.Inflate(across, isDot ? across : 0);
    }

    private Html Tip(OxyRect target, string text)
    {
        var folded = LineWrapping.Folded(text, LongestLine);
        var size = SvgText.Measure(folded);
        var width = size.Width + (2 * Padding);
        var height = size.Height + Padding;
        var left = Math.Clamp(target.Center.X - (width / 2), 0, Math.Max(0, chart.Width - width));
        var above = target.Top - Distance - height;
        var box = new OxyRect(left, above >= 0 ? above : target.Bottom + Distance, width, height);
        var words = SvgText.Draw(
            box.Center,
            folded,
            OxyColors.White,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle
        );
        return Html.Of($"""<g class="tip" display="none"><rect {Box(box)} rx="4"/>{words}</g>""");
    }
}
