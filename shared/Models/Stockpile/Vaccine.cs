using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>What a study's tables say of one case.</summary>
/// <param name="suppliers">None leaves the inputs' own outage.</param>
/// <param name="lots">Null leaves the input <c>stock_in_hand</c>.</param>
internal sealed class Vaccine(IReadOnlyList<Supplier> suppliers, Lots? lots)
{
    private readonly double ownRates = suppliers.Sum(supplier => supplier.Rate(ofInput: 0));
    private readonly int withoutOwnRate = suppliers.Count(supplier => double.IsNaN(supplier.OwnRate));

    public IReadOnlyList<Supplier> Suppliers => suppliers;

    public Lots? Lots => lots;

    public bool TakesRateFromInput => withoutOwnRate > 0;

    public static Vaccine Of(Draws draws) => ((StockpileModel)draws.Model).Vaccines[draws.Label];

    /// <summary>Whether its tables leave no need of an input.</summary>
    public bool Gives(Input input) =>
        input == StockInHand ? lots is not null : suppliers.Count > 0 && suppliers.All(each => each.Gives(input));

    /// <summary>Outages a year, of all its suppliers together, where the input has this value.</summary>
    public double Rate(double ofInput)
    {
        if (suppliers.Count == 0)
        {
            return ofInput;
        }

        return TakesRateFromInput ? ownRates + (withoutOwnRate * ofInput) : ownRates;
    }

    /// <summary>The chance that an outage is this supplier's. If none has a rate, they are all alike.</summary>
    public double ChanceOf(Supplier supplier, double ofInput) =>
        Rate(ofInput) is > 0 and var all ? supplier.Rate(ofInput) / all : 1.0 / suppliers.Count;

    /// <summary>The doses that count as in hand in one row. NaN where the study does not say.</summary>
    public double InHand(ModelBatch batch, int row) =>
        lots?.Counted(RoutineUse.In(batch, row)) ?? batch[StockInHand][row];

    /// <summary>The same in each draw, but 0 where the study does not say.</summary>
    public DrawnInput InHand(Draws draws)
    {
        if (lots is null)
        {
            return draws.Has(StockInHand) ? draws[StockInHand] : new(0, null);
        }

        var counted = Array.ConvertAll(RoutineUse.In(draws), lots.Counted);
        return counted.Min() == counted.Max() ? new(counted[0], null) : new(double.NaN, counted);
    }
}
