namespace VaxPlan.Imports.Grids;

internal enum CellKind : byte
{
    Empty,
    Text,

    /// <summary>A workbook's number, or plain digits: there is no mark in it to doubt.</summary>
    Number,

    /// <summary>A number that a workbook shows as a percentage, such as 0.7 as 70%.</summary>
    Percentage,

    /// <summary>A spreadsheet error, or a formula that was never calculated. Its text says which.</summary>
    Broken,
}

internal readonly struct Cell
{
    // A double holds every whole number of this many digits.
    private const int ExactDigits = 15;

    // What R, pandas, spreadsheets and statistical offices write where they have no value.
    private static readonly HashSet<string> GapMarks = new(
        ["NA", "N/A", "#N/A", "n.a.", "n.d.", "NaN", "NULL", ".", "-", "--", "–", "—", "..", "...", "…", ":"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly string? text;

    public Cell(CellKind kind, string? text, double number)
    {
        this.text = text;
        Kind = kind;
        Number = number;
    }

    public CellKind Kind { get; }

    public double Number { get; }

    /// <summary>Trimmed.</summary>
    public string Text => HoldsNumber ? Number.ToString() : text ?? "";

    public bool HoldsNumber => Kind is CellKind.Number or CellKind.Percentage;

    public bool IsFilled => Kind != CellKind.Empty;

    public bool IsGapMark => Kind == CellKind.Text && GapMarks.Contains(text!);

    public bool HasValue => IsFilled && !IsGapMark;

    public static Cell Of(string typed)
    {
        var text = typed.Trim();
        var isWhole =
            text is "0" or [>= '1' and <= '9', ..]
            && text.Length <= ExactDigits
            && !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isWhole)
        {
            return new(CellKind.Number, null, long.Parse(text));
        }

        return text is "" ? default : new(CellKind.Text, text, 0);
    }
}
