namespace VaxPlan.Imports.Columns;

/// <summary>Reads the dates of some columns, all with day and month in the one order that they show.</summary>
internal sealed class DateColumns
{
    private readonly TableRequest request;
    private readonly Checker check;
    private readonly List<string> texts;
    private readonly bool? isDayFirst;
    private bool hasNotedYear;

    public DateColumns(TableLayout layout, IReadOnlyList<Column> columns, TableRequest request, Checker check)
    {
        this.request = request;
        this.check = check;
        texts = [.. layout.Rows.SelectMany(row => columns.Select(column => row[column.Index].Text)).Distinct()];
        isDayFirst = request.IsDayFirst ?? CellDates.IsDayFirst(texts);
    }

    /// <summary>With its time of day, if it has one. Null after a mistake.</summary>
    /// <exception cref="InputException">Nothing shows whether the day or the month comes first.</exception>
    public DateTime? Read(GridRow row, int column)
    {
        var cell = row[column];
        var text = cell.Text;
        var date = CellDates.Read(text, isDayFirst, isStated: request.IsDayFirst is not null)
            ?? CellDates.InDigits(text);
        if (date is not { } day || !PeriodCalendar.IsPlausible(day))
        {
            check.Fail(FieldOf(row, column), 0, Complaint(row, column, isImplausible: date is not null));
            return null;
        }

        if (!hasNotedYear && CellDates.HasShortYear(text))
        {
            hasNotedYear = true;
            NoteShortYear(
                $"In {request.Subject}, {MessageText.Quote(text)} in cell {row.Address(column)} is read as "
                    + $"{PeriodCalendar.Show(day)}."
            );
        }

        return day.ToDateTime(CellDates.TimeOf(text)?.Clock ?? TimeOnly.MinValue);
    }

    // In 21-01-04, 21-01-11 and 21-01-18 it is the first part that changes least, as a year does.
    private void NoteShortYear(string reading)
    {
        var parts = texts.Where(CellDates.HasShortYear).Select(text => text.Split('-', '/', '.', ' ')).ToList();
        if (
            parts.TrueForAll(each => each[0].Length == 2)
            && parts.DistinctBy(each => each[2]).Count() > 2 * parts.DistinctBy(each => each[0]).Count()
        )
        {
            new FileWarnings(request, check).Warn(
                $"{reading} But the year may come first.",
                "Write the years in four digits."
            );
        }
        else
        {
            check.Notes.Add(reading);
        }
    }

    private string FieldOf(GridRow row, int column) => $"{request.Field} cell {row.Address(column)}";

    private string Complaint(GridRow row, int column, bool isImplausible)
    {
        var cell = row[column];
        var quoted = MessageText.Quote(cell.Text);
        if (isImplausible)
        {
            return $"is {quoted}, whose year cannot be meant. Mend it, or leave its row out with `where`.";
        }

        if (CellDates.IsDate(cell.Text) && isDayFirst is null)
        {
            throw Ambiguity(row, column);
        }

        if (CellDates.IsDate(cell.Text))
        {
            var grounds = request.IsDayFirst is null ? "other dates have" : "`date_order` puts";
            return $"is {quoted}, but {grounds} the {(isDayFirst == true ? "day" : "month")} first. "
                + "Write every date like 2021-06-30.";
        }

        return cell switch
        {
            { Kind: CellKind.Broken } => cell.Complaint,
            { HasValue: false } =>
                $"has no date. Give it one, or leave such rows out with {request.Written("incomplete: skip")}.",
            { HoldsNumber: true } => $"is {quoted}, which is a number and no date. Format the column as dates, "
                + "or write them like 2021-06-30.",
            _ => $"is {quoted}, which is no date. Write it like 2021-06-30, or leave its row out with `where`.",
        };
    }

    private InputException Ambiguity(GridRow row, int column)
    {
        var text = row[column].Text;
        var byDay = $"{CellDates.Read(text, true):d MMMM yyyy}";
        var byMonth = $"{CellDates.Read(text, false):d MMMM yyyy}";
        new FileWarnings(request, check).Offer(
            $"Cell {row.Address(column)} holds {MessageText.Printable(text)}. Which date is that? The answer holds for "
                + "the whole file.",
            new(byDay, "date_order", "day_first"),
            new(byMonth, "date_order", "month_first")
        );
        return new(
            FieldOf(row, column),
            $"is {MessageText.Quote(text)}, which could be {byDay} or {byMonth}, and no other date shows whether the "
                + "day or the month comes first. Write "
                + $"{request.Written("date_order: day_first")} for the first, or `date_order: month_first` for the "
                + "second."
        );
    }
}
