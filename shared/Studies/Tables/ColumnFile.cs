using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>One column of a file, as in <c>{file: outages.csv, column: Days}</c>.</summary>
internal static class ColumnFile
{
    /// <summary>The keys to allow in a mapping that may name a column.</summary>
    public static IReadOnlyList<string> Keys { get; } = ["file", "column"];

    /// <summary>The column's values in the file's order, each legal for the input, or null after a mistake.</summary>
    /// <param name="entries">The mapping that holds <see cref="Keys"/>.</param>
    /// <param name="field">Where that mapping is. Its last name is the key under which the file came.</param>
    /// <param name="input">What the values are.</param>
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
        var key = field[(field.LastIndexOf('.') + 1)..];
        var file = entries.GetValueOrDefault("file");
        if (check.Files?.Has(key) != true)
        {
            check.Fail(field, file.Line, TableSection.NotSent(key, file.Value));
            return null;
        }

        var sheet = check.Files.Read(key);
        var wanted = Wording.Name(entries.GetValueOrDefault("column").Value.Text ?? input.Name);
        var column = sheet.Headings.ToList().FindIndex(heading => Wording.Name(heading) == wanted);
        if (column < 0)
        {
            check.Fail($"{field}.column", file.Line, $"must be one of {Wording.List(sheet.Headings, "or")}.");
            return null;
        }

        var before = check.ErrorCount;
        List<double> values = [];
        for (var row = 0; row < sheet.Rows; row++)
        {
            values.Add(check.Value(sheet.Cell(row, column), sheet.Locate(row, column), input) ?? 0);
        }

        return check.ErrorCount == before ? values : null;
    }
}
