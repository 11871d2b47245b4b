using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads the groups, series and tables that a model declares, each under a top-level key.</summary>
internal static class BindingParser
{
    public const string AsOfKey = "as_of";

    public static IEnumerable<string> KeysOf(ModelDeclaration model) =>
        [
            .. model.Groups.Select(group => group.Key),
            .. model.Series.Select(series => series.Key),
            .. model.Series.Count > 0 ? CalendarParser.Keys : [],
            .. model.Tables.Select(table => table.Key),
            .. model.TakesAsOf ? [AsOfKey] : Array.Empty<string>(),
        ];

    /// <summary>Null if some group's members cannot even be counted, and the model's inputs are thus unknown.</summary>
    public static Binding? Parse(TopLevel top, ModelDeclaration model, DeclaredTables tables, Checker check)
    {
        Binding binding = new() { Tables = tables.Rows, AsOf = model.TakesAsOf ? ReadAsOf(top, tables, check) : null };
        foreach (var group in model.Groups)
        {
            if (GroupSection.ReadNames(top, group, model, check) is { } names)
            {
                binding.Members[group] = names;
            }
        }

        SeriesParser.Read(top, model.Series, binding, check);
        return binding.Members.Count == model.Groups.Count ? binding : null;
    }

    private static DateOnly? ReadAsOf(TopLevel top, DeclaredTables tables, Checker check)
    {
        var dated = tables.Rows.Keys.FirstOrDefault(table => table.NeedsAsOf && tables.Rows[table].Count > 0);
        if (top[AsOfKey].IsEmpty && dated is not null)
        {
            check.Fail(
                AsOfKey,
                top.LineOf(dated.Key),
                $"is missing, and the {dated.Key} need it. Add the day on which they were counted, as in "
                    + $"`{AsOfKey}: 2027-01-31`."
            );
        }

        return CalendarParser.ReadDate(top, AsOfKey, check);
    }
}
