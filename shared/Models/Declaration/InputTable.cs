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
    /// <summary>Whether a study must give it.</summary>
    public bool Required { get; init; }
}

/// <summary>A legal value for each column of a table.</summary>
/// <param name="numbers">By the columns' indexes.</param>
/// <param name="texts">Likewise.</param>
internal sealed class TableRow(double[] numbers, string?[] texts)
{
    /// <summary>An empty cell takes the column's default, or else is NaN.</summary>
    public double this[Input column] => numbers[column.Index];

    public string? Text(Input column) => texts[column.Index];

    public bool Has(Input column) => Text(column) is not null || !double.IsNaN(this[column]);
}
