using OxyPlot;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// Lets OxyPlot draw into markup that can sit inside a page. Its own exporter writes a whole document with no tooltips,
/// and clip ids that collide between charts. Our axes always span the data, so nothing needs clipping.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private readonly List<Html> shapes = [];
    private Html tooltip = Html.Empty;

    public static Html Draw(PlotModel plot, string kind, string description, double width, double height)
    {
        var canvas = new SvgCanvas();
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, new(0, 0, width, height));
        return plot.GetLastPlotException() is { } error
            ? throw new InvalidOperationException($"The chart {description} could not be drawn.", error)
            : Html.Of(
                $"""<svg class="{kind}" viewBox="0 0 {width} {height}" role="img" aria-label="{description}">{canvas.shapes}</svg>"""
            );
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
    ) =>
        shapes.Add(
            Html.Of(
                $"""<polyline points="{Points(points)}" fill="none" stroke-linejoin="round"{Stroke(stroke, thickness, dashArray)}/>"""
            )
        );

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) =>
        shapes.Add(
            Html.Of(
                $"""<polygon points="{Points(points)}" fill="{Colour(fill)}"{Stroke(stroke, thickness, dashArray)}>{tooltip}</polygon>"""
            )
        );

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        shapes.Add(
            Html.Of(
                $"""<circle cx="{rect.Center.X:0.#}" cy="{rect.Center.Y:0.#}" r="{rect.Width / 2:0.#}" fill="{Colour(fill)}"{Stroke(stroke, thickness, null)}>{tooltip}</circle>"""
            )
        );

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
        var drop =
            fontSize
            * verticalAlignment switch
            {
                VerticalAlignment.Top => 0.9,
                VerticalAlignment.Middle => 0.35,
                _ => -0.25,
            };
        shapes.Add(
            Html.Of(
                $"""<text transform="translate({p.X:0.#} {p.Y:0.#}) rotate({rotation:0})" y="{drop:0.#}" text-anchor="{anchor}" font-size="{fontSize}" fill="{Colour(fill)}">{text}</text>"""
            )
        );
    }

    // The browser picks the font, so this allows for a wide one.
    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.Length * fontSize * 0.6, fontSize * 1.25);

    public static string Colour(OxyColor colour) =>
        colour.IsUndefined()
            ? "none"
            : $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}{(colour.A == 255 ? "" : $"{colour.A:x2}")}";

    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private static Html Stroke(OxyColor colour, double thickness, double[]? dashes) =>
        thickness <= 0 || colour.IsInvisible()
            ? Html.Empty
            : Html.Of(
                $" stroke=\"{Colour(colour)}\" stroke-width=\"{thickness}\"{(dashes is null ? Html.Empty : Html.Of($" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => dash * thickness))}\""))}"
            );
}
