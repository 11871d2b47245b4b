using VaxPlan.Models.Calculators;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Presentation;
using VaxPlan.Models.Stockpile.Holdings;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>What the calculator says of the stock in hand and the order, by the planner that studies use.</summary>
internal sealed class OrderTiles
{
    private readonly WhatIf scenario;
    private readonly Outcome given;
    private readonly Advice? advice;

    public OrderTiles(WhatIf scenario, Outcome given)
    {
        this.scenario = scenario;
        this.given = given;
        var draws = scenario.AsDraws();
        var planner = draws.Model.Planner!;
        InHand = Vaccine.Of(draws).InHand(draws).Constant;
        if (planner.GoalOf(scenario) is null)
        {
            return;
        }

        var solver = planner.CreateSolver(scenario, scenario.Cancellation);
        advice = solver.Advise(draws, withCurve: false);
        var leansOn = advice.MeetsGoal ? solver.LeansOn(advice, draws) : [];
        Notices = [.. LotLosses.Sentences(draws), .. advice.Warnings, .. leansOn];
    }

    public double InHand { get; }

    /// <summary>Null if there is no goal, or no order meets it.</summary>
    public double? AfterBuying => advice is { MeetsGoal: true } ? advice.Plan.Settings[Stock] : null;

    /// <summary>Null if there is no goal.</summary>
    public IEnumerable<string>? Notices { get; }

    public IEnumerable<Tile> Tiles()
    {
        if (advice is { MeetsGoal: true, Purchase: var (doses, cost) })
        {
            var price = cost is { } sum ? $"for {scenario.Currency.Of(RoundedFormat.Amount(sum))}, " : "";
            yield return new("purchase", doses)
            {
                Label = "Buy",
                Text = doses > 0 ? RoundedFormat.Doses(RoundedFormat.Exactly(doses)) : "Nothing",
                Detail = doses > 0 ? $"{price}on top of {Held}" : $"with {Held}",
            };
        }

        var yearly = given.Has(AnnualCostToday)
            ? $", at {scenario.Currency.Of(RoundedFormat.Amount(given[AnnualCostToday]))} a year"
            : "";
        yield return new(ShortageProbabilityToday.Name, given[ShortageProbabilityToday])
        {
            Label = "Risk today, if an outage happens",
            Text = RoundedFormat.Percent(given[ShortageProbabilityToday]),
            Detail = $"with {Held}{yearly}",
        };
    }

    private string Held => $"the {RoundedFormat.Doses(RoundedFormat.Amount(InHand))} in hand";
}
