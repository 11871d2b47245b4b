using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>A chart's text, which may run over several lines.</summary>
internal static class SvgText
{
    // In pixels. The browser picks the font, so a letter's width allows for a wide one.
    public const double FontSize = 12;
    public const double LineHeight = 1.25 * FontSize;
    private const double LetterWidth = 0.6 * FontSize;

    // SVG places a line by its baseline, which lies this far below its top.
    private const double Baseline = 0.95 * FontSize;

    public static int LettersIn(double pixels) => Math.Max(1, (int)(pixels / LetterWidth));

    public static OxySize Measure(string text)
    {
        var lines = text.Split('\n');
        return new(lines.Max(LineWrapping.Width) * LetterWidth, lines.Length * LineHeight);
    }

    public static Html Draw(
        ScreenPoint at,
        string text,
        OxyColor colour,
        HorizontalAlignment across,
        VerticalAlignment up,
        double rotation = 0
    )
    {
        var anchor = across switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        var lines = text.Split('\n');
        var top = up switch
        {
            VerticalAlignment.Top => 0,
            VerticalAlignment.Middle => -lines.Length * LineHeight / 2,
            _ => -lines.Length * LineHeight,
        };

        // The space keeps the words apart for a search and for a screen reader.
        Html Further(string line) => Html.Of($""" <tspan x="0" dy="{LineHeight}">{line}</tspan>""");
        var turn = rotation == 0 ? "" : $" rotate({rotation:0})";
        var place = Html.Of($"transform=\"translate({at.X:0.#} {at.Y:0.#}){turn}\" y=\"{top + Baseline:0.#}\"");
        var look = Html.Of($"text-anchor=\"{anchor}\" fill=\"{SvgCanvas.Colour(colour)}\"");
        return Html.Of($"<text {place} {look}>{lines[0]}{lines.Skip(1).Select(Further)}</text>");
    }
}
