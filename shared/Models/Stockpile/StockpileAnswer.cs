using VaxPlan.Models.Calculators;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Presentation;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>What the stockpile calculator shows.</summary>
internal static class StockpileAnswer
{
    private const int StepsInCurve = 80;

    // A stock is ordered and paid for, so it gets a digit more than other figures.
    private const int PlanDigits = 4;

    // The charts run past the last thing of interest, so that it does not sit on their edge.
    private const double WideMargin = 1.25;
    private const double StockMargin = 1.05;

    // At this risk the curve cannot be told from the axis, so the chart of risk ends there.
    private const double InvisibleRisk = 0.002;

    public static CalculatorAnswer Of(WhatIf scenario)
    {
        var given = scenario.Evaluate();

        var isOutOfReach = scenario.Has(MaxRisk) && !(given[RequiredStockpile] <= Stock.Range.Max);
        var order = scenario.Has(StockInHand) ? new OrderTiles(scenario, given) : null;
        var (stock, stockName) = StockShown(scenario, given, order, isOutOfReach);
        var atStock = scenario.Evaluate((Stock, stock));

        var answer = new CalculatorAnswer();
        if (isOutOfReach)
        {
            answer.Notices.Add(WhyOutOfReach(scenario, given));
        }

        var held = scenario.Has(Stock) ? stock : order?.InHand ?? 0;
        if (held > given[MostUsableStockpile])
        {
            answer.Notices.Add(
                $"Of the {Doses(held)} held, only {Doses(given[MostUsableStockpile])} can be used within the shelf "
                    + "life. The rest expire before an outage can reach them, and lower no risk."
            );
        }

        var draws = scenario.AsDraws();
        answer.Notices.AddRange(order?.Notices ?? draws.Model.Planner!.WithoutPlan(draws).Select(each => each.Text));
        var hasRequired = scenario.Has(MaxRisk) && !isOutOfReach;
        answer.Tiles.AddRange(order?.Tiles() ?? GoalTiles(scenario, given, hasRequired));
        if (stock != order?.InHand)
        {
            answer.Tiles.Add(RiskTile(stock, atStock));
        }

        if (order is not null && hasRequired)
        {
            answer.Tiles.Add(RequiredTile(scenario, given[RequiredStockpile]));
        }

        if (given.Has(StockpileCost) && !hasRequired)
        {
            answer.Tiles.Add(CostTile("Cost of the stock held", StockpileCost, scenario, given));
        }

        if (atStock.Has(ExpectedAnnualCost))
        {
            answer.Tiles.Add(AnnualCostTile(stock, atStock, scenario.Currency));
        }

        if (atStock.Has(ExpiredDosesPerYear))
        {
            answer.Tiles.Add(ExpiryTile(atStock));
        }

        answer.Tiles.Add(LowPointTile(atStock));
        var usable = stock > given[MostUsableStockpile] ? given[MostUsableStockpile] : stock;
        answer.Charts.Add(SupplyChart(scenario, usable, isAllUsable: usable == stock));
        answer.Charts.AddRange(StockCharts(scenario, stock, stockName, atStock));
        return answer;
    }

    private static IEnumerable<Tile> GoalTiles(WhatIf scenario, Outcome given, bool hasRequired)
    {
        if (given.Has(CheapestStockpile))
        {
            yield return CheapestTile(given, scenario.Currency);
        }

        if (hasRequired)
        {
            yield return RequiredTile(scenario, given[RequiredStockpile]);
        }

        if (hasRequired && given.Has(RequiredCost))
        {
            yield return CostTile("Its cost", RequiredCost, scenario, given);
        }
    }

    // The risk and the charts are about the stock to try or, when none is given, the one that the goal calls for.
    private static (double Stock, string Name) StockShown(
        WhatIf scenario,
        Outcome given,
        OrderTiles? order,
        bool isOutOfReach
    )
    {
        if (scenario.Has(Stock))
        {
            return (scenario[Stock], "your stock");
        }

        if (order is not null)
        {
            return order.AfterBuying > order.InHand
                ? (order.AfterBuying.Value, "after buying")
                : (order.InHand, "in hand");
        }

        if (isOutOfReach)
        {
            return given[MostUsableStockpile] <= Stock.Range.Max
                ? (given[MostUsableStockpile], "the most that can be used")
                : (0, "no stock");
        }

        var isRiskBinding = !given.Has(CheapestStockpile) || given[RequiredStockpile] > given[CheapestStockpile];
        return isRiskBinding
            ? (given[RequiredStockpile], "the required stock")
            : (given[CheapestStockpile], "the cheapest stock");
    }

    private static string WhyOutOfReach(WhatIf scenario, Outcome given)
    {
        var limit = UnitFormat.Exact(MaxRisk.Unit, scenario[MaxRisk]);
        if (given.Has(RequiredStockpile))
        {
            return $"The goal cannot be met: a {limit} risk needs more than the largest stock that can be planned. "
                + "Check the demand and the outage's length, and their units.";
        }

        var mostUsable = given[MostUsableStockpile];
        var leastRisk = scenario.Evaluate((Stock, mostUsable))[ShortageProbability];
        var digits = UnitFormat.DigitsApart(MaxRisk.Unit, scenario[MaxRisk], leastRisk);
        return $"The goal cannot be met: the shelf life is too short for a {limit} risk. Only {Doses(mostUsable)} can "
            + "be used before they expire, so the risk of a shortage if an outage happens is "
            + $"{RoundedFormat.Percent(leastRisk, digits)} at best.";
    }

    private static string Doses(double stock) => Unit.Doses.After(ValueFormat.Number(Math.Round(stock), PlanDigits));

    private static string MeanDoses(double mean) => Unit.Doses.After(UnitFormat.InTable(Unit.Doses, mean));

    private static string Money(double sum, Currency currency) =>
        currency.Of(UnitFormat.InTable(Unit.Money, sum, PlanDigits));

    private static Tile CheapestTile(Outcome given, Currency currency) =>
        new(CheapestStockpile.Name, given[CheapestStockpile])
        {
            Label = "Cheapest stock, whatever its risk",
            Text = Doses(given[CheapestStockpile]),
            Detail = $"{Money(given[CheapestAnnualCost], currency)} a year, shortages included",
        };

    private static Tile AnnualCostTile(double stock, Outcome atStock, Currency currency) =>
        new(ExpectedAnnualCost.Name, atStock[ExpectedAnnualCost])
        {
            Label = $"Yearly cost of {Doses(stock)}",
            Text = Money(atStock[ExpectedAnnualCost], currency),
            Detail =
                $"the chance of a shortage in a year is {RoundedFormat.Percent(atStock[AnnualShortageProbability])}",
        };

    private static Tile ExpiryTile(Outcome atStock) =>
        new(ExpiredDosesPerYear.Name, atStock[ExpiredDosesPerYear])
        {
            Label = "Doses that expire each year",
            Text = Doses(atStock[ExpiredDosesPerYear]),
            Detail = $"a stock of up to {Doses(atStock[MostUsableStockpile])} is used within its shelf life",
        };

    private static Tile RequiredTile(WhatIf scenario, double required) =>
        new(RequiredStockpile.Name, required)
        {
            Label = $"Stock for a {UnitFormat.Exact(MaxRisk.Unit, scenario[MaxRisk])} risk",
            Text = Doses(required),
            Detail = $"{ValueFormat.Whole(required)} exactly",
        };

    private static Tile CostTile(string label, Output cost, WhatIf scenario, Outcome outcome) =>
        new(cost.Name, outcome[cost])
        {
            Label = label,
            Text = Money(outcome[cost], scenario.Currency),
            Detail = $"at {scenario.Currency.Of(UnitFormat.Exact(Unit.Money, scenario[PricePerDose]))} a dose",
        };

    private static Tile RiskTile(double stock, Outcome atStock) =>
        new(ShortageProbability.Name, atStock[ShortageProbability])
        {
            Label = $"Risk with {Doses(stock)}, if an outage happens",
            Text = RoundedFormat.Percent(atStock[ShortageProbability]),
            Detail = $"{MeanDoses(atStock[ExpectedUnmetDoses])} short on average",
        };

    private static Tile LowPointTile(Outcome atStock) =>
        new(ExpectedMinimumSupply.Name, atStock[ExpectedMinimumSupply])
        {
            Label = ExpectedMinimumSupply.Heading,
            Text = MeanDoses(atStock[ExpectedMinimumSupply]),
            Detail = $"{Unit.Days.After(ValueFormat.Whole(atStock[LowPointDay]))} after the restart",
        };

    private static AnswerChart SupplyChart(WhatIf scenario, double stock, bool isAllUsable)
    {
        var failing = Vaccine.Of(scenario.AsDraws()).Suppliers.MaxBy(supplier => supplier.Share);
        var draws = failing?.Failing(scenario.AsDraws()) ?? scenario.AsDraws();
        var curve = new SupplyCurve(input => draws[input].Constant);
        var outages = curve.TypicalOutages.ToList();
        var lastDay = Math.Max(1, WideMargin * (outages.Max() + draws[RampDays].Constant));
        var days = WhatIf.Between(0, lastDay, StepsInCurve).ToList();

        ChartLine Through(double outage) =>
            new(
                $"{ValueFormat.Formatted(outage, "#,0.#")}-day outage",
                days.ConvertAll(day => (day, curve.At(day, outage, stock)))
            );

        return new(
            "supply",
            failing is null ? "Supply through the outage and the ramp-up" : $"Supply if {failing.Title} fails"
        )
        {
            XTitle = "Days since production stopped",
            YTitle = isAllUsable ? "Doses in stock" : "Usable doses in stock",
            YUnit = Unit.Doses,
            Lines = outages.ConvertAll(Through),
            ShowsZero = true,
        };
    }

    private static IEnumerable<AnswerChart> StockCharts(WhatIf scenario, double stock, string name, Outcome atStock)
    {
        var safe = scenario.Evaluate((MaxRisk, InvisibleRisk), (StockpileStep, 1));
        var safeStock = safe.Has(RequiredStockpile) ? safe[RequiredStockpile] : WideMargin * safe[MostUsableStockpile];
        var mostStock = Math.Max(1, StockMargin * Math.Max(safeStock, stock));
        var stocks = WhatIf.Between(0, mostStock, StepsInCurve).ToList();
        var outcomes = stocks.ConvertAll(held => scenario.Evaluate((Stock, held), (MaxRisk, WhatIf.NotGiven)));

        AnswerChart Against(Output output, string kind, string title, string yTitle) =>
            new(kind, title)
            {
                XTitle = Stock.Label,
                XUnit = Stock.Unit,
                YTitle = yTitle,
                YUnit = output.Unit,
                Lines = [new(kind, [.. stocks.Zip(outcomes, (held, outcome) => (held, outcome[output]))])],
                Mark = new(name, stock, atStock[output]),
            };

        yield return Against(ShortageProbability, "risk", "Risk against stock", ShortageProbability.Heading);
        if (atStock.Has(ExpectedAnnualCost))
        {
            var cost = scenario.Currency.Over(ExpectedAnnualCost.Heading);
            yield return Against(ExpectedAnnualCost, "cost", "Yearly cost against stock", cost);
        }
    }
}
