using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Imports.Tables;

/// <summary>Finds the table in a grid of cells. Whatever it sets aside, it says so.</summary>
internal sealed class SheetLayout
{
    private readonly CellGrid grid;
    private readonly List<string> notes;
    private readonly List<InputError> errors = [];
    private readonly GridRow header;
    private readonly List<GridRow> rows;

    public SheetLayout(CellGrid grid, List<string> notes)
    {
        (this.grid, this.notes) = (grid, notes);
        var at = grid.Header.Index;
        header =
            grid.Rows.Count > 0
                ? grid.Rows[at]
                : throw new InputException(
                    "cases",
                    "is an empty file. It needs a row of input names and a row for each case."
                );
        rows = grid.Rows[(at + 1)..];
        if (at > 0)
        {
            notes.Add(
                $"The cases start at row {header.Number}; {Wording.Count(at, "row")} above it {(at == 1 ? "was" : "were")} taken as a title."
            );
        }
    }

    public CaseSheet ToSheet()
    {
        var columns = Enumerable
            .Range(0, header.Cells.Length)
            .Where(column => header.Cells[column].Text is not "")
            .ToList();
        var label = columns.FirstOrDefault(column => Wording.Name(header.Cells[column].Text) == "label", -1);
        CheckShape(columns);

        var marks = new DecimalMarks(
            rows.SelectMany(row => row.Cells.Where((_, column) => column != label)),
            grid.Delimiter
        );
        foreach (var row in rows)
        {
            foreach (
                var column in columns.Where(column =>
                    column != label && column < row.Cells.Length && !marks.Accepts(row.Cells[column])
                )
            )
            {
                row.Cells[column] = new(Node.Of(Value(row, column, marks), 0));
            }
        }

        if (
            rows.Find(row =>
                label >= 0 && Wording.Name(At(row, label).Text) is "total" or "totals" or "grand_total" or "sum"
            ) is
            { } totals
        )
        {
            notes.Add(
                $"Row {totals.Number} of the cases looks like a row of totals, and is run as a case like the others."
            );
        }

        if (
            rows.Find(row =>
                label >= 0
                && columns.Count > 1
                && row.Cells.Count(cell => cell.IsFilled) == 1
                && At(row, label).IsFilled
            ) is
            { } bare
        )
        {
            notes.Add(
                $"Row {bare.Number} of the cases has only a label, {Wording.Quote(At(bare, label).Text)}, and is run with the study's constants. Delete it if it is a heading or a footnote."
            );
        }

        string Locate(int row, int column) =>
            column < 0
                ? $"cases row {rows[row].Number}"
                : $"cases cell {CellGrid.Address((row < 0 ? header : rows[row]).Number, columns[column])}";
        return errors.Count > 0
            ? throw new InputException(errors)
            : new(
                columns.ConvertAll(column => header.Cells[column].Text),
                rows.Count,
                (row, column) => At(rows[row], columns[column]).Value,
                Locate,
                notes
            );
    }

    private static Cell At(GridRow row, int column) => column < row.Cells.Length ? row.Cells[column] : new("");

    private void CheckShape(List<int> named)
    {
        // R and pandas write row numbers in a first column with no heading.
        var numbered =
            named[0] == 1
            && rows.Count > 0
            && At(rows[0], 0).Text is "0" or "1"
            && rows.Index().All(row => At(row.Item, 0).Text == (row.Index + int.Parse(At(rows[0], 0).Text)).ToString());
        if (numbered)
        {
            notes.Add("The first column of the cases only numbers the rows, and is not used.");
        }

        HashSet<int> known = [.. named, .. numbered ? [0] : Array.Empty<int>()];
        foreach (var row in rows)
        {
            foreach (
                var column in Enumerable
                    .Range(0, row.Cells.Length)
                    .Where(column => row.Cells[column].IsFilled && known.Add(column))
            )
            {
                Fail(
                    $"cases cell {CellGrid.Address(row.Number, column)}",
                    $"holds {Wording.Quote(row.Cells[column].Text)} in a column with no heading. Name or delete the column, and quote any cell that holds the separator."
                );
            }

            if (row.Width < header.Cells.Length)
            {
                Fail(
                    $"cases row {row.Number}",
                    $"has {Wording.Count(row.Width, "cell")} under {header.Cells.Length} headings. Add the missing separators, or delete the row if it is a note."
                );
            }
        }
    }

    private string? Value(GridRow row, int column, DecimalMarks marks)
    {
        var cell = At(row, column);
        var plain = marks.Plain(cell);
        if (plain is null)
        {
            var (asPoint, asComma) = DecimalMarks.Readings(cell.Text);
            Fail(
                $"cases cell {CellGrid.Address(row.Number, column)}",
                $"is {Wording.Quote(cell.Text)}, which could mean {asPoint} or {asComma}, and the other numbers do not settle it. Remove the thousands mark, add a fourth decimal, or save the file as xlsx with the cell as a number."
            );
        }
        else if (marks.IsAssumed && plain != cell.Text)
        {
            NoteOnce("A comma inside a number of the cases was read as marking thousands.");
        }
        else if (plain == "NA")
        {
            NoteOnce("NA in the cases was read as an empty cell, as R writes it.");
            return null;
        }

        return plain;
    }

    private void NoteOnce(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    private void Fail(string field, string message)
    {
        errors.Add(new(field, message));
        if (errors.Count == 20)
        {
            throw new InputException(errors);
        }
    }
}
