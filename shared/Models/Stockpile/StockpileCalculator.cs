using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>
/// How much stock outlasts a production outage?
/// After Jacobson, Sewell and Proano (2006), as applied by Lloyd.
/// </summary>
public static class StockpileCalculator
{
    /// <summary>Evaluates one scenario, to the same bits as a study does. Safe to call from any thread.</summary>
    /// <exception cref="ArgumentException">
    /// An input is missing or illegal, or the inputs are impossible together.
    /// </exception>
    public static StockpileResult Evaluate(StockpileScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var row = new SingleScenario(TypedTables.Bind((null, [scenario])), ValuesOf(scenario));
        return new()
        {
            ShortageProbability = row.Optional(ShortageProbability),
            ExpectedMinimumSupply = row.Optional(ExpectedMinimumSupply),
            ExpectedUnmetDoses = row.Optional(ExpectedUnmetDoses),
            StockpileCost = row.Optional(StockpileCost),
            RequiredStockpile = row.Optional(RequiredStockpile),
            RequiredCost = row.Optional(RequiredCost),
            LowPointDay = row[LowPointDay],
            RampDeficit = row[RampDeficit],
            AnnualShortageProbability = row.Optional(AnnualShortageProbability),
            ExpiredDosesPerYear = row.Optional(ExpiredDosesPerYear),
            ExpectedAnnualCost = row.Optional(ExpectedAnnualCost),
            CheapestStockpile = row.Optional(CheapestStockpile),
            CheapestAnnualCost = row.Optional(CheapestAnnualCost),
            MostUsableStockpile = row.Optional(MostUsableStockpile),
            ShelfLifeSuffices = row.Optional(ShelfLifeSuffices) is { } suffices ? suffices == 1 : null,
            UsableStockToday = row.Optional(UsableStockToday),
            ShortageProbabilityToday = row.Optional(ShortageProbabilityToday),
            AnnualCostToday = row.Optional(AnnualCostToday),
        };
    }

    /// <summary>
    /// The one stock to hold when any of the draws may turn out to be true: the smallest whose mean risk is within
    /// the limit or, if they give the costs, the one with the lowest mean yearly cost within it.
    /// Check <see cref="StockpileRecommendation.WhyOutOfReach"/> before acting on it.
    /// </summary>
    /// <param name="draws">Equally likely scenarios, all with the same limit on risk and lot size.</param>
    /// <exception cref="ArgumentException">
    /// An input is missing or illegal, the draws give neither a limit nor the costs, or all of them are impossible.
    /// </exception>
    public static StockpileRecommendation Recommend(IEnumerable<StockpileScenario> draws)
    {
        ArgumentNullException.ThrowIfNull(draws);
        var all = draws.ToList();
        var model = TypedTables.Bind((null, all));
        var typed = new TypedDraws(model, all.Select(ValuesOf));
        var planner = model.Planner!;
        if (planner.GoalOf(typed) is null)
        {
            throw new ArgumentException($"max_risk is missing. Give it, or give {CheapestStockpile.Needs}.");
        }

        var solver = planner.CreateSolver(typed, CancellationToken.None);
        var sifted = TypedDraws.WithSomePossible(solver.Sift(typed.Draws));
        var advice = solver.Advise(sifted.Possible, withCurve: false);
        return StockpileRecommendation.Of(advice, sifted, solver.LeansOn);
    }

    /// <summary>
    /// The stocks of several vaccines that together cost least a year, within one budget to buy them.
    /// </summary>
    /// <param name="budget">The most that may be spent, at mean prices. Stock in hand costs none of it.</param>
    /// <param name="vaccines">For each, equally likely scenarios that give the costs. One scenario will do.</param>
    /// <exception cref="ArgumentException">
    /// The budget or an input is missing or illegal, or all of a vaccine's draws are impossible.
    /// </exception>
    public static BudgetRecommendation ShareBudget(double budget, IEnumerable<IEnumerable<StockpileScenario>> vaccines)
    {
        ArgumentNullException.ThrowIfNull(vaccines);
        if (!(budget >= 0 && double.IsFinite(budget)))
        {
            throw new ArgumentException("budget must be a number, 0 or more.");
        }

        var named = vaccines
            .Select((draws, i) => ((string?)$"vaccine {ValueFormat.Whole(i + 1)}", draws.ToList()))
            .ToList();
        var model = TypedTables.Bind(named);
        var planner = model.Planner!;
        var solver = planner.Budget!.CreateSolver(CancellationToken.None);
        List<SiftedDraws> cases = [];
        foreach (var (label, draws) in named)
        {
            var typed = new TypedDraws(model, draws.Select(ValuesOf), label);
            if (planner.Budget.Needs.FirstOrDefault(input => !typed.Has(input)) is { } missing)
            {
                throw new ArgumentException($"{missing.Name} is missing, and a budget needs it for every vaccine.");
            }

            cases.Add(TypedDraws.WithSomePossible(solver.Sift(typed.Draws)));
        }

        var advice = solver.Advise(cases.ConvertAll(sifted => sifted.Possible), budget, withCurve: false);
        return new()
        {
            Vaccines =
            [
                .. advice.Cases.Zip(cases, (each, draws) => StockpileRecommendation.Of(each, draws, solver.LeansOn)),
            ],
            IsAffordable = advice.IsAffordable,
            Spent = advice.Spent,
            ExpectedAnnualCost = advice.Loss,
            AnnualCostToday = advice.LossToday,
            MarginalValue = advice.MarginalValue,
        };
    }

    private static (Input, double?)[] ValuesOf(StockpileScenario scenario) =>
        [
            (DosesPerPerson, scenario.DosesPerPerson),
            (DailyPeople, scenario.DailyPeople),
            (DailyPeopleSd, scenario.DailyPeopleSd),
            (Coverage, scenario.Coverage),
            (CapacityRatio, scenario.CapacityRatio),
            (RampDays, scenario.RampDays),
            (RampExponent, scenario.RampExponent),
            (InterruptedShare, scenario.InterruptedShare),
            (Distribution, (int)scenario.OutageDistribution),
            (OutageMeanDays, scenario.OutageMeanDays),
            (OutageSdDays, scenario.OutageSdDays),
            (Stock, scenario.Stockpile),
            (MaxRisk, scenario.MaxRisk),
            (StockpileStep, scenario.StockpileStep),
            (PricePerDose, scenario.PricePerDose),
            (OutagesPerYear, scenario.OutagesPerYear),
            (HoldingCostRate, scenario.HoldingCostRate),
            (ShortageCostPerDose, scenario.ShortageCostPerDose),
            (ShelfLifeDays, scenario.ShelfLifeDays),
            (StockInHand, scenario.StockInHand),
            (WastageRate, scenario.WastageRate),
        ];
}
