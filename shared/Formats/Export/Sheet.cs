using System.Drawing;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Export;

/// <param name="Value">A number, a truth value, a date, a text or nothing.</param>
/// <param name="Format">A number format, as Excel writes them.</param>
internal sealed record SheetCell(object? Value, string? Format = null)
{
    public bool IsBold { get; init; }

    /// <summary>Whether it heads a column.</summary>
    public bool IsShaded { get; init; }

    public bool Wraps { get; init; }

    /// <summary>If not given, numbers go to the right and text to the left.</summary>
    public HorizontalAlignment Alignment { get; init; }

    public static SheetCell Heading(string text) =>
        new(text)
        {
            IsBold = true,
            IsShaded = true,
            Wraps = true,
        };

    public static SheetCell Title(string text) => new(text) { IsBold = true };

    public static SheetCell Prose(string? text) => new(text) { Wraps = true };
}

/// <summary>A worksheet for people to read. Text goes in text cells, which a spreadsheet never runs.</summary>
/// <param name="Widths">Of its columns, in letters.</param>
internal sealed partial record Sheet(string Name, IReadOnlyList<int> Widths, IEnumerable<IEnumerable<SheetCell>> Rows)
{
    public const string DateFormat = "yyyy-mm-dd";

    // Excel calls a workbook damaged if a cell has over 32,767 UTF-16 units, of which a letter may take two.
    private const int LongestText = 16_000;

    // In points. Excel allows no taller row.
    private const double LineHeight = 15;
    private const double MostHeight = 409;

    // A column's width is counted in digits, and bold letters or a substitute font are wider.
    public const double FilledShare = 0.85;

    private static readonly Color Shade = Color.FromArgb(0xe8, 0xf2, 0xf9);

    /// <summary>Whether its first row and first column stay in sight.</summary>
    public bool IsFrozen { get; init; }

    /// <summary>In xlsx, _x0041_ stands for the letter A unless its underscore is escaped in turn.</summary>
    public static string? KeepLiteral(string? text) => text is null ? null : Escapes().Replace(text, "_x005F_");

    public async Task AddToAsync(Spreadsheet book, CancellationToken cancellation)
    {
        var frozen = IsFrozen ? 1 : (int?)null;
        var options = new WorksheetOptions { FrozenRows = frozen, FrozenColumns = frozen };
        foreach (var (index, width) in Widths.Index())
        {
            options.Column(index + 1).Width = width;
        }

        await book.StartWorksheetAsync(Name, options, cancellation);
        Dictionary<SheetCell, StyleId> styles = [];
        StyledCell Styled(SheetCell cell)
        {
            var look = cell with { Value = null };
            if (!styles.TryGetValue(look, out var style))
            {
                styles[look] = style = book.AddStyle(StyleOf(look));
            }

            return new(DataOf(cell.Value), style);
        }

        foreach (var row in Rows)
        {
            List<SheetCell> cells = [.. row];
            var lines = cells.Zip(Widths, LinesOf).Append(1).Max();
            var height = lines > 1 ? new RowOptions { Height = Math.Min(lines * LineHeight, MostHeight) } : null;
            await book.AddRowAsync(cells.Select(Styled).ToArray(), height, cancellation);
        }
    }

    // Not every spreadsheet fits a row to its text on opening.
    private static int LinesOf(SheetCell cell, int width) =>
        cell is { Wraps: true, Value: string text } ? LineWrapping.Lines(text, (int)(FilledShare * width)).Count : 1;

    private static Style StyleOf(SheetCell cell) =>
        new()
        {
            Format = cell.Format is { } format ? NumberFormat.Custom(format) : null,
            Font = { Bold = cell.IsBold },
            Fill = { Color = cell.IsShaded ? Shade : null },
            Alignment =
            {
                WrapText = cell.Wraps,
                Vertical = VerticalAlignment.Top,
                Horizontal = cell.Alignment,

                // Or a text would run on from the number before it.
                Indent = cell.Alignment == HorizontalAlignment.Left ? 1 : 0,
            },
        };

    private static DataCell DataOf(object? value) =>
        value switch
        {
            null => new((double?)null),
            bool truth => new(truth),
            DateOnly day => new(day.ToDateTime(TimeOnly.MinValue)),
            string { Length: > LongestText } text => new(KeepLiteral(MessageText.Printable(text, LongestText))),
            string text => new(KeepLiteral(text)),
            _ => new(Convert.ToDouble(value)),
        };

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escapes();
}
