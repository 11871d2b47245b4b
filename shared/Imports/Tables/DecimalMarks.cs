using VaxPlan.Studies.Parsing;

namespace VaxPlan.Imports.Tables;

/// <summary>Works out whether a file's 1,234 and 1.234 are thousands or fractions, from its other numbers.</summary>
internal sealed class DecimalMarks
{
    private readonly char? mark;

    public DecimalMarks(IEnumerable<Cell> cells, char? delimiter)
    {
        var (point, comma) = (false, false);
        foreach (var cell in cells.Where(cell => !point || cell.Value.Number is null).Where(IsMarked))
        {
            var (asPoint, asComma) = Readings(cell.Text);
            point |= asPoint is not null && asComma is null;
            comma |= asComma is not null && asPoint is null;
        }

        // Where the comma is the decimal mark, spreadsheets do not separate cells with it.
        IsAssumed = !point && !comma && delimiter == ',';
        mark =
            point != comma ? (point ? '.' : ',')
            : IsAssumed ? '.'
            : null;
    }

    /// <summary>Whether only the delimiter speaks for the decimal point.</summary>
    public bool IsAssumed { get; }

    /// <summary>Whether the cell needs no reading: it is a plain number, and its point, if any, is the file's decimal mark.</summary>
    public bool Accepts(Cell cell) => cell.Value.Number is not null && (mark == '.' || !IsMarked(cell));

    /// <summary>The cell with a decimal point and no thousands marks, or null if it could be two numbers. Words are unchanged.</summary>
    public string? Plain(Cell cell)
    {
        var (asPoint, asComma) = IsMarked(cell) ? Readings(cell.Text) : (null, null);
        return (
            asPoint is null && asComma is null ? ' '
            : asComma is null || asPoint == asComma ? '.'
            : asPoint is null ? ','
            : mark
        ) switch
        {
            ' ' => cell.Text,
            '.' => cell.Text.Replace(",", ""),
            ',' => cell.Text.Contains('%') ? cell.Text.Replace(".", "").Replace(',', '.') : asComma.ToString(),
            _ => null,
        };
    }

    public static (double? AsPoint, double? AsComma) Readings(string text) =>
        (NumberText.Read(text, '.'), NumberText.Read(text, ','));

    private static bool IsMarked(Cell cell) =>
        !cell.IsNumber
        && (cell.Value.Number is { } number ? !double.IsInteger(number) : cell.Text.AsSpan().ContainsAny('.', ','));
}
