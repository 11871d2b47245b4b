using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>The advice where no stock meets the goal.</summary>
internal static class OutOfReach
{
    private const string CheckInputs = "Check the demand, the outage's length and the lot size, and their units";

    public static Advice OfRisk(Goal goal, StockSearch search, StockPlans plans)
    {
        var limit = search.Draws[MaxRisk].Constant;
        var digits = UnitFormat.DigitsApart(MaxRisk.Unit, limit, search.LeastRisk);
        var risk = $"the risk of a shortage if an outage happens is {RoundedFormat.Percent(search.LeastRisk, digits)}";
        var above = $"against a limit of {UnitFormat.Exact(MaxRisk.Unit, limit)}";
        return plans.AdviceOf(goal, search.NearestLots(tolerance: 0), range: null) with
        {
            IsEndOfSearch = !search.IsBoundByShelfLife,
            WhyOutOfReach = search.IsBoundByShelfLife
                ? $"the shelf life is too short. However much is held, {risk} at best, {above}"
                : $"even with the largest stock that can be planned, {risk}, {above}. {CheckInputs}",
        };
    }

    public static Advice OfLowestCost(Goal goal, StockSearch search, StockPlans plans) =>
        plans.AdviceOf(goal, search.Saving.Last, range: null) with
        {
            IsEndOfSearch = true,
            WhyOutOfReach = $"the cost is still falling at the largest stock that can be planned. {CheckInputs}",
        };
}
