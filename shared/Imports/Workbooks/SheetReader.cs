namespace VaxPlan.Imports.Workbooks;

/// <summary>Reads a sheet's rows into a grid.</summary>
internal sealed class SheetReader(Workbook book, Sheet sheet, SheetSurvey survey, CellGrid grid)
{
    private readonly Cell[] cells = new Cell[survey.Width];

    // A value merged down several rows belongs to each of them.
    private readonly ILookup<int, CellRange> mergedFrom = survey
        .Merges.Where(merge => merge.Bottom > merge.Top)
        .ToLookup(merge => merge.Top);
    private readonly Dictionary<int, (int Until, Cell Cell)> carried = [];

    private int used;

    /// <param name="mostRows">It stops when the grid has this many.</param>
    public void Read(int mostRows)
    {
        using var xml = book.Open(sheet);
        var number = 0;
        while (grid.Rows.Count < mostRows && number < grid.Block.Bottom && xml.NextElement())
        {
            if (xml.Name != "row")
            {
                continue;
            }

            var next = xml.Whole("r") ?? number + 1;
            if (next <= number)
            {
                throw new InvalidDataException("The rows are out of order.");
            }

            // A row that holds nothing of its own may be left out of the file.
            while (++number < next && carried.Count > 0)
            {
                AddRow(number);
            }

            number = next;
            if (xml.IsSet("hidden") || (double.TryParse(xml["ht"], out var height) && height == 0))
            {
                grid.HiddenRows.Add(number);
            }

            ReadCells(xml);
            AddRow(number);
        }
    }

    private void ReadCells(XmlPart xml)
    {
        var column = -1;
        var inside = xml.Inside;
        while (xml.NextElement(inside))
        {
            if (xml.Name == "c")
            {
                var stored = StoredCell.Read(xml, column);
                column = stored.Column;
                var isUncalculated =
                    stored.HasFormula && book.AwaitsCalculation && survey.ZeroFormulas.Contains(column);
                Put(column, isUncalculated ? Cell.Uncalculated : stored.Meaning(book));
            }
        }
    }

    private void Put(int column, Cell cell)
    {
        if (column < cells.Length)
        {
            cells[column] = cell;
            used = Math.Max(used, column + 1);
        }
    }

    private void AddRow(int number)
    {
        foreach (var (column, (until, cell)) in carried)
        {
            if (until < number)
            {
                carried.Remove(column);
            }
            else
            {
                Put(column, cell);
            }
        }

        foreach (var merge in mergedFrom[number].Where(merge => cells[merge.Left].IsFilled))
        {
            carried[merge.Left] = (merge.Bottom, cells[merge.Left]);
        }

        grid.Add(number, cells.AsSpan(0, used), cells.Length);
        Array.Clear(cells, 0, used);
        used = 0;
    }
}
