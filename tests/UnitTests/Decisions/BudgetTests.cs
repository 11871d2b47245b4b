using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile;
using VaxPlan.UnitTests.Models;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class BudgetTests
{
    private const string Shared =
        "coverage: 0.9, ramp_days: 60, outage_distribution: exponential, holding_cost_rate: 0.05, "
        + "outages_per_year: 0.1";

    private const string Vaccines = """
        cases:
          - {label: A, daily_people: 400, price_per_dose: 20, shortage_cost_per_dose: 150}
          - {label: B, daily_people: 200, price_per_dose: 90, shortage_cost_per_dose: 300}
          - {label: C, daily_people: 100, price_per_dose: 15, shortage_cost_per_dose: 600, shelf_life_days: 365}
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(20_000)]
    public void More_budget_never_costs_more_and_none_is_overspent(double step)
    {
        var study = Of(
            $"outage_mean_days: {Uniform(120, 400)}, stockpile_step: {step}",
            "0",
            "sampling: {samples: 32}"
        );
        var cost = double.PositiveInfinity;
        for (var budget = 0.0; budget < 2e7; budget += 173_000)
        {
            var advice = study.Share(budget);
            Assert.True(advice.Spent <= budget);
            Assert.True(advice.Loss <= cost);
            cost = advice.Loss;
        }

        Assert.Equal(0, study.Share(2e7).MarginalValue);
    }

    [Fact]
    public void The_marginal_value_is_the_slope_of_the_cost_against_the_budget()
    {
        var study = Of("outage_mean_days: 200", "0");
        var slope = (study.Share(2.99e6).Loss - study.Share(3.01e6).Loss) / 2e4;
        Near(slope, study.Share(3e6).MarginalValue, 1e-3);
    }

    [Fact]
    public void Large_lots_are_mixed_as_well_as_trying_every_mix()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 40; trial++)
        {
            var vaccines = Enumerable
                .Range(0, 3)
                .Select(_ => new StockpileScenario
                {
                    DailyPeople = random.Between(50, 150),
                    Coverage = 1,
                    RampDays = random.Pick(0, 120),
                    OutageDistribution = OutageDistribution.Exponential,
                    OutageMeanDays = 100,
                    StockpileStep = random.Pick(3000, 5000, 11_000),
                    PricePerDose = random.Between(5, 60),
                    HoldingCostRate = 0.05,
                    OutagesPerYear = 0.1,
                    ShortageCostPerDose = random.Between(100, 900),
                })
                .ToList();
            var budget = random.Between(1e5, 2e6);

            var offers = vaccines.ConvertAll(vaccine =>
                Enumerable
                    .Range(0, 32)
                    .Select(lots =>
                        StockpileCalculator.Evaluate(vaccine with { Stockpile = lots * vaccine.StockpileStep })
                    )
                    .ToList()
            );
            var costs =
                from a in offers[0]
                from b in offers[1]
                from c in offers[2]
                where a.StockpileCost + b.StockpileCost + c.StockpileCost <= budget
                select a.ExpectedAnnualCost + b.ExpectedAnnualCost + c.ExpectedAnnualCost;
            var shared = StockpileCalculator.ShareBudget(budget, vaccines.Select(vaccine => new[] { vaccine }));
            Near(costs.Min()!.Value, shared.ExpectedAnnualCost, 1e-6);
        }
    }

    [Fact]
    public void Limits_on_risk_are_kept_and_if_they_cannot_be_afforded_their_cost_is_given()
    {
        var poor = Of("outage_mean_days: 200, max_risk: 0.3", "1e6").Recommend();
        var needed = Assert.Single(poor.Budgets!).Needed!.Value;
        Assert.All(poor.Results, entry => Assert.True(entry is { Plan: null, Nearest: not null }));
        Assert.Equal(poor.Results.Sum(entry => entry.Nearest!.Expected["stockpile_cost"]), needed, 1e-6);
        Assert.Matches(
            @"^The budget of 1 million cannot keep .* That would cost [\d.]+ million",
            poor.Budgets![0].Reason
        );

        var enough = Of("outage_mean_days: 200, max_risk: 0.3", $"{needed + 1e5}").Recommend();
        Assert.All(enough.Results, entry => Assert.True(entry.Expected!["shortage_probability"] <= 0.3));
        Assert.Contains(enough.Results, entry => entry.Expected!["shortage_probability"] < 0.29);
    }

    [Fact]
    public void Each_combination_of_the_lists_and_budgets_has_its_own_split_and_survives_being_stored()
    {
        var study = Of("outage_mean_days: [100, 200]", "[1e6, 2e6]");
        var report = StudyDefinition.Restore(StudyDefinition.WriteUtf8(study), ["cheapest_stockpile"]).Recommend();
        Assert.Equal(
            ["100 1000000", "100 2000000", "200 1000000", "200 2000000"],
            report.Budgets!.Select(each => string.Join(' ', each.At.Values))
        );
        Assert.Equal("ABCABCABCABC", string.Concat(report.Results.Select(entry => entry.At["label"])));
    }

    [Fact]
    public void Learning_helps_a_budget_only_if_it_could_change_the_split()
    {
        var report = Of($"outage_mean_days: {Uniform(30, 400)}, outage_sd_days: {Uniform(1, 9)}", "8e6").Recommend();
        Assert.Equal(0, report.Budgets![0].Information.GainOf("outage_sd_days"));
        Assert.True(report.Budgets[0].Information[0].IsClear);
    }

    [Fact]
    public void Intervals_cover_the_true_split()
    {
        BudgetAdvice Split(string sampling) => Of($"outage_mean_days: {Uniform(30, 400)}", "0", sampling).Share(5e6);
        var truth = Split("sampling: {samples: 8192}").Cases;
        var covered = Enumerable
            .Range(1, 60)
            .SelectMany(seed => Split($"sampling: {{design: random, samples: 128, seed: {seed}}}").Cases.Zip(truth))
            .Count(pair => pair.First.Interval!.Holds(pair.Second.Plan.Amount()));
        Assert.InRange(covered, 0.9 * 180, 180);
    }

    [Theory]
    [InlineData(
        "allocation",
        "doses: 1, high_demand: 1, low_demand: 1, target_high_fill: 0.5",
        "budget: 5",
        "budget is not used by the allocation model. Remove it."
    )]
    [InlineData(
        "stockpile",
        "daily_people: 1, " + Costs,
        "budget: 5",
        "budget is shared among cases, and the study has none. Add `cases`"
    )]
    [InlineData(
        "stockpile",
        "max_risk: 0.1",
        "budget: 5\ncases: [{daily_people: 1}]",
        "budget needs price_per_dose, which is missing. Give it"
    )]
    [InlineData(
        "stockpile",
        "max_risk: 0.1, daily_people: 1",
        "budget: 5\ncases: [{" + Costs + "}, {label: B}]",
        "budget needs price_per_dose, which is missing from case 2."
    )]
    [InlineData("stockpile", Costs, "budget: -5\ncases: [{daily_people: 1}]", "budget is '-5' but must be at least 0")]
    public void A_budget_that_cannot_be_used_is_named_with_its_cure(
        string model,
        string inputs,
        string more,
        string expected
    )
    {
        var rest = model == "stockpile" ? ", coverage: 1, ramp_days: 1, outage_mean_days: 9, outage_sd_days: 1" : "";
        Assert.Contains(expected, Assert.Throws<InputException>(() => Study(model, inputs + rest, more)).Message);
    }

    private static Study Of(string inputs, string budget, string more = "") =>
        Study("stockpile", $"{Shared}, {inputs}", $"{Vaccines}\nbudget: {budget}\n{more}");
}
