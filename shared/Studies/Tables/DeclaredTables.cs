using VaxPlan.Studies.Ledgers;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>The tables that a model declares, such as <c>suppliers</c>, and how their rows fit the cases.</summary>
internal sealed class DeclaredTables
{
    // A file may have the same doubt on every row.
    private const int MostWarnings = 5;

    private readonly Dictionary<InputTable, TableSection> sections = [];
    private readonly Checker check;
    private readonly bool hasBudget;

    public DeclaredTables(TopLevel top, ModelDeclaration model, Checker check)
    {
        this.check = check;
        hasBudget = !top["budget"].IsNull;
        var before = check.ErrorCount;
        foreach (var table in model.Tables.Where(table => !table.IsLog))
        {
            Rows[table] = Read(top, table);
        }

        Unreadable = check.ErrorCount > before;
    }

    public Dictionary<InputTable, IReadOnlyList<TableRow>> Rows { get; } = [];

    /// <summary>Whether a mistake leaves it unknown which inputs they take the place of.</summary>
    public bool Unreadable { get; private set; }

    public bool KeepsTotals(InputTable table) => sections[table].KeepsTotals;

    /// <summary>Each of a table's names as it is typed, at its first row.</summary>
    public List<NameAt> NamesIn(InputTable table) =>
        [
            .. Rows[table]
                .Select((row, at) => new NameAt(row.Text(table.NameColumn!)!, sections[table], at, table.NameColumn!))
                .DistinctBy(name => name.Typed),
        ];

    /// <summary>Every row must be for a case that there is, and each case's rows must suit the model.</summary>
    public void Check(Model model, InputsSection inputs, CaseTable cases)
    {
        if (Unreadable || Rows.Values.All(rows => rows.Count == 0))
        {
            return;
        }

        var before = check.ErrorCount;
        foreach (var table in Rows.Keys.Where(table => table.Case is not null))
        {
            CheckLabels(table, [.. cases.Labels?.OfType<string>() ?? []]);
        }

        if (hasBudget && check.ErrorCount == before)
        {
            CheckCountedOnce(cases);
        }

        Unreadable = check.ErrorCount > before;
        IEnumerable<RowMistake> OfCase(int row) =>
            model.Checks?.FindRowMistakes(cases.Labels?[row], input =>
                inputs.Mentioned.ContainsKey(input) || cases.Gives(input, row)
            )
            ?? [];
        var found = Enumerable.Range(0, cases.Count).SelectMany(OfCase).Distinct().ToLookup(each => each.IsWarning);
        foreach (var (table, row, column, message) in found[false])
        {
            sections[table].Fail(row, column, message);
        }

        foreach (var (table, row, column, message) in found[true].Take(MostWarnings))
        {
            check.Notes.Add(Warnings.Of($"{sections[table].FieldOf(row, column)} {message}"));
        }

        if (found[true].Count() - MostWarnings is > 0 and var more)
        {
            check.Notes.Add(Warnings.Of($"There is such a doubt about {MessageText.Count(more, "more row")}."));
        }
    }

    private static TableRow RowOf(InputTable table, CaseTable read, int row)
    {
        double Number(Input column) =>
            read.Gives(column, row) ? read.ValuesOf(column)![row] : column.Default ?? double.NaN;
        string? Text(Input column) => read.Texts.GetValueOrDefault(column)?[row];
        return new([.. table.Columns.Select(Number)], [.. table.Columns.Select(Text)]);
    }

    private static string CureOfLabel(string typed, HashSet<string> labels)
    {
        if (labels.Count == 0)
        {
            return "Give each of the cases a label, or leave `case` out if the study is of one vaccine.";
        }

        return labels.FirstOrDefault(label => Headings.Key(label) == Headings.Key(typed)) is { } alike
            ? $"It differs from {MessageText.Quote(alike)} in capitals, spaces or how an accent is saved. Copy that."
            : $"{MessageText.Suggest(typed, labels)} Correct it, or remove the row.";
    }

    private void CheckLabels(InputTable table, HashSet<string> labels)
    {
        var named = Rows[table].Select((row, position) => (Label: row.Text(table.Case!), Position: position)).ToList();
        foreach (var (label, row) in named.DistinctBy(each => each.Label))
        {
            if (label is not null && !labels.Contains(label))
            {
                var cure = CureOfLabel(label, labels);
                sections[table]
                    .Fail(row, table.Case!, $"is {MessageText.Quote(label)}, which is no case's label. {cure}");
            }
        }

        // A sheet often names a case only on its first row, and the rest are not meant for all.
        var firstGap = named.FindIndex(each => each.Label is null);
        if (labels.Count < 2 || firstGap < 0)
        {
            return;
        }

        var gapBelowName = named
            .Skip(1)
            .Where(each => each.Label is null && named[each.Position - 1].Label is not null);
        if (!table.SharesRows)
        {
            var cure = $"Say which case it is for, such as {MessageText.Quote(labels.First())}.";
            sections[table].Fail(firstGap, table.Case!, $"is missing. {cure}");
        }
        else if (gapBelowName.Any())
        {
            var row = gapBelowName.First().Position;
            check.Notes.Add(
                Warnings.Of(
                    $"{sections[table].FieldOf(row, table.Case!)} is empty, so that row is for every case, and not "
                        + $"only for {MessageText.Quote(named[row - 1].Label!)} above it. "
                        + "Name the case in every row, or put the rows that are for all first."
                )
            );
        }
    }

    // Without a budget, cases that share rows may be several views of one vaccine. With one, they add up.
    private void CheckCountedOnce(CaseTable cases)
    {
        var byLabel = (cases.Labels ?? []).ToLookup(label => label);
        int CasesOf(string? label) => label is null ? cases.Count : byLabel[label].Count();
        foreach (var table in Rows.Keys.Where(table => table is { Case: not null, SharesRows: false }))
        {
            var counts = Rows[table].Select(row => CasesOf(row.Text(table.Case!))).ToList();
            if (counts.FindIndex(count => count > 1) is >= 0 and var row)
            {
                var message =
                    $"fits {counts[row]:N0} cases that share the budget, so the row would be counted for each. "
                    + "Give each case a label of its own, and name one here.";
                sections[table].Fail(row, table.Case!, message);
            }
        }
    }

    private List<TableRow> Read(TopLevel top, InputTable table)
    {
        var before = check.ErrorCount;
        var section = new TableSection(new(table.Key, table.Columns) { HasLabels = false }, top[table.Key], check);
        sections[table] = section;
        if (!section.Table.Exists && check.ErrorCount == before && table.Required)
        {
            var example = string.Join(", ", table.Columns.Select(column => $"{column.Name}: {column.Example}"));
            check.Fail(table.Key, 0, $"is missing. Name a file, or write each row on a line like `- {{{example}}}`.");
        }

        if (!section.Table.Exists || check.ErrorCount > before)
        {
            return [];
        }

        section.NoteGaps(new Dictionary<Input, double>());
        List<TableRow> rows =
        [
            .. Enumerable.Range(0, section.Table.Count).Select(row => RowOf(table, section.Table, row)),
        ];
        foreach (var column in table.Columns.Where(column => column.Required))
        {
            if (rows.FindIndex(row => !row.Has(column)) is >= 0 and var gap)
            {
                var cure = $"Give it a value in every row, such as {column.Example}.{section.AdviceOnMissing(column)}";
                section.Fail(gap, column, $"is missing. {cure}");
            }
        }

        return rows;
    }
}
