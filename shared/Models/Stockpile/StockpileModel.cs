using VaxPlan.Models.Planning;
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

    // Narrowing the stock down between what each of several suppliers needs.
    private const int IntegralsToMixSuppliers = 8;

    public StockpileModel(Binding binding)
        : base(StockpileDeclaration.Instance, binding) => Vaccines = new(binding);

    public Vaccines Vaccines { get; }

    public override IReadOnlyList<Input> Inputs => All;

    public override IReadOnlyList<Output> Outputs => Every;

    public override IReadOnlyList<InputTopic> Topics =>
        [
            new("Demand", Main: [DailyPeople, Coverage, DosesPerPerson], More: [DailyPeopleSd, WastageRate]),
            new(
                "Outage",
                Main: [OutageMeanDays, OutageSdDays, RampDays],
                More: [Distribution, InterruptedShare, RampExponent, CapacityRatio]
            ),
            new("What you hold", Main: [StockInHand], More: []),
            new("Goal", Main: [MaxRisk, Stock], More: [StockpileStep]),
            new(
                "Costs",
                Main: [PricePerDose],
                More: [OutagesPerYear, HoldingCostRate, ShortageCostPerDose, ShelfLifeDays]
            ),
        ];

    public override IReadOnlyList<Output> Headlines =>
        [CheapestStockpile, RequiredStockpile, ShortageProbability, ExpectedAnnualCost, ShortageProbabilityToday];

    public override IInputChecks Checks => new StockpileChecks(this);

    public override ITableInputs TableInputs => Vaccines;

    public override Calculator Calculator => StockpileAnswer.Of;

    public override Planner Planner => field ??= new StockpilePlanner(this);

    public override IEvaluator CreateEvaluator() => new VaccineEvaluator(Vaccines);

    public override double EstimateSeconds(IStudyShape study, Func<Input, double> valueOf)
    {
        var toMix = Vaccines.MostSuppliers > 1 ? IntegralsToMixSuppliers : 0;
        var integrals = study.Wants(ShortageProbabilityToday) || study.Wants(AnnualCostToday) ? 3 : 1;
        if (study.Wants(ExpectedUnmetDoses) || study.Wants(ExpectedAnnualCost))
        {
            integrals++;
        }

        if (study.Wants(CheapestStockpile) || study.Wants(CheapestAnnualCost))
        {
            integrals += IntegralsForCheapestStock + toMix;
        }

        if (study.Wants(RequiredStockpile) || study.Wants(RequiredCost) || study.Wants(ShelfLifeSuffices))
        {
            integrals += IntegralsForRequiredStock + toMix;
        }

        if (study.Wants(PublishedRequiredStockpile))
        {
            integrals += IntegralsForPublishedStock;
        }

        var isGamma = (OutageDistribution)valueOf(Distribution) == OutageDistribution.Gamma;
        return Vaccines.MostSuppliers * integrals * (isGamma ? GammaIntegralSeconds : IntegralSeconds);
    }
}
