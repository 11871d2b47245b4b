using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>The plans of cases that share a budget, at one value of each list.</summary>
/// <param name="at">Those values.</param>
/// <param name="budget">What the cases share.</param>
/// <param name="names">What names each case.</param>
/// <param name="points">Each case's grid point.</param>
internal sealed class BudgetPlanning(
    Dictionary<string, object?> at,
    double budget,
    List<Dictionary<string, object?>> names,
    List<GridPoint> points
) : IPlanningTask
{
    // Each case's stock is searched for at several multipliers, though each search starts from the last.
    private const int SearchesPerSplit = 3;

    public RecommendationReport Run(PlanningContext context, int threads, CancellationToken cancellation)
    {
        var planner = context.Planner;
        var solver = planner.CreateBudgetSolver(cancellation);
        var given = points.ConvertAll(point => new GivenAtPoints(context.Study, [point]));
        var goals = given.ConvertAll(each => planner.GoalOf(each)!);
        var cases = points.ConvertAll(point => solver.Sift(point.Complete(context.Draws.Uncertain)));
        var entries = cases
            .Select((sifted, i) => Entries.Start(names[i].Concat(at).ToDictionary(), goals[i], sifted))
            .ToList();
        var shared = new BudgetResult(at, budget);
        var budgetWords = new BudgetFindings(context.Study.Vocabulary);
        if (budgetWords.WhyNoPlans(context.UncertainGoal, cases, names) is { } reason)
        {
            var unplanned = entries.ConvertAll(entry => entry with { Reason = reason, Findings = [reason] });
            return new(unplanned, [shared with { Reason = reason, Findings = [reason] }], []);
        }

        var advice = solver.Advise(cases.ConvertAll(sifted => sifted.Possible), budget, context.IsDetailed);
        var words = new RecommendationFindings(context);
        if (!advice.IsAffordable)
        {
            var outOfReach = budgetWords.OutOfReach(advice, names);
            var why = outOfReach ?? budgetWords.Unaffordable(budget, advice);
            shared = shared with { Reason = why, Needed = outOfReach is null ? advice.Spent : null, Findings = [why] };
            var nearest = entries.Select(
                (entry, i) =>
                    Entries.Complete(entry, advice.Cases[i], [why, .. words.OfPlan(advice.Cases[i], cases[i], null)])
            );
            return new([.. nearest], [shared], []);
        }

        // The budget is itself a limit on a mean when prices are uncertain.
        var isLimited = goals.Exists(goal => goal.Limited is not null) || context.IsUncertain(planner.Price!);
        var seconds = given.Sum(planner.EstimateSeconds) * SearchesPerSplit;
        var gains = context.Gains(points, seconds, isLimited, () => CreateAppraiser(planner, cancellation), threads);
        shared = shared with
        {
            Spent = advice.Spent,
            ExpectedAnnualCost = advice.Loss,
            MarginalValue = advice.MarginalValue,
            Information = gains.Inputs,
            Findings = budgetWords.Of(budget, advice, words.OfGains(gains, goals[0], cases[0].Possible)),
        };
        var planned = entries.Select(
            (entry, i) => Entries.Complete(entry, advice.Cases[i], words.OfPlan(advice.Cases[i], cases[i], null))
        );
        return new([.. planned], [shared], []);
    }

    private Appraiser CreateAppraiser(Planner planner, CancellationToken cancellation)
    {
        var solver = planner.CreateBudgetSolver(cancellation);
        return uncertain =>
        {
            var cases = points.ConvertAll(point => solver.Sift(point.Complete(uncertain)).Possible);
            if (cases.Exists(possible => possible.Count == 0))
            {
                return null;
            }

            var possibleShare = cases.Average(possible => possible.TotalWeight) / uncertain.TotalWeight;
            return new(solver.Appraise(cases, budget), possibleShare);
        };
    }
}
