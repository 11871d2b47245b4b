namespace VaxPlan.Models.Declaration;

/// <summary>
/// Any number of rows under a top-level key of the study, written there or read from a file. Every scenario has the
/// same ones.
/// </summary>
/// <param name="Key">The top-level key: <c>suppliers</c>.</param>
/// <param name="Meaning">What the rows are, as a sentence with no full stop.</param>
/// <param name="Columns">Declared in a list of their own. Only these may hold text or dates.</param>
internal sealed record InputTable(string Key, string Meaning, IReadOnlyList<Input> Columns)
{
    /// <summary>For a table whose rows may each be for one case. A label that no case has is a mistake.</summary>
    public static Input CaseColumn { get; } =
        new("case", Unit.None, "The label of the case that it is for")
        {
            Title = "the case",
            Kind = ValueKind.Text,
            Example = "MMR",
            InStarter = false,
        };

    /// <summary>Whether a study must give it.</summary>
    public bool Required { get; init; }

    /// <summary>Whether, among several cases, a row that names none is for them all. If not, it is a mistake.</summary>
    public bool SharesRows { get; init; }

    /// <summary>Whether its dates mean something only beside <see cref="Binding.AsOf"/>.</summary>
    public bool NeedsAsOf { get; init; }

    /// <summary>
    /// Whether it is a dated log, whose rows are added up by day and name, and end before <see cref="Binding.AsOf"/>.
    /// </summary>
    public bool IsLog { get; init; }

    /// <summary>Its first column of text, if it has one.</summary>
    public Input? NameColumn { get; } = Columns.FirstOrDefault(column => column.Kind == ValueKind.Text);

    public Input? Case => Columns.FirstOrDefault(column => column.Name == CaseColumn.Name);
}

/// <summary>A legal value for each column of a table.</summary>
/// <param name="numbers">By the columns' indexes.</param>
/// <param name="texts">Likewise.</param>
internal sealed class TableRow(double[] numbers, string?[] texts)
{
    /// <summary>An empty cell takes the column's default, or else is NaN.</summary>
    public double this[Input column] => numbers[column.Index];

    public string? Text(Input column) => texts[column.Index];

    public TableRow With(Input column, string text)
    {
        string?[] changed = [.. texts];
        changed[column.Index] = text;
        return new(numbers, changed);
    }

    public bool Has(Input column) => Text(column) is not null || !double.IsNaN(this[column]);
}
