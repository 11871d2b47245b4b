using static VaxPlan.Models.Allocation.AllocationInputs;

namespace VaxPlan.Models.Allocation;

internal sealed class AllocationChecks : IInputChecks
{
    private static readonly Input[] Policies = [Reserve, ReserveShare, TargetHighService, TargetHighFill];

    public IEnumerable<InputMistake> FindMistakes(IGivenInputs given)
    {
        const string Choice = "Give exactly one of reserve, reserve_share, target_high_service and target_high_fill.";
        var policies = Policies.Where(given.Has).ToList();
        if (policies.Count == 0)
        {
            yield return new(Reserve, $"is missing, and so is a target. {Choice}");
        }

        foreach (var extra in policies.Skip(1))
        {
            yield return new(extra, $"cannot go with {policies[0].Name}. {Choice}");
        }

        var hasTarget = given.Has(TargetHighService) || given.Has(TargetHighFill);
        if (policies.Count > 0 && !hasTarget && given.MayBe(Rule, (int)Mechanism.Best))
        {
            yield return new(
                Rule,
                "is best (the default), which needs a target. "
                    + $"With {policies[0].Name}, set it to partitioned, standard_nesting or theft_nesting."
            );
        }
    }
}
