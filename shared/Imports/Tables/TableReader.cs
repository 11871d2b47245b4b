using VaxPlan.Imports.Grids;
using VaxPlan.Imports.Numbers;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Imports.Tables;

/// <summary>Takes from a file's table the columns and rows that a study asks for.</summary>
internal sealed class TableReader(TableLayout layout, TableRequest request, Checker check)
{
    // Enough to show the pattern, where every row of a file may have the same slip.
    private const int MostSlips = 20;

    private readonly CellRemarks remarks = new(request);

    /// <summary>The first number that only the user can settle, once the table has been read or refused.</summary>
    public Doubt? Question => remarks.Question;

    /// <summary>The rows that are taken, once they are known.</summary>
    public List<GridRow>? Rows { get; private set; }

    /// <summary>Mistakes in cells go to the checker.</summary>
    /// <exception cref="InputException">The columns or rows cannot be made out.</exception>
    public FileTable Read()
    {
        var used = new ColumnChoice(layout, request).Choose(check.Notes);
        if (layout.Rows.Count == 0)
        {
            throw new InputException(request.Field, "has no rows under its headings. Add one, or remove the key.");
        }

        var marks = new DecimalMarks(layout, used, request.DecimalMark);
        var choice = new RowChoice(layout, used, request, check.Notes);
        var matching = choice.Matching(marks);
        var rows = choice.Complete(matching);
        Rows = rows;
        CheckShape(rows);

        ColumnReader Reader(UsedColumn use) => new(use, request, marks, remarks, check);
        var label = used.Find(use => use.Input is null);
        var labels = label is null ? null : Reader(label).ReadLabels(rows);
        var columns = used.Where(use => use != label).Select(use => Reader(use).ReadValues(rows)).ToList();

        remarks.WriteTo(check.Notes);
        NotePercentages(used, columns);
        NoteMerges(used, rows);
        NoteBareRows(used, label, rows, choice);

        // Draws come from a program, and are far too many for one to be the sum of the rest.
        if (request.Key != "draws")
        {
            var totals = new Totals(layout, used, marks).Find(matching);
            NoteTotals(totals, label, rows, choice);
            NoteOddEnds(totals, used, rows, choice);
        }

        var headings = layout.Columns.ConvertAll(column => column.Heading);
        return new(labels, columns, [.. rows.Select(row => row.Number)], headings);
    }

    private void CheckShape(List<GridRow> rows)
    {
        if (rows.Count > check.Limits.Cases.Value)
        {
            throw new InputException(request.Field, $"has more rows than {check.Limits.Cases}. Split the study.");
        }

        // A row with too many cells may have failed `where` only because they slipped, so it is refused even then.
        var overlong = layout.Rows.Where(row => row.Count > layout.HeadingWidth);
        var slips = rows.Concat(overlong)
            .Select(layout.FindSlip)
            .OfType<InputError>()
            .Distinct()
            .Take(MostSlips)
            .ToList();
        if (slips.Count > 0)
        {
            throw new InputException(slips);
        }
    }

    private void NotePercentages(List<UsedColumn> used, List<FileColumn> columns)
    {
        var percentages = used.FindAll(use => use.IsPercentByHeading);
        if (percentages.Count > 0)
        {
            var named = Mentions.Of(percentages.Select(use => use.Column.Shown).Distinct());
            check.Notes.Add($"In {request.Subject}, numbers are read as percentages in the {named.As("column")}.");
        }

        foreach (var use in percentages)
        {
            var largest = columns.Find(column => column.Input == use.Input)!.Values.Max();
            if (largest is > 0 and <= UsedColumn.PerCent)
            {
                var warning =
                    $"In {request.Subject}, the column {use.Column.Shown} is read as percentages, and so {use.Name} "
                    + $"is at most {largest}. If it holds shares, give it `times: 1`.";
                check.Notes.Insert(0, Warnings.Of(warning));
            }
        }
    }

    private void NoteMerges(List<UsedColumn> used, List<GridRow> rows)
    {
        var across = layout.Grid.Merges.Where(merge =>
            used.Exists(use => use.Index > merge.Left && use.Index <= merge.Right)
        );
        var starts = across.ToLookup(merge => merge.Top, merge => merge.Left);
        var cells = Mentions.Of(rows.SelectMany(row => starts[row.Number].Select(row.Address)));
        if (cells.Count > 0)
        {
            check.Notes.Add(
                $"In {request.Subject}, a value that is merged across columns is read for the first of them only, in "
                    + $"{cells.As("cell")}."
            );
        }
    }

    private void NoteBareRows(List<UsedColumn> used, UsedColumn? label, List<GridRow> rows, RowChoice choice)
    {
        bool IsBare(GridRow row) => used.TrueForAll(use => row[use.Index].IsFilled == (use == label));
        if (label is null || used.Count == 1)
        {
            return;
        }

        var bare = Mentions.Of(rows.Where(IsBare).Select(choice.Describe));
        if (bare.Count > 0)
        {
            check.Notes.Add(
                $"In {request.Subject}, there is only a label in {bare.As("row")}, so the study's constants are run "
                    + $"there. To leave out a heading or a footnote, write {request.Written("incomplete: skip")}."
            );
        }
    }

    // What may be a heading or a footnote, but not so surely that it could be left out.
    private void NoteOddEnds(HashSet<int> totals, List<UsedColumn> used, List<GridRow> rows, RowChoice choice)
    {
        void Note(GridRow row, string doubt) =>
            check.Notes.Add(
                $"Row {choice.Describe(row)} of {request.Subject} is used like the others, but {doubt}. If so, "
                    + "delete it or leave it out with `where`."
            );

        var label = used.Find(use => use.Input is null);
        var names = label?.Index ?? layout.Columns[0].Index;
        bool IsNamed(GridRow row) => row[names].IsFilled && !Readings.Of(row[names]).IsNumber;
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

    private void NoteTotals(HashSet<int> numbers, UsedColumn? label, List<GridRow> rows, RowChoice choice)
    {
        var totals = rows.FindAll(row => numbers.Contains(row.Number));
        if (totals is not [var first, ..])
        {
            return;
        }

        var column = label?.Column ?? layout.Columns[0];
        var condition = TableRequest.Scalar($"{column.Name} != {first[column.Index].Text}".TrimEnd());
        var named = Mentions.Of(totals.Select(choice.Describe));
        var looks = totals.Count == 1 ? $"Row {named}" : $"Each of the rows {named}";
        var note =
            $"{looks} of {request.Subject} looks like a row of totals, and is used like the others. To leave it out, "
            + $"write {request.Written($"where: [{condition}]")}.";

        // Among cases a total is one more row of results, but in a column of values it changes them all.
        check.Notes.Add(request.IsOneColumn ? Warnings.Of(note) : note);
    }
}
