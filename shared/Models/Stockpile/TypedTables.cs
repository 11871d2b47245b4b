using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;

namespace VaxPlan.Models.Stockpile;

/// <summary>Lets the suppliers and lots of typed library calls share the tables and the checks of studies.</summary>
internal static class TypedTables
{
    /// <param name="vaccines">Each one's label, if there are several, and its draws.</param>
    /// <exception cref="ArgumentException">A supplier or a lot is illegal, or is not in all the draws.</exception>
    public static Model Bind(params IReadOnlyList<(string? Label, List<StockpileScenario> Draws)> vaccines)
    {
        List<TableRow> suppliers = [];
        List<TableRow> lots = [];
        var stated = vaccines.Where(vaccine => vaccine.Draws.Count > 0).ToList();
        foreach (var (label, draws) in stated)
        {
            CheckAlike(draws);
            suppliers.AddRange(draws[0].Suppliers?.Select(supplier => RowOf(supplier, label)) ?? []);
            lots.AddRange(draws[0].Lots?.Select(lot => RowOf(lot, label)) ?? []);
        }

        if (suppliers.Count + lots.Count == 0)
        {
            return StockpileDeclaration.Instance.Example;
        }

        var withLots = stated.SelectMany(vaccine => vaccine.Draws).Where(draw => draw.Lots?.Count > 0);
        var days = withLots.Select(draw => draw.AsOf).Distinct().ToList();
        if (days is [null] or [_, _, ..])
        {
            throw new ArgumentException(
                "as_of is missing or differs. Give all that have lots one day for their count."
            );
        }

        var model = new StockpileModel(
            new()
            {
                AsOf = days.FirstOrDefault(),
                Tables = { [SupplierTable.Table] = suppliers, [LotTable.Table] = lots },
            }
        );
        stated.ForEach(vaccine => CheckRows(model, vaccine.Label, vaccine.Draws[0]));
        return model;
    }

    private static void CheckAlike(List<StockpileScenario> draws)
    {
        static bool AreSame<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other) =>
            (one ?? []).SequenceEqual(other ?? []);

        draws.ForEach(draw => ArgumentNullException.ThrowIfNull(draw));
        if (!draws.TrueForAll(draw => AreSame(draw.Suppliers, draws[0].Suppliers) && AreSame(draw.Lots, draws[0].Lots)))
        {
            throw new ArgumentException("suppliers or lots differ between the draws. Give the same ones in all.");
        }
    }

    private static void CheckRows(StockpileModel model, string? label, StockpileScenario scenario)
    {
        bool IsTyped(Input input) =>
            (input == StockpileInputs.StockInHand ? scenario.StockInHand : scenario.OutagesPerYear) is not null;
        if (model.Checks.FindRowMistakes(label, IsTyped).FirstOrDefault(each => !each.IsWarning) is { } mistake)
        {
            var field = $"{mistake.Table.Key}[{ValueFormat.Whole(mistake.Row)}].{mistake.Column.Name}";
            throw new ArgumentException($"{field} {mistake.Message}");
        }
    }

    private static TableRow RowOf(StockpileSupplier supplier, string? label)
    {
        ArgumentNullException.ThrowIfNull(supplier);
        double?[] own = [supplier.OutageMeanDays, supplier.OutageSdDays, supplier.RampDays, supplier.RampExponent];
        return RowOf(SupplierTable.Table, [label, supplier.Name], [supplier.Share, supplier.OutagesPerYear, .. own]);
    }

    private static TableRow RowOf(StockpileLot lot, string? label)
    {
        ArgumentNullException.ThrowIfNull(lot);
        return RowOf(LotTable.Table, [label], [lot.Doses, lot.Expires.DayNumber]);
    }

    // In both tables the columns of text come first.
    private static TableRow RowOf(InputTable table, string?[] texts, double?[] numbers)
    {
        double?[] cells = [.. new double?[texts.Length], .. numbers];
        return new(
            [.. table.Columns.Zip(cells, (column, cell) => column.Checked(cell))],
            [.. texts, .. new string?[numbers.Length]]
        );
    }
}
