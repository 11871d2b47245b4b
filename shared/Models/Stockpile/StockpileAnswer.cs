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
    private const double DaysMargin = 1.25;
    private const double StockMargin = 1.05;

    // At this risk the curve cannot be told from the axis, so the chart of risk ends there.
    private const double InvisibleRisk = 0.002;

    public static CalculatorAnswer Of(WhatIf scenario)
    {
        var given = scenario.Evaluate();

        var (stock, stockName) = StockShown(scenario, given);
        var atStock = scenario.Evaluate((Stock, stock));

        var answer = new CalculatorAnswer();
        if (given.Has(CheapestStockpile))
        {
            answer.Tiles.Add(CheapestTile(given, scenario.Currency));
        }

        if (given.Has(RequiredStockpile))
        {
            answer.Tiles.Add(RequiredTile(scenario, given[RequiredStockpile]));
        }

        if (given.Has(RequiredCost))
        {
            answer.Tiles.Add(CostTile("Its cost", RequiredCost, scenario, given));
        }

        answer.Tiles.Add(RiskTile(stock, atStock));
        if (given.Has(StockpileCost) && !given.Has(RequiredStockpile))
        {
            answer.Tiles.Add(CostTile("Cost of the stock held", StockpileCost, scenario, given));
        }

        if (atStock.Has(ExpectedAnnualCost))
        {
            answer.Tiles.Add(AnnualCostTile(stock, atStock, scenario.Currency));
        }

        answer.Tiles.Add(LowPointTile(atStock));
        answer.Charts.Add(SupplyChart(scenario, stock));
        answer.Charts.AddRange(StockCharts(scenario, stock, stockName, atStock));
        return answer;
    }

    // The risk and the charts are about the stock held or, when none is given, the one that the goal calls for.
    private static (double Stock, string Name) StockShown(WhatIf scenario, Outcome given)
    {
        if (scenario.Has(Stock))
        {
            return (scenario[Stock], "your stock");
        }

        var isRiskBinding = !given.Has(CheapestStockpile) || given[RequiredStockpile] > given[CheapestStockpile];
        return isRiskBinding
            ? (given[RequiredStockpile], "the required stock")
            : (given[CheapestStockpile], "the cheapest stock");
    }

    private static string Doses(double stock) => Unit.Doses.After(Readable.Number(Math.Round(stock), PlanDigits));

    private static string MeanDoses(double mean) => Unit.Doses.After(Amounts.InTable(Unit.Doses, mean));

    private static string Money(double sum, Currency currency) =>
        currency.Of(Amounts.InTable(Unit.Money, sum, PlanDigits));

    private static Tile CheapestTile(Outcome given, Currency currency) =>
        new(CheapestStockpile.Name, given[CheapestStockpile])
        {
            Label = "Cheapest stock, whatever its risk",
            Text = Doses(given[CheapestStockpile]),
            Detail = $"{Money(given[CheapestAnnualCost], currency)} a year, shortages included",
        };

    private static Tile AnnualCostTile(double stock, Outcome atStock, Currency currency)
    {
        var expired = atStock.Has(ExpiredDosesPerYear) ? Math.Round(atStock[ExpiredDosesPerYear]) : 0;
        return new(ExpectedAnnualCost.Name, atStock[ExpectedAnnualCost])
        {
            Label = $"Yearly cost of {Doses(stock)}",
            Text = Money(atStock[ExpectedAnnualCost], currency),
            Detail =
                $"{Readable.Number(expired)} doses a year expire; "
                + $"the chance of a shortage in a year is {Spoken.Percent(atStock[AnnualShortageProbability])}",
        };
    }

    private static Tile RequiredTile(WhatIf scenario, double required) =>
        new(RequiredStockpile.Name, required)
        {
            Label = $"Stock for a {Amounts.Exact(MaxRisk.Unit, scenario[MaxRisk])} risk",
            Text = Doses(required),
            Detail = $"{Readable.Whole(required)} exactly",
        };

    private static Tile CostTile(string label, Output cost, WhatIf scenario, Outcome outcome) =>
        new(cost.Name, outcome[cost])
        {
            Label = label,
            Text = Money(outcome[cost], scenario.Currency),
            Detail = $"at {scenario.Currency.Of(Amounts.Exact(Unit.Money, scenario[PricePerDose]))} a dose",
        };

    private static Tile RiskTile(double stock, Outcome atStock) =>
        new(ShortageProbability.Name, atStock[ShortageProbability])
        {
            Label = $"Risk with {Doses(stock)}",
            Text = Spoken.Percent(atStock[ShortageProbability]),
            Detail = $"{MeanDoses(atStock[ExpectedUnmetDoses])} short on average",
        };

    private static Tile LowPointTile(Outcome atStock) =>
        new(ExpectedMinimumSupply.Name, atStock[ExpectedMinimumSupply])
        {
            Label = ExpectedMinimumSupply.Heading,
            Text = MeanDoses(atStock[ExpectedMinimumSupply]),
            Detail = $"{Unit.Days.After(Readable.Whole(atStock[LowPointDay]))} after the restart",
        };

    private static AnswerChart SupplyChart(WhatIf scenario, double stock)
    {
        var curve = new SupplyCurve(scenario);
        var outages = curve.TypicalOutages.ToList();
        var lastDay = Math.Max(1, DaysMargin * (outages.Max() + scenario[RampDays]));
        var days = WhatIf.Between(0, lastDay, StepsInCurve).ToList();

        ChartLine Through(double outage) =>
            new(
                $"{Readable.Formatted(outage, "#,0.#")}-day outage",
                days.ConvertAll(day => (day, curve.At(day, outage, stock)))
            );

        return new("supply", "Supply through the outage and the ramp-up")
        {
            XTitle = "Days since production stopped",
            YTitle = "Doses in stock",
            YUnit = Unit.Doses,
            Lines = outages.ConvertAll(Through),
            ShowsZero = true,
        };
    }

    private static IEnumerable<AnswerChart> StockCharts(WhatIf scenario, double stock, string name, Outcome atStock)
    {
        var safeStock = scenario.Evaluate((MaxRisk, InvisibleRisk), (StockpileStep, 1))[RequiredStockpile];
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
