namespace VaxPlan.Studies.Results;

/// <summary>A column of a batch as a model holds it: a word is its index, and an empty cell is NaN.</summary>
internal readonly struct ColumnValues(ResultColumn column, double[]? numbers, string?[]? words)
{
    public double this[int row] => numbers is null ? IndexOf(words![row]) : numbers[row];

    private double IndexOf(string? word) => word is null ? double.NaN : column.IndexOf(word);
}
