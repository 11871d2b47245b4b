using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>How an output is spread over the scenarios.</summary>
internal static class HistogramChart
{
    public const string Kind = "histogram";

    public static Figure Of(Vocabulary vocabulary, Output output, Histogram histogram, bool isSample)
    {
        var counted = isSample ? "sampled scenario" : "scenario";
        var heading = Titles.Capitalised($"{counted}s");
        var title = $"How {output.Title} is spread";
        var edges = histogram.Edges;
        var digits = UnitFormat.DigitsApart(output.ShownUnit, edges);
        Shown Edge(int index) => new(edges[index], UnitFormat.InTable(output.ShownUnit, edges[index], digits));
        var rows = histogram.Counts.Select((count, bin) => new object?[] { Edge(bin), Edge(bin + 1), count });
        return new(Kind, title, Draw, new(title, ["From", "To", heading], [.. rows]));

        double Draw(PlotModel plot, double width)
        {
            var across = ChartAxes.Scale(AxisPosition.Bottom, ChartScale.Of(vocabulary, output), edges, padding: 0.01);
            across.MajorGridlineStyle = LineStyle.None;
            var up = ChartAxes.Scale(AxisPosition.Left, new(heading, Unit.None), [0, .. histogram.Counts]);
            up.MinimumMajorStep = 1;
            plot.Axes.Add(across);
            plot.Axes.Add(up);
            foreach (var (bin, count) in histogram.Counts.Index())
            {
                var tooltip = $"{Edge(bin)} to {Edge(bin + 1)}: {MessageText.Count(count, counted)}";
                plot.Annotations.Add(Figure.Block(edges[bin], edges[bin + 1], 0, count, Palette.Colour(0), tooltip));
            }

            return Figure.UsualHeight;
        }
    }
}
