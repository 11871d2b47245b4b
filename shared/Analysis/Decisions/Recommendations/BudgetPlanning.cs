using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <summary>The plans of cases that share a budget, at one value of each list.</summary>
/// <param name="at">Those values.</param>
internal sealed class BudgetPlanning(
    PlanningContext context,
    Dictionary<string, object?> at,
    double budget,
    List<Dictionary<string, object?>> names,
    List<GridPoint> points
) : PlanningTask(context)
{
    // Each case's stock is searched for at several multipliers, though each search starts from the last.
    private const int SearchesPerSplit = 3;

    protected override IReadOnlyList<GridPoint> Covered => points;

    protected override Goal Goal => Goals[0];

    // The budget is itself a limit on a mean when prices are uncertain.
    protected override bool IsLimited =>
        Goals.Exists(goal => goal.Limited is not null) || Context.IsUncertain(Planner.Budget!.Price);

    protected override double NominalSeconds => Given.Sum(Planner.NominalSeconds) * SearchesPerSplit;

    protected override PlanningTimes Times =>
        field ??=
            points.Select(point => Context.TimesAt([point])).Aggregate((sum, each) => sum + each) * SearchesPerSplit;

    private List<GivenAtPoints> Given => points.ConvertAll(point => new GivenAtPoints(Context.Study, [point]));

    private List<Goal> Goals => field ??= Given.ConvertAll(each => Planner.GoalOf(each)!);

    protected override Planned Plan(CancellationToken cancellation)
    {
        var solver = Planner.Budget!.CreateSolver(cancellation);
        var cases = points.ConvertAll(point => solver.Sift(point.Complete(Context.Draws.All(cancellation))));
        var entries = cases
            .Select((sifted, i) => ReportEntries.Start(names[i].Concat(at).ToDictionary(), Goals[i], sifted))
            .ToList();
        var shared = new BudgetResult(at, budget);
        var budgetWords = new BudgetFindings(Context.Study.Vocabulary);
        if (budgetWords.WhyNoPlans(Context.UncertainGoal, cases, names) is { } reason)
        {
            var unplanned = entries.ConvertAll(entry => entry with { Reason = reason, Findings = [reason] });
            return new(new(unplanned, [shared with { Reason = reason, Findings = [reason] }], []));
        }

        var possible = cases.ConvertAll(sifted => sifted.Possible);
        var advice = solver.Advise(possible, budget, Context.IsDetailed);
        shared = shared with { AnnualCostToday = advice.LossToday };
        var words = new RecommendationFindings(Context);
        if (!advice.IsAffordable)
        {
            var outOfReach = budgetWords.OutOfReach(advice, names);
            var why = outOfReach ?? budgetWords.Unaffordable(budget, advice);
            shared = shared with { Reason = why, Needed = outOfReach is null ? advice.Spent : null, Findings = [why] };
            var nearest = entries.Select(
                (entry, i) =>
                    ReportEntries.Complete(
                        entry,
                        advice.Cases[i],
                        [why, .. words.OfPlan(advice.Cases[i], cases[i], leansOn: [])]
                    )
            );
            return new(new([.. nearest], [shared], []));
        }

        List<string> leansOn = Context.IsDetailed ? [.. solver.LeansOn(advice, possible)] : [];
        shared = shared with
        {
            LeansOn = leansOn,
            Spent = advice.Spent,
            ExpectedAnnualCost = advice.Loss,
            MarginalValue = advice.MarginalValue,
            Findings = [.. budgetWords.Of(budget, advice, names), .. leansOn],
        };
        Recommendation Completed(Recommendation entry, int i)
        {
            List<string> own = Context.IsDetailed ? [.. solver.LeansOn(advice.Cases[i], possible[i])] : [];
            var findings = words.OfPlan(advice.Cases[i], cases[i], own);
            return ReportEntries.Complete(entry with { LeansOn = own }, advice.Cases[i], findings);
        }

        return new(new([.. entries.Select(Completed)], [shared], []), GainsAt: shared.Findings.Count);
    }

    protected override RecommendationReport WithGains(
        RecommendationReport report,
        List<Information> gains,
        Func<List<string>, List<string>> addSentences
    )
    {
        var shared = report.Budgets![0];
        return report with
        {
            Budgets = [shared with { Information = gains, Findings = addSentences(shared.Findings) }],
        };
    }

    protected override Appraiser CreateAppraiser(CancellationToken cancellation)
    {
        var solver = Planner.Budget!.CreateSolver(cancellation);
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
