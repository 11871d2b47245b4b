using System.Text.RegularExpressions;
using VaxPlan.Imports.Grids;
using VaxPlan.Imports.Numbers;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Imports.Tables;

/// <summary>One condition of a file's <c>where</c>, such as <c>Jurisdiction != Total</c>.</summary>
internal sealed partial class RowCondition
{
    private readonly TableLayout layout;
    private readonly DecimalMarks marks;
    private readonly Setting setting;
    private readonly string comparison;
    private readonly List<Value> values;
    private readonly bool? dayFirst;

    /// <exception cref="InputException">It names no column, or compares what has no order.</exception>
    public RowCondition(Setting setting, TableLayout layout, List<UsedColumn> used, DecimalMarks marks)
    {
        this.setting = setting;
        this.layout = layout;
        this.marks = marks;

        var (column, sign) = FindColumn(used);
        Column = column;
        comparison = sign.Value switch
        {
            "==" => "=",
            "<>" or "≠" => "!=",
            "=>" or "≥" => ">=",
            "=<" or "≤" => "<=",
            var typed => typed,
        };

        var text = setting.Text[(sign.Index + sign.Length)..].Trim();
        string[] texts = IsOrdering ? [Unquoted(text)] : [text, .. text.Split('|').Select(Unquoted)];
        if (texts.Any(CellDates.IsDate))
        {
            dayFirst = CellDates.IsDayFirst(Texts.Concat(texts));
        }

        values = [.. texts.Distinct().Select(ReadValue)];
        if (IsOrdering)
        {
            CheckOrder(values[0]);
        }
    }

    public Column Column { get; }

    /// <summary>The cells that failed only by being empty, or of another kind than the value.</summary>
    public Mentions Incomparable { get; } = new();

    public string Quoted => Headings.Quote(setting.Text);

    /// <summary>Whether it is there to leave certain rows out, so that leaving none out is likely a slip.</summary>
    public bool Excludes => comparison == "!=" && values[0].Text is not "";

    private bool IsOrdering => comparison is not ("=" or "!=");

    private IEnumerable<string> Texts =>
        layout.Rows.Select(row => row[Column.Index]).Where(cell => cell.HasValue).Select(cell => cell.Text);

    public bool Holds(GridRow row)
    {
        var cell = row[Column.Index];
        if (cell.Kind == CellKind.Broken)
        {
            throw setting.Wrong($"but cell {row.Address(Column.Index)} {BrokenCells.Complaint(cell)}");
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

        return comparison switch
        {
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            _ => order >= 0,
        };
    }

    public InputException MatchesNothing()
    {
        var examples = Mentions.Of(Texts.Distinct().Select(Wording.Quote));
        var held = examples.Count == 0 ? "nothing" : examples.ToString();
        return setting.Wrong($"which no row meets. The column {Column.Shown} holds {held}.");
    }

    private static string Unquoted(string text) =>
        text.Trim() is ['"', .., '"'] or ['\'', .., '\''] ? text.Trim()[1..^1] : text.Trim();

    private static string Comparable(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    [GeneratedRegex("[<>=!]=|<>|=>|=<|[=<>≠≤≥]")]
    private static partial Regex Operator();

    // A heading may itself hold an operator, as "Aged >= 65" does, so the longest that names a column is taken.
    private (Column Column, Match Sign) FindColumn(List<UsedColumn> used)
    {
        var signs = Operator().Matches(setting.Text).Where(sign => sign.Index > 0).ToList();
        if (signs.Count == 0)
        {
            throw setting.Wrong("which is not a condition. Write a heading, one of = != < <= > >=, and a value.");
        }

        foreach (var sign in Enumerable.Reverse(signs))
        {
            var name = Unquoted(setting.Text[..sign.Index]);
            var input = used.Find(use => use.Name == Wording.Name(name) && use.Times is null);
            if ((layout.Find(setting with { Text = name }) ?? input?.Column) is { } column)
            {
                return (column, sign);
            }
        }

        throw setting.Wrong($"which names no column of the file. {layout.ListedHeadings}");
    }

    // The study's own numbers have a decimal point, whatever the file's have.
    private Value ReadValue(string text) =>
        new(
            Comparable(text),
            NumberText.TryParse(text, out var number, out _) ? number : null,
            CellDates.Read(text, dayFirst)
        );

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

        var holdsNumbers = layout.Rows.Exists(row => Readings.Of(row[Column.Index]).IsNumber);
        if (holdsNumbers && value.Date is null && !NumberText.TryParse(value.Text, out _, out var complaint))
        {
            throw setting.Wrong($"but its value {complaint}");
        }
    }

    private bool IsEqual(GridRow row, Cell cell, Value value)
    {
        if (value.Text is "")
        {
            return !cell.HasValue;
        }

        if (Comparable(cell.Text) == value.Text)
        {
            return true;
        }

        return value is not { Number: null, Date: null } && Compare(row, cell, value) == 0;
    }

    // Null where the cell is not of the value's kind.
    private int? Compare(GridRow row, Cell cell, Value value)
    {
        if (value.Date is { } date)
        {
            return DateOf(row, cell)?.CompareTo(date);
        }

        if (value.Number is { } number)
        {
            return NumberOf(row, cell, value.Text.Contains('%'))?.CompareTo(number);
        }

        return cell.HasValue ? string.CompareOrdinal(Comparable(cell.Text), value.Text) : null;
    }

    private DateOnly? DateOf(GridRow row, Cell cell)
    {
        var date = CellDates.Read(cell.Text, dayFirst);
        if (date is null && CellDates.IsDate(cell.Text))
        {
            throw setting.Wrong(
                $"but {Wording.Quote(cell.Text)} in cell {row.Address(Column.Index)} could have its day or its month "
                    + "first. Test with = and the dates as the file writes them, joined by |."
            );
        }

        return date;
    }

    private double? NumberOf(GridRow row, Cell cell, bool asShare)
    {
        var readings = Readings.Of(cell);
        var mark = readings.IsAmbiguous ? marks.Settle(Column.Index, cell.Text)?.Mark : '.';
        if (mark is null)
        {
            throw setting.Wrong(
                $"but {Wording.Quote(cell.Text)} in cell {row.Address(Column.Index)} could mean {readings.AsPoint} or "
                    + $"{readings.AsComma}. Add `decimal: point` or `decimal: comma` beside `file`."
            );
        }

        // Under a heading such as "Coverage (%)", 88.5 is what a condition calls 88.5%.
        var number = readings.Under(mark.Value);
        var isBarePercentage = asShare && Column.SaysPercent && !readings.IsPercentage;
        return number is { } bare && isBarePercentage ? UsedColumn.Scaled(bare, UsedColumn.PerCent) : number;
    }

    private sealed record Value(string Text, double? Number, DateOnly? Date);
}
