using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>
/// A <see cref="FanChart"/> small enough for a table's cell, on a scale of its own from 0. There may be thousands, so
/// it is a few shapes in whole pixels, and its colours are in the styles.
/// </summary>
internal sealed record Sparkline(IReadOnlyList<FanPoint> Points)
{
    private const int Width = 104;
    private const int Height = 28;

    // Room for the line's own thickness.
    private const int Margin = 2;

    public Html ToHtml()
    {
        var came = Points.Where(point => point.Came is not null).ToList();
        var ahead = Points.Where(point => point is { Period: >= 0, Forecast: not null }).ToList();
        var top = came.Select(point => point.Came!.Value)
            .Concat(ahead.Select(point => point.Forecast!.Value.High))
            .Append(1)
            .Max();
        var step = (double)(Width - (2 * Margin)) / Math.Max(1, Points.Count - 1);

        string At(FanPoint point, double doses)
        {
            var across = Margin + (step * (point.Period - Points[0].Period));
            var down = Height - Margin - ((Height - (2 * Margin)) * doses / top);
            return $"{(int)Math.Round(across)},{(int)Math.Round(down)}";
        }

        var lows = ahead.Select(point => At(point, point.Forecast!.Value.Low));
        var highs = ahead.Select(point => At(point, point.Forecast!.Value.High));
        var fan = string.Join(' ', lows.Concat(highs.Reverse()));

        // The last point is there twice, so that a single count shows as a dot.
        var line = string.Join(' ', came.Concat(came.TakeLast(1)).Select(point => At(point, point.Came!.Value)));
        var frame = Html.Of($"class=\"spark\" viewBox=\"0 0 {Width} {Height}\" role=\"img\"");
        return Html.Of(
            $"""<svg {frame} aria-label="{InWords(came)}"><polygon points="{fan}"/><polyline points="{line}"/></svg>"""
        );
    }

    // The forecast has cells of its own.
    private static string InWords(List<FanPoint> came)
    {
        const int MostSaid = 4;
        var counts = came.TakeLast(MostSaid).Select(point => ValueFormat.Whole(point.Came!.Value));
        return came.Count == 0 ? "No counts yet" : $"Lately {string.Join("; ", counts)}";
    }
}
