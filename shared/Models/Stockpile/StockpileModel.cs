using VaxPlan.Models.Declaration;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

internal sealed class StockpileModel : Model
{
    public static StockpileModel Instance { get; } = new();

    public override string Name => "stockpile";

    public override string Question => "How many doses must we hold to outlast a production outage, and at what cost?";

    public override IReadOnlyList<Input> Inputs => All;

    public override IReadOnlyList<Output> Outputs => Every;

    public override IEvaluator CreateEvaluator() => new StockpileEvaluator();

    public override double EstimateSeconds(IStudyShape study)
    {
        var integrals = 1
            + (study.Wants(ExpectedUnmetDoses) ? 1 : 0)
            + (study.Wants(RequiredStockpile) || study.Wants(RequiredCost) ? 4 : 0)
            + (study.Wants(PublishedRequiredStockpile) ? 20 : 0);
        return integrals * (study.MayBe(Distribution, (int)OutageDistribution.Gamma) ? 3e-6 : 3e-7);
    }

    protected override IEnumerable<InputMistake> FindMistakesOfCombination(IGivenInputs given)
    {
        if (!given.Has(Stock) && !given.Has(MaxRisk))
        {
            yield return new(Stock, "is missing. Give `stockpile` to find its risk, `max_risk` to find the stock required, or both.");
        }

        OutageDistribution[] withSpread = [OutageDistribution.TruncatedNormal, OutageDistribution.Lognormal, OutageDistribution.Gamma];
        var needing = withSpread.Where(kind => given.MayBe(Distribution, (int)kind)).Select(kind => Distribution.Show((int)kind)).ToList();
        if (needing.Count > 0 && !given.Has(OutageSdDays))
        {
            yield return new(OutageSdDays, $"is missing, and a {needing[0]} outage needs it. Add it, or set outage_distribution to exponential or fixed.");
        }
    }
}
