namespace VaxPlan.Imports.Layout;

/// <summary>Warns when rows are taken from under a table's end, where another table may stand.</summary>
internal static class StackedTables
{
    public static void WarnOfSecond(
        TableLayout layout,
        List<GridRow> taken,
        TableRequest request,
        FileWarnings fileWarnings
    )
    {
        if (request.Range is not null || request.Table is not null || taken.Count == 0)
        {
            return;
        }

        var table = layout.Grid.Tables.FirstOrDefault(each =>
            layout.Columns.Exists(column => each.Cells.Covers(layout.HeadingRow, column.Index))
        );
        var end = table?.Cells.Bottom ?? FirstGapAfter(taken[0].Number, layout.Rows);
        if (taken[0].Number > end || taken[^1].Number <= end)
        {
            return;
        }

        CellRange whole = new(
            layout.FirstRow,
            layout.Rows[^1].Number,
            layout.Columns[0].Index,
            layout.Columns[^1].Index
        );
        var below = NotedPlaces.Of(taken.Where(row => row.Number > end).Select(row => $"{row.Number}"));
        var upper = table is null
            ? new Settlement($"Stop at row {end}", "range", $"{whole with { Bottom = end }}")
            : new($"Use only the table {table.Name}", "table", table.Name);
        var edge = table is null
            ? $"empty rows follow row {end}"
            : $"the table {MessageText.Quote(table.Name)} ends at row {end}";
        var line = request.Written($"{upper.Key}: {(table is null ? upper.Value : TableRequest.Scalar(upper.Value))}");
        fileWarnings.Warn(
            $"In {request.Subject}, {edge}, so what is below may be another table. "
                + $"It is used like the rest: {below.As("row")}.",
            $"To leave it out, write {line}; `range: {whole}` confirms this reading.",
            upper,
            new("It is all one table", "range", $"{whole}")
        );
    }

    // The number of the last row before empty ones. A file with an empty line after every row has no such gap.
    private static int FirstGapAfter(int number, List<GridRow> rows)
    {
        var steps = rows.Zip(rows.Skip(1), (above, below) => (above.Number, Step: below.Number - above.Number));
        var usual = steps.Select(each => each.Step).DefaultIfEmpty().Min();
        return steps
            .Where(each => each.Number >= number && each.Step > usual)
            .Select(each => each.Number)
            .FirstOrDefault(int.MaxValue);
    }
}
