using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Rows;

/// <summary>Notices rows of totals by their sums, which are the same in any language.</summary>
internal sealed class Totals(TableLayout layout, List<UsedColumn> used, DecimalMarks marks)
{
    // One row equals the sum of fewer than this many others only by being the same as it.
    private const int FewestParts = 2;

    // With this many parts a sum is seldom met by chance, so it may be approximate and may stand anywhere.
    private const int ManyParts = 5;

    // Published parts are rounded, or a few are withheld, so that they miss their total by a little.
    private const double Slack = 0.005;

    /// <summary>The numbers of the rows that are the sum of others.</summary>
    public IEnumerable<int> Among(List<GridRow> rows)
    {
        // A total is a sum in at least half of the columns of counts. Shares and rates have averages in its place.
        var counts = used.Where(use => use.Input?.IsCount == true).Select(use => use.Index).Distinct().ToList();
        var columns = counts.Count > 0 ? counts : layout.Columns.ConvertAll(column => column.Index);
        var needed = counts.Count > 0 ? (counts.Count + 1) / 2 : 1;
        var values = new double[rows.Count];
        List<int> votes = [];
        foreach (var column in columns)
        {
            for (var at = 0; at < rows.Count; at++)
            {
                values[at] = NumberIn(rows[at], column);
            }

            var subtotals = Subtotals(values).Concat(LeadingSubtotals(values));
            votes.AddRange(GrandTotals(values).Union(EarlyTotals(values)).Union(subtotals));
        }

        // A bare list of numbers, with nothing to call a row by, has no total.
        bool CanBeTotal(GridRow row) => row.Cells.Any(cell => !NumberReadings.Of(cell).IsNumber);
        return votes
            .CountBy(at => at)
            .Where(vote => vote.Value >= needed && CanBeTotal(rows[vote.Key]))
            .Select(vote => rows[vote.Key].Number);
    }

    /// <summary>
    /// In a log, the numbers of the rows of a name that on most of its dates is the sum of all the others.
    /// </summary>
    public IEnumerable<int> OnEachDate(List<GridRow> rows, Column dates)
    {
        var counted = (used.Find(use => use.IsNumeric) ?? used[0]).Index;
        var days = rows.Select(row => (Row: row, Value: NumberIn(row, counted)))
            .Where(entry => entry.Value > 0)
            .GroupBy(entry => entry.Row[dates.Index].Text)
            .Where(day => day.Count() > FewestParts)
            .ToList();
        foreach (
            var column in layout.Columns.Where(each =>
                each != dates && !used.Exists(use => use.Column == each && !use.IsText)
            )
        )
        {
            List<(string Name, bool IsSum)> verdicts = [];
            foreach (var day in days)
            {
                var parts = day.AggregateBy(
                        entry => entry.Row[column.Index].Text,
                        0.0,
                        (sum, entry) => sum + entry.Value
                    )
                    .OrderByDescending(part => part.Value)
                    .ToList();
                var sums = CountWholes([.. parts.Select(part => part.Value)]);
                verdicts.AddRange(parts.Select((part, rank) => (part.Key, rank < sums)));
            }

            var wholes = verdicts
                .GroupBy(verdict => verdict.Name, verdict => verdict.IsSum)
                .Where(name => name.Count(isSum => isSum) > Math.Max(1, name.Count() / 2))
                .Select(name => name.Key)
                .ToHashSet();
            if (wholes.Count > 0)
            {
                return rows.Where(row => wholes.Contains(row[column.Index].Text)).Select(row => row.Number);
            }
        }

        return [];
    }

    // How many of one date's values, largest first, are totals: one of all the rest, and perhaps one of most of them.
    private static int CountWholes(double[] values)
    {
        // Many dates must agree, so each may be a little out.
        const double DailySlack = 0.02;

        bool IsSumOfRest(int wholes) =>
            values.Length >= wholes + FewestParts
            && Math.Abs(values[0] - values[wholes..].Sum()) <= DailySlack * values[0];
        if (IsSumOfRest(1))
        {
            return 1;
        }

        return IsSumOfRest(2) && values[1] >= values[0] - values[2] ? 2 : 0;
    }

    private static bool IsSum(double value, double sum, int parts)
    {
        // Short of that, only rounding in the last digits is allowed for.
        const double Exact = 1e-9;
        return parts >= FewestParts
            && value > 0
            && Math.Abs(value - sum) <= value * (parts >= ManyParts ? Slack : Exact);
    }

    // The places of the values that are the sum of all the others.
    private static IEnumerable<int> GrandTotals(double[] values)
    {
        var sum = values.Where(double.IsFinite).Sum();
        var parts = values.Count(value => value > 0) - 1;
        return Enumerable
            .Range(0, values.Length)
            .Where(at => parts >= ManyParts || at == 0 || at == values.Length - 1)
            .Where(at => IsSum(values[at], sum - values[at], parts));
    }

    // The places of the values that sum all above them, where a few rows that they leave out follow.
    private static List<int> EarlyTotals(double[] values)
    {
        List<int> found = [];
        var sum = 0.0;
        var parts = 0;
        for (var at = 0; at < values.Length; at++)
        {
            // Held to an exact sum of more than two, since any row may be the one.
            var following = values.Length - 1 - at;
            if (parts > FewestParts && following < parts && IsSum(values[at], sum, FewestParts))
            {
                found.Add(at);
            }

            if (values[at] > 0)
            {
                sum += values[at];
                parts++;
            }
        }

        return found;
    }

    // The places of the values that each open a group.
    private static List<int> LeadingSubtotals(double[] values)
    {
        Array.Reverse(values);
        var found = Subtotals(values).ConvertAll(at => values.Length - 1 - at);
        Array.Reverse(values);
        return found;
    }

    // The places of the values that each close a group, where such groups make up the whole column.
    private static List<int> Subtotals(double[] values)
    {
        List<int> found = [];
        var sum = 0.0;
        var parts = 0;
        for (var at = 0; at < values.Length; at++)
        {
            // Held to an exact sum, since a running one passes close to many values.
            if (IsSum(values[at], sum, Math.Min(parts, FewestParts)))
            {
                found.Add(at);
                sum = 0;
                parts = 0;
            }
            else if (values[at] > 0)
            {
                sum += values[at];
                parts++;
            }
        }

        if (parts == 1 && IsSum(values[^1], found.Sum(at => values[at]), found.Count))
        {
            return [.. found, values.Length - 1];
        }

        return parts == 0 && found.Count > 1 ? found : [];
    }

    /// <summary>NaN unless the cell is a number that the file settles.</summary>
    public double NumberIn(GridRow row, int column)
    {
        var cell = row[column];
        var readings = marks.Read(column, cell);
        var use = readings.IsAmbiguous ? used.Find(each => each.Index == column && each.IsNumeric) : null;
        var mark = readings.IsAmbiguous ? marks.Settle(column, cell.Text, use)?.Mark : '.';
        return (mark is null ? null : readings.Under(mark.Value)) ?? double.NaN;
    }
}
