using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Tables;

/// <summary>The files that came with a study, by the key that uses each. Studies itself opens nothing.</summary>
internal interface ITableFiles
{
    bool Has(string key);

    /// <summary>Says what is wanted of a file that came, as far as it is legible, for a preview.</summary>
    void Mention(TableRequest request);

    FileDiagnostics DiagnosticsOf(string key);

    /// <summary>Gives mistakes and notes to the checker. Null if no table could be made out.</summary>
    FileTable? Read(TableRequest request, Checker check);
}

/// <summary>The rows and columns that a study takes from a file.</summary>
/// <param name="Labels">Null without a column of them.</param>
/// <param name="Columns">In the order that they were asked for.</param>
/// <param name="RowNumbers">Of each row, as a spreadsheet shows them.</param>
/// <param name="Headings">All that the file has, used or not.</param>
internal sealed record FileTable(
    string?[]? Labels,
    IReadOnlyList<FileColumn> Columns,
    int[] RowNumbers,
    IReadOnlyList<string> Headings
)
{
    /// <summary>The columns of text, other than the labels.</summary>
    public Dictionary<Input, string?[]> Texts { get; init; } = [];

    /// <summary>Set where a log's rows were added up by their dates.</summary>
    public PeriodCalendar? Calendar { get; init; }
}

/// <param name="Letter">As a spreadsheet names it. For a sum, that of its first column.</param>
/// <param name="Values">Legal for the input. NaN is an empty cell.</param>
internal sealed record FileColumn(Input Input, string Letter, double[] Values)
{
    /// <summary>Whether it is made of several of the file's columns.</summary>
    public bool IsSum { get; init; }
}
