using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// Lets OxyPlot draw into markup that can sit inside a page. Its own exporter writes a whole document with no tooltips,
/// and clip ids that collide between charts. Our axes always span the data, so nothing needs clipping.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    // In font sizes. The browser picks the font, so these allow for a wide one.
    private const double LetterWidth = 0.6;
    private const double LineHeight = 1.25;

    private readonly List<Html> shapes = [];
    private Html tooltip = Html.Empty;

    public static Html Draw(PlotModel plot, string kind, string description, double width, double height)
    {
        var canvas = new SvgCanvas();
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, new(0, 0, width, height));
        if (plot.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The chart {description} could not be drawn.", error);
        }

        var frame = Html.Of($"class=\"{kind}\" viewBox=\"0 0 {width} {height}\"");
        return Html.Of($"""<svg {frame} role="img" aria-label="{description}">{canvas.shapes}</svg>""");
    }

    public override void SetToolTip(string? text) =>
        tooltip = text is null ? Html.Empty : Html.Of($"<title>{text}</title>");

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        var outline = Stroke(stroke, thickness, dashArray);
        shapes.Add(Html.Of($"""<polyline points="{Points(points)}" fill="none" stroke-linejoin="round"{outline}/>"""));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        var paint = Paint(fill, Stroke(stroke, thickness, dashArray));
        shapes.Add(Html.Of($"""<polygon points="{Points(points)}" {paint}>{tooltip}</polygon>"""));
    }

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        var place = Html.Of($"cx=\"{rect.Center.X:0.#}\" cy=\"{rect.Center.Y:0.#}\" r=\"{rect.Width / 2:0.#}\"");
        var paint = Paint(fill, Stroke(stroke, thickness, dashes: null));
        shapes.Add(Html.Of($"<circle {place} {paint}>{tooltip}</circle>"));
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        var anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };

        // SVG places text by its baseline, which lies this many font sizes below the point.
        var drop = verticalAlignment switch
        {
            VerticalAlignment.Top => 0.9,
            VerticalAlignment.Middle => 0.35,
            _ => -0.25,
        };
        var transform = $"translate({p.X:0.#} {p.Y:0.#}) rotate({rotation:0})";
        var place = Html.Of($"transform=\"{transform}\" y=\"{fontSize * drop:0.#}\" text-anchor=\"{anchor}\"");
        shapes.Add(Html.Of($"""<text {place} font-size="{fontSize}" fill="{Colour(fill)}">{text}</text>"""));
    }

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.Length * fontSize * LetterWidth, fontSize * LineHeight);

    public static string Colour(OxyColor colour)
    {
        if (colour.IsUndefined())
        {
            return "none";
        }

        var opaque = $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
        return colour.A == byte.MaxValue ? opaque : $"{opaque}{colour.A:x2}";
    }

    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private static Html Paint(OxyColor fill, Html stroke) => Html.Of($"fill=\"{Colour(fill)}\"{stroke}");

    private static Html Stroke(OxyColor colour, double thickness, double[]? dashes)
    {
        if (thickness <= 0 || colour.IsInvisible())
        {
            return Html.Empty;
        }

        var solid = Html.Of($" stroke=\"{Colour(colour)}\" stroke-width=\"{thickness}\"");
        if (dashes is null)
        {
            return solid;
        }

        var pattern = string.Join(' ', dashes.Select(dash => dash * thickness));
        return Html.Of($"{solid} stroke-dasharray=\"{pattern}\"");
    }
}
