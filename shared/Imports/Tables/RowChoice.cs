using VaxPlan.Imports.Grids;
using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Tables;

/// <summary>Applies <c>where</c> and <c>incomplete</c>, and names what they leave out.</summary>
internal sealed class RowChoice(TableLayout layout, List<UsedColumn> used, TableRequest request, List<string> notes)
{
    private readonly int? label = used.Find(use => use.Input is null)?.Index;

    /// <summary>A row's number, and its label if it has one.</summary>
    public string Describe(GridRow row) =>
        label is { } column && row[column].IsFilled
            ? $"{row.Number} ({Wording.Printable(row[column].Text)})"
            : $"{row.Number}";

    public List<GridRow> Matching(DecimalMarks marks)
    {
        var rows = layout.Rows;
        List<string> slips = [];
        foreach (var setting in request.Where)
        {
            var condition = new RowCondition(setting, layout, used, marks);
            rows = rows.FindAll(condition.Holds);
            if (rows.Count == 0)
            {
                throw layout.Rows.Exists(condition.Holds)
                    ? setting.Wrong("which no row meets together with the conditions before it. Join values with |.")
                    : condition.MatchesNothing();
            }

            if (condition.Excludes && layout.Rows.TrueForAll(condition.Holds))
            {
                slips.Add($" No row is left out by {condition.Quoted}.");
            }

            if (condition.Assumption is { } assumption)
            {
                slips.Add($" {condition.Quoted} {assumption}.");
            }

            if (condition.Incomparable.Count > 0)
            {
                slips.Add($" {condition.Quoted} finds nothing to compare in {condition.Incomparable.As("cell")}.");
            }
        }

        if (request.Where.Count > 0)
        {
            var kept = $"{rows.Count:N0} of {Wording.Count(layout.Rows.Count, "row")}";
            notes.Add($"In {request.Subject}, `where` keeps {kept}{LeftOut(rows)}.{string.Concat(slips)}");
        }

        return rows;
    }

    public List<GridRow> Complete(List<GridRow> rows)
    {
        if (!request.SkipsIncomplete)
        {
            return rows;
        }

        // A label may be NA, as Namibia's code is.
        bool IsComplete(GridRow row) =>
            used.TrueForAll(use => use.Input is null ? row[use.Index].IsFilled : row[use.Index].HasValue);
        var skipped = Mentions.Of(rows.Where(row => !IsComplete(row)).Select(Describe));
        if (skipped.Count == rows.Count)
        {
            var columns = Mentions.Of(used.Select(use => use.Column.Shown).Distinct());
            throw new InputException(request.Field, $"has no row with a value throughout the {columns.As("column")}.");
        }

        if (skipped.Count > 0)
        {
            notes.Add($"In {request.Subject}, an empty cell in a used column leaves out {skipped.As("row")}.");
        }

        return rows.FindAll(IsComplete);
    }

    // Worth naming when a filter is there to drop a few rows, and not when it picks one week of many.
    private string LeftOut(List<GridRow> kept)
    {
        if (layout.Rows.Count - kept.Count is 0 or > Mentions.Usual)
        {
            return "";
        }

        var others = layout.Rows.ExceptBy(kept.Select(row => row.Number), row => row.Number);
        return $" and leaves out {Mentions.Of(others.Select(Describe)).As("row")}";
    }
}
