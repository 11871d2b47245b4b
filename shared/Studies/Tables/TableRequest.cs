using System.Text;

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
    public string Subject => IsOneColumn ? $"the file of {Key}" : $"the {Key}";

    public string FileName { get; init; } = Unnamed;

    public int Line { get; init; }

    /// <summary>Whether the study has more than the file's name there.</summary>
    public bool IsMapping { get; init; }

    /// <summary>Whether one column is wanted, and not a table of inputs.</summary>
    public bool IsOneColumn { get; init; }

    public Setting? Sheet { get; init; }

    /// <summary>Empty where the headings are themselves names of inputs.</summary>
    public IReadOnlyList<ColumnUse> Use { get; init; } = [];

    public IReadOnlyList<Setting> Where { get; init; } = [];

    public char? DecimalMark { get; init; }

    public bool SkipsIncomplete { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Whether the study's own inputs can run a row that has only a label.</summary>
    public bool RunsBareRows { get; init; }

    /// <summary>The headings that need no <c>use</c>.</summary>
    public IEnumerable<string> Names => Inputs.Select(input => input.Name).Prepend(Label);

    /// <summary>How to write a setting in the study, as the cure in a message.</summary>
    public string Written(string setting) =>
        IsMapping ? $"`{setting}` beside `file`" : $"`{Key}: {{file: {Scalar(FileName)}, {setting}}}`";

    /// <summary>Text as it must be typed inside YAML's braces.</summary>
    public static string Scalar(string text)
    {
        const int LongestShown = 120;
        var shown = Wording.Printable(text, LongestShown);
        var isPlain = shown.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '.' or '/' or '-');
        return isPlain ? shown : $"'{shown.Replace("'", "''")}'";
    }
}

/// <summary>Text from the study, and where to report a mistake in it.</summary>
internal sealed record Setting(string Text, string Field, int Line)
{
    public InputException Wrong(string complaint) =>
        new(Field, $"is {Wording.Quote(Text)}, {complaint}", Line > 0 ? Line : null);
}

/// <param name="Input">Null for the label.</param>
/// <param name="Heading">Or a column's letter. Null takes the column named after the input, or the only one.</param>
/// <param name="Times">Multiplies each number.</param>
internal sealed record ColumnUse(Input? Input, Setting? Heading, double? Times = null)
{
    public string Name => Input?.Name ?? TableRequest.Label;
}
