namespace VaxPlan.Imports.Logs;

/// <summary>A column that says when each row is, and whether it goes from one period to the next.</summary>
/// <param name="Column">Of dates, of months or weeks, or of their numbers.</param>
/// <param name="Fault">Where it first does not, as the end of a sentence. Null if it always does.</param>
/// <param name="HasDates">Whether <c>date</c> could name it.</param>
/// <param name="Different">How many different times it has.</param>
internal sealed partial record Timeline(Column Column, string? Fault, bool HasDates, int Different)
{
    private const int ShortestMonth = 28;
    private const int LongestMonth = 31;

    // The numbers with which a year's months or weeks end, and after which they begin again at 1. In 202152
    // they are the last two digits.
    private static readonly int[] LastOfYear = [12, 52, 53];

    /// <summary>Null unless most of the rows have a time in the column.</summary>
    public static Timeline? Of(Column column, List<GridRow> rows, TableRequest request)
    {
        // Where the order of day and month is unknown, either may show an even step.
        bool?[] orders = request.IsDayFirst is { } stated ? [stated] : [true, false];
        var readings = orders.Select(dayFirst =>
            Along(
                column,
                rows,
                request.Log!.Period,
                cell => CellDates.DayIn(cell.Text, dayFirst)?.DayNumber,
                hasDates: true
            )
        );
        if (readings.OfType<Timeline>().MaxBy(each => (each.Fault is null, each.Different)) is { } dated)
        {
            return dated;
        }

        if (!NamesTime().IsMatch(column.Heading.Replace('_', ' ')))
        {
            return null;
        }

        // Of names such as "Week 1" or "January", all that can be told is whether one comes again.
        Dictionary<string, int> places = [];
        int? PlaceOf(Cell cell) =>
            cell.HasValue ? places[cell.Text] = places.GetValueOrDefault(cell.Text, places.Count + 1) : null;
        return Along(column, rows, null, NumberIn, hasDates: false)
            ?? Along(column, rows, null, PlaceOf, hasDates: false);
    }

    [GeneratedRegex(@"(week|\b(period|day|month|date))\b", RegexOptions.IgnoreCase)]
    private static partial Regex NamesTime();

    private static int? NumberIn(Cell cell) =>
        cell.HoldsNumber && int.TryParse(cell.Text, out var number) ? number : null;

    private static Timeline? Along(
        Column column,
        List<GridRow> rows,
        PeriodLength? period,
        Func<Cell, int?> read,
        bool hasDates
    )
    {
        // A large table has many columns of other things, which its first rows are enough to show.
        if (!rows.Take(CellGrid.HeaderReach).Any(row => read(row[column.Index]) is not null))
        {
            return null;
        }

        var times = rows.Select(row => (Row: row, Time: read(row[column.Index])))
            .Where(each => each.Time is not null)
            .ToList();
        if (2 * times.Count <= rows.Count)
        {
            return null;
        }

        var steps = times
            .Zip(times.Skip(1), (above, below) =>
                (below.Row, From: above.Time!.Value, Step: below.Time!.Value - above.Time.Value)
            )
            .ToList();
        var usual = hasDates ? DaysOf(period) ?? steps.Where(each => each.Step > 0).Min(each => (int?)each.Step) : 1;
        bool IsEven(int from, int step) =>
            step == usual
            || (usual is >= ShortestMonth and <= LongestMonth && step is >= ShortestMonth and <= LongestMonth)
            || (!hasDates && (from + step) % 100 == 1 && LastOfYear.Contains(from % 100));

        // Repeats and reversals say more than a gap does.
        var faults = steps
            .Where(each => !IsEven(each.From, each.Step))
            .OrderBy(each => each.Step > 0)
            .Select(each =>
                $"{(each.Step < 0 ? "runs backwards" : each.Step == 0 ? "repeats" : "steps unevenly")} at "
                + $"{MessageText.Quote(each.Row[column.Index].Shown)} in cell {each.Row.Address(column.Index)}"
            );
        return new(column, faults.FirstOrDefault(), hasDates, times.DistinctBy(each => each.Time).Count());
    }

    private static int? DaysOf(PeriodLength? period) =>
        period switch
        {
            PeriodLength.Day => 1,
            PeriodLength.Week => 7,
            PeriodLength.Month => ShortestMonth,
            _ => null,
        };
}
