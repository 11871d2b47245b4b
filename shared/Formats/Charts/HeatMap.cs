using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>An output over two inputs, as the colour of its mean or of its commonest word.</summary>
internal sealed class HeatMap
{
    private const int KeySteps = 5;
    private const double OneRowHeight = 90;

    // The letters that fit along the bottom of a chart, and those of one label there and at the side.
    private const int NarrowRoom = 34;
    private const int WideRoom = 62;
    private const int LongestBottomLabel = 16;
    private const int NarrowSideLabel = 11;
    private const int WideSideLabel = 18;
    private const int MostSideLabels = 12;

    private static readonly IList<OxyColor> Shades = OxyPalettes.Viridis(256).Colors;

    private readonly ProfileSlice slice;
    private readonly List<ProfileCell> cells;
    private readonly double least;
    private readonly double most;
    private readonly double[] keyValues;
    private readonly Func<double, string> show;

    private HeatMap(ProfileSlice slice)
    {
        this.slice = slice;
        cells = [.. slice.Cells()];
        least = cells.Min(cell => cell.Value);
        most = cells.Max(cell => cell.Value);
        double Step(int step) => Math.Min(most, least + ((most - least) * step / (KeySteps - 1)));
        keyValues = [.. Enumerable.Range(0, KeySteps).Select(Step).Distinct()];
        show = Readable.Distinguishing(keyValues);
    }

    private Output Output => slice.Output;

    private bool IsOfWords => Output.Kind == ValueKind.Word;

    /// <summary>Null if no cell has a value with a meaning.</summary>
    public static Figure? Of(ProfileSlice slice) => slice.Cells().Any() ? new HeatMap(slice).ToFigure() : null;

    private Figure ToFigure()
    {
        var measure = IsOfWords ? "Most frequent" : "Map of mean";
        var inputs = slice.Y is null ? slice.X.Input : $"{slice.X.Input} and {slice.Y.Input}";
        var title = $"{measure} {Output.Name} over {inputs}";
        object?[] Row(ProfileCell cell) =>
            [slice.X.Names[cell.X], slice.Y?.Names[cell.Y], new Shown(cell.Value, Text(cell))];
        var numbers = new Table(title, [slice.X.Input, slice.Y?.Input ?? "", Output.Name], cells.ConvertAll(Row));
        return new("map", title, Draw, numbers.WithoutEmptyColumns())
        {
            Height = slice.Y is null ? OneRowHeight : Figure.UsualHeight,
            Key = IsOfWords ? WordKey() : [.. keyValues.Select(value => KeyEntry.Swatch(Shade(value), show(value)))],
        };
    }

    private List<Html> WordKey()
    {
        var swatches = Output.Words.Select((word, index) => KeyEntry.Swatch(Palette.Colour(index), word));
        var mixed = least < 1 ? "Paler cells are mixed. " : "";
        return [.. swatches, KeyEntry.Remark(mixed + Output.Caution)];
    }

    private void Draw(PlotModel plot, bool narrow)
    {
        plot.Axes.Add(BottomAxis(narrow));
        plot.Axes.Add(SideAxis(narrow));
        foreach (var cell in cells)
        {
            var place = slice.X.Names[cell.X] + (slice.Y is null ? "" : $", {slice.Y.Names[cell.Y]}");
            var tooltip = $"{place}: {Text(cell)}";
            var block = Figure.Block(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5, Colour(cell), tooltip);
            plot.Annotations.Add(block);
        }
    }

    private LinearAxis BottomAxis(bool narrow)
    {
        const int GapBetweenLabels = 2;
        var names = slice.X.Names;
        var longest = Math.Min(LongestBottomLabel, names.Max(name => name.Length));
        var mostLabels = (narrow ? NarrowRoom : WideRoom) / (longest + GapBetweenLabels);
        return ChartAxes.Bins(AxisPosition.Bottom, slice.AxisTitle(slice.X), names, mostLabels, LongestBottomLabel);
    }

    private LinearAxis SideAxis(bool narrow)
    {
        var title = slice.Y is null ? null : slice.AxisTitle(slice.Y);
        var longest = narrow ? NarrowSideLabel : WideSideLabel;
        return ChartAxes.Bins(AxisPosition.Left, title, slice.Y?.Names ?? [""], MostSideLabels, longest);
    }

    private OxyColor Colour(ProfileCell cell)
    {
        if (cell.Word is null)
        {
            return Shade(cell.Value);
        }

        var pure = Palette.Colour(ResultColumn.Of(Output).IndexOf(cell.Word));
        return OxyColor.Interpolate(OxyColors.White, pure, cell.Value);
    }

    private OxyColor Shade(double value)
    {
        if (most == least)
        {
            return Shades[Shades.Count / 2];
        }

        var position = (value - least) / (most - least);
        return Shades[(int)((Shades.Count - 1) * position)];
    }

    private string Text(ProfileCell cell) =>
        cell.Word is null ? show(cell.Value) : $"{cell.Word} in {Readable.Percent(cell.Value)}";
}
