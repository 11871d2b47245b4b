namespace VaxPlan.Imports.Rows;

/// <summary>
/// Finds the rows whose names say that they sum up others. A doubtful name needs its number or place too.
/// </summary>
/// <param name="rows">Those to look among.</param>
/// <param name="dates">A log's column of dates.</param>
/// <param name="numberIn">The number of a row that a total would add up. NaN if it has none.</param>
internal sealed class NamedSummaries(List<GridRow> rows, Column? dates, Func<GridRow, double> numberIn)
{
    // The parts of a total that has a name may be rounded, withheld or late.
    private const double Slack = 0.05;

    // A subtotal's parts are sought this far, so that the work stays in proportion to the rows.
    private const int LongestGroup = 1000;

    private double[] Values => field ??= [.. rows.Select(numberIn).Select(value => double.IsNaN(value) ? 0 : value)];

    private Dictionary<string, double> SumsByDate =>
        field ??= rows.Index()
            .AggregateBy(each => DateOf(each.Index), 0.0, (sum, each) => sum + Values[each.Index])
            .ToDictionary();

    /// <summary>The numbers of such rows.</summary>
    /// <param name="column">Where to look for names.</param>
    /// <param name="namesRows">Whether it is the column of names. In another, <c>total</c> may be a kind.</param>
    public IEnumerable<int> In(Column column, bool namesRows)
    {
        // A long log has few names.
        Dictionary<string, SummaryHint> known = [];
        SummaryHint HintOf(string name) =>
            known.TryGetValue(name, out var hint) ? hint : known[name] = SummaryNames.Of(name);
        var hints = rows.ConvertAll(row =>
            row[column.Index] is { Kind: CellKind.Text } cell ? HintOf(cell.Text) : SummaryHint.None
        );

        // A column that says Total in every row has been narrowed to that on purpose.
        var foot = hints.LastIndexOf(SummaryHint.None) + 1;
        if (foot == 0)
        {
            return [];
        }

        bool IsSummary(List<int> places) =>
            hints[places[0]] switch
            {
                SummaryHint.Total when namesRows || dates is not null => true,
                SummaryHint.Statistic when namesRows => true,
                SummaryHint.Statistic or SummaryHint.MayBeStatistic => places[0] >= foot,
                _ => 2 * places.Count(AddsUp) >= places.Count,
            };
        return Enumerable
            .Range(0, rows.Count)
            .Where(at => hints[at] != SummaryHint.None)
            .GroupBy(at => rows[at][column.Index].Text)
            .Where(places => IsSummary([.. places]))
            .SelectMany(places => places.Select(at => rows[at].Number));
    }

    private string DateOf(int at) => rows[at][dates!.Index].Text;

    // Whether it is about the sum of the others of its date, or of those just above or below it.
    private bool AddsUp(int at)
    {
        var value = Values[at];
        bool IsNear(double sum) => Math.Abs(sum - value) <= Slack * value;
        bool ClosesRun(int step)
        {
            var run = 0.0;
            for (
                var parts = 1;
                parts <= LongestGroup && at + (step * parts) is >= 0 and var other && other < rows.Count;
                parts++
            )
            {
                run += Values[other];
                if (IsNear(run))
                {
                    return true;
                }
            }

            return false;
        }

        var isOfDate = dates is not null && IsNear(SumsByDate[DateOf(at)] - value);
        return value > 0 && (isOfDate || ClosesRun(-1) || ClosesRun(1));
    }
}
