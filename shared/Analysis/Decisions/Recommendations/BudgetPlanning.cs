using VaxPlan.Analysis.Decisions.Surveys;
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

    // Tabulating what a case does with money takes about as long as this many searches.
    private const int SearchesPerTable = 12;

    // By the number of their design. The gains of all the cases' own inputs read them.
    private readonly Dictionary<int, IBudgetTable?> tables = [];

    protected override IReadOnlyList<GridPoint> Covered => points;

    protected override Goal Goal => Goals[0];

    protected override double NominalSeconds => Given.Sum(Planner.NominalSeconds) * SearchesPerSplit;

    protected override PlanningTimes Times =>
        field ??= TimesOfCases.Aggregate((sum, each) => sum + each) * SearchesPerSplit;

    private List<PlanningTimes> TimesOfCases => field ??= points.ConvertAll(point => Context.TimesAt([point]));

    private List<GivenAtPoints> Given => points.ConvertAll(point => new GivenAtPoints(Context.Study, [point]));

    private List<Goal> Goals => field ??= Given.ConvertAll(each => Planner.GoalOf(each)!);

    protected override double SecondsOfPlanOrInput(int piece)
    {
        if (piece == 0)
        {
            return base.SecondsOfPlanOrInput(piece) + (Context.Study.Sample?.SecondsToPrepare ?? 0);
        }

        if (Estimator.UnknownOf(piece - 1).Case is not { } row)
        {
            return base.SecondsOfPlanOrInput(piece);
        }

        // The tables are made once for all the cases, so each case answers for its own.
        var draws = Estimator.DrawsAppraised(piece - 1) + (SearchesPerTable * Estimator.InnerDraws);
        return draws * TimesOfCases[row].Appraise;
    }

    protected override Planned Plan(CancellationToken cancellation)
    {
        var solver = Planner.Budget!.CreateSolver(cancellation);
        var cases = points.ConvertAll(point =>
            solver.Sift(point.Complete(Context.Draws.OfCase(point.Case).All(cancellation)))
        );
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
        List<SurveyValue>? surveys,
        Func<List<string>, List<string>> addSentences
    )
    {
        var shared = report.Budgets![0];
        return report with
        {
            Budgets =
            [
                shared with
                {
                    Information = gains,
                    Surveys = surveys,
                    Findings = addSentences(shared.Findings),
                },
            ],
        };
    }

    // The budget is itself a limit on a mean when prices are uncertain.
    protected override bool IsLimited(Unknown learnt) =>
        learnt.Case is { } row
            ? Goals[row].Limited is not null || points[row].UncertaintyOf(Planner.Budget!.Price) is not null
            : Goals.Exists(goal => goal.Limited is not null) || Context.IsUncertain(Planner.Budget!.Price);

    protected override Appraiser CreateAppraiser(Unknown learnt, int design, CancellationToken cancellation)
    {
        var solver = Planner.Budget!.CreateSolver(cancellation);
        return learnt.Case is { } row
            ? AppraiserOfCase(solver, row, design, cancellation)
            : AppraiserOfAll(solver, design);
    }

    protected override CasesAppraiser CreateAppraiser(CancellationToken cancellation)
    {
        var solver = Planner.Budget!.CreateSolver(cancellation);
        return uncertainOf =>
        {
            var all = points.ConvertAll(point => point.Complete(uncertainOf(point.Case)));
            var cases = all.ConvertAll(draws => solver.Sift(draws).Possible);
            var shares = cases.Zip(all, (possible, draws) => possible.TotalWeight / draws.TotalWeight);
            return cases.Exists(each => each.Count == 0) ? null : new(solver.Appraise(cases, budget), shares.Average());
        };
    }

    private Appraiser AppraiserOfAll(IBudgetSolver solver, int design) =>
        shared =>
        {
            var all = CasesGiven(shared, design);
            var cases = all.ConvertAll(draws => solver.Sift(draws).Possible);
            if (cases.Exists(possible => possible.Count == 0))
            {
                return null;
            }

            // A case's own inputs turn one shared draw into many.
            var weights = cases.Zip(all, (possible, draws) => possible.TotalWeight / (draws.Count / shared.Count));
            return new(solver.Appraise(cases, budget), weights.Average() / shared.TotalWeight);
        };

    // Learning of one case tells nothing of the others, so what they do with the money that it leaves is known.
    private Appraiser AppraiserOfCase(IBudgetSolver solver, int row, int design, CancellationToken cancellation)
    {
        if (TableOf(solver, design) is not { } table)
        {
            return _ => null;
        }

        var appraise = table.AppraiserOf(row, cancellation);
        bool IsOwn(Input input) =>
            Context.Study.Cases.Uncertain.Any(each => each.Input == input && each.Own[row] is not null);
        return own =>
        {
            var all = points[row].Complete(Estimator.Design(design).Beside(own, except: IsOwn));
            var possible = solver.Sift(all).Possible;
            return possible.Count == 0 ? null : new(appraise(possible), possible.TotalWeight / all.TotalWeight);
        };
    }

    private List<Draws> CasesGiven(Draws shared, int design) =>
        points.ConvertAll(point =>
            point.Complete(Context.HasOwn(point.Case) ? Estimator.Design(design, point.Case).Beside(shared) : shared)
        );

    // Null if some case has no possible draw. It is not a Lazy, which would keep a cancellation for later callers.
    private IBudgetTable? TableOf(IBudgetSolver solver, int design)
    {
        lock (tables)
        {
            if (!tables.TryGetValue(design, out var table))
            {
                var shared = Estimator.Design(design).Beside(new(Context.Study.Model, 1));
                var cases = CasesGiven(shared, design).ConvertAll(draws => solver.Sift(draws).Possible);
                table = cases.Exists(possible => possible.Count == 0) ? null : solver.Tabulate(cases, budget);
                tables[design] = table;
            }

            return table;
        }
    }
}
