using VaxPlan.Studies.Ledgers;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads a model's numbers in order, such as its <c>deliveries</c>, from a list or a log.</summary>
internal static partial class SeriesParser
{
    // Enough to show the form of a list.
    private const int ValuesInExample = 3;

    /// <summary>Adds them to the binding. They share one calendar, which the first dated log may set.</summary>
    public static void Read(TopLevel top, IReadOnlyList<InputSeries> all, Binding binding, Checker check)
    {
        if (all.Count == 0)
        {
            return;
        }

        var stated = CalendarParser.Read(top, all[0], check);
        if (binding.AsOf is { } asOf)
        {
            binding.Began = CalendarParser.CheckedBeginning(stated, asOf, top, check);
            stated = stated with { Starts = asOf, IsFromAsOf = true };
        }

        binding.Calendar = stated.StatedCalendar;
        foreach (var series in all)
        {
            Read(top, stated with { Series = series, Starts = binding.Calendar?.Starts }, binding, check);
        }
    }

    private static void Read(TopLevel top, LogRequest log, Binding binding, Checker check)
    {
        var series = log.Series;
        var node = top[series.Key];
        var line = top.LineOf(series.Key);
        if (log.IsFromAsOf && (node.IsEmpty || node.ItemCount == 0) && check.Files?.Has(series.Key) != true)
        {
            check.Notes.Add(
                Warnings.Of($"The study has no `{series.Key}`, so nothing arrives from `as_of` on. {Cure(series)}")
            );
            binding.Series[series] = [0];
            return;
        }

        if (node.IsEmpty)
        {
            check.Fail(series.Key, line, $"is missing. {Cure(series)}");
            return;
        }

        var isDated = log.IsFromAsOf && DatedSeries.IsIn(node);
        var table = isDated || IsTyped(node) ? null : ReadFile(node, log, check);
        var values =
            isDated ? DatedSeries.Read(node, series, log.StatedCalendar!, check)
            : IsTyped(node) ? ReadTyped(node, series, line, check)
            : table?.Columns[0].Values.ToList();
        if (values is not null && HasLegalCount(values.Count, series, line, check))
        {
            binding.Series[series] = values;
            binding.Calendar = table?.Calendar ?? binding.Calendar;
        }
    }

    // A list, or text such as a pasted column, but not the name of a file.
    private static bool IsTyped(Node node) =>
        node.Items is not null || (node.Text is { } text && !FileExtension().IsMatch(text));

    private static List<double>? ReadTyped(Node node, InputSeries series, int line, Checker check)
    {
        var splitter = new ListSplitter(series.Key, series.Each, check) { KeepsGaps = true };
        var items = node.ItemCount == 0 ? [] : splitter.Split(node.IsScalar ? Node.Of([node], node.Line) : node);

        // A long list is refused before its values are, or their mistakes would bury this one.
        if (items is null || !HasLegalCount(items.Count, series, line, check))
        {
            return null;
        }

        for (var i = 0; i < items.Count; i++)
        {
            check.ItemTitles[$"{series.Key}[{i}]"] = $"{series.StepTitle} {i + 1}";
        }

        var values = ValueList.Read(items, series.Key, series.Each, check);
        if (values is not null)
        {
            check.Readings?.AddSeries(series, values);
        }

        return values;
    }

    private static FileTable? ReadFile(Node node, LogRequest log, Checker check)
    {
        var series = log.Series;
        if (node.Entries?.Exists(entry => ColumnFile.Keys.Contains(MessageText.Name(entry.Key))) == true)
        {
            return ColumnFile.ReadLog(check.Mapping(node, series.Key, ColumnFile.KeysOfLog), log, check);
        }

        check.Fail(
            series.Key,
            node.Line,
            $"is {node.Describe()} but must be a list or a file's column. {Cure(series)}"
        );
        return null;
    }

    private static bool HasLegalCount(int count, InputSeries series, int line, Checker check)
    {
        if (count >= series.Fewest && count <= series.Most)
        {
            return true;
        }

        var cure =
            count > series.Most
                ? $"Add them up into longer {series.StepTitle}s, as `date` beside a `file` does, or keep fewer."
                : Cure(series);
        check.Fail(
            series.Key,
            line,
            $"has {MessageText.Count(count, "value")} but must have {series.Fewest} to {series.Most}. {cure}"
        );
        return false;
    }

    private static string Cure(InputSeries series)
    {
        var example = string.Join(", ", series.Example.Take(ValuesInExample).Select(series.Each.Show));
        return $"Give a number for each {series.StepTitle}, like `{series.Key}: [{example}]` or "
            + $"`{series.Key}: {{file: {series.Key}.csv, column: HEADING}}`.";
    }

    [GeneratedRegex(@"\.[A-Za-z]{2,4}$")]
    private static partial Regex FileExtension();
}
