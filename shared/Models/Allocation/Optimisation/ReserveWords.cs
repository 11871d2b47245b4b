using VaxPlan.Models.Planning;
using static VaxPlan.Models.Allocation.AllocationInputs;
using static VaxPlan.Models.Allocation.AllocationOutputs;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>A recommended reserve in a planner's words.</summary>
internal sealed class ReserveWords(Advice advice, Draws draws)
{
    // A rule within half a point of the best may as well be chosen for being easier to run.
    private const double CloseFillRate = 0.005;

    private Plan Plan => advice.Plan;

    /// <summary>A change in the people served. A plan with the higher mean share can still serve fewer.</summary>
    public static string MoreOrFewer(double people)
    {
        var whole = Math.Round(Math.Abs(people));
        if (whole == 0)
        {
            return "as many people";
        }

        return $"about {RoundedFormat.Roughly(whole)} {(people > 0 ? "more" : "fewer")} "
            + $"{(whole == 1 ? "person" : "people")}";
    }

    public IEnumerable<string> All()
    {
        if (!advice.MeetsGoal)
        {
            var target = draws[advice.Goal.Limited == HighServiceLevel ? TargetHighService : TargetHighFill].Constant;
            yield return $"No reserve meets the target of {UnitFormat.Exact(Unit.Share, target)}. "
                + $"Even with every dose reserved, {PriorityService()}. Find more doses, or lower the target.";
            yield break;
        }

        var lowFillRate = RoundedFormat.Percent(Plan.Expected[LowFillRate]);
        yield return $"{Instruction()} Then {PriorityService()}, "
            + $"and {lowFillRate} of everyone else is served on average.";
        if (!IsFirstCome(Plan))
        {
            yield return Meaning(RuleOf(Plan));
        }

        if (Plan.Expected[ExpectedUnusedDoses] is >= 1 and var unused)
        {
            yield return $"On average about {RoundedFormat.Doses(RoundedFormat.Roughly(Math.Round(unused)))} go "
                + "unused.";
        }

        var others = advice.Alternatives.Where(other => other != Plan && !(IsFirstCome(other) && IsFirstCome(Plan)));
        if (others.MaxBy(other => other.Expected[LowFillRate]) is { } next)
        {
            yield return RunnerUp(next);
        }
    }

    private static string Meaning(Term rule) => $"Under {rule.Title}, {rule.InPractice}";

    private static Term RuleOf(Plan plan) => Rule.Terms[(int)plan.Settings[Rule]];

    private static bool IsFirstCome(Plan plan) =>
        plan.Settings[Reserve] == 0 && plan.Settings[Rule] != (int)Mechanism.Partitioned;

    private string Instruction()
    {
        if (IsFirstCome(Plan))
        {
            return "Reserve nothing, and serve people as they come.";
        }

        var reserve = Plan.Settings[Reserve];
        var amount = RoundedFormat.Doses(RoundedFormat.Plan(reserve, advice.Interval));
        var share = draws.Varies(Doses)
            ? " (or all, if fewer arrive)"
            : $", {RoundedFormat.Percent(reserve / Math.Max(1, draws[Doses].Constant))} of the supply,";
        return $"Reserve {amount}{share} for the priority group under {RuleOf(Plan).Title}.";
    }

    private string PriorityService()
    {
        var level = RoundedFormat.Percent(Plan.Expected[HighServiceLevel]);
        return advice.Goal.Limited == HighServiceLevel
            ? $"the chance that the whole priority group is served is {level}"
            : $"{RoundedFormat.Percent(Plan.Expected[HighFillRate])} of the priority group is served on average";
    }

    private string RunnerUp(Plan next)
    {
        var gap = Plan.Expected[LowFillRate] - next.Expected[LowFillRate];
        var people = next.People!.Value - Plan.People!.Value;
        var standing = gap switch
        {
            < CloseFillRate when Math.Round(people) == 0 => "does as well",
            < CloseFillRate => "does almost as well",
            _ => "comes next",
        };

        // A few doses fewer can miss the target by far, so it is not rounded.
        var reserve = RoundedFormat.Doses(RoundedFormat.Plan(next.Settings[Reserve], interval: null));
        return $"{Titles.Capitalised(RuleOf(next).Title)} {standing}: with a reserve of "
            + $"{reserve} it meets the target too, and serves {MoreOrFewer(people)}. "
            + "A reserve belongs to its rule, and cannot be used with another.";
    }
}
