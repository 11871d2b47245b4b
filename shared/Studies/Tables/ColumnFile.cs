using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>One column of a file, as in <c>{file: outages.csv, column: Days}</c>.</summary>
internal static class ColumnFile
{
    /// <summary>The keys to allow in a mapping that may name a column.</summary>
    public static IReadOnlyList<string> Keys { get; } = [.. TableRequestParser.FileKeys, "column", "times"];

    /// <summary>The column's values in the file's order, each legal for the input, or null after a mistake.</summary>
    /// <param name="entries">The mapping that holds <see cref="Keys"/>.</param>
    /// <param name="field">Where that mapping is.</param>
    /// <param name="input">What the values are. Its name is the key under which the file came.</param>
    /// <param name="check">Takes the mistakes and notes.</param>
    /// <param name="ordered">Whether a value's place matters, so that an empty cell cannot just be left out.</param>
    public static List<double>? Read(
        Dictionary<string, Entry> entries,
        string field,
        Input input,
        Checker check,
        bool ordered = false
    )
    {
        var before = check.ErrorCount;
        var request = TableRequestParser.ForColumn(field, entries, input, check);
        if (check.ErrorCount > before)
        {
            return null;
        }

        if (check.Files?.Has(request.Key) != true)
        {
            check.Fail(field, request.Line, NamedFile.NotSent(request));
            return null;
        }

        var table = check.Files.Read(request with { SkipsIncomplete = request.SkipsIncomplete || !ordered }, check);
        if (table is null || check.ErrorCount > before)
        {
            return null;
        }

        var column = table.Columns[0];
        var gap = Array.FindIndex(column.Values, double.IsNaN);
        if (gap >= 0)
        {
            check.Fail(
                $"{field} cell {column.Letter}{table.RowNumbers[gap]}",
                0,
                $"is empty. Give it a value, or leave such rows out with {request.Written("incomplete: skip")}."
            );
            return null;
        }

        return [.. column.Values];
    }
}
