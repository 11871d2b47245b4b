using VaxPlan.Imports.Workbooks;

namespace VaxPlan.Imports.Cells;

internal enum CellKind : byte
{
    Empty,
    Text,

    /// <summary>A spreadsheet error, or a formula that was never calculated. Its text says which.</summary>
    Broken,

    /// <summary>A workbook's date. Its number is an OLE date: the days since 30 December 1899.</summary>
    Date,

    /// <summary>A workbook's number, or plain digits: there is no mark in it to doubt.</summary>
    Number,

    /// <summary>A share that a workbook shows as a percentage, such as 0.7 as 70%.</summary>
    Percentage,

    /// <summary>Days that a workbook shows as a length of time, such as 1.5 as 36:00.</summary>
    Duration,
}

internal readonly struct Cell
{
    // A double holds every whole number of this many digits.
    private const int ExactDigits = 15;

    // Twice the longest label, heading or condition that a study can give, so the rest of a text never matters.
    private const int LongestKept = 1000;

    private const int SecondsADay = 86_400;

    // What R, pandas, spreadsheets and statistical offices write where they have no value.
    private static readonly HashSet<string> GapMarks = new(
        ["NA", "N/A", "#N/A", "n.a.", "n.d.", "NaN", "NULL", ".", "-", "--", "–", "—", "..", "...", "…", ":"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly string? text;

    public Cell(CellKind kind, string text)
    {
        this.text = text;
        Kind = kind;
    }

    public Cell(CellKind kind, double number, NumberFormat? format = null)
    {
        Kind = kind;
        Number = number;
        Format = format;
    }

    public static Cell Error { get; } = new(CellKind.Broken, "#ERROR");

    public static Cell Uncalculated { get; } = new(CellKind.Broken, "#UNCALCULATED");

    public CellKind Kind { get; }

    public double Number { get; }

    /// <summary>Null where it is General, and in a text file.</summary>
    public NumberFormat? Format { get; }

    /// <summary>What its format says of its number.</summary>
    public FormatSection Look => Format?.SectionFor(Number) ?? FormatSection.Plain;

    /// <summary>Trimmed. A number has all its digits, and a date its year first.</summary>
    public string Text =>
        Kind switch
        {
            CellKind.Date when ShowsTime => $"{Date:yyyy-MM-dd HH:mm:ss}",
            CellKind.Date => $"{Date:yyyy-MM-dd}",
            _ => HoldsNumber ? Number.ToString() : text ?? "",
        };

    /// <summary>As a spreadsheet shows it: <c>01001</c>, or <c>Jun-21</c>. A whole date has its year first.</summary>
    public string Shown =>
        Kind switch
        {
            CellKind.Percentage => $"{NumberParser.AsTyped(100 * Number)}%",
            CellKind.Date when Look.Shows.HasFlag(DateParts.Day) || Look.Shows == DateParts.Time => Text,
            CellKind.Date => Format?.Print(Date) ?? Text,
            _ => Format?.Print(Number) ?? Text,
        };

    public bool HoldsNumber => Kind >= CellKind.Number;

    public bool IsFilled => Kind != CellKind.Empty;

    public bool IsGapMark => Kind == CellKind.Text && GapMarks.Contains(text!);

    public bool HasValue => IsFilled && !IsGapMark;

    /// <summary>What is wrong with a broken cell. LibreOffice keeps stored results unless it is told not to.</summary>
    public string Complaint =>
        text == Error.text
            ? "shows a spreadsheet error, such as #DIV/0!. Mend or clear it."
            : "has a formula that was never calculated. Open the workbook in Excel and save it. In LibreOffice, press "
                + "Ctrl+Shift+F9 before saving.";

    // To the second, since midnight may be stored as a hair before it.
    private DateTime Date => DateTime.FromOADate(0).AddSeconds(Math.Round(Number * SecondsADay));

    private bool ShowsTime => Look.Shows.HasFlag(DateParts.Time) && Date.TimeOfDay != TimeSpan.Zero;

    public static Cell Of(string typed)
    {
        var text = WithPlainDigits(typed.Trim());
        var isWhole =
            text is "0" or [>= '1' and <= '9', ..]
            && text.Length <= ExactDigits
            && !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isWhole)
        {
            return new(CellKind.Number, long.Parse(text));
        }

        return text is "" ? default : new(CellKind.Text, text.Length > LongestKept ? text[..LongestKept] : text);
    }

    // A number or a date may be in full-width digits, or those of another script. A name keeps its own.
    private static string WithPlainDigits(string text)
    {
        static bool IsOfName(char letter) => char.IsLetter(letter) && letter is not ('年' or '月' or '日');
        static char Plain(char letter) => char.IsDigit(letter) ? (char)('0' + char.GetNumericValue(letter)) : letter;

        var isPlain = Ascii.IsValid(text) || text.Length > LongestKept;
        return isPlain || text.Any(IsOfName) ? text : string.Concat(NumberParser.Narrowed(text).Select(Plain));
    }
}
