using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation;

/// <summary>
/// How many scarce doses to reserve for a priority group, and by which rule?
/// After Vereecke and Samii (2011).
/// </summary>
public static class AllocationCalculator
{
    /// <summary>Evaluates one scenario, to the same bits as a study does. Safe to call from any thread.</summary>
    /// <exception cref="ArgumentException">
    /// An input is missing or illegal, or the inputs are impossible together.
    /// </exception>
    public static AllocationResult Evaluate(AllocationScenario scenario)
    {
        var row = new SingleScenario(AllocationDeclaration.Instance.Example, ValuesOf(scenario));
        return new()
        {
            HighServiceLevel = row[HighServiceLevel],
            LowServiceLevel = row[LowServiceLevel],
            HighFillRate = row[HighFillRate],
            LowFillRate = row[LowFillRate],
            ExpectedUnusedDoses = row[ExpectedUnusedDoses],
            ChosenMechanism = (Mechanism)row[ChosenMechanism],
            ChosenReserve = (long)row[ChosenReserve],
            TargetMet = row.Optional(TargetMet) is { } met ? met == 1 : null,
            Slackness = row.Optional(Slackness),
            HighSlackness = row.Optional(HighSlackness),
        };
    }

    /// <summary>
    /// The one rule and reserve to commit to when any of the draws may turn out to be true: under each mechanism that
    /// they allow, the smallest reserve whose mean meets the target, and of those the best for everyone else.
    /// </summary>
    /// <param name="draws">Equally likely scenarios, all with the same target.</param>
    /// <exception cref="ArgumentException">An input is missing or illegal, or the draws give no target.</exception>
    public static AllocationRecommendation Recommend(IEnumerable<AllocationScenario> draws)
    {
        ArgumentNullException.ThrowIfNull(draws);
        var typed = new TypedDraws(AllocationDeclaration.Instance.Example, draws.Select(ValuesOf));
        var planner = AllocationDeclaration.Instance.Example.Planner!;
        if (planner.GoalOf(typed) is null)
        {
            throw new ArgumentException("target_high_service is missing. Give it or target_high_fill, and no reserve.");
        }

        var solver = planner.CreateSolver(typed, CancellationToken.None);
        var advice = solver.Advise(typed.Draws, withCurve: false);
        return new()
        {
            Plan = AllocationPlan.Of(advice.Plan),
            TargetMet = advice.MeetsGoal,
            LowestReserve = (long?)advice.Interval?.Low,
            HighestReserve = (long?)advice.Interval?.High,
            Alternatives = [.. advice.Alternatives.Select(AllocationPlan.Of)],
            LeansOn = advice.MeetsGoal ? solver.LeansOn(advice, typed.Draws).SingleOrDefault() : null,
        };
    }

    private static (Input, double?)[] ValuesOf(AllocationScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return
        [
            (Doses, scenario.Doses),
            (HighDemand, scenario.HighDemand),
            (LowDemand, scenario.LowDemand),
            (HighUptake, scenario.HighUptake),
            (LowUptake, scenario.LowUptake),
            (Rule, (int)scenario.Mechanism),
            (Reserve, scenario.Reserve),
            (ReserveShare, scenario.ReserveShare),
            (TargetHighService, scenario.TargetHighService),
            (TargetHighFill, scenario.TargetHighFill),
        ];
    }
}
