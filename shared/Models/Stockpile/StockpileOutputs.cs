using VaxPlan.Models.Stockpile.Costs;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

internal static class StockpileOutputs
{
    private const string OnlyToCheck = "The paper's method counts whole days. Use it to check the paper, not to plan.";

    public static readonly List<Output> Every = [];

    private static readonly Hindsight StockPerScenario = new("the stockpile");

    private static readonly Obstacle TooShortALife = new(
        ShelfLifeDays,
        "the acceptable risk needs more doses than can be used within the shelf life"
    );

    public static readonly Output ShortageProbability = Every.Declare(
        new("shortage_probability", Unit.Probability, "Probability that an outage takes the lowest supply below zero")
        {
            Title = "the risk of shortage if an outage happens",
            ReleasedTitle = "the risk of shortage",
            NeedsAll = [Stock],
            Failure = ">0.1",
            Acceptable = MaxRisk,
        }
    );

    public static readonly Output ExpectedMinimumSupply = Every.Declare(
        new("expected_minimum_supply", Unit.Doses, "Mean supply at the low point; negative is a backlog")
        {
            Title = "the expected lowest supply",
            NeedsAll = [Stock],
        }
    );

    public static readonly Output ExpectedUnmetDoses = Every.Declare(
        new("expected_unmet_doses", Unit.Doses, "Mean shortfall at the low point, counting no shortage as 0")
        {
            Title = "the expected shortfall",
            NeedsAll = [Stock],
        }
    );

    public static readonly Output StockpileCost = Every.Declare(
        new("stockpile_cost", Unit.Money, "Cost of the stockpile held")
        {
            Title = "the stockpile's cost",
            NeedsAll = [Stock, PricePerDose],
        }
    );

    public static readonly Output RequiredStockpile = Every.Declare(
        new("required_stockpile", Unit.Doses, "Smallest multiple of the lot size that keeps the risk acceptable")
        {
            Title = "the required stockpile",
            Obstacle = TooShortALife,
            NeedsAll = [MaxRisk],
            Hindsight = StockPerScenario,
        }
    );

    public static readonly Output RequiredCost = Every.Declare(
        new("required_cost", Unit.Money, "Cost of the required stockpile")
        {
            Title = "the required stockpile's cost",
            Obstacle = TooShortALife,
            NeedsAll = [MaxRisk, PricePerDose],
            Hindsight = StockPerScenario,
        }
    );

    public static readonly Output LowPointDay = Every.Declare(
        new("low_point_day", Unit.Days, "Time from restart until production catches up with demand")
        {
            Title = "the time to catch up",
        }
    );

    public static readonly Output RampDeficit = Every.Declare(
        new("ramp_deficit", Unit.Doses, "Doses drawn from stock between restart and the low point")
        {
            Title = "the stock used during ramp-up",
        }
    );

    public static readonly Output PublishedMinimumSupply = Every.Declare(
        new("published_minimum_supply", Unit.Doses, "Minimum supply with whole days, as in Lloyd's Table 2")
        {
            Title = "the lowest supply by the paper's method",
            NeedsAll = [Stock],
            OnRequest = true,
            Caution = OnlyToCheck,
        }
    );

    public static readonly Output PublishedShortageProbability = Every.Declare(
        new(
            "published_shortage_probability",
            Unit.Probability,
            "Shortage probability with whole days, as in Lloyd's Tables 3 and 4"
        )
        {
            Title = "the risk of shortage if an outage happens, by the paper's method",
            ReleasedTitle = "the risk of shortage by the paper's method",
            NeedsAll = [Stock],
            OnRequest = true,
            Caution = OnlyToCheck,
        }
    );

    public static readonly Output PublishedRequiredStockpile = Every.Declare(
        new("published_required_stockpile", Unit.Doses, "Required stockpile with whole days, as in Lloyd's Table 1")
        {
            Title = "the required stockpile by the paper's method",
            Obstacle = TooShortALife,
            NeedsAll = [MaxRisk],
            OnRequest = true,
            Caution = OnlyToCheck,
            Hindsight = StockPerScenario,
        }
    );

    public static readonly Output AnnualShortageProbability = Every.Declare(
        new("annual_shortage_probability", Unit.Probability, "Probability of at least one shortage in a year")
        {
            Title = "the yearly risk of shortage",
            NeedsAll = [Stock, OutagesPerYear],
        }
    );

    public static readonly Output ExpiredDosesPerYear = Every.Declare(
        new("expired_doses_per_year", Unit.Doses, "Doses that expire each year, with the oldest always used first")
        {
            Title = "the number of doses that expire each year",
            NeedsAll = [Stock, ShelfLifeDays],
        }
    );

    public static readonly Output ExpectedAnnualCost = Every.Declare(
        new("expected_annual_cost", Unit.Money, "Mean yearly cost of holding, expiry and shortage")
        {
            Title = "the expected yearly cost",
            NeedsAll = [Stock, .. StockCosts.Needs],
        }
    );

    public static readonly Output CheapestStockpile = Every.Declare(
        new("cheapest_stockpile", Unit.Doses, "The multiple of the lot size with the lowest expected yearly cost")
        {
            Title = "the cheapest stockpile",
            NeedsAll = StockCosts.Needs,
            Hindsight = StockPerScenario,
        }
    );

    public static readonly Output CheapestAnnualCost = Every.Declare(
        new("cheapest_annual_cost", Unit.Money, "Expected annual cost of the cheapest stockpile")
        {
            Title = "the cheapest stockpile's yearly cost",
            NeedsAll = StockCosts.Needs,
            Hindsight = StockPerScenario,
        }
    );

    public static readonly Output MostUsableStockpile = Every.Declare(
        new("most_usable_stockpile", Unit.Doses, "Doses used within the shelf life; any more expire and lower no risk")
        {
            Title = "the most stock that is used before it expires",
            NeedsAll = [ShelfLifeDays],
        }
    );

    public static readonly Output ShelfLifeSuffices = Every.Declare(
        new("shelf_life_suffices", Unit.None, "False if the acceptable risk needs more stock than can be used in time")
        {
            Title = "whether the shelf life is long enough",
            Kind = ValueKind.Boolean,
            Clauses = (
                "the shelf life is long enough for the acceptable risk",
                "the shelf life is too short for the acceptable risk"
            ),
            NeedsAll = [MaxRisk, ShelfLifeDays],
        }
    );

    public static readonly Output UsableStockToday = Every.Declare(
        new("usable_stock_today", Unit.Doses, "The doses in hand that would be used before they expire")
        {
            Title = "the usable stock in hand",
            NeedsAll = [StockInHand],
        }
    );

    public static readonly Output ShortageProbabilityToday = Every.Declare(
        new("shortage_probability_today", Unit.Probability, "Shortage probability of the stock in hand")
        {
            Title = "the risk of shortage if an outage happens and nothing is bought",
            NeedsAll = [StockInHand],
            Failure = ">0.1",
            Acceptable = MaxRisk,
        }
    );

    public static readonly Output AnnualCostToday = Every.Declare(
        new("annual_cost_today", Unit.Money, "Expected annual cost of the stock in hand")
        {
            Title = "the expected yearly cost if nothing is bought",
            NeedsAll = [StockInHand, .. StockCosts.Needs],
        }
    );
}
