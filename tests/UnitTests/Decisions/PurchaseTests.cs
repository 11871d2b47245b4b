using System.Text.Json.Nodes;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Findings;
using VaxPlan.Models.Stockpile;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class PurchaseTests
{
    // 1,000 doses a day for an outage of 100 days, or of up to 200.
    private const string Fixed = "daily_people: 1000, coverage: 1, ramp_days: 0, outage_distribution: fixed";
    private const string Sure = $"{Fixed}, outage_mean_days: 100, max_risk: 0.1";

    [Fact]
    public void An_order_for_a_risk_is_that_of_the_reference()
    {
        var (study, expected) = Reference("for_risk");
        var plan = study.Only();
        Near((double)expected["stockpile"]!, plan.Amount(), 0.005);
        Near((double)expected["buy"]!, plan.Purchase!.Doses, 0.005);
        Assert.Equal((double)expected["risk_today"]!, plan.Today!["shortage_probability"], 0.002);
        Assert.Equal(plan.Expected!.Keys, plan.Today.Keys);
    }

    [Fact]
    public void An_order_under_a_budget_is_that_of_the_reference()
    {
        var (study, expected) = Reference("for_budget");
        var report = study.Recommend(threads: 2);
        var budget = Assert.Single(report.Budgets!);
        Near((double)expected["annual_cost_today"]!, budget.AnnualCostToday!.Value, 0.003);
        Near((double)expected["expected_annual_cost"]!, budget.ExpectedAnnualCost!.Value, 0.003);
        Assert.InRange(budget.Spent!.Value, 0.999 * budget.Budget, budget.Budget);
        Near(budget.Spent.Value, report.Results.Sum(entry => entry.Purchase!.Cost!.Value), 1e-12);
        Assert.Equal([true, true, false, true], report.Results.Select(entry => entry.Purchase!.Doses > 0));
        Assert.Matches(
            @"^Buy 1\.1.* doses of A, .* of B and 3\.7.* of D, .*858 million to 705 million",
            budget.Findings[0]
        );
    }

    [Theory]
    [InlineData(30_500, 70_000)]
    [InlineData(0, 100_000)]
    [InlineData(100_000, 0)]
    [InlineData(250_500, 0)]
    public void Whole_lots_are_bought_on_top_of_what_is_held_with_nothing_uncertain(double held, double bought)
    {
        var plan = Study("stockpile", $"{Sure}, stock_in_hand: {held}, stockpile_step: 1000, price_per_dose: 3").Only();
        Assert.Equal(new(bought, 3 * bought), plan.Purchase);
        Assert.Equal(held + bought, plan.Amount());
        Assert.Equal(bought > 0 ? 1 : 0, plan.Today!["shortage_probability"]);
        Assert.StartsWith(bought > 0 ? $"Buy {bought:N0} doses" : "Buy nothing", plan.Findings[0]);
    }

    [Fact]
    public void A_study_that_says_nothing_of_its_stock_has_no_today()
    {
        Assert.Null(Recommender.For(Study("stockpile", Sure)));
        var plan = Study("stockpile", $"{Fixed}, outage_mean_days: {Uniform(0, 200)}, max_risk: 0.1").Only();
        Assert.Null(plan.Today);
        Assert.Equal(plan.Amount(), plan.Purchase!.Doses);
    }

    [Fact]
    public void An_uncertain_stock_in_hand_gets_one_order_for_all_its_draws()
    {
        var plan = Study("stockpile", $"{Sure}, stock_in_hand: {Uniform(0, 50_000)}").Only();
        Near(95_000, plan.Purchase!.Doses, 0.001);
        Near(20_000, plan.Information.GainOf("stock_in_hand"), 0.02);
    }

    [Fact]
    public void The_sampling_error_of_a_small_order_is_judged_beside_the_order()
    {
        var inputs = $"{Fixed}, outage_mean_days: {Uniform(0, 200)}, max_risk: 0.1, stock_in_hand: 170000";
        var plan = Study("stockpile", inputs, "sampling: {design: sobol, samples: 1024}").Only();
        var doubt = Assert.Single(plan.Findings, each => each.StartsWith("Allowing for sampling error"));
        Assert.Matches(@"the order lies between 6,\d+ and 13,\d+ doses", doubt);
        Assert.True(PlanSentences.IsCaution(doubt, plan));
    }

    [Fact]
    public void A_limit_out_of_reach_still_gives_today_s_risk_and_the_nearest_order()
    {
        var plan = Study("stockpile", $"{Sure}, shelf_life_days: 80, stock_in_hand: 30000").Only();
        Assert.Null(plan.Purchase);
        Assert.Contains("With the stock in hand the risk is 100%. Buying 50,000 doses comes nearest.", plan.Findings);
    }

    [Fact]
    public void Wastage_adds_to_the_doses_of_each_person()
    {
        const string Rest = "daily_people_sd: 90, stockpile: 2e5, shelf_life_days: 150";
        var wasteful = Study("stockpile", $"{Sure}, {Rest}, {Costs}, doses_per_person: 3, wastage_rate: 25%");
        var plain = Study("stockpile", $"{Sure}, {Rest}, {Costs}, doses_per_person: 4");
        Assert.All(plain.Outputs, output => Assert.Equal(plain.Column(output.Name), wasteful.Column(output.Name)));
    }

    [Fact]
    public void What_would_expire_before_its_turn_is_not_counted()
    {
        // The first lot has 10 days of use. The second has the next 20, and the third is all used in time.
        var study = Study(
            "stockpile",
            Sure,
            """
            as_of: 2027-01-01
            lots:
              - {doses: 5000, expires: 2029-01-01}
              - {doses: 25000, expires: 2027-01-31}
              - {doses: 12000, expires: 2027-01-11}
              - {doses: 700, expires: 2026-12-31}
            """
        );
        var plan = study.Only();
        Assert.Equal([35_000], study.Column("usable_stock_today"));
        Assert.Equal(65_000, plan.Purchase!.Doses);
        Assert.Equal(new(7000, new(2027, 1, 11)), plan.Expiring);
        Assert.Contains("7,000 expire before routine use reaches them, from 2027-01-11", plan.Findings[1]);
        Assert.StartsWith("Warning: lots[3].expires is 2026-12-31", Assert.Single(study.Notes));
    }

    [Fact]
    public void Lots_count_for_more_in_the_draws_with_more_demand()
    {
        const string Lots = "as_of: 2027-01-01\nlots: [{doses: 1e6, expires: 2027-02-10}]";
        var inputs = Sure.Replace("daily_people: 1000", $"daily_people: {Uniform(500, 1500)}");

        // The lots cover 40 of the 100 days in every draw, and nine draws in ten want at most 1,400 a day.
        Near(60 * 1400, Study("stockpile", inputs, Lots).Only().Purchase!.Doses, 0.001);
    }

    [Fact]
    public void A_case_that_says_nothing_of_its_stock_beside_others_that_do_is_warned_of()
    {
        var study = Study(
            "stockpile",
            $"{Sure}, {Costs}",
            "budget: 1e9\ncases: [{label: A, stock_in_hand: 5}, {label: B}]"
        );
        Assert.Contains("Nothing is said of the stock in hand for case 'B'", Assert.Single(study.Notes));
        Assert.Equal([5, 0], study.Recommend().Results.Select(entry => entry.StockInHand));
    }

    [Theory]
    [InlineData("[{label: A}, {label: A}]", "case: A, ")]
    [InlineData("[{wastage_rate: 0}, {wastage_rate: 0.1}]", "")]
    [InlineData("[{label: A}, {wastage_rate: 0.1}]", "")]
    public void A_lot_is_not_counted_twice_under_one_budget(string cases, string whose)
    {
        var tables = $"cases: {cases}\nas_of: 2027-01-01\nlots: [{{{whose}doses: 5, expires: 2028-01-01}}]";
        var refusal = Assert.Throws<InputException>(() =>
            Study("stockpile", $"{Sure}, {Costs}", $"budget: 9\n{tables}")
        );
        Assert.Contains("lots[0].case fits 2 cases that share the budget", refusal.Message);
        Assert.Equal([5, 5], Study("stockpile", Sure, tables).Column("usable_stock_today"));
    }

    [Fact]
    public void What_would_be_cheapest_without_the_limit_is_an_order_too()
    {
        // A dose costs 1 a year and spares 2 times the risk, which is e^(−I / 100,000). So 69,315 are cheapest.
        const string Inputs =
            "daily_people: 1000, coverage: 1, ramp_days: 0, outage_distribution: exponential, outage_mean_days: 100, "
            + "max_risk: 0.1, price_per_dose: 10, holding_cost_rate: 0.1, outages_per_year: 1, "
            + "shortage_cost_per_dose: 2";
        string Said(int held) =>
            string.Join(' ', Study("stockpile", $"{Inputs}, stock_in_hand: {held}").Only().Findings);
        Assert.Contains("it would be cheapest to buy 19,300 doses", Said(held: 50_000));
        Assert.Contains("it would be cheapest to buy nothing", Said(held: 80_000));
    }

    [Fact]
    public void A_stored_study_gives_the_same_order_and_the_same_warnings()
    {
        var study = Study(
            "stockpile",
            $"{Fixed}, max_risk: 0.1",
            $$"""
            cases:
              - {label: "2027", outage_mean_days: {{Uniform(50, 150)}}}
              - {label: B, outage_mean_days: 80, stock_in_hand: {{Uniform(0, 9000)}}}
            suppliers: [{case: "2027", name: "007", share: 0.5}]
            as_of: 2027-01-01
            lots: [{case: "2027", doses: 50000, expires: 2027-01-11}, {case: "2027", doses: 1, expires: 2026-01-01}]
            """
        );
        var stored = StudyDefinition.Restore(
            StudyDefinition.WriteUtf8(study),
            [.. study.Outputs.Select(each => each.Name)]
        );
        Assert.Equal(
            study.Recommend().Results.Select(each => each.Findings),
            stored.Recommend().Results.Select(each => each.Findings)
        );
        Assert.Contains("lots[1].expires is 2026-01-01", Assert.Single(Warnings.Among(stored.Notes)));
    }

    [Fact]
    public void The_library_gives_the_order_of_the_study()
    {
        StockpileScenario scenario = new()
        {
            DailyPeople = 1000,
            Coverage = 0.9,
            RampDays = 30,
            OutageMeanDays = 100,
            OutageSdDays = 40,
            WastageRate = 0.1,
            PricePerDose = 40,
            HoldingCostRate = 0.06,
            ShortageCostPerDose = 200,
            Suppliers =
            [
                new()
                {
                    Name = "N",
                    Share = 0.6,
                    OutagesPerYear = 0.1,
                },
                new()
                {
                    Share = 0.4,
                    OutagesPerYear = 0.2,
                    OutageMeanDays = 50,
                    OutageSdDays = 9,
                    RampDays = 70,
                    RampExponent = 2,
                },
            ],
            AsOf = new(2027, 1, 1),
            Lots = [new() { Doses = 30_000, Expires = new(2027, 1, 21) }],
        };
        var study = Study(
            "stockpile",
            "daily_people: 1000, coverage: 0.9, ramp_days: 30, outage_mean_days: 100, outage_sd_days: 40, "
                + "wastage_rate: 0.1, price_per_dose: 40, holding_cost_rate: 0.06, shortage_cost_per_dose: 200",
            """
            suppliers:
              - {name: N, share: 0.6, outages_per_year: 0.1}
              - {share: 0.4, outages_per_year: 0.2, outage_mean_days: 50, outage_sd_days: 9,
                 ramp_days: 70, ramp_exponent: 2}
            as_of: 2027-01-01
            lots: [{doses: 30000, expires: 2027-01-21}]
            """
        );
        var plan = study.Only();
        var typed = StockpileCalculator.Recommend([scenario]);
        Assert.Equal(plan.Purchase, new(typed.PurchaseDoses, typed.PurchaseCost));
        Assert.Equal(string.Join(' ', plan.LeansOn), typed.LeansOn);
        Assert.Equal(10_000, typed.ExpiringDoses!.Value, 1e-6);
        Assert.Equal(study.Column("annual_cost_today")[0], StockpileCalculator.Evaluate(scenario).AnnualCostToday);

        var shared = StockpileCalculator.ShareBudget(
            1e12,
            [
                [scenario],
                [scenario with { Lots = null, StockInHand = 1e6 }],
            ]
        );
        Assert.Equal([typed.PurchaseDoses, 0], shared.Vaccines.Select(each => each.PurchaseDoses));

        string Refusal(StockpileScenario wrong) =>
            Assert.Throws<ArgumentException>(() => StockpileCalculator.Evaluate(wrong)).Message;
        Assert.StartsWith("as_of is missing", Refusal(scenario with { AsOf = null }));
        Assert.StartsWith(
            "lots[0].doses is for a vaccine that has stock_in_hand",
            Refusal(scenario with { StockInHand = 1 })
        );
    }

    private static (Study Study, JsonNode Expected) Reference(string key)
    {
        var entry = JsonNode.Parse(Repository.Read("tests/UnitTests/Reference/purchases.json"))![key]![0]!;
        var study = entry["study"]!.DeepClone();
        study["sampling"] = JsonNode.Parse("""{"design": "sobol", "samples": 16384}""");
        return (Given.Study(study.ToJsonString()), entry);
    }
}
