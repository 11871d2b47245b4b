namespace VaxPlan.Models.Declaration;

/// <summary>One input of a model. Validation, columns, the catalogue and the docs all read this.</summary>
internal sealed record Input(string Name, string Unit, string Meaning)
{
    /// <summary>Position among the model's inputs; grids vary later inputs faster.</summary>
    public int Index { get; init; }

    public ValueKind Kind { get; init; } = ValueKind.Number;

    public Interval Range { get; init; }

    /// <summary>The values of a word-valued input.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>Words that stand for a number, such as <c>concave</c>.</summary>
    public IReadOnlyList<(string Word, double Value)> Aliases { get; init; } = [];

    public double? Default { get; init; }

    public bool Required { get; init; }

    /// <summary>A plausible value, for starter files and for the cure in an error.</summary>
    public required string Example { get; init; }

    /// <summary>Whether a starter file gives this input or only mentions it.</summary>
    public bool InStarter { get; init; } = true;

    /// <summary>Whether a percentage makes sense for it.</summary>
    public bool IsProportion => Unit is "share" or "probability" or "ratio";

    /// <summary>Whether it counts doses or people, and so often runs to thousands.</summary>
    public bool IsCount => Unit is "doses" or "people" or "people a day";

    public string Allowed =>
        Kind switch
        {
            ValueKind.Word => $"one of {string.Join(", ", Words)}",
            ValueKind.Whole => $"a whole number, {Range}",
            _ when Aliases.Count > 0 => $"{Range}, or one of {string.Join(", ", Aliases.Select(alias => alias.Word))}",
            _ => Range.ToString(),
        };

    public bool Allows(double value) =>
        Kind switch
        {
            ValueKind.Word => double.IsInteger(value) && value >= 0 && value < Words.Count,
            ValueKind.Whole => double.IsInteger(value) && Range.Contains(value),
            _ => Range.Contains(value),
        };

    public string Show(double value) => Kind == ValueKind.Word ? Words[(int)value] : value.ToString();
}
