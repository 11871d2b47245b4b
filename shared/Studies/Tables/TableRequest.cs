namespace VaxPlan.Studies.Tables;

/// <summary>What a study asks of one of its files.</summary>
/// <param name="Field">Where the study names the file, such as <c>cases</c> or <c>inputs.coverage</c>.</param>
/// <param name="Inputs">Those that a column may give.</param>
internal sealed record TableRequest(string Field, IReadOnlyList<Input> Inputs)
{
    public const string Label = "label";

    /// <summary>Stands for the name of a file that came over HTTP without the study naming it.</summary>
    public const string Unnamed = "FILE";

    /// <summary>The key under which the file came.</summary>
    public string Key => IsOneColumn ? Inputs[0].Name : Field;

    /// <summary>For notes, after "in".</summary>
    public string Subject => IsOneColumn || Dated is not null ? $"the file of {Key}" : $"the {Key}";

    public string FileName { get; init; } = Unnamed;

    public int Line { get; init; }

    /// <summary>Whether the study has more than the file's name there.</summary>
    public bool IsMapping { get; init; }

    /// <summary>Whether a column may name the rows.</summary>
    public bool HasLabels { get; init; } = true;

    /// <summary>Whether one column is wanted, and not a table of inputs.</summary>
    public bool IsOneColumn { get; init; }

    public Setting? Sheet { get; init; }

    /// <summary>The only cells to read.</summary>
    public CellRange? Range { get; init; }

    /// <summary>The name of the Excel table to read.</summary>
    public Setting? Table { get; init; }

    /// <summary>Null unless the one column gives a value for each period.</summary>
    public LogRequest? Log { get; init; }

    /// <summary>Null unless it is a table whose rows each have a date.</summary>
    public DatedRequest? Dated { get; init; }

    /// <summary>Empty where the headings are themselves names of inputs.</summary>
    public IReadOnlyList<ColumnUse> Use { get; init; } = [];

    /// <summary>The entries of <c>use</c> that make a distribution of several of those columns.</summary>
    public IReadOnlyList<DistributionColumns> Distributions { get; init; } = [];

    /// <summary>Whether a cell may hold a distribution, as only one of the cases may.</summary>
    public bool TakesDistributions { get; init; }

    /// <summary>The name of the file that came for an input's observations, if the study names one.</summary>
    public Func<Input, string?> FileOf { get; init; } = _ => null;

    public IReadOnlyList<Setting> Where { get; init; } = [];

    public char? DecimalMark { get; init; }

    /// <summary>Whether 06/07/2021 is in July. Null where the study does not say.</summary>
    public bool? IsDayFirst { get; init; }

    /// <summary>For rows with no value in a used column.</summary>
    public RowRule Incomplete { get; init; }

    /// <summary>An observation's place does not matter, so an empty one is always left out.</summary>
    public bool SkipsIncomplete => Incomplete == RowRule.Skip || (IsOneColumn && Log is null);

    /// <summary>For rows that look like totals or other summaries.</summary>
    public RowRule Totals { get; init; }

    /// <summary>For rows that a workbook hides.</summary>
    public RowRule Hidden { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Whether the study's own inputs can run a row that has only a label.</summary>
    public bool RunsBareRows { get; init; }

    /// <summary>Whether the rows compete for one budget.</summary>
    public bool SharesBudget { get; init; }

    /// <summary>The headings that need no <c>use</c>.</summary>
    public IEnumerable<string> Names =>
        [.. HasLabels ? [Label] : Array.Empty<string>(), .. Inputs.Select(input => input.Name)];

    public Limit MostRows(Limits limits) => Dated is null ? limits.Cases : limits.LogRows;

    /// <summary>How to write a setting in the study, as the cure in a message.</summary>
    public string Written(string setting) =>
        IsMapping ? $"`{setting}` beside `file`" : $"`{Key}: {{file: {Scalar(FileName)}, {setting}}}`";

    /// <summary>Text as it must be typed inside YAML's braces.</summary>
    public static string Scalar(string text)
    {
        const int LongestShown = 120;
        var shown = MessageText.Printable(text, LongestShown);
        var isPlain = shown.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '.' or '/' or '-');
        return isPlain ? shown : $"'{shown.Replace("'", "''")}'";
    }
}

/// <summary>What a study says to do with doubtful rows of one kind.</summary>
internal enum RowRule
{
    /// <summary>They are kept, under a warning.</summary>
    Unsaid,
    Skip,
    Keep,
}

/// <param name="Input">Null for the label.</param>
/// <param name="Heading">Or a column's letter. Null takes the column named after the input, or the only one.</param>
/// <param name="Times">Multiplies each number.</param>
internal sealed record ColumnUse(Input? Input, Setting? Heading, double? Times = null)
{
    /// <summary>Null unless it is one term of a sum: 1 if it is added, and −1 if it is taken away.</summary>
    public int? Sign { get; init; }

    /// <summary>Whether the heading stands for a number in every row, should no column have it.</summary>
    public bool MayBeAbsent { get; init; }

    public string Name => Input?.Name ?? TableRequest.Label;
}
