using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Layout;

/// <summary>The rows of a grid that hold its headings, by their places in the grid.</summary>
/// <param name="First">Rows above it are titles.</param>
/// <param name="End">The first row of data. Where the file has no headings, the same as the first.</param>
/// <param name="Columns">Each with its heading, up to the last that has one.</param>
/// <param name="Width">How many cells the widest of these rows has.</param>
/// <param name="AreAllNames">Whether they are one row in which every heading is the label or an input's name.</param>
internal sealed record HeadingRows(int First, int End, List<Column> Columns, int Width, bool AreAllNames = false)
{
    /// <summary>Whether the last of the rows gives the columns' units.</summary>
    public bool EndInUnits { get; init; }
}

/// <summary>Finds the headings among the top rows of a grid.</summary>
internal sealed class HeadingFinder
{
    // Published tables stack three rows of headings and one of units. More would be text of another kind.
    private const int MostRows = 5;

    private readonly TableRequest request;
    private readonly List<GridRow> top;
    private readonly List<CellRange> merges;

    private readonly HeadingShapes shapes;

    // What a study may call a column whatever its heading. A cell that holds the same is no sign of headings.
    private readonly HashSet<string> letters;

    // Of each top row, how many cells are numbers that head no column.
    private readonly int[] numbers;

    public HeadingFinder(CellGrid grid, TableRequest request)
    {
        this.request = request;
        top = [.. grid.Rows.Take(CellGrid.HeaderReach + MostRows)];
        merges = [.. grid.Merges.Where(merge => top.Count > 0 && merge.Top <= top[^1].Number)];
        shapes = new(top);
        numbers = [.. Enumerable.Range(0, top.Count).Select(shapes.CountValues)];

        var width = top.Select(row => row.Width).DefaultIfEmpty().Max();
        letters = Enumerable.Range(0, width).Select(CellRange.Letters).ToHashSet(StringComparer.OrdinalIgnoreCase);
    }

    private IEnumerable<int> Candidates => Enumerable.Range(0, Math.Min(top.Count, CellGrid.HeaderReach));

    public static GridFit Fit(CellGrid grid, TableRequest request)
    {
        if (grid.Rows.Count == 0)
        {
            return default;
        }

        var finder = new HeadingFinder(grid, request);
        var headings = finder.Find();
        return new(finder.CountWanted(headings), headings.Width, finder.numbers.Sum());
    }

    /// <summary>The rows with the most of the wanted headings, or else those just above the first numbers.</summary>
    public HeadingRows Find() => WithUnits(FindNames());

    private HeadingRows WithUnits(HeadingRows headings)
    {
        var (first, end) = (headings.First, headings.End);
        if (end > first + 1 && shapes.IsUnits(end - 1))
        {
            var columns = headings.Columns.ConvertAll(column => column.EndingIn(top[end - 1][column.Index].Text));
            return headings with { Columns = columns, EndInUnits = true };
        }

        if (end > first && end + 1 < top.Count && shapes.IsUnits(end))
        {
            var columns = headings.Columns.ConvertAll(column => column.WithUnit(top[end][column.Index].Text));
            return headings with { End = end + 1, Columns = columns, EndInUnits = true };
        }

        return headings;
    }

    private HeadingRows FindNames()
    {
        if (request.Use.Count == 0 && RowOfNames() is { } plain)
        {
            return plain;
        }

        var best = Candidates
            .Select(row => (Row: row, Headings: Around(row)))
            .Select(guess => (guess.Row, guess.Headings, Wanted: CountWanted(guess.Headings)))
            .MaxBy(guess => (guess.Wanted, -numbers[guess.Row], guess.Headings.Columns.Count));
        return best.Wanted > 0 ? best.Headings : AboveTheNumbers();
    }

    // A row of nothing but names of inputs is the whole of the headings, whatever is above and below it.
    private HeadingRows? RowOfNames()
    {
        var names = request.Names.ToHashSet();
        int CountNames(int row) => top[row].Cells.Count(cell => names.Contains(MessageText.Name(cell.Text)));
        var best = Candidates.MaxBy(row => (CountNames(row), top[row].Filled));
        if (CountNames(best) < top[best].Filled)
        {
            return null;
        }

        // Names that are merged down over empty cells are repeated in the rows below.
        var end = best + 1;
        while (end < top.Count && IsMergedWithRowAbove(end))
        {
            if (top[end].Cells.Index().Any(cell => cell.Item.IsFilled && cell.Item.Text != top[best][cell.Index].Text))
            {
                return null;
            }

            end++;
        }

        var columns = top[best].Cells.Select((cell, index) => new Column(index, cell.IsFilled ? [cell.Text] : []));
        return new(best, end, [.. columns], top[best].Width, AreAllNames: true);
    }

    private int CountWanted(HeadingRows headings)
    {
        if (request.Use.Count == 0)
        {
            return headings.Columns.Count(column => column.OwnName(request) is not null);
        }

        return request
            .Use.Select(use => use.Heading?.Text ?? use.Name)
            .Count(name => !letters.Contains(name) && Column.Named(headings.Columns, name).Count > 0);
    }

    private HeadingRows AboveTheNumbers()
    {
        var widest = top.Max(row => row.Filled);
        bool IsWide(int row) => 2 * top[row].Filled > widest;
        bool HasValues(int row) => numbers[row] > 0 || top[row].Cells.Skip(1).Any(cell => cell.IsGapMark);
        bool IsWideWords(int row) => IsWide(row) && !HasValues(row);

        // A line such as "Year, 2021" above the table is followed by headings, which a row of data is not.
        bool IsData(int row) => IsWide(row) && HasValues(row) && (row + 1 == top.Count || !IsWideWords(row + 1));
        var data = Candidates.FirstOrDefault(IsData, -1);
        if (data < 0)
        {
            return Around(Candidates.FirstOrDefault(IsWide));
        }

        // Between the headings and the first full row may come a section's name, or rows with gaps.
        var above = Enumerable.Range(0, data).Reverse().Where(row => !HasValues(row));
        var heading = above.FirstOrDefault(row => top[row].Filled > 1 || widest == 1, -1);
        if (heading < 0)
        {
            return new(data, data, [], top[data].Width);
        }

        // The first rows of data may have no number yet, and so pass for headings themselves.
        bool HeadsTheRest(int row) =>
            row < heading && Enumerable.Range(row + 1, heading - row).All(below => shapes.IsDataUnder(row, below));
        return Around(above.FirstOrDefault(HeadsTheRest, heading));
    }

    private HeadingRows Around(int row)
    {
        var first = row;
        var end = row + 1;
        while (end < top.Count && end - first < MostRows && ContinuesHeadings(end))
        {
            end++;
        }

        while (first > 0 && end - first < MostRows && OpensHeadings(first - 1))
        {
            first--;
        }

        var rows = top[first..end];
        return new(first, end, ColumnsUnder(rows), rows.Max(each => each.Width));
    }

    // Lower headings and units are words over a column of numbers, in a row that leaves something to the row above.
    private bool ContinuesHeadings(int row)
    {
        if (IsMergedWithRowAbove(row) || shapes.IsNumbering(row) || shapes.IsBracketed(row))
        {
            return true;
        }

        if (numbers[row] > 0 || top[row].Number != top[row - 1].Number + 1)
        {
            return false;
        }

        var filled = Enumerable.Range(0, top[row].Count).Where(column => top[row][column].HasValue).ToList();
        var left = top[row - 1].FirstFilled;
        var leavesFirstEmpty = top[row].FirstFilled > left;
        var isUnderTitle = top[row - 1].Filled == 1 && left == top[row].FirstFilled;
        var fillsGaps = !isUnderTitle && filled.Exists(column => !top[row - 1][column].IsFilled);
        bool IsOverNumbers(int column) => top.Skip(row + 1).Any(below => NumberReadings.Of(below[column]).IsNumber);
        return (leavesFirstEmpty || fillsGaps) && filled.Exists(IsOverNumbers);
    }

    // A title keeps to the table's first column, or starts there and is merged across.
    private bool OpensHeadings(int row)
    {
        if (IsMergedWithRowAbove(row + 1))
        {
            return true;
        }

        var isAdjacent = top[row].Number + 1 == top[row + 1].Number;
        var left = top.Skip(row + 1).Take(MostRows).Min(below => below.FirstFilled);
        var isStatement = top[row][top[row].FirstFilled].Text.EndsWith(':');
        return isAdjacent && numbers[row] == 0 && top[row].Count > left + 1 && !isStatement;
    }

    private bool IsMergedWithRowAbove(int row) =>
        merges.Exists(merge =>
            merge.Top <= top[row - 1].Number && merge.Bottom >= top[row].Number && top[row][merge.Left].IsFilled
        );

    private List<Column> ColumnsUnder(List<GridRow> rows)
    {
        var width = rows.Max(row => row.Count);
        var parts = Enumerable.Range(0, width).Select(_ => new List<string>()).ToList();

        // The first column names the rows, and its heading covers no other.
        var left = top.Where(row => row.Number >= rows[0].Number).Min(row => row.FirstFilled);

        // Where a heading of any row so far begins, which ends the reach of those to its left.
        var begins = new bool[width];
        foreach (var (level, row) in rows.Index())
        {
            var across = merges.FindAll(merge => merge.Top <= row.Number && merge.Bottom >= row.Number);
            var reaching = "";
            for (var column = 0; column < width; column++)
            {
                begins[column] |= row[column].IsFilled;
                if (begins[column])
                {
                    reaching = column == left ? "" : row[column].Text;
                }

                // Saved as text, a heading over several columns is in the first of them, and the rest are empty.
                var spreads = across.Count == 0 && rows.Skip(level + 1).Any(lower => lower[column].IsFilled);
                var text = spreads && !row[column].IsFilled ? reaching : row[column].Text;
                if (across.Find(merge => merge.Covers(row.Number, column)) is { } merged)
                {
                    text = merged.Top == row.Number || level == 0 ? row[merged.Left].Text : "";
                }

                if (text is not "")
                {
                    parts[column].Add(text);
                }
            }
        }

        return [.. parts.Select((texts, column) => new Column(column, texts))];
    }
}
