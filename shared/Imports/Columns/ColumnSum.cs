namespace VaxPlan.Imports.Columns;

/// <summary>The values of one input from <c>{sum, less}</c>. A date less a date is days.</summary>
internal sealed class ColumnSum(List<UsedColumn> terms, TableLayout layout, TableRequest request, Checker check)
{
    private Input Input => terms[0].Gives!;

    private string Formula =>
        string.Concat(
            terms.Select(
                (term, at) =>
                    (
                        at == 0 ? ""
                        : term.Sign > 0 ? " plus "
                        : " less "
                    ) + term.Column.Shown
            )
        );

    /// <summary>NaN where any term is empty, unless a log is told to skip its empty cells.</summary>
    /// <param name="rows">Those that are taken.</param>
    /// <param name="readNumbers">Reads a term that is no date.</param>
    public double[] Read(List<GridRow> rows, Func<UsedColumn, double[]> readNumbers)
    {
        var dated = terms.FindAll(term => rows.Exists(row => CellDates.IsDate(row[term.Index].Text)));
        CheckDates(dated);
        var dates = new DateColumns(layout, dated.ConvertAll(term => term.Column), request, check);

        var before = check.ErrorCount;
        var skipsEmpty = request is { Incomplete: RowRule.Skip } and ({ Log: not null } or { Dated: not null });
        var sums = new double[rows.Count];
        foreach (var term in terms)
        {
            var values = dated.Contains(term) ? [.. rows.Select(row => Days(row, term, dates))] : readNumbers(term);
            for (var at = 0; at < sums.Length; at++)
            {
                sums[at] += skipsEmpty && double.IsNaN(values[at]) ? 0 : term.Sign!.Value * values[at];
            }
        }

        // What follows from a cell with a mistake would only repeat it.
        if (check.ErrorCount > before)
        {
            return new double[rows.Count];
        }

        return [.. rows.Zip(sums, Checked)];
    }

    private static double Days(GridRow row, UsedColumn term, DateColumns dates) =>
        row[term.Index].HasValue ? (dates.Read(row, term.Index)?.ToOADate() ?? 0) * (term.Times ?? 1) : double.NaN;

    private void CheckDates(List<UsedColumn> dated)
    {
        var field = request.IsOneColumn ? $"{request.Field}.column" : $"{request.Field}.use.{Input.Name}";
        if (dated.Sum(term => term.Sign) != 0)
        {
            throw new InputException(
                field,
                $"is {Formula}, but {dated[0].Column.Shown} holds dates, and only a date less a date is a number. "
                    + $"Write it like `{{sum: ENDED, less: BEGAN}}`.",
                request.Line > 0 ? request.Line : null
            );
        }

        if (dated.Count > 0 && Input.Unit != Unit.Days && terms[0].Times is null)
        {
            throw new InputException(
                field,
                $"is {Formula}, which is days, but {Input.Name} is not in days. Pick other columns, or give `times`.",
                request.Line > 0 ? request.Line : null
            );
        }
    }

    private double Checked(GridRow row, double sum)
    {
        // 0.3 less 0.1 is to be the 0.2 that one would type, and a large term's rounding is to leave no trace.
        var value = double.IsInteger(sum) ? sum : Math.Round(NumberParser.AsTyped(sum), 10) + 0;

        // A log's row may be a return.
        if (double.IsNaN(value) || request.Log is not null || Input.Allows(value))
        {
            return value;
        }

        check.Fail(
            $"{request.Field} row {row.Number} ({Input.Name})",
            0,
            $"comes to {value} as {Formula}, but must be {Input.Allowed}. Mend the row, or leave it out with `where`."
        );
        return 0;
    }
}
