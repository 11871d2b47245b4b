using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>Turns a number of lots into what is reported about it.</summary>
internal sealed class StockPlans(StockEvaluators evaluators, StockSearch search)
{
    private const int CurveSteps = 24;

    // The curve runs this far past the plan, to show what more stock would and would not buy.
    private const double CurveReach = 1.8;

    public Plan Of(long lots) => Of(lots, evaluators.Everything);

    public List<Plan> Curve(long chosen, bool withCost)
    {
        var reach = Math.Max(chosen + 2, CurveReach * Math.Max(chosen, search.UsualStock / search.Step));
        return
        [
            .. Enumerable
                .Range(0, CurveSteps + 1)
                .Select(step => (long)Math.Min(search.Risk.Last, Math.Round(reach * step / CurveSteps)))
                .Append(chosen)
                .Distinct()
                .Order()
                .Select(lots => Of(lots, withCost ? evaluators.RiskAndCost : evaluators.Risk)),
        ];
    }

    private Plan Of(long lots, DrawEvaluator evaluator)
    {
        var stock = lots * search.Step;
        return new(new Dictionary<Input, double> { [Stock] = stock }, evaluator.Means(search.Draws.With(Stock, stock)));
    }
}
