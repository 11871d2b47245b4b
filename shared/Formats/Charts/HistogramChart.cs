using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>How an output is spread over the scenarios.</summary>
internal static class HistogramChart
{
    public static Figure Of(Output output, Histogram histogram)
    {
        var title = $"How {output.Name} is spread";
        var edges = histogram.Edges;
        var show = Readable.Distinguishing(edges);
        Shown Edge(int index) => new(edges[index], show(edges[index]));
        var rows = histogram.Counts.Select((count, bin) => new object?[] { Edge(bin), Edge(bin + 1), count });
        return new("histogram", title, Draw, new(title, ["from", "to", "scenarios"], [.. rows]));

        void Draw(PlotModel plot, bool narrow)
        {
            var scale = ChartAxes.Title(output.Name, output.Unit);
            var across = ChartAxes.Scale(AxisPosition.Bottom, scale, edges, padding: 0.01);
            across.MajorGridlineStyle = LineStyle.None;
            var up = ChartAxes.Scale(AxisPosition.Left, "scenarios", [0, .. histogram.Counts]);
            up.MinimumMajorStep = 1;
            plot.Axes.Add(across);
            plot.Axes.Add(up);
            foreach (var (bin, count) in histogram.Counts.Index())
            {
                var tooltip = $"{Edge(bin)} to {Edge(bin + 1)}: {Wording.Count(count, "scenario")}";
                plot.Annotations.Add(Figure.Block(edges[bin], edges[bin + 1], 0, count, Palette.Colour(0), tooltip));
            }
        }
    }
}
