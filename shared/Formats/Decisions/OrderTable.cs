using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Planning;

namespace VaxPlan.Formats.Decisions;

/// <summary>What to buy at each grid point, with the risk and the cost before and after.</summary>
internal static class OrderTable
{
    public const string ToBuy = "To buy (doses)";

    /// <param name="inFull">Adds the stock after buying, with its interval, and the yearly costs.</param>
    public static Table Of(Vocabulary vocabulary, IReadOnlyList<Recommendation> entries, Planner planner, bool inFull)
    {
        var keys = DecisionTables.KeysOf(entries.Select(entry => entry.At));
        var stock = planner.Chosen[0];
        var (risk, cost) = (planner.Reported[0], planner.Reported[^1]);
        object? Doses(double? doses) => doses is { } some ? vocabulary.Setting(stock.Name, Math.Round(some, 6)) : null;
        object? Rounded(double? doses) => Doses(doses is { } some ? Math.Round(some) : null);
        Shown? Mean(Dictionary<string, double>? means, Output output) =>
            Cells.Mean(output, means?.TryGetValue(output.Name, out var mean) == true ? mean : null);

        List<(string Heading, Func<Recommendation, object?> Cell)> columns =
        [
            ("In hand", entry => Rounded(entry.StockInHand)),
            ("Expiring, not counted", entry =>
                entry.Expiring is var (doses, day) ? $"{Rounded(doses)} from {PeriodCalendar.Show(day)}" : null
            ),
            (ToBuy, entry => Doses(entry.Purchase?.Doses)),
            (vocabulary.Currency.Over("Cost"), entry => Cells.Mean(cost, entry.Purchase?.Cost)),
            ("Risk today", entry => Mean(entry.Today, risk)),
            ("Risk after", entry => Mean(entry.Expected, risk)),
        ];
        if (inFull)
        {
            columns.AddRange([
                ("Stock after", entry => Rounded(entry.Purchase?.Doses + (entry.StockInHand ?? 0))),
                (DecisionTables.Interval, DecisionTables.IntervalOf),
                (vocabulary.Currency.Over("Yearly cost today"), entry => Mean(entry.Today, cost)),
                (vocabulary.Currency.Over("Yearly cost after"), entry => Mean(entry.Expected, cost)),
            ]);
        }

        columns.Add(("Note", entry => DecisionTables.Remark(entry)));
        object?[] Row(Recommendation entry) =>
            [
                .. keys.Select(key => vocabulary.Setting(key, entry.At.GetValueOrDefault(key))),
                .. columns.Select(column => column.Cell(entry)),
            ];
        string[] headings =
        [
            .. DecisionTables.HeadingsOf(keys, vocabulary),
            .. columns.Select(column => column.Heading),
        ];
        return new Table("What to buy", headings, [.. entries.Select(Row)])
        {
            KeyColumns = keys.Count,
            Notes = [$"Each risk is {risk.Title}."],
        }.WithoutEmptyColumns();
    }
}
