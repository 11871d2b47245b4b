using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads the groups, series and tables that a model declares, each under a top-level key.</summary>
internal static class BindingParser
{
    public static IEnumerable<string> KeysOf(ModelDeclaration model) =>
        [
            .. model.Groups.Select(group => group.Key),
            .. model.Series.Select(series => series.Key),
            .. model.Series.Count > 0 ? CalendarParser.Keys : [],
            .. model.Tables.Select(table => table.Key),
        ];

    /// <summary>Null if some group's members cannot even be counted, and the model's inputs are thus unknown.</summary>
    public static Binding? Parse(TopLevel top, ModelDeclaration model, Checker check)
    {
        Binding binding = new();
        foreach (var group in model.Groups)
        {
            if (GroupSection.ReadNames(top, group, model, check) is { } names)
            {
                binding.Members[group] = names;
            }
        }

        SeriesParser.Read(top, model.Series, binding, check);
        foreach (var table in model.Tables)
        {
            binding.Tables[table] = ReadRows(top, table, check);
        }

        return binding.Members.Count == model.Groups.Count ? binding : null;
    }

    private static List<TableRow> ReadRows(TopLevel top, InputTable table, Checker check)
    {
        var before = check.ErrorCount;
        var section = new TableSection(new(table.Key, table.Columns) { HasLabels = false }, top[table.Key], check);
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
        List<TableRow> rows = [.. Enumerable.Range(0, section.Table.Count).Select(row => RowOf(section.Table, row))];
        foreach (var column in table.Columns.Where(column => column.Required))
        {
            if (rows.FindIndex(row => !row.Has(column)) is >= 0 and var gap)
            {
                var cure = $"Give it a value in every row, such as {column.Example}.{section.AdviceOnMissing(column)}";
                section.Fail(gap, column, $"is missing. {cure}");
            }
        }

        return rows;

        TableRow RowOf(CaseTable read, int row)
        {
            double Number(Input column) =>
                read.ValuesOf(column)?[row] is { } cell && !double.IsNaN(cell) ? cell : column.Default ?? double.NaN;
            string? Text(Input column) => read.Texts.GetValueOrDefault(column)?[row];
            return new([.. table.Columns.Select(Number)], [.. table.Columns.Select(Text)]);
        }
    }
}
