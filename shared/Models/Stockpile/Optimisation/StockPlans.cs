using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>Turns a number of lots to buy into what is reported about it.</summary>
internal sealed class StockPlans(StockEvaluators evaluators, StockSearch search)
{
    private const int CurveSteps = 24;

    // The curve runs this far past the plan, to show what more stock would and would not buy.
    private const double CurveReach = 1.8;

    public Plan Of(long lots) => Of(lots, evaluators.Everything);

    /// <summary>Buying so many lots, beside buying none.</summary>
    /// <param name="goal">What was aimed at.</param>
    /// <param name="lots">To buy.</param>
    /// <param name="range">The interval of those lots. Null if they miss the goal.</param>
    public Advice AdviceOf(Goal goal, long lots, (double Low, double? High)? range)
    {
        var draws = search.Draws;
        var plan = Of(lots);
        var bought = lots * search.Step;
        PlanInterval? interval = range is var (low, high)
            ? new(Stock, search.InHand + (low * search.Step), search.InHand + (high * search.Step))
            : null;
        return new(goal, plan, interval)
        {
            Purchase = new(bought, draws.Has(PricePerDose) ? bought * draws.Mean(PricePerDose) : null),
            Today = draws.Has(StockInHand) ? Of(0) : null,
            Expiring = LotLosses.In(draws),
            Warnings = [.. new Overlaps(draws, plan).Warnings()],
        };
    }

    public List<Plan> Curve(long chosen, bool withCost)
    {
        var held = search.InHand / search.Step;
        var reach = Math.Max(
            chosen + 2,
            (CurveReach * Math.Max(held + chosen, search.UsualStock / search.Step)) - held
        );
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
        var bought = lots * search.Step;
        var settings = new Dictionary<Input, double> { [Stock] = search.InHand + bought };
        return new(settings, evaluator.Means(search.After(bought)));
    }
}
