using VaxPlan.Models.Stockpile;
using VaxPlan.UnitTests.Models;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class CostTests
{
    // With no ramp and no noise, 100 doses a day and a mean outage of 100 days, P = e^(−I/10,000) and unmet = 10,000·P.
    private static readonly StockpileScenario Plain = new()
    {
        DailyPeople = 100,
        Coverage = 1,
        RampDays = 0,
        OutageDistribution = OutageDistribution.Exponential,
        OutageMeanDays = 100,
        PricePerDose = 40,
        HoldingCostRate = 0.05,
        OutagesPerYear = 0.1,
        ShortageCostPerDose = 200,
    };

    [Fact]
    public void The_yearly_outputs_follow_their_formulas()
    {
        var result = StockpileCalculator.Evaluate(Plain with { Stockpile = 20_000, ShelfLifeDays = 160 });

        // Only 16,000 of the doses can be used in time.
        Assert.Equal(1 - Math.Exp(-0.1 * Math.Exp(-1.6)), result.AnnualShortageProbability!.Value, 1e-12);
        Assert.Equal(365 * 25, result.ExpiredDosesPerYear!.Value, 1e-9);
        Assert.Equal((40 * (1000 + 9125)) + (20 * 10_000 * Math.Exp(-1.6)), result.ExpectedAnnualCost!.Value, 1e-6);
    }

    [Theory]
    [InlineData(null, 200, 23_026)] // The risk equals price·h/(f·c) = 0.1.
    [InlineData(300.0, 200, 23_026)]
    [InlineData(200.0, 200, 20_000)] // Where doses begin to expire.
    [InlineData(200.0, 10_000, 20_000)] // Never beyond it, however great the loss.
    [InlineData(null, 19, 0)] // A dose costs more than a certain shortage of it.
    [InlineData(null, 0, 0)]
    public void The_cheapest_stock_is_where_one_more_dose_stops_paying(
        double? shelfLife,
        double loss,
        double cheapest
    ) =>
        Assert.Equal(
            cheapest,
            StockpileCalculator
                .Evaluate(Plain with { ShelfLifeDays = shelfLife, ShortageCostPerDose = loss })
                .CheapestStockpile
        );

    [Fact]
    public void No_multiple_of_the_step_costs_less_than_the_cheapest()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            var scenario = Plain with
            {
                DailyPeopleSd = random.Pick(0, 30),
                RampDays = random.Pick(0, 60),
                InterruptedShare = random.Pick(1, 1, 0.5, 0.05),
                OutageDistribution = (OutageDistribution)random.Next(5),
                OutageSdDays = random.LogBetween(5, 150),
                HoldingCostRate = random.Pick(0, 0.02, 0.3),
                ShortageCostPerDose = random.LogBetween(10, 1e5),
                ShelfLifeDays = random.LogBetween(20, 600),
                StockpileStep = random.Pick(1, 700, 9000),
            };
            var result = StockpileCalculator.Evaluate(scenario);
            var stock = result.CheapestStockpile!.Value;
            double CostOf(double held) =>
                StockpileCalculator.Evaluate(scenario with { Stockpile = held }).ExpectedAnnualCost!.Value;
            Assert.Equal(0, stock % scenario.StockpileStep!.Value);
            Assert.Equal(CostOf(stock), result.CheapestAnnualCost);
            var others = new[] { -50, -1, 1, 50 }.Select(lots => stock + (lots * scenario.StockpileStep.Value));
            Assert.All(others.Where(held => held >= 0), held =>
                Assert.True(CostOf(held) >= (CostOf(stock) * (1 - 1e-9)) - 1e-4)
            );
            Assert.Equal(
                CostOf(stock),
                StockpileCalculator.Recommend([scenario]).ExpectedAnnualCost!.Value,
                (1e-9 * CostOf(stock)) + 1e-4
            );
        }
    }

    [Fact]
    public void A_yearly_output_is_the_same_whichever_others_are_asked_for_and_empty_where_it_does_not_apply()
    {
        const string Inputs =
            "daily_people: 100, daily_people_sd: 20, ramp_days: 30, outage_mean_days: 60, outage_sd_days: 20, "
            + "stockpile: 6000";
        var cases =
            $"cases: [{{coverage: 0.8, shelf_life_days: 50, {Costs}}}, {{coverage: 0.8}}, "
            + $"{{coverage: 0.8, capacity_ratio: 0.5, shelf_life_days: 50, {Costs}}}]";
        string[] outputs =
        [
            "annual_shortage_probability",
            "expired_doses_per_year",
            "expected_annual_cost",
            "cheapest_stockpile",
            "cheapest_annual_cost",
        ];
        foreach (var output in outputs)
        {
            var among = Study("stockpile", Inputs, cases).Column(output);
            Assert.Equal(among, Study("stockpile", Inputs, $"{cases}\noutputs: [{output}]").Column(output));
            Assert.True(among is [> 0, double.NaN, double.NaN]);
        }
    }

    [Theory]
    [InlineData("price_per_dose")]
    [InlineData("holding_cost_rate")]
    [InlineData("outages_per_year")]
    [InlineData("shortage_cost_per_dose")]
    public void A_missing_cost_input_is_named_with_its_cure(string missing)
    {
        var refusal = Given.Refusal(
            Given.Stockpile([.. Costs.Split(", ").Where(line => !line.StartsWith(missing, StringComparison.Ordinal))])
        );
        Assert.Contains($"inputs.{missing} is missing, and the yearly cost needs it. Add it", refusal);
        Assert.Single(refusal.Split('\n'));
    }

    [Fact]
    public void The_library_names_what_is_wrong_with_the_draws()
    {
        static string Refusal(params StockpileScenario[] draws) =>
            Assert.Throws<ArgumentException>(() => StockpileCalculator.Recommend(draws)).Message;
        var risky = new StockpileScenario
        {
            DailyPeople = 1,
            Coverage = 1,
            RampDays = 0,
            OutageMeanDays = 9,
            OutageSdDays = 1,
            MaxRisk = 0.1,
        };
        Assert.StartsWith("There are no draws", Refusal());
        Assert.StartsWith("max_risk is missing. Give it", Refusal(risky with { MaxRisk = null, Stockpile = 5 }));
        Assert.StartsWith("max_risk is missing from some", Refusal(risky, risky with { MaxRisk = null }));
        Assert.StartsWith("max_risk differs", Refusal(risky, risky with { MaxRisk = 0.2 }));
        Assert.StartsWith("coverage is 2 but", Refusal(risky, risky with { Coverage = 2 }));
        Assert.StartsWith("Every draw is impossible", Refusal(risky with { CapacityRatio = 0.5 }));
        Assert.Equal(1, StockpileCalculator.Recommend([risky, risky with { CapacityRatio = 0.5 }]).ImpossibleDraws);
    }
}
