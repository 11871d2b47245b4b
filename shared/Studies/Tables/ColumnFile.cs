using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>One column of a file, as in <c>{file: outages.csv, column: Days}</c>.</summary>
internal static class ColumnFile
{
    /// <summary>The keys to allow in a mapping that may name a column.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. TableRequestParser.FileKeys, "column", "times"];

    /// <summary>The same where the column gives a value for each period.</summary>
    public static IReadOnlyList<string> KeysOfLog { get; } = [.. Keys, .. TableRequestParser.LogKeys];

    /// <summary>The column's values without its empty cells, each legal for the input. Null after a mistake.</summary>
    /// <param name="entries">The mapping that holds <see cref="Keys"/>.</param>
    /// <param name="input">What the values are. Its name is the key under which the file came.</param>
    public static List<double>? Read(Dictionary<string, Entry> entries, string field, Input input, Checker check) =>
        Read(entries, field, input, null, check)?.Columns[0].Values.ToList();

    /// <summary>A table whose one column has a value for each period. Null after a mistake.</summary>
    public static FileTable? ReadLog(Dictionary<string, Entry> entries, LogRequest log, Checker check) =>
        Read(entries, log.Series.Key, log.Series.Each, log, check);

    private static FileTable? Read(
        Dictionary<string, Entry> entries,
        string field,
        Input input,
        LogRequest? log,
        Checker check
    )
    {
        var before = check.ErrorCount;
        var request = new TableRequestParser(field, entries, check).ForColumn(input, log);
        if (check.ErrorCount > before)
        {
            return null;
        }

        if (check.Files?.Has(request.Key) != true)
        {
            check.Fail(field, request.Line, NamedFile.NotSent(request));
            return null;
        }

        var table = check.Files.Read(request, check);
        return check.ErrorCount > before ? null : table;
    }
}
