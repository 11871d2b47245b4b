using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Calculators;
using VaxPlan.Models.Stockpile;
using VaxPlan.UnitTests.Formats;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>A stockpile answer says first when its goal cannot be met, and why.</summary>
public class OutOfReachTests
{
    // 100 doses a day, so a stock of I leaves a risk of e^(−I/10,000) at a mean outage of 100 days.
    private const string Plain = "daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: exponential";
    private const string Few = "sampling: {samples: 64}";

    private const string Vast =
        "daily_people: 1e10, doses_per_person: 1000, ramp_days: 60, outage_distribution: exponential, "
        + "outage_mean_days: 1000";

    private static readonly string Unsure = $"{Plain}, outage_mean_days: {Uniform(99.9, 100.1)}";

    [Fact]
    public void A_risk_below_what_the_shelf_life_allows_gets_the_reason_and_the_most_that_can_be_used()
    {
        var entry = Study("stockpile", $"{Unsure}, shelf_life_days: 100, max_risk: 5%", Few).Only();
        Assert.Null(entry.Plan);
        Assert.Equal(
            "The goal cannot be met: the shelf life is too short. However much is held, the risk of a shortage if "
                + "an outage happens is 36.8% at best, against a limit of 5%.",
            entry.Reason
        );
        Assert.StartsWith("Only 10,000 doses can be used within the shelf life,", entry.Findings[1]);
        Assert.Equal(10_000, Convert.ToDouble(entry.Nearest!.Plan["stockpile"]));
    }

    [Fact]
    public void The_nearest_plan_does_not_chase_the_longest_shelf_life_that_was_drawn()
    {
        const string Life = "shelf_life_days: {distribution: lognormal, mean: 100, sd: 100}";
        var study = Study("stockpile", $"{Plain}, outage_mean_days: 100, {Life}, max_risk: 5%");
        var nearest = study.Only().Nearest!;
        var leastRisk = study.Column("shelf_life_days").Average(life => Math.Exp(-life / 100));
        Assert.InRange(nearest.Expected["shortage_probability"], leastRisk, 1.011 * leastRisk);
        Assert.InRange(Convert.ToDouble(nearest.Plan["stockpile"]), 1e4, 5e4);
    }

    [Theory]
    [InlineData("max_risk: 0.1", "even with the largest stock that can be planned, the risk of a shortage")]
    [InlineData(Costs, "the cost is still falling at the largest stock that can be planned")]
    public async Task The_end_of_the_search_is_never_given_as_a_plan(string goal, string why)
    {
        var study = Study("stockpile", $"{Vast}, coverage: {Uniform(0.5, 1)}, {goal}", Few);
        var entry = study.Only();
        Assert.True(entry is { Plan: null, Nearest: null });
        Assert.StartsWith($"The goal cannot be met: {why}", entry.Reason);
        Assert.DoesNotMatch("trillion|1,000,000,000", Reported.Opening(await Reported.HtmlAsync(study)));
    }

    [Fact]
    public void What_is_worth_learning_counts_the_usable_stock_where_the_goal_turns_out_to_be_out_of_reach()
    {
        const string Life = "shelf_life_days: {distribution: choice, values: [100, 1000]}";
        var entry = Study("stockpile", $"{Plain}, outage_mean_days: 100, {Life}, max_risk: 25%").Only();
        var unknowing = -1e4 * Math.Log(0.5 - Math.Exp(-1));
        Near(unknowing, entry.Amount(), 1e-3);
        Near(unknowing - ((1e4 - (1e4 * Math.Log(0.25))) / 2), entry.Information.GainOf("shelf_life_days"), 1e-2);
        Assert.Contains(entry.Findings, finding =>
            finding.Contains("chance of 50%") && finding.Contains("out of reach")
        );
    }

    [Fact]
    public void No_budget_is_said_to_be_needed_for_a_limit_that_no_stock_keeps()
    {
        const string Cases = """
            budget: 1e9
            cases: [{label: A, max_risk: 0.1}, {label: B, max_risk: 0.1, shelf_life_days: 100}, {label: C}]
            """;
        var report = Study("stockpile", $"{Plain}, outage_mean_days: 100, {Costs}", Cases).Recommend();
        var budget = Assert.Single(report.Budgets!);
        Assert.True(budget is { Needed: null, Spent: null });
        Assert.StartsWith(
            "The goal cannot be met with any budget. For “B”, the shelf life is too short.",
            budget.Reason
        );
        Assert.All(report.Results, entry => Assert.True(entry.Plan is null && entry.Reason == budget.Reason));
        Assert.Equal(
            [23_026, 10_000, 0],
            report.Results.Select(entry => Convert.ToDouble(entry.Nearest!.Plan["stockpile"]))
        );
        Assert.StartsWith("This case has no limit on risk", report.Results[2].Findings[1]);
    }

    [Fact]
    public void A_budget_buys_nothing_that_would_expire()
    {
        var vaccine = new StockpileScenario
        {
            DailyPeople = 100,
            Coverage = 1,
            RampDays = 0,
            OutageDistribution = OutageDistribution.Exponential,
            OutageMeanDays = 100,
            PricePerDose = 1,
            HoldingCostRate = 0.05,
            OutagesPerYear = 1,
            ShortageCostPerDose = 1000,
        };
        var shared = StockpileCalculator.ShareBudget(
            30_000,
            [
                [vaccine with { ShelfLifeDays = 50 }],
                [vaccine],
            ]
        );
        Assert.Equal([5000, 25_000], shared.Vaccines.Select(each => each.Stockpile));
    }

    [Theory]
    [InlineData("budget: 1e6\ncases: [{label: A, stockpile: 5000}, {label: B}]", "", true)]
    [InlineData("budget: 1e6\ncases: [{label: A}, {label: B}]", ", stockpile: 5000", true)]
    [InlineData("budget: 1e6\ncases: [{label: A}, {label: B}]", "", false)]
    [InlineData("cases: [{label: A, stockpile: 5000}, {label: B}]", "", false)]
    public async Task A_budget_warns_above_its_plans_that_it_ignores_the_stock_held(
        string more,
        string held,
        bool warns
    )
    {
        var study = Study("stockpile", $"{Plain}, outage_mean_days: 100, {Costs}{held}", more);
        Assert.Equal(warns, Warnings.Among(study.Notes).Exists(warning => warning.Contains("ignores `stockpile`")));
        var html = await Reported.HtmlAsync(study);
        Assert.Equal(warns, html[..html.IndexOf("<section", StringComparison.Ordinal)].Contains("call them"));
    }

    [Theory]
    [InlineData("100", "The goal cannot be met, because the acceptable risk needs more doses than can be used within")]
    [InlineData("[100, 200, 300, 400]", "The goal cannot be met in 2 of 4 scenarios, because the acceptable risk")]
    public async Task Rows_out_of_reach_say_so_and_still_count_towards_the_risk(string life, string finding)
    {
        var inputs = $"{Plain}, outage_mean_days: 100, stockpile: 1e5, max_risk: 5%, shelf_life_days: {life}";
        var study = Study("stockpile", inputs, "outputs: [required_stockpile, shortage_probability]");
        var overview = await Overview.RunAsync(new ComputedResults(study, threads: 1), illustrated: true, default);
        Assert.StartsWith(finding, overview.Summary.Findings[0]);
        Assert.Equal(study.Scenarios, overview.Summary.Summary["shortage_probability"].Count);

        var table = Assert.Single(new GridTables(study, overview.Rows!).All());
        Assert.Equal("out of reach", $"{table.Rows[0][1]}");
        Assert.Matches("^The goal cannot be met.* shelf life", table.Notes[0]);
    }

    [Theory]
    [InlineData(Plain + ", outage_mean_days: 100, shelf_life_days: 100", "the shelf life is too short", 0.368)]
    [InlineData(Vast + ", coverage: 1", "a 5% risk needs more than the largest stock", 1)]
    public void The_calculator_gives_the_reason_in_place_of_a_required_stock(string inputs, string why, double risk)
    {
        var answer = Calculate($"{inputs}, max_risk: 5%, price_per_dose: 2");
        Assert.StartsWith($"The goal cannot be met: {why}", Assert.Single(answer.Notices));
        Assert.Equal("shortage_probability", answer.Tiles[0].Name);
        Assert.Equal(risk, answer.Tiles[0].Value, 1e-3);
        Assert.All(answer.Charts.SelectMany(chart => chart.Lines).SelectMany(line => line.Points), point =>
            Assert.True(double.IsFinite(point.X + point.Y))
        );
    }

    [Fact]
    public void The_calculator_speaks_of_expiry_without_costs_and_draws_only_the_usable_supply()
    {
        var answer = Calculate($"{Plain}, outage_mean_days: 100, shelf_life_days: 100, stockpile: 30000");
        Assert.StartsWith("Of the 30,000 doses held, only 10,000 doses can be used", Assert.Single(answer.Notices));
        Assert.Equal(365 * 200, answer.Tiles.Single(tile => tile.Name == "expired_doses_per_year").Value);
        Assert.All(answer.Charts[0].Lines, line => Assert.Equal(10_000, line.Points[0].Y));
    }

    [Theory]
    [InlineData(1000, "next to none of it expires")]
    [InlineData(235, "a year would expire")]
    public void A_plan_speaks_of_expiry_without_costs(double life, string words)
    {
        var inputs = $"{Unsure}, shelf_life_days: {life}, max_risk: 10%, stockpile_step: 5000";
        Assert.Contains(Study("stockpile", inputs, Few).Only().Findings, finding => finding.Contains(words));
    }

    [Fact]
    public void Beside_a_yearly_risk_the_risk_of_one_outage_says_what_it_is()
    {
        const string Inputs = "max_risk: 10%, outages_per_year: 0.1";
        var findings = Study("stockpile", $"{Unsure}, {Inputs}", Few).Only().Findings;
        Assert.Contains("at 10% if an outage happens.", findings[0]);
        Assert.EndsWith("in any one year is 1%.", findings[1]);

        var tiles = Calculate($"{Plain}, outage_mean_days: 100, {Costs}").Tiles;
        Assert.EndsWith("if an outage happens", tiles.Single(tile => tile.Name == "shortage_probability").Label);
    }

    private static CalculatorAnswer Calculate(string inputs)
    {
        var study = Study("stockpile", inputs);
        return new WhatIf(study.Model, study.ConstantOf, default).Answer();
    }
}
