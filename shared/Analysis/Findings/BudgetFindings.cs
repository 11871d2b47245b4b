using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Findings;

/// <summary>How a shared budget is used, in sentences.</summary>
internal sealed class BudgetFindings(Vocabulary vocabulary)
{
    // The marginal value is said for this much money, since 0.37 for each 1 reads as a share.
    private const double RoundSum = 100;

    // More than this are left to the table.
    private const int MostNamed = 5;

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

    public List<string> Of(double budget, BudgetAdvice advice, List<Dictionary<string, object?>> names)
    {
        var isAmple = advice.SpentWithoutBudget <= budget;
        var spent = !isAmple && Money(advice.Spent) == Money(budget) ? "all" : Money(advice.Spent);
        var why = isAmple ? ": more stock would cost more than it saves" : "";
        var ofBudget = $"{spent} of the budget of {Money(budget)}{why}";
        var lead = advice.LossToday is { } today
            ? Order(advice, names.ConvertAll(vocabulary.Place), ofBudget, today)
            : $"Spend {ofBudget}. The expected cost is then {Money(advice.Loss)} a year in all, shortages included.";
        if (isAmple)
        {
            return [lead];
        }

        var saved = vocabulary.Currency.Of(RoundedFormat.Roughly(RoundSum * advice.MarginalValue));
        return
        [
            lead,
            $"Each {Money(RoundSum)} more in the budget would save about {saved} a year at first, and then less. "
                + $"More stops helping at a budget of {Money(advice.SpentWithoutBudget)}.",
        ];
    }

    private static string Named(List<string> names) =>
        names.Count > MostNamed ? $"{names.Count:N0} cases" : MessageText.List(names);

    private string Order(BudgetAdvice advice, List<string> names, string ofBudget, double today)
    {
        var cases = advice.Cases.Zip(names, (each, name) => (Advice: each, Name: name)).ToList();
        var bought = cases.FindAll(each => each.Advice.Purchase!.Doses > 0);
        static string Amount(Advice each, bool isFirst) =>
            isFirst ? RoundedFormat.Doses(each.BoughtInWords) : each.BoughtInWords;
        var amounts = bought.Select((each, i) => $"{Amount(each.Advice, isFirst: i == 0)} of {each.Name}");
        var what =
            bought.Count > MostNamed
                ? $"for {bought.Count:N0} of the {cases.Count:N0} cases"
                : MessageText.List(amounts);
        var why = advice.SpentWithoutBudget > 0 ? ": the budget does not cover one lot that is worth buying" : "";
        var order =
            bought.Count == 0
                ? $"Buy nothing{why}. The expected cost stays at {Money(today)} a year, shortages included."
                : $"Buy {what}, spending {ofBudget}. That takes the expected cost from {Money(today)} to "
                    + $"{Money(advice.Loss)} a year, shortages included.";

        var others = cases.Except(bought).ToLookup(each => each.Advice.IsHeldBackByBudget, each => each.Name);
        var enough = others[false].Any()
            ? $" For {Named([.. others[false]])}, more would cost more than it saves."
            : "";
        var buy = bought.Count > 0 ? "also buy" : "buy";
        var waiting = others[true].Any() ? $" A larger budget would {buy} for {Named([.. others[true]])}." : "";
        return order + enough + waiting;
    }

    private string Money(double sum) => vocabulary.Currency.Of(UnitFormat.InSentence(Unit.Money, sum));
}
