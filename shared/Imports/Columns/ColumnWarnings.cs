namespace VaxPlan.Imports.Columns;

/// <summary>Warns where a whole column's numbers may not be what they were taken for.</summary>
internal sealed class ColumnWarnings(TableLayout layout, TableRequest request, List<GridRow> rows, Checker check)
{
    private readonly FileWarnings fileWarnings = new(request, check);

    public void Raise(List<UsedColumn> used, List<FileColumn> columns)
    {
        var percentages = used.FindAll(use => use.IsPercentByHeading);
        if (percentages.Count > 0)
        {
            var named = NotedPlaces.Of(percentages.Select(use => use.Column.Shown).Distinct());
            check.Notes.Add($"In {request.Subject}, numbers are read as percentages in the {named.As("column")}.");
        }

        // One `times` serves all the terms of a sum, so each input is warned of once.
        foreach (var terms in used.Where(use => use.IsNumeric).GroupBy(use => use.Gives!))
        {
            var largest = columns.Find(column => column.Input == terms.Key)!.Values.Max();
            _ = terms.Any(use => WarnOfShares(use, largest) || WarnOfUnit(use) || WarnOfScaledFormat(use));
        }

        WarnOfZeroFormulas(used);
    }

    private IEnumerable<(GridRow Row, Cell Cell)> CellsOf(UsedColumn use) =>
        rows.Select(row => (Row: row, Cell: row[use.Index])).Where(each => each.Cell.HasValue);

    private string TimesCure(UsedColumn use, double times)
    {
        var reach = use.Sign is null ? "" : ", which multiplies every column of the sum";
        if (request.IsOneColumn)
        {
            return request.Written($"times: {times}") + reach;
        }

        var source = use.Sign is null ? $"column: {TableRequest.Scalar(use.Column.Name)}" : "sum: …";
        var others = request.Use.Count == 0 ? ", with the other columns to take" : "";
        return use.Written($"{source}, times: {times}") + others + reach;
    }

    private bool WarnOfShares(UsedColumn use, double largest)
    {
        // A cell that shows its own percent sign leaves no doubt.
        var mayHoldShares =
            use.IsPercentByHeading
            && largest is > 0 and <= UsedColumn.PerCent
            && CellsOf(use).Any(each => !use.Read(each.Cell).IsPercentage);
        if (mayHoldShares)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, the column {use.Column.Shown} is read as percentages, "
                    + $"and so {use.Name} is at most {largest}.",
                "If it holds shares, give it `times: 1`; `times: 0.01` confirms this reading.",
                new("They are percentages", "times", "0.01", use.Name),
                new("They are shares of 1", "times", "1", use.Name)
            );
        }

        return mayHoldShares;
    }

    // A word that says the numbers are in another unit, and where it stands.
    private (NamedUnit Unit, string Source)? UnitOf(UsedColumn use)
    {
        var isInDays = use.Input!.Unit == Unit.Days;
        if (!isInDays && !use.HoldsAmounts)
        {
            return null;
        }

        // A size in a format is read, but a month's length is for the user to say.
        (string Text, string Source) elsewhere = isInDays
            ? (CellsOf(use).FirstOrDefault().Cell.Look.Suffix, "the format of")
            : (layout.Title, "the title over");
        foreach (var (text, source) in new[] { (use.Column.Heading, "the heading"), elsewhere })
        {
            if ((isInDays ? UnitWords.LengthIn(text) : UnitWords.SizeIn(text)) is { } unit)
            {
                return (unit, $"{source} {use.Column.Shown}");
            }
        }

        return null;
    }

    private bool WarnOfUnit(UsedColumn use)
    {
        if (use.Times is not null || UnitOf(use) is not var (unit, source))
        {
            return false;
        }

        // Under a format that shows it in thousands, a number is stored in full.
        bool IsBare(Cell cell) =>
            cell is { Kind: not CellKind.Duration, Look.Divisor: 1 }
            && use.Read(cell) is { IsNumber: true, HasSize: false };
        foreach (var (row, cell) in CellsOf(use).Where(each => IsBare(each.Cell)).Take(1))
        {
            fileWarnings.Warn(
                $"In {request.Subject}, {source} says {MessageText.Quote(unit.Word)}, but its numbers are taken as "
                    + $"they stand: cell {row.Address(use.Index)} is "
                    + $"{MessageText.Printable(cell.Text)}{use.Input!.Unit.Suffix}.",
                $"To multiply them, write {TimesCure(use, unit.Times)}; `times: 1` confirms this reading.",
                new($"Multiply by {unit.Times:#,0.####}", "times", $"{unit.Times}", use.Name),
                new("Take them as they stand", "times", "1", use.Name)
            );
            return true;
        }

        return false;
    }

    private bool WarnOfScaledFormat(UsedColumn use)
    {
        var cells = layout.Grid.Formats.Any(format => format.Scales) ? CellsOf(use) : [];
        foreach (var (row, cell) in cells.Where(each => each.Cell.Look.Divisor > 1).Take(1))
        {
            var stored =
                $"In {request.Subject}, cell {row.Address(use.Index)} shows {MessageText.Quote(cell.Shown)} but holds "
                + $"{cell.Text}";
            if (use.Times >= UsedColumn.SmallestSize)
            {
                fileWarnings.Warn(
                    $"{stored}, and `times` makes that {UsedColumn.Scaled(cell.Number, use.Times.Value)}.",
                    $"If {cell.Text} is the full number, remove `times`.",
                    new Settlement("Do not multiply", "times", "1", use.Name)
                );
                return true;
            }

            if (cell.Look.Size == 1 && use.Times is null)
            {
                check.Notes.Add($"{stored}. The numbers of its column are taken as they are held.");
            }
        }

        return false;
    }

    // LibreOffice saves a script's placeholders again as if it had calculated them.
    private void WarnOfZeroFormulas(List<UsedColumn> used)
    {
        var zeros = used.Where(use =>
            layout.Grid.ZeroFormulas.Contains(use.Index) && CellsOf(use).Any(each => each.Cell.Text == "0")
        );
        if (NotedPlaces.Of(zeros.Select(use => use.Column.Shown).Distinct()) is { Count: > 0 } columns)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, every formula gives 0, as in the {columns.As("column")}, "
                    + "so they may never have been calculated.",
                "Calculate them all (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save. If 0 is right, "
                    + "type it in their place."
            );
        }
    }
}
