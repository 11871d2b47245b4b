using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

internal static class StockpileOutputs
{
    public static readonly List<Output> Every = [];

    public static readonly Output ShortageProbability = Every.Declare(
        new("shortage_probability", "probability", "Probability that supply is below zero at the low point")
        {
            NeedsAll = [Stock],
            Failure = ">0.1",
        }
    );

    public static readonly Output ExpectedMinimumSupply = Every.Declare(
        new("expected_minimum_supply", "doses", "Mean supply at the low point; negative is a backlog")
        {
            NeedsAll = [Stock],
        }
    );

    public static readonly Output ExpectedUnmetDoses = Every.Declare(
        new("expected_unmet_doses", "doses", "Mean shortfall at the low point, counting no shortage as 0")
        {
            NeedsAll = [Stock],
        }
    );

    public static readonly Output StockpileCost = Every.Declare(
        new("stockpile_cost", "money", "Cost of the stockpile held") { NeedsAll = [Stock, PricePerDose] }
    );

    public static readonly Output RequiredStockpile = Every.Declare(
        new("required_stockpile", "doses", "Smallest multiple of the step that keeps the risk within max_risk")
        {
            NeedsAll = [MaxRisk],
        }
    );

    public static readonly Output RequiredCost = Every.Declare(
        new("required_cost", "money", "Cost of the required stockpile") { NeedsAll = [MaxRisk, PricePerDose] }
    );

    public static readonly Output LowPointDay = Every.Declare(
        new("low_point_day", "days", "Time from restart until production catches up with demand")
    );

    public static readonly Output RampDeficit = Every.Declare(
        new("ramp_deficit", "doses", "Doses drawn from stock between restart and the low point")
    );

    public static readonly Output PublishedMinimumSupply = Every.Declare(
        new("published_minimum_supply", "doses", "Minimum supply with whole days, as in Lloyd's Table 2")
        {
            NeedsAll = [Stock],
            OnRequest = true,
        }
    );

    public static readonly Output PublishedShortageProbability = Every.Declare(
        new(
            "published_shortage_probability",
            "probability",
            "Shortage probability with whole days, as in Lloyd's Tables 3 and 4"
        )
        {
            NeedsAll = [Stock],
            OnRequest = true,
        }
    );

    public static readonly Output PublishedRequiredStockpile = Every.Declare(
        new("published_required_stockpile", "doses", "Required stockpile with whole days, as in Lloyd's Table 1")
        {
            NeedsAll = [MaxRisk],
            OnRequest = true,
        }
    );
}
