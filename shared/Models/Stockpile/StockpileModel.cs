using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Costs;
using VaxPlan.Models.Stockpile.Optimisation;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

internal sealed class StockpileModel : Model
{
    // The time of one integral over the noise. A gamma outage's needs the incomplete gamma function at every node.
    private const double IntegralSeconds = 3e-7;
    private const double GammaIntegralSeconds = 1e-6;

    // What a search for the stock costs, in integrals: Newton's method for the exact one, bracketing for the paper's.
    private const int IntegralsForRequiredStock = 4;
    private const int IntegralsForPublishedStock = 20;

    // A search, and the cost of two lots.
    private const int IntegralsForCheapestStock = 8;

    private static readonly OutageDistribution[] OutagesWithSpread =
    [
        OutageDistribution.TruncatedNormal,
        OutageDistribution.Lognormal,
        OutageDistribution.Gamma,
    ];

    public static StockpileModel Instance { get; } = new();

    public override string Name => "stockpile";

    public override string Title => "stockpile";

    public override string Question => "How many doses must we hold to outlast a production outage, and at what cost?";

    public override IReadOnlyList<Input> Inputs => All;

    public override IReadOnlyList<Output> Outputs => Every;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Demand", Main: [DailyPeople, Coverage, DosesPerPerson], More: [DailyPeopleSd]),
            new(
                "Outage",
                Main: [OutageMeanDays, OutageSdDays, RampDays],
                More: [Distribution, InterruptedShare, RampExponent, CapacityRatio]
            ),
            new("Goal", Main: [MaxRisk, Stock], More: [StockpileStep]),
            new(
                "Costs",
                Main: [PricePerDose],
                More: [OutagesPerYear, HoldingCostRate, ShortageCostPerDose, ShelfLifeDays]
            ),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [CheapestStockpile, RequiredStockpile, ShortageProbability, ExpectedAnnualCost];

    public override Planner Planner { get; } = new StockpilePlanner();

    public override IReadOnlyList<string> Assumptions =>
        [
            "Outages come one at a time, and the stockpile is full when each starts. Doses expire only if a shelf life "
                + "is given, and are then replaced; routine use always takes the oldest first. "
                + "Stock beyond what is used within the shelf life is paid for, but lowers no risk.",
            "Demand on each day is independent and normal, and does not react to the shortage. "
                + "People who are turned away come back.",
            "Risk is measured at the expected low point of supply. The chance of ever running out is a little "
                + "higher, and much higher when other manufacturers cover the whole demand.",
            "The model is that of Jacobson, Sewell and Proano (2006), as applied in J. D. Lloyd, "
                + "Analyzing Human Papillomavirus Vaccine Stockpiles.",
        ];

    public override IEvaluator CreateEvaluator() => new CostEvaluator();

    public override CalculatorAnswer Answer(WhatIf scenario) => StockpileAnswer.Of(scenario);

    public override void WarmUp() =>
        StockpileCalculator.Evaluate(
            new()
            {
                DailyPeople = 100,
                DailyPeopleSd = 10,
                Coverage = 1,
                RampDays = 30,
                OutageMeanDays = 60,
                OutageSdDays = 20,
                Stockpile = 1500,
            }
        );

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var integrals = 1;
        if (study.Wants(ExpectedUnmetDoses) || study.Wants(ExpectedAnnualCost))
        {
            integrals++;
        }

        if (study.Wants(CheapestStockpile) || study.Wants(CheapestAnnualCost))
        {
            integrals += IntegralsForCheapestStock;
        }

        if (study.Wants(RequiredStockpile) || study.Wants(RequiredCost) || study.Wants(ShelfLifeSuffices))
        {
            integrals += IntegralsForRequiredStock;
        }

        if (study.Wants(PublishedRequiredStockpile))
        {
            integrals += IntegralsForPublishedStock;
        }

        var isGamma = (OutageDistribution)valueOf(Distribution) == OutageDistribution.Gamma;
        return integrals * (isGamma ? GammaIntegralSeconds : IntegralSeconds);
    }

    public override IEnumerable<string> FindIgnored(IGivenInputs given, Func<Input, bool> isTyped)
    {
        if (isTyped(OutageSdDays) && !OutagesWithSpread.Any(kind => given.MayBe(Distribution, (int)kind)))
        {
            yield return "outage_sd_days is not used, because the spread of an exponential outage equals its mean and "
                + "a fixed one has none. Remove it, or choose another outage_distribution, such as gamma.";
        }
    }

    protected override IEnumerable<InputMistake> FindMistakesOfCombination(IGivenInputs given)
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
        else if (!given.Has(Stock) && !given.Has(MaxRisk))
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
