using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>One thread's evaluators. Each computes no more than its use needs, and is made when first used.</summary>
internal sealed class StockEvaluators(CancellationToken cancellation)
{
    public DrawEvaluator Risk => field ??= Of(ShortageProbability);

    public DrawEvaluator Cost => field ??= Of(ExpectedAnnualCost);

    public DrawEvaluator RiskAndCost => field ??= Of(ShortageProbability, ExpectedUnmetDoses, ExpectedAnnualCost);

    public DrawEvaluator Problems => field ??= Of();

    /// <summary>All that follows from holding a stock.</summary>
    public DrawEvaluator Everything =>
        field ??= Of(
            ShortageProbability,
            ExpectedMinimumSupply,
            ExpectedUnmetDoses,
            StockpileCost,
            AnnualShortageProbability,
            ExpiredDosesPerYear,
            ExpectedAnnualCost
        );

    private DrawEvaluator Of(params Output[] outputs) =>
        new(StockpileDeclaration.Instance.Example, outputs, cancellation);
}
