using VaxPlan.Imports.Numbers;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Imports.Columns;

/// <summary>Turns the cells of one used column into legal values of its input.</summary>
internal sealed class ColumnReader(
    UsedColumn use,
    TableLayout layout,
    TableRequest request,
    DecimalMarks marks,
    CellRemarks remarks,
    Checker check
)
{
    private bool hasAsked;

    private Input Input => use.Input!;

    public string?[] ReadLabels(List<GridRow> rows)
    {
        var labels = new string?[rows.Count];
        foreach (var (at, row) in rows.Index())
        {
            if (!IsBroken(row) && Checker.ReadText(Node.Of(row[use.Index].Shown, 0), out labels[at]) is { } complaint)
            {
                Fail(row, complaint);
            }
        }

        return labels;
    }

    /// <summary>NaN for an empty cell. A cell with a mistake is 0, so that it is not also called missing.</summary>
    public double[] ReadValues(List<GridRow> rows)
    {
        var values = new double[rows.Count];
        foreach (var (at, row) in rows.Index())
        {
            values[at] = IsBroken(row) ? 0 : Read(row, row[use.Index]);
        }

        if (
            request.Log is { Date: not null, IsRunningTotal: not true }
            || request.Dated is { IsRunningTotal: not true }
        )
        {
            CountMergedOnce(rows, values);
        }

        return values;
    }

    // A shipment that is merged over the rows of its lots came once.
    private void CountMergedOnce(List<GridRow> rows, double[] values)
    {
        var merges = new Queue<CellRange>(
            layout
                .Grid.Merges.Where(merge => merge.Left == use.Index && merge.Bottom > merge.Top)
                .OrderBy(merge => merge.Top)
        );
        var repeats = new NotedPlaces();
        for (var at = 1; at < rows.Count; at++)
        {
            while (merges.TryPeek(out var ended) && ended.Bottom < rows[at].Number)
            {
                merges.Dequeue();
            }

            if (
                merges.TryPeek(out var merge)
                && merge.Top <= rows[at - 1].Number
                && values[at] != 0
                && !double.IsNaN(values[at])
            )
            {
                values[at] = 0;
                repeats.Add(rows[at].Address(use.Index));
            }
        }

        if (repeats.Count > 0)
        {
            new FileWarnings(request, check).Warn(
                $"In {request.Subject}, a number that is merged down is counted once, "
                    + $"and not again in {repeats.As("cell")}.",
                "To settle it, unmerge the cells and give each row its own number."
            );
        }
    }

    private bool IsBroken(GridRow row)
    {
        var cell = row[use.Index];
        if (cell.Kind == CellKind.Broken)
        {
            check.Fail($"{request.Field} cell {row.Address(use.Index)}", 0, cell.Complaint);
        }

        return cell.Kind == CellKind.Broken;
    }

    private double Read(GridRow row, Cell cell)
    {
        if (cell.IsGapMark)
        {
            remarks.AddGap(row, use.Index);
        }

        if (!cell.HasValue)
        {
            return double.NaN;
        }

        if (cell.Kind == CellKind.Duration && Input.Unit != Unit.Days && use.Times is null)
        {
            return Fail(
                row,
                $"is the length of time {MessageText.Quote(cell.Shown)}, but {use.Name} is not in days. "
                    + "Pick another column, or format the cell as a number."
            );
        }

        // The checker knows the words, and what to say of text that is no number or of a percentage that is no share.
        var readings = use.IsNumeric ? use.Read(cell) : default;
        var isStrayPercentage = readings.IsPercentage && !cell.HoldsNumber && !Input.IsProportion && use.Times is null;
        if (isStrayPercentage)
        {
            return Fail(
                row,
                $"is {MessageText.Quote(cell.Text)} but is not a share. Write it without the percent sign."
            );
        }

        if (use.HoldsAmounts && (DoubtOfSize(row, cell, readings) ?? DoubtOfCurrency(row, readings)) is { } doubt)
        {
            return Fail(row, $"is {MessageText.Quote(cell.Text)}, {doubt}");
        }

        if (!readings.IsNumber)
        {
            var wrong = Checker.ReadValue(
                Node.Of(Input.Kind == ValueKind.Word ? cell.Shown : cell.Text, 0),
                Input,
                out var word
            );
            return wrong is null ? word : Fail(row, wrong + CureOfText(row, cell));
        }

        if (readings.HasFootnote)
        {
            remarks.Footnoted.Add(row.Address(use.Index));
        }

        if (use.Times is { } times && use.FactorOf(readings) != times)
        {
            remarks.AlreadyShares.Add(row.Address(use.Index));
        }

        return MarkOf(row, cell, readings) is { } mark ? Checked(row, readings, mark) : 0;
    }

    private string? DoubtOfSize(GridRow row, Cell cell, NumberReadings readings)
    {
        if (NumberReadings.EndsInFlagOrSize(cell.Text))
        {
            return "whose letter may be a flag or a unit. For a size, write billion or trillion."
                + CureOfText(row, cell);
        }

        if (readings.HasSize && use.Times >= UsedColumn.SmallestSize)
        {
            return $"which gives its own size, but the column is also multiplied by {use.Times}. Write the cell as a "
                + "plain number in the column's unit, or remove `times`.";
        }

        return null;
    }

    private string? DoubtOfCurrency(GridRow row, NumberReadings readings)
    {
        if (readings.Currency is not { } sign)
        {
            return null;
        }

        if (!Input.Unit.IsMoney)
        {
            return "but is not a sum of money. Pick another column, or remove the sign.";
        }

        var first = remarks.AddCurrency(row, use.Index, sign);
        return first == sign ? null : $"but other cells are in {first}. Give every sum in one currency.";
    }

    private string CureOfText(GridRow row, Cell cell)
    {
        if (!use.IsNumeric)
        {
            return "";
        }

        var condition = TableRequest.Scalar($"{use.Column.Name} != {MessageText.Printable(cell.Text)}");
        var leaving = request.Written($"where: [{condition}]");
        var hasNoDigit = !row.Cells.Any(each => each.Text.Any(char.IsDigit));
        if (hasNoDigit && row.Number == layout.HeadingRow + 1)
        {
            return $" If row {row.Number} is a row of units under the headings, leave it out with {leaving}.";
        }

        if (request.Log is not null && cell.Text is ['(', .., ')'] or [.., '-'])
        {
            return " For a return, put a minus sign before the number.";
        }

        return CellDates.IsDate(cell.Text) && Input.Unit == Unit.Days
            ? " For the days between two dates, name both columns, as in `{sum: ENDED, less: BEGAN}`."
            : " Remove any flag or unit from the cell, empty it if it has no value, "
                + $"or leave its row out with {leaving}.";
    }

    // Null, after a mistake, where the cell could be two numbers.
    private char? MarkOf(GridRow row, Cell cell, NumberReadings readings)
    {
        if (!readings.IsAmbiguous)
        {
            if (request.DecimalMark is { } stated && readings.Mark is { } own && own != stated)
            {
                remarks.OtherMark.Add(row.Address(use.Index));
            }

            return '.';
        }

        if (request.DecimalMark is { } said && marks.FormsOf(use.Index).Witness(said == '.' ? ',' : '.') is { } against)
        {
            Ask(row, readings, $"and `decimal` does not fit {against}. Correct `decimal`, or that cell.");
            return null;
        }

        var choice = marks.Settle(use.Index, cell.Text, use);
        if (choice is null || IsPaddedCount(cell, readings, choice.Value))
        {
            remarks.Ask(row, use.Index, readings);
            Ask(
                row,
                readings,
                $"and the file does not settle which. Write {remarks.DecimalCure('.')} for the first, or "
                    + "`decimal: comma` for the second."
            );
            return null;
        }

        remarks.AddSettled(row, use, readings, choice.Value);
        return choice.Value.Mark;
    }

    // Nobody pads a count to three decimals, so 41.000 is 41 only on the word of the study or of its own column.
    private bool IsPaddedCount(Cell cell, NumberReadings readings, DecimalMarkChoice choice) =>
        choice is { Mark: '.', Certainty: not Certainty.Certain }
        && Input.IsCount
        && use.Times is null
        && NumberParser.LooksLikeThousands(cell.Text)
        && use.Allows(readings, ',');

    // One answer settles a whole column, so it is asked once.
    private void Ask(GridRow row, NumberReadings readings, string rest)
    {
        if (!hasAsked)
        {
            var text = MessageText.Quote(row[use.Index].Text);
            Fail(row, $"is {text}, which could mean {readings.AsPoint} or {readings.AsComma}, {rest}");
        }

        hasAsked = true;
    }

    private double Checked(GridRow row, NumberReadings readings, char mark)
    {
        var value = use.ValueOf(readings, mark);
        if (use.Times is not null && Input.Kind == ValueKind.Whole && !double.IsInteger(value))
        {
            remarks.Rounded.Add(row.Address(use.Index));
            value = Math.Round(value, MidpointRounding.AwayFromZero);
        }

        if (readings.HasSize)
        {
            remarks.AddSized(row, use.Index, readings.Under(mark)!.Value);
        }

        if (Input.Allows(value))
        {
            return value;
        }

        var text = row[use.Index].Text;
        var read = text == value.ToString() ? "" : $", read as {value},";
        return Fail(
            row,
            $"is {MessageText.Quote(text)}{read} but must be {use.Gives!.Allowed}.{Cure(row, readings, mark)}"
        );
    }

    private string Cure(GridRow row, NumberReadings readings, char mark)
    {
        var other = mark == '.' ? ',' : '.';
        if (readings.IsAmbiguous && use.Allows(readings, other))
        {
            remarks.Ask(row, use.Index, readings);
            return $" If it means {readings.Under(other)}, write {remarks.DecimalCure(other)}.";
        }

        var asShare = use.ValueOf(readings, mark) * UsedColumn.PerCent;
        if (Input.IsProportion && use.FactorOf(readings) == 1 && !readings.IsPercentage && Input.Allows(asShare))
        {
            var scaled = $"column: {TableRequest.Scalar(use.Column.Name)}, times: 0.01";
            var setting = request.IsOneColumn ? $"`{scaled}`" : use.Written(scaled);
            return $" For percentages, put (%) in the heading or write {setting}.";
        }

        return "";
    }

    private double Fail(GridRow row, string complaint)
    {
        check.Fail($"{request.Field} cell {row.Address(use.Index)} ({use.Name})", 0, complaint);
        return 0;
    }
}
