using VaxPlan.Studies.Ledgers;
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
    public static Binding? Parse(
        TopLevel top,
        ModelDeclaration model,
        DeclaredTables tables,
        bool isStored,
        Checker check
    )
    {
        Binding binding = new() { Tables = tables.Rows, AsOf = model.TakesAsOf ? ReadAsOf(top, model, check) : null };
        foreach (var group in model.Groups)
        {
            if (GroupSection.ReadNames(top, group, model, check) is { } names)
            {
                binding.Members[group] = names;
            }
        }

        SeriesParser.Read(top, model.Series, binding, check);
        if (binding.Members.Count < model.Groups.Count)
        {
            return null;
        }

        if (model.Logs is { } logs && binding is { AsOf: not null, Calendar: { } calendar })
        {
            new LedgerParser(logs, binding, tables, check) { IsStored = isStored }.Read(top, calendar);
        }
        else if (model.Logs is { Regions: not null } ofRegions && top[AsOfKey].IsEmpty)
        {
            new LedgerParser(ofRegions, binding, tables, check) { IsStored = isStored }.ReadRegionsAlone(top);
        }

        if (model.Logs is { } undated && binding.AsOf is null)
        {
            LedgerParser.Mention(undated, top, check);
        }

        return binding;
    }

    private static DateOnly? ReadAsOf(TopLevel top, ModelDeclaration model, Checker check)
    {
        bool IsGiven(InputTable table) => !top[table.Key].IsEmpty || check.Files?.Has(table.Key) == true;
        var dated = model.Tables.FirstOrDefault(table => table.NeedsAsOf && IsGiven(table));
        if (top[AsOfKey].IsEmpty && dated is not null)
        {
            var why = dated.IsLog
                ? $"`{dated.Key}` needs it. Add the first day of the period to plan"
                : $"the {dated.Key} need it. Add the day on which they were counted";
            check.Fail(AsOfKey, top.LineOf(dated.Key), $"is missing, and {why}, as in `{AsOfKey}: 2027-01-31`.");
        }

        return CalendarParser.ReadDate(top, AsOfKey, check);
    }
}
