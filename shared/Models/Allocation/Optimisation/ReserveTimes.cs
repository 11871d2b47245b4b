using MathNet.Numerics.Statistics;
using VaxPlan.Models.Numerics;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>
/// How long a reserve takes to find, fitted to campaigns of 100 to 100 million doses. Nesting's tables are about as
/// long as the root of the demand, but a draw needs them only if the reserve lies within them. So their cost stops
/// growing once the draws differ by more than a table spans.
/// </summary>
internal static class ReserveTimes
{
    // Beyond this demand appraisals do without theft nesting's tables, and few draws need standard nesting's.
    private const double LargeDemand = 1e5;

    private static readonly PlanningTimes WithoutTables = new(Advise: 1e-5, Appraise: 7e-7);
    private static readonly PlanningTimes StandardWhenLarge = new(Advise: 5e-5, Appraise: 4e-6);

    // For each unit of the root of the demand, up to so many over the draws' relative spread.
    private static readonly (PlanningTimes Times, double Span) StandardTables = (new(4e-6, 9e-7), 2);
    private static readonly (PlanningTimes Times, double Span) TheftTables = (new(2e-6, 5e-7), 9);

    public static PlanningTimes Of(Mechanism mechanism, Draws few)
    {
        if (mechanism == Mechanism.Partitioned)
        {
            return WithoutTables;
        }

        double DemandIn(int draw) =>
            (few[HighDemand][draw] * few[HighUptake][draw]) + (few[LowDemand][draw] * few[LowUptake][draw]);

        var draws = Enumerable.Range(0, few.Count);
        var demand = Math.Max(1, draws.Average(DemandIn));
        var isLarge = demand > LargeDemand;

        // The classes compete only where the doses can run out.
        var scarceShare = draws.Average(draw => few[Doses][draw] < Window.Poisson(DemandIn(draw)).Last ? 1 : 0);
        if (mechanism == Mechanism.StandardNesting && isLarge)
        {
            return WithoutTables + (StandardWhenLarge * scarceShare);
        }

        var spread = draws.Select(draw => DemandIn(draw) - few[Doses][draw]).PopulationStandardDeviation() / demand;
        var (each, span) = mechanism == Mechanism.StandardNesting ? StandardTables : TheftTables;
        var length = scarceShare * Math.Min(Math.Sqrt(demand), span / spread);
        return WithoutTables + new PlanningTimes(length * each.Advise, isLarge ? 0 : length * each.Appraise);
    }
}
