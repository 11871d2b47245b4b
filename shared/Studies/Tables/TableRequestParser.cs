using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Parsing.Distributions;

namespace VaxPlan.Studies.Tables;

/// <summary>Reads the keys that say how a file is to be read.</summary>
internal sealed class TableRequestParser(string field, Dictionary<string, Entry> entries, Checker check)
{
    // Each is tested on every row.
    private const int MostConditions = 50;
    private const int MostRegionColumns = 10;

    /// <summary>The keys that a table and a single column share.</summary>
    public static IReadOnlyList<string> FileKeys { get; } =
    ["file", "sheet", "where", "range", "table", "decimal", "date_order", "incomplete", "totals", "hidden", "encoding"];

    /// <summary>The further keys of a column that gives a value for each period.</summary>
    public static IReadOnlyList<string> LogKeys { get; } = ["date", "running_total", "region"];

    /// <summary>A file's name, or a mapping with <c>file</c> and <c>use</c>.</summary>
    public static TableRequest ForTable(TableRequest request, Node node, Checker check)
    {
        request = request with { Line = node.Line };
        if (node.Entries is null)
        {
            return Mentioned(node.IsEmpty ? request : request with { FileName = node.Text!.Trim() }, check);
        }

        var parser = new TableRequestParser(
            request.Field,
            check.Mapping(node, request.Field, [.. FileKeys, "use", .. request.Dated is null ? [] : DatedRequest.Keys]),
            check
        );
        request = request with { Dated = request.Dated is { } dated ? parser.WithTotalsKeys(dated) : null };
        return Mentioned(parser.WithFileKeys(parser.WithUse(request)), check);
    }

    /// <summary>One column's values, or with a log its sums by period.</summary>
    public TableRequest ForColumn(Input input, LogRequest? log)
    {
        var request = new TableRequest(field, [input])
        {
            Line = entries.GetValueOrDefault("file").Line,
            IsOneColumn = true,
            Use = ColumnUseParser.BesideTimes(entries, field, input, check),
            Log = log is null ? null : WithLogKeys(log),
        };
        return Mentioned(WithFileKeys(request), check);
    }

    private static TableRequest Mentioned(TableRequest request, Checker check)
    {
        if (check.Files?.Has(request.Key) == true)
        {
            check.Files.Mention(request);
        }

        return request;
    }

    private Node Value(string key) => entries.GetValueOrDefault(key).Value;

    private Setting? Text(string key) => Setting.Read(Value(key), $"{field}.{key}", check);

    // Whether it is the first of two words. Null if it is left out.
    private bool? IsFirstOf(string key, string first, string second) =>
        !Value(key).IsEmpty && check.Word(Value(key), $"{field}.{key}", [first, second]) is { } index
            ? index == 0
            : null;

    private RowRule Rule(string key) =>
        IsFirstOf(key, "skip", "keep") switch
        {
            true => RowRule.Skip,
            false => RowRule.Keep,
            null => RowRule.Unsaid,
        };

    private TableRequest WithFileKeys(TableRequest request) =>
        request with
        {
            IsMapping = true,
            FileName = Text("file")?.Text ?? request.FileName,
            Sheet = Text("sheet"),
            Table = Text("table"),
            Range = ReadRange(),
            Where = Setting.ReadList(Value("where"), $"{field}.where", MostConditions, check, "Join values with |."),
            DecimalMark = IsFirstOf("decimal", "point", "comma") is { } isPoint ? (isPoint ? '.' : ',') : null,
            IsDayFirst = IsFirstOf("date_order", "day_first", "month_first"),
            Incomplete = Rule("incomplete"),
            Totals = Rule("totals"),
            Hidden = Rule("hidden"),
            Encoding = ReadEncoding(),
        };

    private LogRequest WithLogKeys(LogRequest log)
    {
        log = log with
        {
            Date = Text("date"),
            IsRunningTotal = IsFirstOf("running_total", "true", "false"),
            Regions = Setting.ReadList(Value("region"), $"{field}.region", MostRegionColumns, check),
        };
        if (log is { Regions: [var region, ..] } and ({ Date: null } or { IsRunningTotal: not true }))
        {
            region.Fail(
                "but it only tells running totals apart, and needs `date` and `running_total: true`. To take one "
                    + "region's rows, write `where: [HEADING = NAME]`.",
                check
            );
        }

        return log.Regions is [{ Text: LogRequest.NoRegion }] ? log with { Regions = [], IsOneTotal = true } : log;
    }

    private DatedRequest WithTotalsKeys(DatedRequest dated)
    {
        var isRunningTotal = IsFirstOf("running_total", "true", "false");
        var regions = Setting.ReadList(Value("region"), $"{field}.region", MostRegionColumns, check);
        if (regions is [var region, ..] && isRunningTotal != true)
        {
            region.Fail("but there it only tells running totals apart. Name the columns under `use`.", check);
        }

        var isOneTotal = regions is [{ Text: LogRequest.NoRegion }];
        return dated with
        {
            IsRunningTotal = isRunningTotal,
            Regions = isOneTotal ? [] : regions,
            IsOneTotal = isOneTotal,
        };
    }

    private TableRequest WithUse(TableRequest request)
    {
        List<ColumnUse> uses = [];
        List<DistributionColumns> distributions = [];
        foreach (var (name, entry) in check.Mapping(Value("use"), $"{field}.use", [.. request.Names]))
        {
            var path = $"{field}.use.{name}";
            var input = request.Inputs.FirstOrDefault(input => input.Name == name);
            if (input is not null && DistributionParser.IsMeant(entry.Value))
            {
                if (!request.TakesDistributions)
                {
                    check.Fail(path, entry.Line, "is a distribution, which only the cases may have. Name one column.");
                }
                else if (DistributionColumns.Parse(entry.Value, path, input, check) is { } distribution)
                {
                    distributions.Add(distribution);
                    uses.AddRange(distribution.Uses);
                }

                continue;
            }

            var before = check.ErrorCount;
            var columns = ColumnUseParser
                .InUse(entry.Value, path, input, check)
                .FindAll(use => use.Heading is not null);
            uses.AddRange(columns);
            if (columns.Count == 0 && check.ErrorCount == before)
            {
                check.Fail(path, entry.Line, "names no column. Give a heading of the file, or a column's letter.");
            }
        }

        return request with
        {
            Use = uses,
            Distributions = distributions,
        };
    }

    private CellRange? ReadRange()
    {
        if (Text("range") is not { } typed)
        {
            return null;
        }

        var range = CellRange.Parse(typed.Text);
        if (range is null)
        {
            var sheet = typed.Text.Contains('!') ? ", and name the sheet under `sheet`" : "";
            typed.Fail($"which is no block of cells. Give its top left and bottom right, like A1:D40{sheet}.", check);
        }
        else if (!Value("table").IsEmpty)
        {
            typed.Fail("but `table` already says which cells to read. Remove one of them.", check);
        }

        return range;
    }

    private Encoding? ReadEncoding()
    {
        var name = Text("encoding");
        var encoding = name is null ? null : TextFile.EncodingNamed(name.Text);
        if (encoding is null)
        {
            name?.Fail($"which is not a known encoding. Use one such as {TextFile.Examples}.", check);
        }

        return encoding;
    }
}
