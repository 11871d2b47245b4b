using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>Reads which columns give an input: a heading, or <c>{sum, less}</c>, and any <c>times</c>.</summary>
internal static class ColumnUseParser
{
    // Room for a column for each year of age, or for each week of some years.
    private const int MostTerms = 500;

    private static readonly string[] TermKeys = ["sum", "less"];

    /// <summary>One entry of <c>use</c>.</summary>
    public static List<ColumnUse> InUse(Node node, string field, Input? input, Checker check)
    {
        if (node.Entries is null)
        {
            return Columns(node, field, input, check);
        }

        var entries = check.Mapping(node, field, ["column", "times", .. TermKeys]);
        if (!TermKeys.Any(entries.ContainsKey))
        {
            return BesideTimes(entries, field, input, check);
        }

        if (entries.TryGetValue("column", out var column))
        {
            check.Fail($"{field}.column", column.Line, "cannot stand beside `sum` or `less`. List it under `sum`.");
        }

        return Multiplied(Terms(entries, field, input, check), entries, field, input, check);
    }

    /// <summary>The <c>column</c> and <c>times</c> of a mapping.</summary>
    public static List<ColumnUse> BesideTimes(
        Dictionary<string, Entry> entries,
        string field,
        Input? input,
        Checker check
    )
    {
        var columns = Columns(entries.GetValueOrDefault("column").Value, $"{field}.column", input, check);
        return Multiplied(columns, entries, field, input, check);
    }

    /// <summary>The <c>times</c> of the mapping at a field. Null if it is left out.</summary>
    public static double? ReadTimes(Node node, string field, Input? input, Checker check)
    {
        var times = node.IsNull ? null : check.Number(node, $"{field}.times");
        if (times is not null && input is null or { IsNumeric: false })
        {
            check.Fail($"{field}.times", node.Line, "cannot multiply text. Remove it.");
        }
        else if (times <= 0)
        {
            check.Fail($"{field}.times", node.Line, $"is {node.Describe()} but must be above 0.");
        }

        return times;
    }

    private static List<ColumnUse> Columns(Node node, string field, Input? input, Checker check)
    {
        if (node.Items is not null)
        {
            check.Fail(field, node.Line, "is a list. To add up several columns, write `{sum: [HEADING, HEADING]}`.");
            return [];
        }

        return node.Entries is null
            ? [new(input, Setting.Read(node, field, check))]
            : Terms(check.Mapping(node, field, TermKeys), field, input, check);
    }

    private static List<ColumnUse> Terms(Dictionary<string, Entry> entries, string field, Input? input, Checker check)
    {
        var line = entries.Values.FirstOrDefault().Line;
        if (input is null or { IsNumeric: false })
        {
            check.Fail(field, line, "cannot add up text. Name one column.");
            return [];
        }

        List<Setting> Listed(string key) =>
            Setting.ReadList(entries.GetValueOrDefault(key).Value, $"{field}.{key}", MostTerms, check);
        var before = check.ErrorCount;
        var added = Listed("sum");
        if (added.Count == 0 && check.ErrorCount == before)
        {
            check.Fail($"{field}.sum", line, "names no column. Write it like `{sum: [a, b], less: c}`.");
        }

        return
        [
            .. added.Select(heading => new ColumnUse(input, heading) { Sign = 1 }),
            .. Listed("less").Select(heading => new ColumnUse(input, heading) { Sign = -1 }),
        ];
    }

    private static List<ColumnUse> Multiplied(
        List<ColumnUse> columns,
        Dictionary<string, Entry> entries,
        string field,
        Input? input,
        Checker check
    )
    {
        var times = ReadTimes(entries.GetValueOrDefault("times").Value, field, input, check);
        return columns.ConvertAll(column => column with { Times = times });
    }
}
