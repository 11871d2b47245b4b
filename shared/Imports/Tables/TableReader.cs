using VaxPlan.Imports.Logs;
using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Tables;

/// <summary>Takes from a file's table the columns and rows that a study asks for.</summary>
internal sealed class TableReader(TableLayout layout, TableRequest request, Checker check)
{
    // Enough to show the pattern, where every row of a file may have the same slip.
    private const int MostSlips = 20;

    private readonly FileWarnings fileWarnings = new(request, check);
    private DatedRows? dated;

    /// <summary>The rows that are taken, once they are known.</summary>
    public List<GridRow>? Rows { get; private set; }

    /// <summary>Mistakes in cells go to the checker.</summary>
    /// <exception cref="InputException">The columns or rows cannot be made out.</exception>
    public FileTable Read()
    {
        var used = new ColumnChoice(layout, request).Choose(check.Notes);
        if (layout.Rows.Count == 0 && request.Dated?.Before is null)
        {
            throw new InputException(request.Field, "has no rows under its headings. Add one, or remove the key.");
        }

        var marks = new DecimalMarks(layout, used, request.DecimalMark);
        var log = request.Log is null ? null : new LogReader(layout, used, request, check);
        dated = DatesOfRows(used);
        var dates = log?.Dates ?? dated?.Column;
        var choice = new RowChoice(layout, used, request, check);
        var summaries = new SummaryRows(layout, used, marks, dates, request, check);

        // Draws come from a program, and are far too many for one to be the sum of the rest.
        var mayHaveTotals = request.Key != "draws" || request.Totals == RowRule.Skip;
        var rows = choice.Visible(choice.Matching(marks));
        var before = check.ErrorCount;
        rows = request.Dated?.Before is { } end && dated is not null ? dated.Before(end, rows) : rows;
        if (rows.Count == 0 || check.ErrorCount > before)
        {
            Rows = rows;
            return new(null, [], [], []);
        }

        rows = log?.WithEarlierTotals(rows, choice.Conditions) ?? rows;
        rows = choice.Complete(mayHaveTotals ? summaries.Apply(rows) : rows, dates);
        Rows = log?.Counted(rows) ?? rows;
        StackedTables.WarnOfSecond(
            layout,
            rows.FindAll(row => !summaries.Found.Contains(row.Number)),
            request,
            fileWarnings
        );
        CheckShape(rows);
        summaries.Question(rows);

        before = check.ErrorCount;
        var table = ReadCells(used, marks, rows);
        new ColumnWarnings(layout, request, rows, check).Raise(used, [.. table.Columns]);
        var oddities = new RowRemarks(layout, used, choice, request, check.Notes);
        oddities.NoteMerges(rows);
        oddities.NoteBareRows(rows);
        if (mayHaveTotals)
        {
            oddities.NoteOddEnds(rows, summaries.Found);
        }

        return check.ErrorCount > before ? table
            : dated is not null ? new DatedTotals(layout, used, dated, request, check).Apply(table, rows)
            : log?.ByPeriod(table, rows) ?? table;
    }

    private DatedRows? DatesOfRows(List<UsedColumn> used)
    {
        var dates = used.FindAll(use => use.Gives?.Kind == ValueKind.Date);
        return request.Dated is { Period: var period } && dates is [{ Sign: null, Column: var column }]
            ? new(layout, column, period, request, check)
            : null;
    }

    private FileTable ReadCells(List<UsedColumn> used, DecimalMarks marks, List<GridRow> rows)
    {
        var remarks = new CellRemarks(request, fileWarnings);
        ColumnReader Reader(UsedColumn use) => new(use, layout, request, marks, remarks, check);
        double[] Numbers(UsedColumn use) =>
            use.Gives!.Kind == ValueKind.Date ? Days(use.Column, rows) : Reader(use).ReadValues(rows);
        FileColumn Column(List<UsedColumn> terms)
        {
            var first = terms[0];
            var values = first.Sign is null
                ? Numbers(first)
                : new ColumnSum(terms, layout, request, check).Read(rows, Numbers);
            return new(first.Gives!, first.Column.Letter, values) { IsSum = terms.Count > 1 };
        }

        var label = used.Find(use => use.Input is null);
        var labels = label is null ? null : Reader(label).ReadLabels(rows);
        var columns = used.Where(use => !use.IsText)
            .GroupBy(use => use.Name)
            .Select(terms => Column([.. terms]))
            .ToList();
        var texts = used.Where(use => use.IsText && use != label)
            .ToDictionary(use => use.Gives!, use => Reader(use).ReadLabels(rows));
        remarks.WriteTo(check.Notes);

        var headings = layout.Columns.ConvertAll(column => column.Heading);
        return new(labels, columns, [.. rows.Select(row => row.Number)], headings) { Texts = texts };
    }

    private double[] Days(Column column, List<GridRow> rows)
    {
        var plain = dated is null ? new DateColumns(layout, [column], request, check) : null;
        double Day(GridRow row) =>
            DateOnly
                .FromDateTime((plain is null ? dated!.Read(row) : plain.Read(row, column.Index)) ?? default)
                .DayNumber;
        return
        [
            .. rows.Select(row =>
                row[column.Index] is { HasValue: false, Kind: not CellKind.Broken } ? double.NaN : Day(row)
            ),
        ];
    }

    private void CheckShape(List<GridRow> rows)
    {
        if (request.MostRows(check.Limits) is var most && rows.Count > most.Value)
        {
            throw new InputException(request.Field, $"has more rows than {most}. Split the study.");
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
}
