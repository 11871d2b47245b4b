using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Stockpile;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.ScenarioApi.Web.Calculators;

internal static class StockpileAnswer
{
    public static Html Of(Calculator model)
    {
        var result = model.Evaluate();
        var (held, required) = (model[Stock], result(RequiredStockpile));
        var stock = double.IsNaN(held) ? required : held;
        var atStock = model.Evaluate((Stock, stock));
        var risk = atStock(ShortageProbability);
        Html[] tiles =
        [
            double.IsNaN(required)
                ? Html.Empty
                : Calculator.Tile(
                    "required_stockpile",
                    $"Stock for a {model[MaxRisk]:0.####%} risk",
                    required,
                    $"{Readable.Number(required, 4)} doses",
                    $"{required:N0} exactly"
                ),
            double.IsNaN(result(RequiredCost))
                ? Html.Empty
                : Calculator.Tile(
                    "required_cost",
                    "Its cost",
                    result(RequiredCost),
                    Readable.Number(result(RequiredCost), 4),
                    $"at {model[PricePerDose]} a dose"
                ),
            Calculator.Tile(
                "shortage_probability",
                $"Risk with {Readable.Number(stock, 4)} doses",
                risk,
                Readable.Percent(risk),
                $"{Readable.Number(Math.Round(atStock(ExpectedUnmetDoses)))} doses short on average"
            ),
            double.IsNaN(result(StockpileCost)) || !double.IsNaN(required)
                ? Html.Empty
                : Calculator.Tile(
                    "stockpile_cost",
                    "Cost of the stock held",
                    result(StockpileCost),
                    Readable.Number(result(StockpileCost), 4),
                    $"at {model[PricePerDose]} a dose"
                ),
            Calculator.Tile(
                "expected_minimum_supply",
                "Mean low point",
                atStock(ExpectedMinimumSupply),
                $"{Readable.Number(atStock(ExpectedMinimumSupply))} doses",
                $"{atStock(LowPointDay):N0} days after the restart"
            ),
        ];

        var curve = new SupplyCurve(model.Batch);
        var outages = curve.TypicalOutages.ToList();
        var days = Calculator.Between(0, Math.Max(1, 1.25 * (outages.Max() + model[RampDays])), 80).ToList();
        var supply = LineChart.Of(
            "supply",
            "Supply through the outage and the ramp-up",
            "days since production stopped",
            "doses in stock",
            showZero: true,
            lines:
            [
                .. outages.Select(outage => new Line(
                    $"{outage:#,0.#}-day outage",
                    [.. days.Select(day => (day, curve.At(day, outage, stock)))]
                )),
            ]
        );

        var safe = model.Evaluate((MaxRisk, 0.002), (StockpileStep, 1))(RequiredStockpile);
        var stocks = Calculator.Between(0, Math.Max(1, 1.05 * Math.Max(safe, stock)), 80);
        Line risks = new(
            "risk",
            [
                .. stocks.Select(each =>
                    (each, model.Evaluate((Stock, each), (MaxRisk, double.NaN))(ShortageProbability))
                ),
            ]
        );
        var riskChart = LineChart.Of(
            "risk",
            "Risk against stock",
            "stockpile (doses)",
            "probability of shortage",
            [risks],
            (stock, risk, double.IsNaN(held) ? "the required stock" : "your stock")
        );
        return Html.Of($"""<dl class="tiles">{tiles}</dl>{Sections.Figures([supply, riskChart])}""");
    }
}
