using OxyPlot;

namespace VaxPlan.Formats.Charts;

/// <summary>The colours and dashes of charts, for any number of series.</summary>
internal static class Palette
{
    // Stepping round the hues by the golden ratio never repeats one, and keeps neighbours far apart.
    private const double HueStep = 0.618033988749895;

    // Okabe and Ito's colours, which stay distinct under every common colour blindness.
    private static readonly OxyColor[] Safe =
    [
        .. "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #333333".Split(' ').Select(OxyColor.Parse),
    ];

    private static readonly double[] Brightnesses = [0.55, 0.85, 0.7];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    /// <summary>How many series every reader can tell apart by colour.</summary>
    public static int SafeColours => Safe.Length;

    public static OxyColor Ink { get; } = OxyColor.Parse("#3d4852");

    public static OxyColor Gridline { get; } = OxyColor.Parse("#e6eaee");

    public static OxyColor Baseline { get; } = OxyColor.Parse("#9aa5b1");

    /// <summary>The safe colours first, and then ever new hues.</summary>
    public static OxyColor Colour(int series)
    {
        if (series < Safe.Length)
        {
            return Safe[series];
        }

        var hue = series * HueStep % 1;
        return OxyColor.FromHsv(hue, sat: 0.7, Brightnesses[series % Brightnesses.Length]);
    }

    public static LineStyle Dash(int series) => Dashes[series % Dashes.Length];
}
