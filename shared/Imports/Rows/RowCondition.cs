using VaxPlan.Imports.Numbers;
using VaxPlan.Imports.Workbooks;
using VaxPlan.Studies.Results;

namespace VaxPlan.Imports.Rows;

/// <summary>One condition of a file's <c>where</c>, such as <c>Jurisdiction != Total</c>.</summary>
internal sealed class RowCondition
{
    private readonly TableLayout layout;
    private readonly DecimalMarks marks;
    private readonly Setting setting;
    private readonly string comparison;
    private readonly List<Value> values;
    private readonly bool? dayFirst;
    private readonly bool isOrderStated;

    /// <exception cref="InputException">It names no column, or compares what has no order.</exception>
    public RowCondition(
        Setting setting,
        TableLayout layout,
        List<UsedColumn> used,
        DecimalMarks marks,
        bool? isDayFirst
    )
    {
        this.setting = setting;
        this.layout = layout;
        this.marks = marks;
        isOrderStated = isDayFirst is not null;

        var (column, sign) = FindColumn(used);
        Column = column;
        comparison = ComparisonOperator.Meant(sign.Value);

        var text = setting.Text[(sign.Index + sign.Length)..].Trim();
        string[] texts = IsOrdering ? [Unquoted(text)] : [text, .. text.Split('|').Select(Unquoted)];
        if (texts.Any(each => CellDates.IsDate(each) || CellPeriod.Read(each) is not null))
        {
            dayFirst = isDayFirst ?? CellDates.IsDayFirst(Texts.Concat(texts));
        }

        values = [.. texts.Distinct().Select(ReadValue)];
        if (IsOrdering)
        {
            CheckOrder(values[0]);
        }
    }

    public Column Column { get; }

    /// <summary>The cells that failed only by being empty, or of another kind than the value.</summary>
    public NotedPlaces Incomparable { get; } = new();

    /// <summary>What was assumed in order to compare, as the end of a sentence. Null if nothing was.</summary>
    public string? Assumption { get; private set; }

    public string Quoted => Headings.Quote(setting.Text);

    /// <summary>Whether it is there to leave certain rows out, so that leaving none out is likely a slip.</summary>
    public bool Excludes => comparison == "!=" && values[0].Text is not "";

    public bool IsOrdering => comparison is not ("=" or "!=");

    private IEnumerable<string> Texts =>
        layout.Rows.Select(row => row[Column.Index]).Where(cell => cell.HasValue).Select(cell => cell.Text);

    public bool Holds(GridRow row)
    {
        var cell = row[Column.Index];
        if (cell.Kind == CellKind.Broken)
        {
            throw setting.Wrong($"but cell {row.Address(Column.Index)} {cell.Complaint}");
        }

        if (!IsOrdering)
        {
            return values.Exists(value => IsEqual(row, cell, value)) == (comparison == "=");
        }

        if (Compare(row, cell, values[0]) is not { } order)
        {
            Incomparable.Add(row.Address(Column.Index));
            return false;
        }

        return ComparisonOperator.Holds(order, comparison, 0);
    }

    /// <summary>
    /// Whether a row fails <c>=</c> only by the accents, spacing or marks of a name, as Zurich* does.
    /// </summary>
    public bool MissesNarrowly(GridRow row) =>
        comparison == "="
        && values.Exists(value => value.Bare is { } bare && bare == BareName(row[Column.Index].Text))
        && !Holds(row);

    public InputException MatchesNothing()
    {
        var cells = layout.Rows.Select(row => row[Column.Index]).Where(cell => cell.HasValue);
        var examples = NotedPlaces.Of(
            cells.DistinctBy(cell => cell.Text).Select(cell => MessageText.Quote(cell.Shown))
        );
        var held = examples.Count == 0 ? "nothing" : examples.ToString();
        return setting.Wrong(layout.WithEncodingAdvice($"which no row meets. The column {Column.Shown} holds {held}."));
    }

    private static string Unquoted(string text) =>
        text.Trim() is ['"', .., '"'] or ['\'', .., '\''] ? text.Trim()[1..^1] : text.Trim();

    private static string Comparable(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    private static string? BareName(string text) =>
        text.Any(char.IsLetter) ? Headings.Key(string.Concat(text.Where(letter => !"*†‡.'’".Contains(letter)))) : null;

    // A heading may itself hold an operator, as "Aged >= 65" does, so the longest that names a column is taken.
    private (Column Column, Match Sign) FindColumn(List<UsedColumn> used)
    {
        var signs = ComparisonOperator.Spellings.Matches(setting.Text).Where(sign => sign.Index > 0).ToList();
        if (signs.Count == 0)
        {
            throw setting.Wrong("which is not a condition. Write a heading, one of = != < <= > >=, and a value.");
        }

        foreach (var sign in Enumerable.Reverse(signs))
        {
            var name = Unquoted(setting.Text[..sign.Index]);
            var input = used.Find(use => use.Name == MessageText.Name(name) && use.Times is null);
            if ((layout.Find(setting with { Text = name }) ?? input?.Column) is { } column)
            {
                return (column, sign);
            }
        }

        throw setting.Wrong($"which names no column of the file. {layout.HeadingsNear(setting.Text)}");
    }

    private Value ReadValue(string text)
    {
        // 06.2021 is a month only among months or dates.
        var number = ReadNumber(text);
        var period = CellPeriod.Read(text);
        if (
            period is not null
            && (number is null || Texts.All(cell => CellPeriod.Read(cell) is not null || CellDates.IsDate(cell)))
        )
        {
            return new(Comparable(text), null, null, period);
        }

        return new(Comparable(text), number, ReadDate(text), null);
    }

    // The study's own numbers have a decimal point, but one that was copied from the file may not.
    private double? ReadNumber(string text)
    {
        if (!NumberParser.TryParse(text, out var number, out _))
        {
            return ReadAmount(text);
        }

        var readings = NumberReadings.Of(Cell.Of(text));
        if (!readings.IsAmbiguous || readings.IsPercentage || marks.Settle(Column.Index, text)?.Mark != ',')
        {
            return number;
        }

        if (!IsOrdering && Texts.Contains(text))
        {
            return null;
        }

        throw setting.Wrong(
            $"but points mark thousands in this file, so its value could mean {readings.AsComma} or {number}. "
                + $"Write {readings.AsComma}, or {text}0 for the fraction."
        );
    }

    // Among cells that are not all numbers, 6m may be an age and 5k a name.
    private double? ReadAmount(string text)
    {
        var amount = NumberReadings.OfAmount(Cell.Of(text));
        if (!amount.HasSize || amount.IsAmbiguous)
        {
            return null;
        }

        var isAmongNumbers =
            marks.HoldsAmounts(Column.Index) || Texts.All(cell => NumberReadings.Of(Cell.Of(cell)).IsNumber);
        return isAmongNumbers ? amount.Under('.') : null;
    }

    private DateOnly? ReadDate(string text)
    {
        var date = CellDates.Read(text, dayFirst, isOrderStated);
        if (date is not null || IsOrdering || !CellDates.IsDate(text) || Texts.Contains(text))
        {
            return date;
        }

        // Dates with the year first, as a workbook's are, show no order. One reading may be all that they hold.
        var held = Texts.Distinct().Select(cell => CellDates.Read(cell, dayFirst)).ToHashSet();
        if (Texts.Any(cell => CellDates.IsDate(cell) && CellDates.Read(cell, null) is null))
        {
            return null;
        }

        DateOnly?[] readings = [CellDates.Read(text, true), CellDates.Read(text, false)];
        if (Array.FindAll(readings, held.Contains) is not [var only])
        {
            throw setting.Wrong(
                $"whose date is ambiguous: it could have its day or its month first. Write {readings[0]:yyyy-MM-dd} or "
                    + $"{readings[1]:yyyy-MM-dd}."
            );
        }

        Assumption = $"reads {text} as {only:yyyy-MM-dd}, the only reading that a row has";
        return only;
    }

    private void CheckOrder(Value value)
    {
        if (value.Text is "")
        {
            throw setting.Wrong("which has no value to compare with.");
        }

        if (value.Date is null && CellDates.IsDate(value.Text))
        {
            throw setting.Wrong("whose date could have its day or its month first. Write it like 2021-06-30.");
        }

        if (value.HasOrder)
        {
            return;
        }

        var holdsNumbers = layout.Rows.Exists(row => marks.Read(Column.Index, row[Column.Index]).IsNumber);
        if (holdsNumbers && !NumberParser.TryParse(value.Text, out _, out var complaint))
        {
            throw setting.Wrong($"but its value {complaint}");
        }

        throw setting.Wrong(
            "but only numbers, dates such as 2021-06-30 and periods such as 2021-06, 2021-W9 or 2021-Q2 have an order. "
                + "Test with = and the values as the file writes them, joined by |."
        );
    }

    private bool IsEqual(GridRow row, Cell cell, Value value)
    {
        if (value.Text is "")
        {
            return !cell.HasValue;
        }

        // A workbook's number is compared whole, however its format rounds it.
        var mayBeAsShown = cell.Format is not null && !(cell.HoldsNumber && value.Number is not null);
        if (Comparable(cell.Text) == value.Text || (mayBeAsShown && Comparable(cell.Shown) == value.Text))
        {
            return true;
        }

        // A Mac may save an accent apart from its letter, which nobody can see or type.
        if (cell.Text.Concat(value.Text).Any(Headings.IsAccent))
        {
            return Headings.Key(cell.Text) == Headings.Key(value.Text);
        }

        return value.HasOrder && Compare(row, cell, value) == 0;
    }

    // Null where the cell is not of the value's kind.
    private int? Compare(GridRow row, Cell cell, Value value)
    {
        if (value.Date is { } date)
        {
            var order = DateOf(row, cell)?.CompareTo(date);
            return order == 0 && CellDates.HasTime(value.Text) ? CompareTimes(row, cell, value) : order;
        }

        if (value.Period is { } period)
        {
            var held = CellPeriod.Read(cell.Text) ?? (DateOf(row, cell) is { } day ? period.Around(day) : null);
            return held?.OrderAgainst(period);
        }

        if (cell is { Kind: CellKind.Date, Look.Shows: DateParts.Year })
        {
            return ((double?)DateOf(row, cell)?.Year)?.CompareTo(value.Number!.Value);
        }

        return NumberOf(row, cell, value)?.CompareTo(value.Number!.Value);
    }

    private int CompareTimes(GridRow row, Cell cell, Value value)
    {
        if (CellDates.TimeOf(value.Text) is not { } wanted)
        {
            throw setting.Wrong("whose time of day cannot be read. Write it like 2021-06-30T17:00.");
        }

        var midnight = cell.Look.Shows.HasFlag(DateParts.Time) ? CellDates.TimeOf(" 0:00") : null;
        if ((CellDates.TimeOf(cell.Text) ?? midnight) is not { } held)
        {
            throw setting.Wrong($"but no time of day is read from {Shown(row, cell)}. Write the date alone.");
        }

        if (wanted.Zone is not "" && wanted.Zone != held.Zone)
        {
            throw setting.Wrong($"but {Shown(row, cell)} is not in that time zone. Write the time as the file does.");
        }

        return held.Clock.CompareTo(wanted.Clock);
    }

    private string Shown(GridRow row, Cell cell) =>
        $"{MessageText.Quote(cell.Text)} in cell {row.Address(Column.Index)}";

    private DateOnly? DateOf(GridRow row, Cell cell)
    {
        var date = CellDates.Read(cell.Text, dayFirst, isOrderStated);
        if (date is null && CellDates.IsDate(cell.Text))
        {
            throw setting.Wrong(
                $"but {Shown(row, cell)} could have its day or its month first. Add `date_order: day_first` or "
                    + "`date_order: month_first` beside `file`."
            );
        }

        if (Assumption is null && date is not null && CellDates.HasShortYear(cell.Text))
        {
            Assumption = $"reads {Shown(row, cell)} as {date:yyyy-MM-dd}";
        }

        return date;
    }

    private double? NumberOf(GridRow row, Cell cell, Value value)
    {
        var readings = marks.Read(Column.Index, cell);
        var choice = readings.IsAmbiguous
            ? marks.Settle(Column.Index, cell.Text)
            : new DecimalMarkChoice('.', Certainty.Certain);
        if (choice is null)
        {
            throw setting.Wrong(
                $"but {Shown(row, cell)} could mean {readings.AsPoint} or {readings.AsComma}. Add `decimal: point` or "
                    + "`decimal: comma` beside `file`."
            );
        }

        if (readings.Under(choice.Value.Mark) is not { } number)
        {
            return null;
        }

        if (choice.Value.Certainty != Certainty.Certain)
        {
            Assumption ??= $"reads {Shown(row, cell)} as {number}, which `decimal` can change";
        }

        var asShare = value.Text.Contains('%');
        if (readings.IsPercentage && !asShare)
        {
            CheckBareValue(row, value);
        }

        if (readings.IsPercentage || !asShare)
        {
            return number;
        }

        // Under a heading such as "Coverage (%)", 88.5 is what a condition calls 88.5%.
        if (Column.SaysPercent)
        {
            return UsedColumn.Scaled(number, UsedColumn.PerCent);
        }

        return number <= 1
            ? number
            : throw setting.Wrong(
                $"but {Shown(row, cell)} is not marked as a percentage. Write the value as the column would, with no %."
            );
    }

    // Beside 55.1%, a bare 50 would be 5,000%.
    private void CheckBareValue(GridRow row, Value value)
    {
        var number = value.Number!.Value;
        if (Math.Abs(number) > 1)
        {
            throw setting.Wrong($"but cell {row.Address(Column.Index)} holds a percentage. Write {number}%.");
        }

        if (number != 0)
        {
            Assumption ??= $"reads {number} as {UsedColumn.Scaled(number, 1 / UsedColumn.PerCent)}%";
        }
    }

    private sealed record Value(string Text, double? Number, DateOnly? Date, CellPeriod? Period)
    {
        public string? Bare { get; } = BareName(Text);

        public bool HasOrder => Number is not null || Date is not null || Period is not null;
    }
}
