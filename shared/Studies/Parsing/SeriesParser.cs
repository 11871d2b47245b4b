using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads a model's numbers in order, such as its <c>deliveries</c>, from a list or a file's column.</summary>
internal static class SeriesParser
{
    // Enough to show the form of a list.
    private const int ValuesInExample = 3;

    /// <summary>The model with the study's values, or as it was after a mistake.</summary>
    public static Model Parse(TopLevel top, Model model, Checker check)
    {
        if (model.Series is not { } series)
        {
            return model;
        }

        var node = top[series.Key];
        var line = top.LineOf(series.Key);
        if (node.IsEmpty)
        {
            check.Fail(series.Key, line, $"is missing. {Cure(series)}");
            return model;
        }

        // A long list is refused before its values are, or their mistakes would bury this one.
        if (node.ItemCount is { } listed && !HasLegalCount(listed, series, line, check))
        {
            return model;
        }

        var values = ReadValues(node, series, check);
        return values is not null && HasLegalCount(values.Count, series, line, check)
            ? model.WithSeries(values)
            : model;
    }

    private static List<double>? ReadValues(Node node, InputSeries series, Checker check)
    {
        if (node.Items is { } items)
        {
            for (var i = 0; i < items.Count; i++)
            {
                check.ItemTitles[$"{series.Key}[{i}]"] = $"{series.StepTitle} {i + 1}";
            }

            return check.Values(node, series.Key, series.Each);
        }

        if (node.Entries?.Exists(entry => ColumnFile.Keys.Contains(Wording.Name(entry.Key))) == true)
        {
            var entries = check.Mapping(node, series.Key, ColumnFile.Keys);
            return ColumnFile.Read(entries, series.Key, series.Each, check, ordered: true);
        }

        // Only plain digits stand for a list of one, since "100 200" or "100,200" may be meant as two values.
        if (node.Number is not null)
        {
            return check.Value(node, series.Key, series.Each) is { } only ? [only] : null;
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

        var cure = count > series.Most ? $"Add them up into longer {series.StepTitle}s, or keep fewer." : Cure(series);
        check.Fail(
            series.Key,
            line,
            $"has {Wording.Count(count, "value")} but must have {series.Fewest} to {series.Most}. {cure}"
        );
        return false;
    }

    private static string Cure(InputSeries series)
    {
        var example = string.Join(", ", series.Values.Take(ValuesInExample).Select(series.Each.Show));
        return $"Give a number for each {series.StepTitle}, like `{series.Key}: [{example}]` or "
            + $"`{series.Key}: {{file: {series.Key}.csv, column: HEADING}}`.";
    }
}
