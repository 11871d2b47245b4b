namespace VaxPlan.Imports.Numbers;

internal enum Certainty
{
    /// <summary>The study says so, or the column's own cells show it.</summary>
    Certain,

    /// <summary>All the evidence in the file agrees.</summary>
    Inferred,

    /// <summary>There is no evidence, or it conflicts.</summary>
    Assumed,
}

/// <param name="Witness">A cell that shows it, where it is inferred.</param>
internal readonly record struct DecimalMarkChoice(char Mark, Certainty Certainty, string? Witness = null);

/// <summary>Works out whether a file's 1,234 and 1.234 are thousands or fractions, from all the evidence.</summary>
internal sealed class DecimalMarks(TableLayout layout, IReadOnlyList<UsedColumn> used, char? stated)
{
    // Evidence takes a pass through a column, and most files never need it.
    private readonly Dictionary<int, DecimalMarkEvidence> forms = [];
    private readonly Dictionary<UsedColumn, DecimalMarkEvidence> ranges = [];
    private readonly List<UsedColumn> numeric = [.. used.Where(column => column.IsNumeric)];
    private readonly HashSet<int> amounts = [.. used.Where(use => use.HoldsAmounts).Select(use => use.Index)];
    private DecimalMarkEvidence? usedForms;
    private DecimalMarkEvidence? everything;

    private DecimalMarkEvidence UsedForms
    {
        get
        {
            usedForms ??= DecimalMarkEvidence.Of(numeric.Select(column => FormsOf(column.Index)));
            return usedForms.Value;
        }
    }

    private DecimalMarkEvidence UsedEvidence => UsedForms.And(DecimalMarkEvidence.Of(numeric.Select(RangeOf)));

    private DecimalMarkEvidence Everything
    {
        get
        {
            var unused = layout.Columns.Where(column => !used.Any(use => use.Index == column.Index));
            everything ??= UsedEvidence.And(DecimalMarkEvidence.Of(unused.Select(column => FormsOf(column.Index))));
            return everything.Value;
        }
    }

    /// <summary>What a cell of any column may hold, going by the input that the column gives.</summary>
    public NumberReadings Read(int column, Cell cell) =>
        HoldsAmounts(column) ? NumberReadings.OfAmount(cell) : NumberReadings.Of(cell);

    public bool HoldsAmounts(int column) => amounts.Contains(column);

    /// <summary>How to read a cell that has two readings. Null if it would be a mere guess.</summary>
    /// <param name="use">What the column gives, if anything.</param>
    public DecimalMarkChoice? Settle(int column, string text, UsedColumn? use = null)
    {
        if ((stated ?? FormsOf(column).Mark) is { } certain)
        {
            return new(certain, Certainty.Certain);
        }

        if (FormsOf(column).IsMixed)
        {
            return null;
        }

        if (Everything.Mark is { } agreed)
        {
            // Codes and coordinates have decimals in any file, which is too little to accept a fraction of a person.
            var isDoubtful = IsFractionalCount(text, use, agreed) && UsedEvidence.Mark is null;
            return new(agreed, isDoubtful ? Certainty.Assumed : Certainty.Inferred, Everything.Witness(agreed));
        }

        // A share of 31.457% cannot be 31,457%, whatever the other columns do.
        var isCount = use?.Input?.IsCount == true;
        if (use is not null && !isCount && RangeOf(use).Mark is { } legal)
        {
            return new(legal, Certainty.Inferred, RangeOf(use).Witness(legal));
        }

        if (UsedForms != default)
        {
            return UsedForms.Mark is { } likely ? new(likely, Certainty.Assumed) : null;
        }

        // Where the comma is the decimal mark, spreadsheets separate cells with semicolons. Elsewhere, a count such
        // as 1,850 is far likelier to be thousands than to have three decimals.
        var delimiter = layout.Grid.Delimiter;
        var isGroupedCount = isCount && text.Contains(',') && delimiter != ';' && !Everything.IsMixed;
        return delimiter == ',' || isGroupedCount ? new('.', Certainty.Assumed) : null;
    }

    /// <summary>What the forms of a column's own cells show.</summary>
    public DecimalMarkEvidence FormsOf(int column)
    {
        if (!forms.TryGetValue(column, out var evidence))
        {
            var isUsed = numeric.Exists(use => use.Index == column);
            evidence = Gather(column, cell => isUsed || !IsCode(cell.Text) ? Read(column, cell).Mark : null, "");
            forms[column] = evidence;
        }

        return evidence;
    }

    private static bool IsFractionalCount(string text, UsedColumn? use, char mark) =>
        use is { Input.IsCount: true }
        && text.Contains(mark)
        && !double.IsInteger(use.ValueOf(use.Read(Cell.Of(text)), mark));

    // Ranks such as "3." and months such as "06.2021" say nothing about how numbers are written.
    private static bool IsCode(string text) => text is [.., '.'] or ['0', >= '0' and <= '9', ..];

    // What follows from the readings that the input allows.
    private DecimalMarkEvidence RangeOf(UsedColumn use)
    {
        char? OnlyLegalMark(Cell cell)
        {
            var readings = use.Read(cell);
            if (!readings.IsAmbiguous)
            {
                return null;
            }

            return (use.Allows(readings, '.'), use.Allows(readings, ',')) switch
            {
                (true, false) => '.',
                (false, true) => ',',
                _ => null,
            };
        }

        if (!ranges.TryGetValue(use, out var evidence))
        {
            evidence = Gather(use.Index, OnlyLegalMark, $", where {use.Name} must be {use.Input!.Allowed}");
            ranges[use] = evidence;
        }

        return evidence;
    }

    private DecimalMarkEvidence Gather(int column, Func<Cell, char?> markOf, string reason)
    {
        DecimalMarkEvidence evidence = default;
        foreach (var row in layout.Rows)
        {
            var cell = row[column];
            if (cell.Kind == CellKind.Text && markOf(cell) is { } mark && evidence.Witness(mark) is null)
            {
                var witness = $"{MessageText.Quote(cell.Text)} in cell {row.Address(column)}{reason}";
                evidence = evidence.And(DecimalMarkEvidence.For(mark, witness));
            }
        }

        return evidence;
    }
}
