using VaxPlan.Imports.Workbooks;

namespace VaxPlan.Imports.Logs;

/// <summary>
/// The days of a log's rows. A row may also name a whole week or month, and is then of its first day.
/// </summary>
internal sealed class DatedRows(
    TableLayout layout,
    Column column,
    PeriodLength period,
    TableRequest request,
    Checker check
)
{
    private readonly DateColumns dates = new(layout, [column], request, check);

    // A long log has few dates, and reading one is slow.
    private readonly Dictionary<(string Text, DateParts Shows), DateTime> known = [];

    public Column Column => column;

    /// <summary>With its time of day, if it has one. Null after a mistake.</summary>
    public DateTime? Read(GridRow row)
    {
        var cell = row[column.Index];
        var key = (cell.Text, cell.Look.Shows);
        if (known.TryGetValue(key, out var seen))
        {
            return seen;
        }

        var when = StartOfPeriodIn(row) ?? dates.Read(row, column.Index);
        if (when is { } read)
        {
            known[key] = read;
        }

        return when;
    }

    /// <summary>Without the rows of a day or later. One with no date stays, to be questioned.</summary>
    public List<GridRow> Before(DateOnly day, List<GridRow> rows)
    {
        var end = day.ToDateTime(TimeOnly.MinValue);
        var before = check.ErrorCount;
        var kept = rows.FindAll(row => !row[column.Index].Text.Any(char.IsAsciiDigit) || !(Read(row) >= end));
        if (kept.Count < rows.Count && check.ErrorCount == before)
        {
            check.Notes.Add(
                $"In `{request.Key}`, {kept.Count:N0} of {MessageText.Count(rows.Count, "row")} are before `as_of`, "
                    + "and the rest are left out."
            );
        }

        return kept;
    }

    // No shorter period can be cut from a row that is of a whole month or week.
    private DateTime? StartOfPeriodIn(GridRow row)
    {
        var cell = row[column.Index];
        var showsMonthAlone = cell is { Kind: CellKind.Date, Look.Shows: DateParts.Year | DateParts.Month };
        var whole = CellPeriod.Read(showsMonthAlone ? cell.Text[.."yyyy-MM".Length] : cell.Text);
        if (cell.HoldsNumber || whole?.FirstDay() is not { } day || !PeriodCalendar.IsPlausible(day))
        {
            return null;
        }

        var length = whole.Unit == 'M' ? PeriodLength.Month : PeriodLength.Week;
        if (length > period)
        {
            var word = PeriodCalendar.Words[(int)length];
            throw new InputException(
                $"{request.Field} cell {row.Address(column.Index)}",
                $"is {MessageText.Quote(cell.Shown)}, a whole {word}, "
                    + $"but each period is a {PeriodCalendar.Words[(int)period]}. "
                    + $"Write `period: {word}` at the top of the study."
            );
        }

        return day.ToDateTime(TimeOnly.MinValue);
    }
}
