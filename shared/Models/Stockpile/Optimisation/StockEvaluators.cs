using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>One thread's evaluators. Each computes no more than its use needs, and is made when first used.</summary>
internal sealed class StockEvaluators(Model model, CancellationToken cancellation)
{
    /// <summary>The same for appraisals.</summary>
    public StockEvaluators Rough => field ??= new(model, cancellation) { IsRough = true };

    public DrawEvaluator Risk => field ??= Of(ShortageProbability);

    public DrawEvaluator Cost => field ??= Of(ExpectedAnnualCost);

    public DrawEvaluator RiskAndCost => field ??= Of(ShortageProbability, ExpectedUnmetDoses, ExpectedAnnualCost);

    /// <summary>The risk and the shortfall with no regard to the study's tables, for one supplier's failure.</summary>
    public DrawEvaluator OneFailure =>
        field ??= new(StockpileDeclaration.Instance.Example, [ShortageProbability, ExpectedUnmetDoses], cancellation);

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

    private bool IsRough { get; init; }

    private DrawEvaluator Of(params Output[] outputs) => new(model, outputs, cancellation) { IsRough = IsRough };
}
