using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Plans;

internal static class MemoCharts
{
    /// <summary>More are not taken in at a glance, and the table has them all.</summary>
    public const int MostBars = 24;

    public static Figure Bars(ChartScale scale, IReadOnlyList<string> series, List<BarRow> rows, Table numbers) =>
        new BarChart(scale with { Title = "" }, series, rows) { HasNamesBeside = true }.ToFigure(
            "memo",
            scale.Title,
            numbers
        );
}
