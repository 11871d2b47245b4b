using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>The least order within the limit on mean risk, or the one with the lowest mean cost within it.</summary>
internal sealed class StockSolver(Model model, Goal goal, CancellationToken cancellation) : IPlanSolver
{
    /// <summary>The share of a stock within which an appraisal finds it.</summary>
    public const double AppraisalTolerance = 1e-4;

    // The slope finds the cheapest lot to within one. Further steps would only follow the costs' rounding.
    private const int MostStepsDownhill = 8;

    private readonly StockEvaluators evaluators = new(model, cancellation);
    private double? lastBought;

    private bool WeighsCost => goal.Judged != Stock;

    public SiftedDraws Sift(Draws draws) => evaluators.Problems.Sift(draws);

    public Advice Advise(Draws draws, bool withCurve)
    {
        var search = new StockSearch(evaluators, draws);
        var plans = new StockPlans(evaluators, search);
        var limit = draws[MaxRisk].Constant;
        if ((goal.Limited is null ? 0 : search.Risk.FirstAtMost(limit)) is not { } least)
        {
            return WithoutPlan(search, plans, withCurve);
        }

        var cheapest = WeighsCost ? Cheapest(search) : 0;
        if (WeighsCost && cheapest == search.Saving.Last && search.Saving[cheapest] > 0)
        {
            return OutOfReach.OfLowestCost(goal, search, plans);
        }

        var chosen = Math.Max(least, cheapest);
        List<LotRange> ranges = [new(chosen, chosen)];
        if (goal.Limited is not null)
        {
            ranges.Add(RangeOf(search.Risk, limit, least, lots => search.Risks(lots * search.Step), draws));
        }

        if (WeighsCost)
        {
            ranges.Add(RangeOf(search.Saving, 0, cheapest, search.NetSavings, draws));
        }

        // The plan is the larger of two stocks, and so is each end of its interval.
        var low = Math.Min(chosen, ranges.Skip(1).Max(range => range.Low));
        var high = ranges.Exists(range => range.High is null) ? null : ranges.Max(range => range.High);
        return plans.AdviceOf(goal, chosen, (low, high)) with
        {
            Alternatives = WeighsCost && cheapest < chosen ? [plans.Of(chosen), plans.Of(cheapest)] : [],
            Curve = withCurve ? plans.Curve(chosen, WeighsCost) : [],
        };
    }

    public IEnumerable<string> LeansOn(Advice advice, Draws draws) =>
        new StockReliance(evaluators, advice, draws).OfLonePlan(changed => Advise(changed, withCurve: false));

    public Appraisal Appraise(Draws draws)
    {
        var search = new StockSearch(evaluators.Rough, draws, lastBought);
        var least = goal.Limited is null ? 0 : search.Risk.NearFirstAtMost(draws[MaxRisk].Constant, AppraisalTolerance);
        var cheapest = WeighsCost ? search.Saving.NearFirstAtMost(0, AppraisalTolerance) : 0;
        var lots = Math.Max(least ?? search.NearestLots(AppraisalTolerance), cheapest ?? search.Saving.Last);
        lastBought = lots * search.Step;
        var loss = WeighsCost ? search.Cost(lots) : lastBought.Value;
        return new(loss, AppraisalTolerance * loss, least is not null);
    }

    /// <summary>The lots with the lowest mean cost; the fewest, if several tie.</summary>
    public static long Cheapest(StockSearch search)
    {
        var lots = search.Saving.FirstAtMost(0) ?? search.Saving.Last;
        for (var steps = 0; steps < MostStepsDownhill; steps++)
        {
            if (lots > 0 && search.Cost(lots - 1) < search.Cost(lots))
            {
                lots--;
            }
            else if (lots < search.Saving.Last && search.Cost(lots + 1) < search.Cost(lots))
            {
                lots++;
            }
            else
            {
                break;
            }
        }

        return lots;
    }

    private Advice WithoutPlan(StockSearch search, StockPlans plans, bool withCurve)
    {
        var advice = OutOfReach.OfRisk(goal, search, plans);
        if (advice.IsEndOfSearch)
        {
            return advice;
        }

        var nearest = search.NearestLots(tolerance: 0);
        var cheapest = WeighsCost ? Cheapest(search) : nearest;
        return advice with
        {
            Alternatives = cheapest < nearest ? [advice.Plan, plans.Of(cheapest)] : [],
            Curve = withCurve ? plans.Curve(nearest, WeighsCost) : [],
        };
    }

    // The stocks at which the mean could be at the level, given its sampling error near the plan. The lot below is
    // looked at too, since a plan may lie just past the last draw that fails, where nothing seems to vary.
    private static LotRange RangeOf(
        FallingCurve curve,
        double level,
        long lots,
        Func<long, double[]> values,
        Draws draws
    )
    {
        var margin = Math.Max(
            SamplingError.OfMean(draws, values(lots)),
            SamplingError.OfMean(draws, values(Math.Max(0, lots - 1)))
        );
        if (double.IsInfinity(margin))
        {
            return new(0, null);
        }

        return new(curve.FirstAtMost(level + margin) ?? lots, curve.FirstAtMost(level - margin));
    }

    private readonly record struct LotRange(long Low, long? High);
}
