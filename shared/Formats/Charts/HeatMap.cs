using OxyPlot;
using OxyPlot.Axes;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Charts;

/// <summary>An output over two inputs, as the colour of its mean or of its commonest word.</summary>
internal sealed class HeatMap
{
    private const int KeySteps = 5;

    // In pixels.
    private const double OneRowHeight = 90;
    private const double BottomAxisHeight = 70;
    private const double RowGap = 3;

    // The most of the width that names at the side may take, and what is then left along the bottom.
    private const double SideShare = 0.45;
    private const double BottomShare = 0.45;

    // Numbers at the side take less.
    private const double BottomShareBesideNumbers = 0.75;

    // A map of more names than this is taller than a screen, so its columns are named where reading starts.
    private const int MostNamesInSight = 25;

    private const int MostSideNumbers = 12;
    private const int LettersBetweenLabels = 2;

    private static readonly IList<OxyColor> Shades = OxyPalettes.Viridis(256).Colors;

    private readonly ProfileSlice slice;
    private readonly List<ProfileCell> cells;
    private readonly string[] namesAcross;
    private readonly string[] namesUp;
    private readonly double least;
    private readonly double most;
    private readonly double[] keyValues;
    private readonly int digits;

    private HeatMap(ProfileSlice slice)
    {
        this.slice = slice;
        cells = [.. slice.Cells()];
        namesAcross = slice.NamesOf(slice.X);
        namesUp = slice.Y is null ? [""] : slice.NamesOf(slice.Y);
        least = cells.Min(cell => cell.Value);
        most = cells.Max(cell => cell.Value);
        double Step(int step) => Math.Min(most, least + ((most - least) * step / (KeySteps - 1)));
        keyValues = [.. Enumerable.Range(0, KeySteps).Select(Step).Distinct()];
        digits = UnitFormat.DigitsApart(Output.ShownUnit, keyValues);
    }

    private Output Output => slice.Output;

    private bool IsOfWords => Output.Kind == ValueKind.Word;

    /// <summary>Whether the first input goes down the side. Names do, since only there is room for long ones.</summary>
    private bool IsTurned =>
        slice.X.Positions is null
        && (
            slice.Y is not { Positions: null } || namesAcross.Sum(LineWrapping.Width) > namesUp.Sum(LineWrapping.Width)
        );

    private Side Bottom => IsTurned ? SecondInput : FirstInput;

    private Side Left => IsTurned ? FirstInput : SecondInput;

    private Side FirstInput => new(slice.ScaleOf(slice.X).Title, namesAcross, slice.X.Positions is null);

    private Side SecondInput =>
        new(slice.Y is null ? null : slice.ScaleOf(slice.Y).Title, namesUp, slice.Y is { Positions: null });

    /// <summary>Null if no cell has a value with a meaning.</summary>
    public static Figure? Of(ProfileSlice slice) => slice.Cells().Any() ? new HeatMap(slice).ToFigure() : null;

    private static LinearAxis SideAxis(Side side, double width)
    {
        if (!side.IsNamed)
        {
            return ChartAxes.Bins(AxisPosition.Left, side.Title, side.Names, MostSideNumbers);
        }

        // Names say what they are, and are read from the top.
        var axis = ChartAxes.Bins(AxisPosition.Left, title: null, Folded(side, SideShare * width), side.Names.Length);
        axis.StartPosition = 1;
        axis.EndPosition = 0;
        return axis;
    }

    private static string[] Folded(Side side, double pixels) =>
        Array.ConvertAll(side.Names, name => LineWrapping.Folded(name, SvgText.LettersIn(pixels)));

    private Figure ToFigure()
    {
        object?[] Row(ProfileCell cell) =>
            [namesAcross[cell.X], slice.Y is null ? null : namesUp[cell.Y], new Shown(cell.Value, Text(cell))];
        string[] headings = [FirstInput.Title!, SecondInput.Title ?? "", slice.OutputScale.Title];
        var numbers = new Table(slice.Title, headings, cells.ConvertAll(Row));
        var key = IsOfWords ? WordKey() : [.. keyValues.Select(value => KeyEntry.Swatch(Shade(value), Show(value)))];
        if (NumbersItsColumns)
        {
            var columns = Bottom.Names.Select((name, position) => $"{position + 1}: {name}");
            key.Add(KeyEntry.Remark($"Column {string.Join("; ", columns)}."));
        }

        return new("map", slice.Title, Draw, numbers.WithoutEmptyColumns()) { Key = key };
    }

    // Names that would not fit along the bottom of a narrow chart are given in the key.
    private bool NumbersItsColumns =>
        Bottom.IsNamed
        && Bottom.Names.Max(LineWrapping.LongestWord)
            >= SvgText.LettersIn(BottomShare * Figure.NarrowWidth / Bottom.Names.Length);

    private List<Html> WordKey()
    {
        var swatches = Output.Terms.Select((term, index) => KeyEntry.Swatch(Palette.Colour(index), term.Title));
        var mixed = least < 1 ? "Paler cells are mixed. " : "";
        return [.. swatches, KeyEntry.Remark(mixed + Output.Caution)];
    }

    private double Draw(PlotModel plot, double width)
    {
        var across = BottomAxis(width);
        if (Left is { IsNamed: true, Names.Length: > MostNamesInSight })
        {
            across.Position = AxisPosition.Top;
        }

        plot.Axes.Add(across);
        plot.Axes.Add(SideAxis(Left, width));
        foreach (var cell in cells)
        {
            var x = IsTurned ? cell.Y : cell.X;
            var y = IsTurned ? cell.X : cell.Y;
            var tip = $"{slice.PlaceOf(cell, namesAcross, namesUp)}: {Text(cell)}";
            plot.Annotations.Add(Figure.Block(x - 0.5, x + 0.5, y - 0.5, y + 0.5, Colour(cell), tip));
        }

        if (!Left.IsNamed)
        {
            return slice.Y is null ? OneRowHeight : Figure.UsualHeight;
        }

        var rowHeight = Folded(Left, SideShare * width).Max(name => SvgText.Measure(name).Height) + RowGap;
        return Math.Max(Figure.UsualHeight, (Left.Names.Length * rowHeight) + BottomAxisHeight);
    }

    private LinearAxis BottomAxis(double width)
    {
        var room = width * (Left.IsNamed ? BottomShare : BottomShareBesideNumbers);
        if (Bottom.IsNamed && !NumbersItsColumns)
        {
            var count = Bottom.Names.Length;
            return ChartAxes.Bins(AxisPosition.Bottom, Bottom.Title, Folded(Bottom, room / count), count);
        }

        var names = NumbersItsColumns ? [.. Bottom.Names.Select((_, position) => $"{position + 1}")] : Bottom.Names;
        var mostLabels = SvgText.LettersIn(room) / (names.Max(LineWrapping.Width) + LettersBetweenLabels);
        return ChartAxes.Bins(AxisPosition.Bottom, Bottom.Title, names, mostLabels);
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

    private string Show(double value) => UnitFormat.InTable(Output.ShownUnit, value, digits);

    private string Text(ProfileCell cell)
    {
        if (cell.Word is null)
        {
            return Show(cell.Value);
        }

        var title = Output.TermNamed(cell.Word)!.Title;
        return cell.Value == 1 ? title : $"{title} in {ValueFormat.Percent(cell.Value)}";
    }

    /// <param name="Title">Null where the map has only one input.</param>
    /// <param name="Names">Of its bins.</param>
    /// <param name="IsNamed">Whether they are words or cases, none of which may be skipped.</param>
    private sealed record Side(string? Title, string[] Names, bool IsNamed);
}
