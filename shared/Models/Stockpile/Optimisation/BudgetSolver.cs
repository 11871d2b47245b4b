using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>The stocks of several vaccines that share one budget.</summary>
internal sealed class BudgetSolver(Model model, CancellationToken cancellation) : IBudgetSolver
{
    // Each vaccine's stock depends on all the others', so its error is found by splitting the budget again for
    // parts of the sample. Eight give Student's t of 2.4, and leave each part a fair size.
    private const int Sections = 8;

    private readonly StockEvaluators evaluators = new(model, cancellation);
    private double[]? lastStocks;

    public SiftedDraws Sift(Draws draws) => evaluators.Problems.Sift(draws);

    public BudgetAdvice Advise(IReadOnlyList<Draws> cases, double budget, bool withCurve)
    {
        // Beside vaccines that are held, one of which the study says nothing starts from an empty store.
        var isAnyHeld = cases.Any(draws => draws.Has(StockInHand));
        var searches = Searches(
            cases.Select(draws => isAnyHeld && !draws.Has(StockInHand) ? draws.With(StockInHand, 0) : draws)
        );
        var split = new BudgetSplit(searches, budget, tolerance: 0);
        var best = split.KeepsLimits ? split.Best() : new(split.Least, 0, null);
        lastStocks = [.. best.Lots.Zip(searches, (lots, search) => lots * search.Step)];
        var margins = Margins(cases, budget, lastStocks);

        Advice AdviceFor(StockSearch search, int i)
        {
            var plans = new StockPlans(evaluators, search);
            var goal = StockpilePlanner.LowestCost(search.Draws.Has(MaxRisk));
            if (!split.IsWithinReach[i])
            {
                return OutOfReach.OfRisk(goal, search, plans);
            }

            var lots = best.Lots[i];
            return plans.AdviceOf(goal, lots, split.KeepsLimits ? RangeOf(lots, margins[i], search.Step) : null) with
            {
                Curve = withCurve ? plans.Curve(lots, withCost: true) : [],
                IsHeldBackByBudget = lots < split.Unlimited[i],
            };
        }

        return new(
            [.. searches.Select(AdviceFor)],
            split.Spent(best.Lots),
            split.Cost(best.Lots),
            best.Multiplier,
            split.Spent(split.Unlimited)
        );
    }

    public IEnumerable<string> LeansOn(Advice advice, Draws draws) =>
        new StockReliance(evaluators, advice, draws).OfShareOfBudget();

    public IEnumerable<string> LeansOn(BudgetAdvice advice, IReadOnlyList<Draws> cases) =>
        StockReliance.OfBudget(
            [.. advice.Cases.Zip(cases, (each, draws) => new StockReliance(evaluators, each, draws))],
            advice.Loss
        );

    public Appraisal Appraise(IReadOnlyList<Draws> cases, double budget)
    {
        var searches = Searches(cases, evaluators.Rough);
        var split = new BudgetSplit(searches, budget, StockSolver.AppraisalTolerance);
        var relaxed = split.Relaxed();
        lastStocks = [.. relaxed.Lots.Zip(searches, (lots, search) => lots * search.Step)];
        var loss = split.Bound(relaxed);
        return new(loss, StockSolver.AppraisalTolerance * loss, split.KeepsLimits);
    }

    public IBudgetTable Tabulate(IReadOnlyList<Draws> cases, double budget) =>
        new BudgetTable([.. cases.Select(draws => new DemandCurve(new(evaluators.Rough, draws)))], budget);

    private static (double Low, double? High) RangeOf(long lots, double margin, double step)
    {
        var marginLots = Math.Ceiling(margin / step);
        return (Math.Max(0, lots - marginLots), double.IsFinite(margin) ? lots + marginLots : null);
    }

    private List<StockSearch> Searches(IEnumerable<Draws> cases, StockEvaluators? by = null) =>
        [.. cases.Select((draws, i) => new StockSearch(by ?? evaluators, draws, lastStocks?[i]))];

    private double[] Margins(IReadOnlyList<Draws> cases, double budget, double[] stocks)
    {
        if (cases.All(draws => draws.IsCertain))
        {
            return new double[cases.Count];
        }

        if (cases.Any(draws => draws.Count < Sections))
        {
            return [.. cases.Select(_ => double.PositiveInfinity)];
        }

        List<double[]> sections = [];
        for (var section = 0; section < Sections; section++)
        {
            var searches = Searches(cases.Select(draws => draws.Section(section, Sections)));
            var split = new BudgetSplit(searches, budget, tolerance: 0).Relaxed();
            sections.Add([.. split.Lots.Zip(searches, (lots, search) => lots * search.Step)]);
        }

        return [.. stocks.Select((stock, i) => SamplingError.OfSections(stock, sections.ConvertAll(each => each[i])))];
    }
}
