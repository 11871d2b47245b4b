using VaxPlan.Models.Stockpile.Costs;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

internal sealed class StockpileChecks(StockpileModel model) : IInputChecks
{
    private static readonly OutageDistribution[] OutagesWithSpread =
    [
        OutageDistribution.TruncatedNormal,
        OutageDistribution.Lognormal,
        OutageDistribution.Gamma,
    ];

    public IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped)
    {
        if (isTyped(OutageSdDays) && !OutagesWithSpread.Any(kind => given.MayBe(Distribution, (int)kind)))
        {
            yield return "outage_sd_days is not used, because the spread of an exponential outage equals its mean and "
                + "a fixed one has none. Remove it, or choose another outage_distribution, such as gamma.";
        }
    }

    public IEnumerable<RowMistake> FindRowMistakes(string? label, Func<Input, bool> isTyped) =>
        StockpileRowChecks.Of(model.Vaccines[label], model.Binding.AsOf, isTyped);

    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given)
    {
        // How often outages come and the shelf life each give an output alone. These two serve only the cost.
        if (given.Has(HoldingCostRate) || given.Has(ShortageCostPerDose))
        {
            foreach (var missing in StockCosts.Needs.Where(input => !given.Has(input)))
            {
                yield return new(
                    missing,
                    $"is missing, and the yearly cost needs it. Add it, such as {missing.Example}, "
                        + "or remove holding_cost_rate and shortage_cost_per_dose."
                );
            }
        }
        else if (!given.Has(Stock) && !given.Has(MaxRisk) && !given.Has(StockInHand))
        {
            yield return new(
                Stock,
                "is missing. Give `stockpile` to find its risk, `max_risk` to find the stock required, or both. "
                    + $"For the cheapest stock, give {CheapestStockpile.Needs}."
            );
        }

        var needing = OutagesWithSpread
            .Where(kind => given.MayBe(Distribution, (int)kind))
            .Select(kind => Distribution.Show((int)kind))
            .ToList();
        if (needing.Count > 0 && !given.Has(OutageSdDays))
        {
            yield return new(
                OutageSdDays,
                $"is missing, and a {needing[0]} outage needs it. "
                    + "Add it, or set outage_distribution to exponential or fixed."
            );
        }
    }
}
