using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// Lets OxyPlot draw into markup that can sit inside a page. Its own exporter writes a whole document with no tips,
/// and clip ids that collide between charts. Our axes always span the data, so nothing needs clipping.
/// </summary>
internal sealed class SvgCanvas(ChartTips tips) : ClippingRenderContext
{
    private readonly List<Html> shapes = [];
    private string? tip;

    public static Html Draw(PlotModel plot, string kind, string description, OxySize size, int mostStops)
    {
        var tips = new ChartTips(size, mostStops);
        var canvas = new SvgCanvas(tips);
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, new(0, 0, size.Width, size.Height));
        if (plot.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The chart {description} could not be drawn.", error);
        }

        var box = $"0 0 {size.Width} {size.Height}";
        var frame = Html.Of($"class=\"{kind}\" viewBox=\"{box}\" font-size=\"{SvgText.FontSize}\"");
        var drawing = Html.Of($"""<g aria-hidden="true">{canvas.shapes}</g>""");
        return Html.Of($"""<svg {frame} role="group" aria-label="{description}">{drawing}{tips.ToHtml()}</svg>""");
    }

    public override void SetToolTip(string? text) => tip = text;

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
        shapes.Add(Html.Of($"""<polygon points="{Points(points)}" {paint}/>"""));
        if (tip is not null)
        {
            var first = new ScreenPoint(points.Min(point => point.X), points.Min(point => point.Y));
            tips.Add(new(first, new ScreenPoint(points.Max(point => point.X), points.Max(point => point.Y))), tip);
        }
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
        if (!fill.IsInvisible())
        {
            shapes.Add(Html.Of($"<circle {place} {paint}/>"));
        }

        if (tip is not null)
        {
            tips.Add(rect, tip);
        }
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
    ) => shapes.Add(SvgText.Draw(p, text, fill, horizontalAlignment, verticalAlignment, rotation));

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : SvgText.Measure(text);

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
