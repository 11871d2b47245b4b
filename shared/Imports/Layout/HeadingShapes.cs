using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Layout;

/// <summary>Tells headings that look like data, and data that looks like headings, among a grid's top rows.</summary>
internal sealed class HeadingShapes(List<GridRow> top)
{
    // Whole numbers that head columns, when several rise or fall side by side in steps no longer than a decade.
    private const int FirstYear = 1900;
    private const int LastYear = 2100;
    private const int LongestYearStep = 10;

    /// <summary>How many of a row's cells are numbers, unless they head their columns.</summary>
    public int CountValues(int row)
    {
        var found = NumbersIn(row);
        var steps = found.Zip(found.Skip(1), (left, right) => Math.Abs(Plain(right) - Plain(left)));
        var areYears =
            found.Count > 1
            && found.TrueForAll(IsYear)
            && steps.All(step => step is >= 1 and <= LongestYearStep)
            && !ContinuesInYears(row);
        return areYears || IsNumbering(row) ? 0 : found.Count + CountAmounts(row);
    }

    /// <summary>Whether it is years, or 1, 2, 3, under words and with no name where the rows below have one.</summary>
    public bool IsNumbering(int row)
    {
        if (row == 0 || row + 1 == top.Count || !IsAdjacent(row) || NumbersIn(row - 1).Count > 0)
        {
            return false;
        }

        var found = NumbersIn(row);
        var names = top[row + 1].FirstFilled;
        if (found.Count < 2 || found.Count < top[row].Filled || NumberReadings.Of(top[row + 1][names]).IsNumber)
        {
            return false;
        }

        // Under a mere title, they would be the first values of a table with no headings.
        var counts = found.Index().All(cell => Plain(cell.Item) == cell.Index + 1);
        var areYears = top[row].FirstFilled > names && found.TrueForAll(IsYear) && !ContinuesInYears(row);
        return top[row - 1].Filled > 1 && top[row].FirstFilled >= names && (counts || areYears);
    }

    /// <summary>Whether every cell is in brackets, as in <c>(name), (number), (%)</c>.</summary>
    public bool IsBracketed(int row) =>
        IsAdjacent(row)
        && top[row].Filled > 1
        && top[row].Cells.All(cell => cell.Text is "" or ['(', .., ')'] or ['[', .., ']']);

    /// <summary>Whether it holds nothing but units, with or without brackets, of which some are over numbers.</summary>
    public bool IsUnits(int row)
    {
        // A dash stands for no unit, but in a row with a name it stands for no value.
        var isNameless = top[row].FirstFilled > top[row - 1].FirstFilled;
        var cells = top[row]
            .Cells.Index()
            .Where(cell => cell.Item.HasValue || (isNameless && cell.Item.Text == "-"))
            .ToList();
        bool IsOverNumbers(int column) => top.Skip(row + 1).Any(below => NumberReadings.Of(below[column]).IsNumber);
        return IsAdjacent(row)
            && (IsBracketed(row) || cells.TrueForAll(cell => UnitWords.AreAllIn(cell.Item.Text)))
            && cells.Exists(cell => IsOverNumbers(cell.Index));
    }

    /// <summary>Whether a row without values has a name of its own, and a gap or a date under full headings.</summary>
    public bool IsDataUnder(int heading, int row)
    {
        var above = top[heading];
        var cells = top[row].Cells.Index().Where(cell => cell.Item.IsFilled).ToList();
        var name = top[row][above.FirstFilled];
        var isNamed = name.IsFilled && name.Text != above[above.FirstFilled].Text;
        if (!IsAdjacent(row) || !isNamed || cells.Exists(cell => !above[cell.Index].IsFilled))
        {
            return false;
        }

        bool IsOverDates(int column) => row + 1 < top.Count && CellDates.IsDate(top[row + 1][column].Text);
        return cells.Count < above.Filled
            || cells.Exists(cell => CellDates.IsDate(cell.Item.Text) && IsOverDates(cell.Index));
    }

    // A heading may carry a mark, as "2021 (p)" does, but never groups its thousands.
    private static double Plain(Cell cell) =>
        NumberReadings.Of(cell) is { HasFootnote: true, AsPoint: { } number } ? number : cell.Number;

    private static bool IsYear(Cell cell) => Plain(cell) is >= FirstYear and <= LastYear;

    private List<Cell> NumbersIn(int row) => [.. top[row].Cells.Where(cell => NumberReadings.Of(cell).IsNumber)];

    // A heading may be 5k or 1b, so such a cell is a value only in a named row, under a heading of its own.
    private int CountAmounts(int row)
    {
        if (row == 0 || top[row].FirstFilled != top[row - 1].FirstFilled)
        {
            return 0;
        }

        static bool IsAmount(Cell cell) => NumberReadings.OfAmount(cell) is { HasSize: true } or { Currency: not null };
        return top[row].Cells.Index().Count(cell => top[row - 1][cell.Index].IsFilled && IsAmount(cell.Item));
    }

    private bool IsAdjacent(int row) => top[row].Number == top[row - 1].Number + 1;

    // A year that is repeated or counted on in the rows below is a value in a column of years.
    private bool ContinuesInYears(int row)
    {
        bool Continues(int column) =>
            top.Skip(row).All(below => !below[column].IsFilled || IsYear(below[column]))
            && IsYear(top[row][column])
            && Math.Abs(Plain(top[row + 1][column]) - Plain(top[row][column])) <= 1;
        return row + 1 < top.Count && Enumerable.Range(0, top[row].Count).Any(Continues);
    }
}
