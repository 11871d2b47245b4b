using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Findings;

/// <summary>How a shared budget is used, in sentences.</summary>
internal sealed class BudgetFindings(Vocabulary vocabulary)
{
    // The marginal value is said for this much money, since 0.37 for each 1 reads as a share.
    private const double RoundSum = 100;

    /// <summary>Null if plans can be looked for.</summary>
    public string? WhyNoPlans(Input? uncertainGoal, List<SiftedDraws> cases, List<Dictionary<string, object?>> names)
    {
        if (uncertainGoal is not null)
        {
            return RecommendationFindings.GoalIsUncertain(uncertainGoal);
        }

        var hopeless = cases.FindIndex(draws => draws.Possible.Count == 0);
        return hopeless < 0
            ? null
            : $"The budget cannot be split, because {vocabulary.Place(names[hopeless])} is always impossible: "
                + $"{vocabulary.InWords(cases[hopeless].Problems.Keys.First())}. Mend or remove that case.";
    }

    /// <summary>Null if a large enough budget would keep every case within its limit.</summary>
    public string? OutOfReach(BudgetAdvice advice, List<Dictionary<string, object?>> names)
    {
        var beyond = advice.Cases.Zip(names).Where(each => each.First.WhyOutOfReach is not null).ToList();
        if (beyond is not [var (first, name), ..])
        {
            return null;
        }

        var others =
            beyond.Count > 1 ? $" It is out of reach for {MessageText.Count(beyond.Count - 1, "more case")} too." : "";
        return $"The goal cannot be met with any budget. For “{vocabulary.Place(name)}”, {first.WhyOutOfReach}."
            + $"{others} Raise or remove such a limit to get a split.";
    }

    public string Unaffordable(double budget, BudgetAdvice advice) =>
        $"The budget of {Money(budget)} cannot keep every case within its limit on risk. That would cost "
        + $"{Money(advice.Spent)}, which is {Money(advice.Spent - budget)} more. "
        + "Raise the budget, or accept more risk.";

    public List<string> Of(double budget, BudgetAdvice advice)
    {
        var cost = $"The expected cost is then {Money(advice.Loss)} a year in all, shortages included.";
        if (advice.SpentWithoutBudget <= budget)
        {
            return
            [
                $"Spend {Money(advice.Spent)} of the budget of {Money(budget)}: "
                    + $"more stock would cost more than it saves. {cost}",
            ];
        }

        var isAllSpent = Money(advice.Spent) == Money(budget);
        var saved = vocabulary.Currency.Of(RoundedFormat.Roughly(RoundSum * advice.MarginalValue));
        var spent = isAllSpent ? "all" : Money(advice.Spent);
        return
        [
            $"Spend {spent} of the budget of {Money(budget)}. {cost}",
            $"Each {Money(RoundSum)} more in the budget would save about {saved} a year at first, and then less. "
                + $"More stops helping at a budget of {Money(advice.SpentWithoutBudget)}.",
        ];
    }

    private string Money(double sum) => vocabulary.Currency.Of(UnitFormat.InSentence(Unit.Money, sum));
}
