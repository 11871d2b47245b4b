using System.Text.Json;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Export;

namespace VaxPlan.Formats.Plans;

/// <param name="Name">As in SQL.</param>
/// <param name="Values">One for each row: a number, a truth value, a date, a text or null.</param>
internal sealed record FlatColumn(string Name, IReadOnlyList<object?> Values)
{
    /// <summary>With its unit. Null for a column that only programs need.</summary>
    public string? Title { get; init; }

    public Unit Unit { get; init; } = Unit.None;

    /// <summary>A sentence with no full stop.</summary>
    public string? Meaning { get; init; }

    /// <summary>The values for people, where some are code names.</summary>
    public IReadOnlyList<object?>? InWords { get; init; }

    /// <summary>Whether people see it before the others, as they do what names a row and what to do there.</summary>
    public bool Leads { get; init; }

    /// <summary>Whether it holds sentences, which people see after the figures.</summary>
    public bool IsProse { get; init; }

    public static FlatColumn Of<T>(IEnumerable<T> rows, string name, Func<T, object?> value) =>
        new(name, [.. rows.Select(value)]);

    /// <summary>Null for no sentences.</summary>
    public static string? Joined(IEnumerable<string> sentences) =>
        string.Join(' ', sentences) is [_, ..] text ? text : null;

    public FlatColumn Titled(string title, string meaning, Unit? unit = null) =>
        this with
        {
            Title = title,
            Meaning = meaning,
            Unit = unit ?? Unit.None,
        };

    public FlatColumn AsProse(string title, string meaning) => Titled(title, meaning) with { IsProse = true };

    /// <summary>Titled and worded as the values of an input or an output.</summary>
    public FlatColumn Holding(Vocabulary vocabulary, Quantity quantity) =>
        Titled(vocabulary.Label(quantity), quantity.Meaning, quantity.ShownUnit) with
        {
            InWords = [.. Values.Select(value => value is string or bool ? vocabulary.Cell(quantity, value) : value)],
        };
}

/// <summary>A row for each plan, option or region, with no value nested in another.</summary>
internal sealed record FlatTable(IReadOnlyList<FlatColumn> Columns)
{
    public int Count => Columns[0].Values.Count;

    public IReadOnlyList<object?> this[string name] => Columns.First(column => column.Name == name).Values;

    /// <summary>The label, the rest of each row's grid point, and then some columns.</summary>
    public static FlatTable Of(
        Vocabulary vocabulary,
        List<Dictionary<string, object?>> places,
        IReadOnlyList<FlatColumn> columns
    )
    {
        var keys = DecisionTables.KeysOf(places).Prepend(ResultColumn.Label.Name).Distinct().ToList();
        FlatColumn Key(string key, string title)
        {
            // A listed stock in hand is not always the stock that counts, which has the same name in SQL.
            var isTaken = columns.Any(column => column.Name == key);
            var column = FlatColumn.Of(places, isTaken ? $"at_{key}" : key, at => at.GetValueOrDefault(key));
            return column.Holding(vocabulary, vocabulary[key]) with { Title = title, Leads = true };
        }

        return new([.. keys.Zip(DecisionTables.HeadingsOf(keys, vocabulary), Key), .. columns]);
    }

    public byte[] ToCsv()
    {
        var text = new StringBuilder().AppendJoin(',', Columns.Select(column => column.Name)).Append('\n');
        for (var row = 0; row < Count; row++)
        {
            text.AppendJoin(',', Columns.Select(column => CsvText(column.Values[row]))).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>An array with an object for each row, which pandas and R read as a data frame.</summary>
    public byte[] ToJson()
    {
        OrderedDictionary<string, object?> Row(int row) =>
            new(Columns.Select(column => KeyValuePair.Create(column.Name, column.Values[row])));
        return JsonSerializer.SerializeToUtf8Bytes(Enumerable.Range(0, Count).Select(Row), Json.Options);
    }

    private static string CsvText(object? value) =>
        value switch
        {
            null => "",
            string text => CsvBlock.Escape(text),
            DateOnly day => PeriodCalendar.Show(day),
            _ => Json.Write(value),
        };
}
