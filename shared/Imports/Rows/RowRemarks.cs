using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Rows;

/// <summary>Notes the rows that are used like the others, and yet look odd.</summary>
internal sealed class RowRemarks(
    TableLayout layout,
    List<UsedColumn> used,
    RowChoice choice,
    TableRequest request,
    List<string> notes
)
{
    private readonly UsedColumn? label = used.Find(use => use.IsText);

    public void NoteMerges(List<GridRow> rows)
    {
        var across = layout.Grid.Merges.Where(merge =>
            used.Exists(use => use.Index > merge.Left && use.Index <= merge.Right)
        );
        var starts = across.ToLookup(merge => merge.Top, merge => merge.Left);
        var cells = NotedPlaces.Of(rows.SelectMany(row => starts[row.Number].Select(row.Address)));
        if (cells.Count > 0)
        {
            notes.Add(
                $"In {request.Subject}, a value that is merged across columns is read for the first of them only, in "
                    + $"{cells.As("cell")}."
            );
        }
    }

    public void NoteBareRows(List<GridRow> rows)
    {
        bool IsBare(GridRow row) => used.TrueForAll(use => row[use.Index].IsFilled == (use == label));
        if (label is null || used.Count == 1)
        {
            return;
        }

        var bare = NotedPlaces.Of(rows.Where(IsBare).Select(choice.Describe));
        if (bare.Count > 0)
        {
            notes.Add(
                $"In {request.Subject}, there is only a label in {bare.As("row")}, so the study's constants are run "
                    + $"there. To leave out a heading or a footnote, write {request.Written("incomplete: skip")}."
            );
        }
    }

    /// <summary>What may be a heading or a footnote, but not so surely that it could be left out.</summary>
    public void NoteOddEnds(List<GridRow> rows, HashSet<int> totals)
    {
        void Note(GridRow row, string doubt) =>
            notes.Add(
                $"Row {choice.Describe(row)} of {request.Subject} is used like the others, but {doubt}. If so, "
                    + "delete it or leave it out with `where`."
            );

        var names = label?.Index ?? layout.Columns[0].Index;
        bool IsNamed(GridRow row) => row[names].IsFilled && !NumberReadings.Of(row[names]).IsNumber;
        var first = rows[0];
        var isTop = rows.Count > 1 && first.Number == layout.Rows[0].Number && !totals.Contains(first.Number);
        var holdsNames = label is not null || !used.Exists(use => use.Index == names);
        if (isTop && holdsNames && !IsNamed(first) && rows.Skip(1).All(IsNamed))
        {
            Note(first, "it alone has no name and may belong to the headings");
        }

        if (Footnotes.IsProseAndYear(rows[^1]) && !Footnotes.IsProseAndYear(first))
        {
            Note(rows[^1], "it may be a footnote that ends in a year");
        }
    }
}
