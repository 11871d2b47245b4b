using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Layout;

/// <summary>Tells the notes below a table from its last rows, which may merely lack their values.</summary>
internal sealed partial class Footnotes(CellGrid grid, HeadingRows headings, TableRequest request)
{
    // Names of places have fewer words than this, and sentences more.
    private const int FewestWords = 6;

    // The years that a note on a recent table would give. 2000 is far likelier to be a count.
    private const int FirstYear = 2001;
    private const int LastYear = 2049;

    private readonly HashSet<string> words =
    [
        .. request.Inputs.SelectMany(input => input.Words.Concat(input.Aliases.Select(alias => alias.Word))),
    ];

    /// <summary>Whether a row is words and then nothing but a year, as a note that a comma cut in two is.</summary>
    public static bool IsProseAndYear(GridRow row) => IsProse(row[row.FirstFilled].Text) && HasOnlyYear(row);

    /// <summary>The place in the grid of the first footnote, or the number of its rows if there is none.</summary>
    public int FindFirst()
    {
        var rows = grid.Rows;
        var mergedAcross = grid.Merges.Where(merge => merge.Right > merge.Left).Select(merge => merge.Top).ToHashSet();
        var first = rows.Count;
        bool FollowsBlank(int at) => rows[at].Number > rows[at - 1].Number + 1;
        var lastBlock = Enumerable.Range(0, rows.Count).Skip(headings.End + 1).LastOrDefault(FollowsBlank, rows.Count);
        for (var at = rows.Count - 1; at > headings.End; at--)
        {
            var row = rows[at];
            var isDatedNote = IsDatedNote(row, at >= lastBlock || FollowsBlank(at));
            if (!isDatedNote && !IsLegend(row) && HoldsData(row))
            {
                break;
            }

            var standsApart = FollowsBlank(at) || mergedAcross.Contains(row.Number);
            var opening = row[row.FirstFilled].Text;
            if (standsApart || IsShort(row) || IsProse(opening) || (isDatedNote && DateLine().IsMatch(opening)))
            {
                first = at;
            }
        }

        return AreRunAsCases(rows[first..]) ? rows.Count : first;
    }

    private static bool IsProse(string text) =>
        Opening().IsMatch(text) || HasColon(text) || text.Contains('。') || text.AsSpan().Count(' ') + 1 >= FewestWords;

    private static bool HasColon(string text) => text.AsSpan().ContainsAny(':', '：');

    private static bool IsYear(Cell cell) => cell.Number is >= FirstYear and <= LastYear;

    private static bool HasOnlyYear(GridRow row) =>
        row.Cells.Where(cell => NumberReadings.Of(cell).IsNumber).ToList() is [var only] && IsYear(only);

    // Words that lead up to a year: "as of", or a month and its day.
    [GeneratedRegex(
        @"\b(as of|as at|updated|published|(january|february|march|april|may|june|july|august|september|october"
            + @"|november|december|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\.? [0-9]{1,2}(st|nd|rd|th)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DateLine();

    // A footnote's mark: *, †, a raised digit, (1), 1), a) or [a].
    [GeneratedRegex(@"^([*＊※†‡§#~^¹²³⁴-⁹]|[(\[]?[0-9a-z]{1,2}[)\]](\s|$))")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"^(\*+ |(data )?(sources?|notes?|fuentes?|notas?|quellen?|stand|font[ei]|updated|as of) ?:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Attribution();

    private bool IsShort(GridRow row) => row.Width < headings.Columns.Count;

    // Such as "Data as of, 2021". In a file made for VaxPlan it stays a case, and is only pointed out.
    private bool IsDatedNote(GridRow row, bool isBelowBlank)
    {
        var model = grid.Rows[headings.End];
        if (headings.AreAllNames || !HasOnlyYear(row))
        {
            return false;
        }

        // What the table's first row has as well is no sign of a note.
        var opening = row[row.FirstFilled].Text;
        var modelOpening = model[row.FirstFilled].Text;
        if (row.Cells.Index().Any(cell => IsYear(cell.Item) && IsYear(model[cell.Index])))
        {
            return false;
        }

        return (HasColon(opening) && !HasColon(modelOpening))
            || (DateLine().IsMatch(opening) && !DateLine().IsMatch(modelOpening))
            || (isBelowBlank && row.Filled < model.Filled && opening.Contains(' '));
    }

    // A sign or a footnote's number where the table has names, and then its meaning.
    private bool IsLegend(GridRow row)
    {
        if (row.Cells.Index().Where(cell => cell.Item.IsFilled).ToList() is not [var sign, var meaning])
        {
            return false;
        }

        bool HoldsNumbers(int column) => NumberReadings.Of(grid.Rows[headings.End][column]).IsNumber;
        var isSign = sign.Item.IsGapMark || (sign.Item.HoldsNumber && !HoldsNumbers(sign.Index));
        return isSign && !IsValue(meaning.Item) && (!headings.AreAllNames || HoldsNumbers(meaning.Index));
    }

    private bool HoldsData(GridRow row)
    {
        // The commas of an unquoted footnote can cut a year off into a cell of its own.
        var opening = row[row.FirstFilled].Text;
        if ((IsShort(row) && IsProse(opening)) || (!headings.AreAllNames && Attribution().IsMatch(opening)))
        {
            return false;
        }

        // A footnote's number may stand in the first column, beside its text.
        var values = row.Cells.Where(cell => cell.IsFilled).ToList();
        if (values.Count == 2 && !headings.AreAllNames && IsProse(values[1].Text))
        {
            values.RemoveAt(0);
        }

        return values.Exists(IsValue)
            || row.Cells.Skip(row.FirstFilled + 1).Any(cell => NumberReadings.OfAmount(cell).IsNumber);
    }

    private bool IsValue(Cell cell) =>
        NumberReadings.Of(cell).IsNumber
        || cell.IsGapMark
        || cell.Kind == CellKind.Broken
        || words.Contains(MessageText.Name(cell.Text));

    // In a file made for VaxPlan, a row with only a label is a case that takes all its values from the study.
    private bool AreRunAsCases(List<GridRow> rows)
    {
        var label = headings.Columns.FindIndex(column => MessageText.Name(column.Heading) == TableRequest.Label);
        return headings.AreAllNames
            && request is { RunsBareRows: true, SkipsIncomplete: false }
            && rows.TrueForAll(row => !IsShort(row) && row.Filled == 1 && row.FirstFilled == label);
    }
}
