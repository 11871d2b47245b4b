namespace VaxPlan.Imports.Logs;

/// <summary>
/// For a dated table: takes the rises of each column of running totals, or warns of one that looks so.
/// </summary>
internal sealed class DatedTotals(
    TableLayout layout,
    List<UsedColumn> used,
    DatedRows dates,
    TableRequest request,
    Checker check
)
{
    private readonly DatedRequest dated = request.Dated!;

    /// <param name="table">With a value of each column for each of the rows.</param>
    public FileTable Apply(FileTable table, List<GridRow> rows)
    {
        var notes = check.Notes.Count;
        List<FileColumn> columns =
        [
            .. table.Columns.Select(column => column.Input.IsNumeric ? Apply(column, rows) : column),
        ];

        // The columns of one file mostly raise the same doubts.
        var added = check.Notes[notes..];
        check.Notes.RemoveRange(notes, added.Count);
        check.Notes.AddRange(added.Distinct());
        return table with { Columns = columns };
    }

    private FileColumn Apply(FileColumn column, List<GridRow> rows)
    {
        var terms = used.FindAll(use => use.Gives == column.Input);
        var alone = request with { Log = AsLog(column.Input) };
        var warnings = new LogWarnings(layout, terms, alone, check);
        if (dated.IsRunningTotal != true && !warnings.MayBeRunningTotal)
        {
            return column;
        }

        List<LogEntry> entries =
        [
            .. rows.Zip(column.Values, (row, value) => new LogEntry(row, dates.Read(row), value))
                .Where(entry => !double.IsNaN(entry.Value)),
        ];
        if (dated.IsRunningTotal != true || entries.Count == 0)
        {
            warnings.Raise(entries);
            return column;
        }

        var rises = new RunningTotals(layout, used, dates.Column, alone, check)
            .Rises(entries, isCounted: _ => true)
            .ToDictionary(entry => entry.Row.Number, entry => entry.Value);
        return column with { Values = [.. rows.Select(row => rises.GetValueOrDefault(row.Number, double.NaN))] };
    }

    private LogRequest AsLog(Input input)
    {
        Setting Naming(Column column) => new(column.Name, request.Field, request.Line);
        var named = used.Where(use => use.IsText).Select(use => use.Column);
        var regions = named.Union(dated.Regions.Select(layout.Get)).ToList();
        return new(new(input, "period") { Most = 1, Example = [] }, dated.Period, Starts: null)
        {
            Date = Naming(dates.Column),
            IsRunningTotal = dated.IsRunningTotal,
            Regions = regions.ConvertAll(Naming),
            IsOneTotal = dated.IsOneTotal && regions.Count == 0,
        };
    }
}
