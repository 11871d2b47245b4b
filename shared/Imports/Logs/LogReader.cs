namespace VaxPlan.Imports.Logs;

/// <summary>Turns a file's rows into one value for each period.</summary>
internal sealed class LogReader(TableLayout layout, List<UsedColumn> used, TableRequest request, Checker check)
{
    private readonly LogRequest log = request.Log!;

    // The numbers of the rows that `where` keeps, if others are read too.
    private HashSet<int>? kept;

    /// <summary>Null where each row is a period.</summary>
    public Column? Dates { get; } = request.Log!.Date is { } heading ? layout.Get(heading) : null;

    /// <summary>
    /// A running total rises from the row before, so the rows that are cut off in time are still read. Otherwise all
    /// that came before would arrive in the first period.
    /// </summary>
    /// <param name="chosen">The rows that <c>where</c> and <c>hidden</c> keep.</param>
    /// <param name="conditions">Those of <c>where</c>.</param>
    public List<GridRow> WithEarlierTotals(List<GridRow> chosen, List<RowCondition> conditions)
    {
        if (log.IsRunningTotal != true || chosen.Count == layout.Rows.Count)
        {
            return chosen;
        }

        var filters = conditions.ConvertAll(condition => new Filter(
            condition.Holds,
            condition.IsOrdering || condition.Column == Dates
        ));
        if (request.Hidden == RowRule.Skip)
        {
            filters.Add(new(row => !layout.Grid.HiddenRows.Contains(row.Number), IsOnTime: false));
        }

        var others = filters.FindAll(filter => !filter.IsOnTime && !KeepsSpanOfDates(filter, filters));
        kept = [.. chosen.Select(row => row.Number)];
        bool CanPrecede(GridRow row) =>
            used.TrueForAll(use => row[use.Index].HasValue)
            && (Dates is null || row[Dates.Index].Text.Any(char.IsAsciiDigit))
            && others.TrueForAll(filter => filter.Keeps(row));
        return layout.Rows.FindAll(row => IsCounted(row) || CanPrecede(row));
    }

    /// <summary>Without the rows that are read only for a running total to rise from.</summary>
    public List<GridRow> Counted(List<GridRow> rows) => rows.FindAll(IsCounted);

    /// <param name="table">With one column, which has a value for each of the rows.</param>
    /// <param name="rows">Those that are taken.</param>
    /// <exception cref="InputException">A row has no value, or the periods' sums cannot be.</exception>
    public FileTable ByPeriod(FileTable table, List<GridRow> rows)
    {
        var column = table.Columns[0];
        var before = check.ErrorCount;
        var entries = ReadEntries(rows, column.Values);
        if (check.ErrorCount > before)
        {
            return table;
        }

        new LogWarnings(layout, used, request, check).Raise(entries);
        if (log.IsRunningTotal == true)
        {
            entries = new RunningTotals(layout, used, Dates, request, check).Rises(entries, IsCounted);
        }

        if (entries.Count == 0)
        {
            throw new InputException(request.Field, "has no rows left to use. Remove a condition from `where`.");
        }

        var (sums, calendar) = new PeriodSums(request, Dates, check).Of(entries);
        return table with { Columns = [column with { Values = sums }], Calendar = calendar };
    }

    private bool IsCounted(GridRow row) => kept?.Contains(row.Number) != false;

    // As `year = 2022` does, and `region = North` does not.
    private bool KeepsSpanOfDates(Filter filter, List<Filter> filters)
    {
        if (Dates is null)
        {
            return false;
        }

        var isDayFirst = request.IsDayFirst ?? CellDates.IsDayFirst(layout.Rows.Select(row => row[Dates.Index].Text));
        var days = layout
            .Rows.Where(row => filters.TrueForAll(other => other == filter || other.Keeps(row)))
            .ToLookup(filter.Keeps, row => CellDates.DayIn(row[Dates.Index].Text, isDayFirst));
        var (first, last) = (days[true].Min(), days[true].Max());
        return first is not null && !days[false].Any(day => day >= first && day <= last);
    }

    private List<LogEntry> ReadEntries(List<GridRow> rows, double[] values)
    {
        if (Array.FindIndex(values, double.IsNaN) is >= 0 and var gap)
        {
            var empty = used.First(use => !rows[gap][use.Index].HasValue);
            var held = rows[gap][empty.Index] is { IsGapMark: true } mark
                ? $"{MessageText.Quote(mark.Text)}, which is no value"
                : "empty";
            var outcome = used.Count > 1 ? "count such cells as 0" : "leave such rows out";
            throw new InputException(
                $"{request.Field} cell {rows[gap].Address(empty.Index)}",
                $"is {held}. Give it a value, or {outcome} with {request.Written("incomplete: skip")}."
            );
        }

        if (Dates is null)
        {
            return [.. rows.Zip(values, (row, value) => new LogEntry(row, null, value))];
        }

        var dates = new DatedRows(layout, Dates, log.PeriodOrWeek, request, check);
        return [.. rows.Zip(values, (row, value) => new LogEntry(row, dates.Read(row), value))];
    }

    private sealed record Filter(Func<GridRow, bool> Keeps, bool IsOnTime);
}
