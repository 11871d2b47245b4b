using VaxPlan.Models.Declaration;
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
        ArgumentNullException.ThrowIfNull(scenario);
        var row = new SingleScenario(
            AllocationModel.Instance,
            (Doses, scenario.Doses),
            (HighDemand, scenario.HighDemand),
            (LowDemand, scenario.LowDemand),
            (HighUptake, scenario.HighUptake),
            (LowUptake, scenario.LowUptake),
            (Rule, (int)scenario.Mechanism),
            (Reserve, scenario.Reserve),
            (ReserveShare, scenario.ReserveShare),
            (TargetHighService, scenario.TargetHighService),
            (TargetHighFill, scenario.TargetHighFill)
        );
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
}
