using System.Text.Json;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Analysis.Diffs.Inputs;

/// <summary>Puts a difference as the report has it.</summary>
internal sealed class ChangeWords(Differences differences)
{
    private const string None = "none";

    // More than fits in a table's cell.
    private const int MostValuesListed = 8;
    private const int MostRowsListed = 2;

    // A longer value is given only in words.
    private const int MostBytes = 4096;

    public InputChange Of(Difference difference)
    {
        var (name, pair) = difference;
        var (old, @new) = (differences.Old, differences.New);
        var (was, oldText) = Describe(old, name, pair, pair?.Old, Differences.ValueOf(@new, name, pair?.New));
        var (now, newText) = Describe(@new, name, pair, pair?.New, Differences.ValueOf(old, name, pair?.Old));
        var isDated = name == @new.Study.Model.Live?.Deliveries.Key && differences.DifferForAll(BindingParser.AsOfKey);
        return new(name, pair?.Name, was, now)
        {
            Title = (@new.InputNamed(name) ?? old.InputNamed(name))?.Title ?? TitleOfKey(name),
            OldText = oldText,
            NewText = newText == oldText ? $"{newText}, {(isDated ? "from the new date" : "with changes")}" : newText,
        };
    }

    private static string TitleOfKey(string key) =>
        key switch
        {
            BindingParser.AsOfKey => "the date",
            CalendarParser.StartsKey => "the first day",
            "received" or "given" => $"the doses {key}",
            _ => $"the {key}",
        };

    private static (object? Value, string Text) Describe(
        StudyParts study,
        string name,
        CasePair? pair,
        int? row,
        Written? other
    )
    {
        if (name == StudyParts.Cases && pair is not null)
        {
            return row is { } own
                ? (study.OwnOf(own).ToDictionary(cell => cell.Key, cell => cell.Value.Json), "included")
                : (null, "left out");
        }

        var written = Differences.ValueOf(study, name, row);
        var text = study.InputNamed(name) is { } input
            ? OfInput(study.Study, input, row, written)
            : OfKey(study, name, written, other);
        return (written?.Bytes > MostBytes ? text : written?.Json, text);
    }

    private static string OfInput(Study study, Input input, int? row, Written? written)
    {
        string Show(double value) => study.Vocabulary.Cell(input, ResultBatch.Box(ResultColumn.Of(input), value));

        var uncertain = row is { } own ? study.UncertaintyOf(input, own) : study.UncertaintyOf(input);
        if ((uncertain is ByCaseInput byCase ? byCase.Shared : uncertain) is { } distribution)
        {
            return distribution.Describe(Show);
        }

        if (study.AxisOf(input) is { } axis)
        {
            return Listed(axis.Count, level => Show(axis[level]));
        }

        var value = row is null ? study.ConstantOf(input) : study.CaseValue(input, row.Value);
        return written is null ? None : study.Vocabulary.Value(input, ResultBatch.Box(ResultColumn.Of(input), value));
    }

    private static string OfKey(StudyParts parts, string key, Written? written, Written? other)
    {
        var study = parts.Study;
        if (written is null)
        {
            return None;
        }

        if (parts.TableNamed(key) is { } table)
        {
            return table.IsLog
                ? OfLog(study, table)
                : OfRows(written, other, (row, twin) => OfRow(study, table, row, twin));
        }

        string Amount(double amount) => study.Vocabulary.Value(study.Vocabulary[key], amount);
        return key switch
        {
            StudyParts.Cases => MessageText.Count(study.Cases.Count, "case"),
            StudyParts.Draws => MessageText.Count(study.Sample!.Runs, "row"),
            StudyParts.Budget => Listed(study.Budgets.Count, each => Amount(study.Budgets[(int)each])),
            StudyParts.Surveys => Listed(study.Surveys.Count, each =>
                MessageText.Printable(study.Surveys[(int)each].Name)
            ),
            StudyParts.Correlations => OfRows(written, other, (pair, _) => OfCorrelation(study, pair)),
            _ when written.Json.ValueKind == JsonValueKind.Array => OfList([.. written.Json.EnumerateArray()]),
            _ => $"{written.Json}",
        };
    }

    private static string OfList(List<JsonElement> items) => Listed(items.Count, each => items[(int)each] switch
            {
                { ValueKind: JsonValueKind.Number } number => UnitFormat.Exact(Unit.None, number.GetDouble()),
                var name => MessageText.Printable(name.GetString() ?? "no name"),
            });

    private static string Listed(long count, Func<long, string> show) =>
        count <= MostValuesListed
            ? string.Join("; ", Enumerable.Range(0, (int)count).Select(each => show(each)))
            : $"{count:N0} values, {show(0)} to {show(count - 1)}";

    private static string OfLog(Study study, InputTable log)
    {
        var rows = study.Model.Binding.RowsOf(log);
        var date = log.Columns[0];
        return $"{MessageText.Count(rows.Count, "row")}, to {date.Show(rows.Max(row => row[date]))}";
    }

    // The rows that the other study lacks, if they are few.
    private static string OfRows(Written written, Written? other, Func<JsonElement, JsonElement?, string> show)
    {
        static List<JsonElement> RowsOf(Written? table) => table is null ? [] : [.. table.Json.EnumerateArray()];
        static List<JsonElement> Only(Written? one, Written? another) =>
            [.. RowsOf(one).ExceptBy(RowsOf(another).Select(Written.KeyOf), Written.KeyOf)];

        var (all, own) = (RowsOf(written), Only(written, other));
        JsonElement? twin = own.Count == 1 && Only(other, written) is [var only] ? only : null;
        return own.Count is 0 or > MostRowsListed
            ? MessageText.Count(all.Count, "row")
            : string.Join("; ", own.Select(row => show(row, twin)))
                + (own.Count < all.Count ? $" (of {all.Count:N0} rows)" : "");
    }

    // Where one row has taken the place of another, its numbers that stayed are left out.
    private static string OfRow(Study study, InputTable table, JsonElement row, JsonElement? twin)
    {
        string Show(JsonProperty cell)
        {
            var column = table.Columns.First(each => each.Name == cell.Name);
            return cell.Value.ValueKind == JsonValueKind.Number
                ? $"{Titles.Bare(column.Title)} {study.Vocabulary.Cell(column, cell.Value.GetDouble())}"
                : MessageText.Printable($"{cell.Value}");
        }

        bool HasStayed(JsonProperty cell) =>
            cell.Value.ValueKind == JsonValueKind.Number
            && twin is { } other
            && other.TryGetProperty(cell.Name, out var value)
            && JsonElement.DeepEquals(value, cell.Value);
        return string.Join(", ", row.EnumerateObject().Where(cell => !HasStayed(cell)).Select(Show));
    }

    private static string OfCorrelation(Study study, JsonElement pair)
    {
        var titles = pair.GetProperty("between").EnumerateArray().Select(name => study.Vocabulary.Title($"{name}"));
        return $"{pair.GetProperty("rank")} between {MessageText.List(titles)}";
    }
}
