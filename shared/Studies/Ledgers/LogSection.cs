using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Ledgers;

/// <summary>One dated log as the study gives it, before its rows are added up.</summary>
internal sealed class LogSection
{
    private readonly TableSection section;
    private readonly double[] days = [];

    public LogSection(InputTable table, Node node, DatedRequest dated, Checker check)
    {
        Table = table;
        var before = check.ErrorCount;
        TableRequest wanted = new(table.Key, table.Columns) { HasLabels = false, Dated = dated };

        // A program that has no counts yet sends an empty list.
        section = new(wanted, node.ItemCount == 0 ? default : node, check);
        if (Cells is { Exists: true, Count: > 0 } && check.ErrorCount == before && HasItsColumns(check))
        {
            days = Cells.ValuesOf(LedgerLogs.Date)!;
            var end = dated.Before?.DayNumber ?? int.MaxValue;
            Rows = [.. Enumerable.Range(0, Cells.Count).Where(row => !(days[row] >= end))];
            CheckCells();
        }

        IsSound = check.ErrorCount == before;
        if (IsSound)
        {
            DoubtGaps();
        }

        if (IsSound && Cells.Exists && Rows.Length == 0)
        {
            check.Notes.Add(Warnings.Of($"No row of `{table.Key}` is dated before `as_of`, so none of it is used."));
        }
    }

    public InputTable Table { get; }

    public bool IsSound { get; }

    /// <summary>The positions of the rows that count.</summary>
    public int[] Rows { get; } = [];

    public bool KeepsTotals => section.KeepsTotals;

    private CaseTable Cells => section.Table;

    public DateOnly DayOf(int row) => DateOnly.FromDayNumber((int)days[row]);

    /// <summary>As it is typed. Null in a log with no names.</summary>
    public string? NameOf(int row) => Table.NameColumn is { } column ? Cells.Texts[column][row] : null;

    /// <summary>Null if the log has no such column.</summary>
    public double[]? ValuesOf(Input column) => Rows.Length > 0 ? Cells.ValuesOf(column) : null;

    /// <summary>Whether a row with this name, as it is typed, has more than 0 in a column.</summary>
    public bool HasAny(Input column, string name) =>
        ValuesOf(column) is { } values && Array.Exists(Rows, row => values[row] > 0 && NameOf(row) == name);

    /// <summary>Each name as it is typed, at its first row.</summary>
    public List<NameAt> Names() =>
        Table.NameColumn is null
            ? []
            : [.. Rows.DistinctBy(NameOf).Select(row => new NameAt(NameOf(row)!, section, row, Table.NameColumn))];

    public void Fail(int row, Input column, string message) => section.Fail(row, column, message);

    public string FieldOf(int row, Input column) => section.FieldOf(row, column);

    private bool HasItsColumns(Checker check)
    {
        var missing = Table.Columns.Where(column =>
            column.Required && Cells.ValuesOf(column) is null && !Cells.Texts.ContainsKey(column)
        );
        var before = check.ErrorCount;
        foreach (var column in missing)
        {
            FailMissing(0, column);
        }

        return check.ErrorCount == before;
    }

    // An empty number beside another is 0, as in a pivot table. A row with none may be one that is not in yet.
    private void CheckCells()
    {
        var amounts = Table.Columns.Where(column => column.IsNumeric).ToList();
        var given = amounts.Select(Cells.ValuesOf).OfType<double[]>().ToList();
        void Require(Input column, Predicate<int> isMissing)
        {
            if (Array.FindIndex(Rows, isMissing) is >= 0 and var gap)
            {
                FailMissing(Rows[gap], column);
            }
        }

        Require(LedgerLogs.Date, row => double.IsNaN(days[row]));
        Require(amounts[0], row => given.TrueForAll(values => double.IsNaN(values[row])));
        if (Table.NameColumn is { } name)
        {
            Require(name, row => NameOf(row) is null);
        }
    }

    // Second doses are often left empty until they begin, and few count those turned away.
    private void DoubtGaps()
    {
        NotedPlaces gaps = new();
        foreach (var column in Table.Columns.Where(column => column.Unit == Unit.Doses))
        {
            var values = ValuesOf(column) ?? [];
            var gapRows = Rows.Where(row => values.Length > 0 && double.IsNaN(values[row])).ToList();
            var begun = Rows.Where(row => gapRows.Count > 0 && values[row] > 0)
                .AggregateBy(row => NameOf(row) ?? "", double.MaxValue, (first, row) => Math.Min(first, days[row]))
                .ToDictionary();
            bool IsDoubtful(int row) =>
                column.Required || days[row] > begun.GetValueOrDefault(NameOf(row) ?? "", double.MaxValue);
            gapRows.FindAll(IsDoubtful).ForEach(row => gaps.Add(FieldOf(row, column)));
        }

        if (gaps.Count > 0)
        {
            section.DoubtGaps(gaps);
        }
    }

    private void FailMissing(int row, Input column) =>
        Fail(
            row,
            column,
            $"is missing. Give it a value in every row, such as {column.Example}.{section.AdviceOnMissing(column)}"
        );
}

/// <summary>A name as it is typed, and the first cell that has it.</summary>
internal sealed record NameAt(string Typed, TableSection Section, int Row, Input Column)
{
    public string Field => Section.FieldOf(Row, Column);

    /// <param name="message">Follows "is 'NAME', ".</param>
    public void Fail(string message) => Section.Fail(Row, Column, $"is {MessageText.Quote(Typed)}, {message}");
}
