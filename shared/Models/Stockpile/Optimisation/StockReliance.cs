using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile.Optimisation;

/// <summary>What a stock leans on: others making up for a supplier at once, and one supplier's failure.</summary>
internal sealed class StockReliance(StockEvaluators evaluators, Advice advice, Draws draws)
{
    private const string OnOthers = "leans on other suppliers raising their output from the first day of an outage";

    // An assumption matters if it moves a figure by more than a tenth.
    private const double Matters = 1.1;

    // A smaller risk is no reason for any stock, so it has no cause worth naming.
    private const double LeastRisk = 0.001;

    private const double NearlyAll = 0.99;

    private readonly Vaccine vaccine = Vaccine.Of(draws);

    private double Risk => advice.Plan.Expected[ShortageProbability];

    private Draws Planned => field ??= new StockSearch(evaluators, draws).After(advice.Purchase!.Doses);

    private string Name => draws.Label is { } label ? ValueFormat.Printable(label) : "one vaccine";

    private IReadOnlyDictionary<Output, double> WithoutSpare =>
        field ??= HasOthers ? evaluators.RiskAndCost.Means(WithoutSpareCapacity(Planned)) : advice.Plan.Expected;

    private double RiskWithoutSpare => WithoutSpare[ShortageProbability];

    // A shortage that is certain either way can still grow, which its cost shows.
    private bool LeansOnOthers =>
        RiskWithoutSpare > Matters * Math.Max(Risk, LeastRisk)
        || WithoutSpare.GetValueOrDefault(ExpectedAnnualCost)
            > Matters * advice.Plan.Expected.GetValueOrDefault(ExpectedAnnualCost);

    private bool RiskShowsIt => RoundedFormat.Percent(RiskWithoutSpare) != RoundedFormat.Percent(Risk);

    private string Change =>
        RiskShowsIt || !WithoutSpare.ContainsKey(ExpectedAnnualCost)
            ? $"its risk would be {RoundedFormat.Percent(RiskWithoutSpare)}"
            : CostRise((WithoutSpare[ExpectedAnnualCost] / advice.Plan.Expected[ExpectedAnnualCost]) - 1);

    // Where the whole production stops, nobody is left to raise their output.
    private bool HasOthers =>
        vaccine.Suppliers.Count > 0
            ? vaccine.Suppliers.Any(supplier => supplier.Share < 1)
            : draws.Mean(InterruptedShare) < 1;

    /// <summary>For the yearly cost of vaccines that share a budget.</summary>
    public static IEnumerable<string> OfBudget(IReadOnlyList<StockReliance> vaccines, double cost)
    {
        var worst = vaccines.Where(each => each.LeansOnOthers).MaxBy(each => each.RiskWithoutSpare - each.Risk);
        var rise = (vaccines.Sum(each => each.WithoutSpare[ExpectedAnnualCost]) / cost) - 1;
        if (worst is not null && rise > 0)
        {
            var risk = worst.RiskShowsIt
                ? $", and the risk for {worst.Name} would be {RoundedFormat.Percent(worst.RiskWithoutSpare)}, "
                    + $"not {RoundedFormat.Percent(worst.Risk)}"
                : "";
            yield return $"The plan {OnOthers}. With no spare capacity, {CostRise(rise)}{risk}.";
        }

        var losses = vaccines
            .SelectMany(each => each.Failures())
            .AggregateBy(failure => failure.Supplier.Title, 0.0, (sum, failure) => sum + failure.YearlyLoss)
            .OrderByDescending(each => each.Value)
            .ToList();
        if (losses is [var first, var second, ..] && first.Value > Matters * second.Value)
        {
            yield return $"Failures of {first.Key} weigh most: they make {RoundedFormat.Percent(first.Value / cost)} "
                + "of the expected cost that is left.";
        }
    }

    /// <param name="plan">Makes the plan for other draws, with the same goal.</param>
    public IEnumerable<string> OfLonePlan(Func<Draws, Advice> plan)
    {
        var other = HasOthers ? plan(WithoutSpareCapacity(draws)) : advice;
        if (other.MeetsGoal && other.Purchase!.Doses <= Matters * advice.Purchase!.Doses)
        {
            return OfShareOfBudget();
        }

        var instead = other switch
        {
            { MeetsGoal: false } => "no stock would meet the goal",
            { Today: null } => $"hold {RoundedFormat.Doses(RoundedFormat.Amount(other.Purchase!.Doses))}",
            _ => $"buy {RoundedFormat.Doses(RoundedFormat.Amount(other.Purchase!.Doses))}",
        };
        var risk = RoundedFormat.Percent(RiskWithoutSpare);
        return
        [
            $"The plan {OnOthers}. With no spare capacity, {instead}; this plan's risk would be {risk}.",
            .. Driver(),
        ];
    }

    /// <summary>The money is fixed, so only the risk and the cost would change.</summary>
    public IEnumerable<string> OfShareOfBudget() =>
        LeansOnOthers ? [$"The plan {OnOthers}. With no spare capacity, {Change}.", .. Driver()] : Driver();

    private static string CostRise(double rise) =>
        $"its expected cost would be {RoundedFormat.Roughly(100 * rise)}% higher";

    private static Draws WithoutSpareCapacity(Draws draws) => draws.With(CapacityRatio, draws[Coverage]);

    private IEnumerable<string> Driver()
    {
        var failures = Failures().OrderByDescending(failure => failure.PartOfRisk).ToList();
        if (
            Risk >= LeastRisk
            && failures is [var first, var second, ..]
            && first.PartOfRisk > Matters * second.PartOfRisk
        )
        {
            var share = first.PartOfRisk / Risk;
            var part = share > NearlyAll ? "all or nearly all" : RoundedFormat.Percent(share);
            yield return $"A failure of {first.Supplier.Title} drives the stock, with {part} of the risk. "
                + $"If it is the one that fails, the risk of a shortage is {RoundedFormat.Percent(first.Risk)}.";
        }
    }

    private IEnumerable<Failure> Failures()
    {
        var rate = draws[OutagesPerYear];
        var loss = draws[ShortageCostPerDose];
        double Mean(Func<int, double> of) => draws.Mean([.. Enumerable.Range(0, draws.Count).Select(of)]);

        foreach (var supplier in vaccine.Suppliers)
        {
            var values = evaluators.OneFailure.Evaluate(supplier.Failing(Planned));
            var (risks, unmet) = (values[0], values[1]);
            yield return new(
                supplier,
                draws.Mean(risks),
                Mean(draw => vaccine.ChanceOf(supplier, rate[draw]) * risks[draw]),
                Mean(draw => supplier.Rate(rate[draw]) * loss[draw] * unmet[draw])
            );
        }
    }

    /// <param name="Supplier">The one that fails.</param>
    /// <param name="Risk">Of a shortage, if it does.</param>
    /// <param name="PartOfRisk">That risk times the chance that an outage is its own.</param>
    /// <param name="YearlyLoss">From the doses short. NaN without the costs.</param>
    private sealed record Failure(Supplier Supplier, double Risk, double PartOfRisk, double YearlyLoss);
}
