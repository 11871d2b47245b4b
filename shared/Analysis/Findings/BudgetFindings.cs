using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Findings;

/// <summary>How a shared budget is used, in sentences.</summary>
internal static class BudgetFindings
{
    // The marginal value is said for this much money, since 0.37 for each 1 reads as a share.
    private const double RoundSum = 100;

    /// <summary>Null if plans can be looked for.</summary>
    public static string? WhyNoPlans(
        Input? uncertainGoal,
        List<SiftedDraws> cases,
        List<Dictionary<string, object?>> names
    )
    {
        if (uncertainGoal is not null)
        {
            return RecommendationFindings.WhyNoPlan(uncertainGoal, cases[0]);
        }

        var hopeless = cases.FindIndex(draws => draws.Possible.Count == 0);
        return hopeless < 0
            ? null
            : $"The budget cannot be split, because {Readable.Place(names[hopeless])} is always impossible: "
                + $"{cases[hopeless].Problems.Keys.First()}. Mend or remove that case.";
    }

    public static string Unaffordable(double budget, BudgetAdvice advice) =>
        $"The budget of {Spoken.Amount(budget)} cannot keep every case within its limit on risk. That would cost "
        + $"{Spoken.Amount(advice.Spent)}, which is {Spoken.Amount(advice.Spent - budget)} more. "
        + "Raise the budget, or accept more risk.";

    public static List<string> Of(double budget, BudgetAdvice advice, List<string> gains)
    {
        var cost = $"The expected cost is then {Spoken.Amount(advice.Loss)} a year in all, shortages included.";
        var chiefGain = string.Concat(gains.Take(1).Select(gain => $" {gain}"));
        if (advice.SpentWithoutBudget <= budget)
        {
            return
            [
                $"Spend {Spoken.Amount(advice.Spent)} of the budget of {Spoken.Amount(budget)}: "
                    + $"more stock would cost more than it saves. {cost}{chiefGain}",
                .. gains.Skip(1),
            ];
        }

        var isAllSpent = Spoken.Amount(advice.Spent) == Spoken.Amount(budget);
        var spent = isAllSpent ? "all" : Spoken.Amount(advice.Spent);
        return
        [
            $"Spend {spent} of the budget of {Spoken.Amount(budget)}. {cost}{chiefGain}",
            $"Each {RoundSum} more in the budget would save about {Spoken.Roughly(RoundSum * advice.MarginalValue)} "
                + "a year "
                + "at first, and then less. "
                + $"More stops helping at a budget of {Spoken.Amount(advice.SpentWithoutBudget)}.",
            .. gains.Skip(1),
        ];
    }
}
