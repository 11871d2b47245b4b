using System.Text;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>Reads the keys that say how a file is to be read.</summary>
internal static class TableRequestParser
{
    // Each is tested on every row.
    private const int MostConditions = 50;

    /// <summary>The keys that a table and a single column share.</summary>
    public static IReadOnlyList<string> FileKeys { get; } =
    ["file", "sheet", "where", "decimal", "incomplete", "encoding"];

    /// <summary>A file's name, or a mapping with <c>file</c> and <c>use</c>.</summary>
    public static TableRequest ForTable(
        string key,
        Node node,
        IReadOnlyList<Input> inputs,
        bool runsBareRows,
        Checker check
    )
    {
        var request = new TableRequest(key, inputs) { Line = node.Line, RunsBareRows = runsBareRows };
        if (node.Entries is null)
        {
            return Mentioned(node.IsEmpty ? request : request with { FileName = node.Text!.Trim() }, check);
        }

        var entries = check.Mapping(node, key, [.. FileKeys, "use"]);
        var use = ReadUse(entries.GetValueOrDefault("use").Value, request, check);
        return Mentioned(WithFileKeys(request, entries, check) with { Use = use }, check);
    }

    public static TableRequest ForColumn(string field, Dictionary<string, Entry> entries, Input input, Checker check)
    {
        var request = new TableRequest(field, [input])
        {
            Line = entries.GetValueOrDefault("file").Line,
            IsOneColumn = true,
            Use = [ReadColumn(entries, field, input, check)],
        };
        return Mentioned(WithFileKeys(request, entries, check), check);
    }

    private static TableRequest Mentioned(TableRequest request, Checker check)
    {
        if (check.Files?.Has(request.Key) == true)
        {
            check.Files.Mention(request);
        }

        return request;
    }

    private static TableRequest WithFileKeys(TableRequest request, Dictionary<string, Entry> entries, Checker check)
    {
        Node Value(string key) => entries.GetValueOrDefault(key).Value;
        string Field(string key) => $"{request.Field}.{key}";
        string? Word(string key, params string[] words) =>
            !Value(key).IsEmpty && check.Word(Value(key), Field(key), words) is { } index ? words[index] : null;

        return request with
        {
            IsMapping = true,
            FileName = ReadSetting(Value("file"), Field("file"), check)?.Text ?? request.FileName,
            Sheet = ReadSetting(Value("sheet"), Field("sheet"), check),
            Where = ReadWhere(Value("where"), Field("where"), check),
            DecimalMark = Word("decimal", "point", "comma") switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            SkipsIncomplete = Word("incomplete", "skip", "keep") == "skip",
            Encoding = ReadEncoding(ReadSetting(Value("encoding"), Field("encoding"), check), check),
        };
    }

    private static List<ColumnUse> ReadUse(Node node, TableRequest request, Checker check)
    {
        List<ColumnUse> uses = [];
        foreach (var (name, entry) in check.Mapping(node, $"{request.Field}.use", [.. request.Names]))
        {
            var field = $"{request.Field}.use.{name}";
            var input = request.Inputs.FirstOrDefault(input => input.Name == name);
            var before = check.ErrorCount;
            var use = entry.Value.Entries is null
                ? new ColumnUse(input, ReadSetting(entry.Value, field, check))
                : ReadColumn(check.Mapping(entry.Value, field, ["column", "times"]), field, input, check);
            if (use.Heading is not null)
            {
                uses.Add(use);
            }
            else if (check.ErrorCount == before)
            {
                check.Fail(field, entry.Line, "names no column. Give a heading of the file, or a column's letter.");
            }
        }

        return uses;
    }

    private static ColumnUse ReadColumn(Dictionary<string, Entry> entries, string field, Input? input, Checker check)
    {
        var heading = ReadSetting(entries.GetValueOrDefault("column").Value, $"{field}.column", check);
        var node = entries.GetValueOrDefault("times").Value;
        var times = node.IsNull ? null : check.Number(node, $"{field}.times");
        if (times is not null && input is null or { Kind: ValueKind.Word })
        {
            check.Fail($"{field}.times", node.Line, "cannot multiply text. Remove it.");
        }
        else if (times <= 0)
        {
            check.Fail($"{field}.times", node.Line, $"is {node.Describe()} but must be above 0.");
        }

        return new(input, heading, times);
    }

    private static List<Setting> ReadWhere(Node node, string field, Checker check)
    {
        if (node.Items?.Count > MostConditions)
        {
            check.Fail(field, node.Line, $"has more than {MostConditions} conditions. Join values with |.");
            return [];
        }

        var conditions = node.Items?.Select((item, index) => ReadSetting(item, $"{field}[{index}]", check));
        return [.. (conditions ?? [ReadSetting(node, field, check)]).OfType<Setting>()];
    }

    private static Encoding? ReadEncoding(Setting? name, Checker check)
    {
        var encoding = name is null ? null : TextFile.EncodingNamed(name.Text);
        if (name is not null && encoding is null)
        {
            check.Fail(
                name.Field,
                name.Line,
                $"is {Wording.Quote(name.Text)}, which is not a known encoding. Use one such as {TextFile.Examples}."
            );
        }

        return encoding;
    }

    private static Setting? ReadSetting(Node node, string field, Checker check)
    {
        if (Checker.ReadText(node, out var text) is { } complaint)
        {
            check.Fail(field, node.Line, complaint);
            return null;
        }

        return text is null ? null : new(text, field, node.Line);
    }
}
