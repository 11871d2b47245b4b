using System.Text.RegularExpressions;
using VaxPlan.Imports.Grids;
using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Tables;

/// <summary>Tells the notes below a table from its last rows, which may merely lack their values.</summary>
internal sealed partial class Footnotes(CellGrid grid, HeadingRows headings, TableRequest request)
{
    // Names of places have fewer words than this, and sentences more.
    private const int FewestWords = 6;

    private readonly HashSet<string> words =
    [
        .. request.Inputs.SelectMany(input => input.Words.Concat(input.Aliases.Select(alias => alias.Word))),
    ];

    /// <summary>The place in the grid of the first footnote, or the number of its rows if there is none.</summary>
    public int FindFirst()
    {
        var rows = grid.Rows;
        var mergedAcross = grid.Merges.Where(merge => merge.Right > merge.Left).Select(merge => merge.Top).ToHashSet();
        var first = rows.Count;
        for (var at = rows.Count - 1; at > headings.End && !HoldsData(rows[at]); at--)
        {
            var row = rows[at];
            var standsApart = row.Number > rows[at - 1].Number + 1 || mergedAcross.Contains(row.Number);
            if (standsApart || IsShort(row) || IsProse(row[row.FirstFilled].Text))
            {
                first = at;
            }
        }

        return AreRunAsCases(rows[first..]) ? rows.Count : first;
    }

    private static bool IsProse(string text) =>
        Opening().IsMatch(text) || text.Contains(':') || text.AsSpan().Count(' ') + 1 >= FewestWords;

    // A footnote's mark: *, †, a raised digit, (1), 1), a) or [a].
    [GeneratedRegex(@"^([*†‡§#~^¹²³⁴-⁹]|[(\[]?[0-9a-z]{1,2}[)\]](\s|$))")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"^(\*+ |(data )?(sources?|notes?|fuentes?|notas?|quellen?|stand|font[ei]|updated|as of) ?:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Attribution();

    private bool IsShort(GridRow row) => row.Width < headings.Columns.Count;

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

        return values.Exists(cell =>
            Readings.Of(cell).IsNumber
            || cell.IsGapMark
            || cell.Kind == CellKind.Broken
            || words.Contains(Wording.Name(cell.Text))
        );
    }

    // In a file made for VaxPlan, a row with only a label is a case that takes all its values from the study.
    private bool AreRunAsCases(List<GridRow> rows)
    {
        var label = headings.Columns.FindIndex(column => Wording.Name(column.Heading) == TableRequest.Label);
        return headings.AreAllNames
            && request is { RunsBareRows: true, SkipsIncomplete: false }
            && rows.TrueForAll(row => !IsShort(row) && row.Filled == 1 && row.FirstFilled == label);
    }
}
