using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Presentation;
using VaxPlan.Models.Stockpile.Costs;
using VaxPlan.Models.Stockpile.Holdings;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

internal sealed class StockpilePlanner(StockpileModel model) : Planner
{
    // Nominal, and part of how gains are defined.
    private const double SearchSeconds = 1e-6;
    private const double GammaSearchSeconds = 2e-5;
    private const double OfNoiseWithSuppliers = 3;

    private static readonly Goal WithinRisk = new("max_risk", ShortageProbability, Stock);

    public override IReadOnlyList<Input> Chosen => [Stock];

    public override IReadOnlyList<Input> GoalInputs => [MaxRisk, StockpileStep];

    public override IReadOnlyList<Output> Reported =>
        [ShortageProbability, AnnualShortageProbability, StockpileCost, ExpectedAnnualCost];

    public override Input Holding => StockInHand;

    public override BudgetPlanner Budget =>
        new(StockCosts.Needs, PricePerDose, cancellation => new BudgetSolver(model, cancellation));

    // Those in dated lots do expire.
    private string Dose => model.Binding.RowsOf(LotTable.Table).Count > 0 ? "new dose" : "dose";

    public static Goal LowestCost(bool withinRisk) =>
        new("lowest_cost", withinRisk ? ShortageProbability : null, ExpectedAnnualCost);

    public override Goal? GoalOf(IGivenInputs given)
    {
        if (StockCosts.Needs.All(given.Has))
        {
            return LowestCost(given.Has(MaxRisk));
        }

        return given.Has(MaxRisk) ? WithinRisk : null;
    }

    public override double NominalSeconds(IGivenInputs given) =>
        model.Vaccines.MostSuppliers
        * (model.Vaccines.MostSuppliers > 1 && given.OnlyValueOf(DailyPeopleSd) != 0 ? OfNoiseWithSuppliers : 1)
        * (given.MayBe(Distribution, (int)OutageDistribution.Gamma) ? GammaSearchSeconds : SearchSeconds);

    public override PlanningTimes TimesOf(IGivenInputs given, Draws few) => StockTimes.Of(few);

    public override IPlanSolver CreateSolver(IGivenInputs given, CancellationToken cancellation) =>
        new StockSolver(model, GoalOf(given)!, cancellation);

    public override IEnumerable<string> Explain(Advice advice, Draws draws, Currency currency) =>
        new StockWords(advice, draws, currency).All();

    public override IEnumerable<Remark> WithoutPlan(Draws draws)
    {
        var overlaps = new Overlaps(draws, plan: null);
        return
        [
            .. overlaps.Warnings().Select(text => new Remark(text, IsWarning: true)),
            .. LotLosses.Sentences(draws).Concat(overlaps.Remarks()).Select(text => new Remark(text, IsWarning: false)),
        ];
    }

    public override bool IsCaution(string sentence) => StockWords.IsCaution(sentence);

    public override IEnumerable<string> Assumptions(IGivenInputs given) =>
        [
            "Outages come one at a time, the stock is replaced as it is used and is full when each starts, and people "
                + "who are turned away come back.",
            "Risk is measured at the expected low point of supply. The chance of ever running out is a little higher, "
                + "and much higher when other manufacturers cover the whole demand.",
            .. given.Has(ShelfLifeDays) ? [] : (string[])[$"No {Dose} expires, since no shelf life is given."],
        ];

    public override string DescribeGain(Goal goal, double gain, Currency currency) =>
        goal == WithinRisk
            ? $"save about {RoundedFormat.Doses(RoundedFormat.Roughly(Math.Ceiling(gain)))}"
            : $"save about {currency.Of(RoundedFormat.Roughly(gain))} a year";
}
