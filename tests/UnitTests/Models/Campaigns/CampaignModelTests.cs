using VaxPlan.Models.Calculators;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class CampaignModelTests
{
    private static readonly CampaignModel Clinic = CampaignModel.Of(["nurses", null, "others"], [60, 30, 30, 0]);

    private static readonly Row Given = new()
    {
        ["tier1_people"] = 30,
        ["tier1_share"] = 0.2,
        ["tier2_people"] = 50,
        ["tier2_share"] = 0.3,
        ["tier3_people"] = 90,
    };

    private static readonly CampaignScenario Typed = new()
    {
        Tiers = [new() { People = 30, Share = 0.2 }, new() { People = 50, Share = 0.3 }, new() { People = 90 }],
        Deliveries = [60, 30, 30, 0],
    };

    [Fact]
    public void Inputs_keep_the_order_on_which_stored_studies_depend() =>
        Assert.Equal(
            "tier1_people tier1_uptake tier1_pace tier1_opens tier1_share tier1_weight "
                + "tier2_people tier2_uptake tier2_pace tier2_opens tier2_weight "
                + "policy group_size return_share delivered_share release_period precision "
                + "second_dose_after second_dose_uptake max_late_risk wastage_rate demand_noise waiting_cost stock_now",
            string.Join(' ', CampaignModel.Of([null, null], [1]).Inputs.Select(input => input.Name))
        );

    [Fact]
    public void A_study_s_row_the_typed_call_the_periods_and_the_calculator_agree_to_the_bit()
    {
        var row = Row.Evaluate(Clinic, [Given])[0];
        var typed = CampaignCalculator.Evaluate(Typed);
        Assert.Equal(row["weighted_fill_rate"], typed.WeightedFillRate);
        Assert.Equal(row["tier2_service_level"], typed.Tiers[1].ServiceLevel);
        Assert.Equal(row["tier3_held_back"], typed.Tiers[2].HeldBack!.Value);

        var periods = Clinic.Periods.RowsOf(WhatIfOf(Given));
        double[] Column(string name) =>
            [.. periods.Select(period => period[Clinic.Periods.Columns.Single(column => column.Name == name).Index])];
        Assert.Equal([1, 2, 3, 4], Column("period"));
        Assert.Equal([60, 30, 30, 0], Column("delivered"));
        Assert.Equal(typed.Periods.Select(period => period.TurnedAway[2]), Column("tier3_turned_away"));
        Assert.Equal(row["tier3_held_back"], Column("tier3_held_back")[0]);
        Assert.Equal(50 * row["tier2_fill_rate"], Column("tier2_served").Sum(), 1e-9);
        Assert.Equal(row["expected_unused_doses"], Column("left")[^1], 1e-9);

        var answer = Clinic.Calculator(WhatIfOf(Given));
        Assert.All(answer.Tiles, tile => Assert.Equal(row[tile.Name], tile.Value));
        Assert.Equal(Column("stock"), answer.Tables[1].Rows.Select(cells => cells[2].Value!.Value));
        Assert.Empty(answer.Notices);
    }

    [Fact]
    public void The_calculator_sets_side_by_side_every_policy_that_the_inputs_allow()
    {
        var rows = Row.Evaluate(Clinic, [.. Enumerable.Range(0, 5).Select(policy => Given.With(("policy", policy)))]);
        var all = Clinic.Calculator(WhatIfOf(Given)).Tables[0];
        Assert.Equal(rows.Select(row => row["weighted_fill_rate"]), all.Rows.Select(cells => cells[1].Value!.Value));

        var withoutShares = Clinic.Calculator(WhatIfOf(Given.With(("tier2_share", double.NaN)))).Tables[0];
        Assert.Equal(
            ["First come, first served", "Dynamic reserve"],
            withoutShares.Rows.Select(cells => cells[0].Text)
        );
    }

    [Fact]
    public void The_calculator_sets_unused_doses_against_a_counted_stock_too()
    {
        var tiles = Clinic.Calculator(WhatIfOf(Given.With(("stock_now", 1000)))).Tiles;
        var unused = tiles.Single(tile => tile.Name == "expected_unused_doses");
        Assert.Equal("on average, of 1,120 counted or still to come", unused.Detail);
    }

    [Fact]
    public void The_calculator_says_when_it_stops_short_and_when_a_tier_never_opens() =>
        Assert.Collection(
            Clinic.Calculator(WhatIfOf(Given.With(("precision", 1e-5), ("tier3_opens", 5)))).Notices,
            notice => Assert.StartsWith("Tier 3 (others) opens after the last period", notice),
            notice => Assert.Contains("stopped short of the wanted precision", notice)
        );

    [Theory]
    [InlineData("tier2_share", 0.81, "tier1_share to tier2_share add up to more than 1")]
    [InlineData("tier3_weight", 2.5, "tier3_weight is above tier2_weight")]
    [InlineData("tier2_share", 0.8, null)]
    [InlineData("tier3_weight", 2, null)]
    public void Shares_over_one_and_rising_weights_are_a_row_s_problem(string name, double value, string? problem)
    {
        var row = Row.Evaluate(Clinic, [Given.With((name, value))])[0];
        Assert.Equal(problem, row.Problem);
        Assert.Equal(problem is not null, double.IsNaN(row["weighted_fill_rate"]));
    }

    [Fact]
    public void The_typed_call_names_the_tier_and_field_that_is_wrong()
    {
        static void AssertRefused(string start, CampaignScenario scenario) =>
            Assert.StartsWith(
                start,
                Assert.Throws<ArgumentException>(() => CampaignCalculator.Evaluate(scenario)).Message
            );
        static CampaignScenario WithSecond(CampaignTier tier) =>
            Typed with
            {
                Tiers = [Typed.Tiers[0], tier, Typed.Tiers[2]],
            };

        AssertRefused("tiers has 1 but must have 2 to 8", Typed with { Tiers = [Typed.Tiers[2]] });
        AssertRefused("deliveries has 0 but", Typed with { Deliveries = [] });
        AssertRefused("deliveries[1] is -5 but", Typed with { Deliveries = [1, -5] });
        AssertRefused("tier2_share cannot be given for the last tier", Typed with { Tiers = [.. Typed.Tiers.Take(2)] });
        AssertRefused("tier2_uptake is 70 but", WithSecond(new() { People = 1, Uptake = 70 }));
        AssertRefused("tier2_people is missing", WithSecond(null!));
        AssertRefused(
            "tier2_weight is 5 for tier 2, above the 4 of tier 1",
            WithSecond(new() { People = 1, Weight = 5 })
        );
        AssertRefused("tier1_share to tier2_share add up", WithSecond(new() { People = 1, Share = 0.9 }));
        AssertRefused(
            "tier2_share is missing, and the policy partitioned needs it",
            WithSecond(new() { People = 1 }) with
            {
                Policy = CampaignPolicy.Partitioned,
            }
        );
    }

    [Fact]
    public void The_comparison_is_worded_in_people_and_in_doses_to_hold_back()
    {
        double[] Measure(double first, double third, double heldBack)
        {
            var outputs = new Row
            {
                ["tier1_fill_rate"] = first,
                ["tier2_fill_rate"] = 0.8,
                ["tier3_fill_rate"] = third,
                ["tier3_held_back"] = heldBack,
                ["standard_error"] = 0.001,
            };
            return Clinic.Comparison.Measure(ValueIn(Given), output => outputs.GetValueOrDefault(output.Name));
        }

        const int Dynamic = (int)CampaignPolicy.Dynamic;
        Dictionary<int, double[]> means = new()
        {
            [0] = Measure(0.7, 0.7, double.NaN),
            [Dynamic] = Measure(1, 0.6, 24),
        };
        Assert.Equal(
            [
                "The dynamic reserve serves, on average and against first come: 9 more of tier 1 (nurses), "
                    + "about as many of tier 2 and 9 fewer of tier 3 (others).",
                "Under the dynamic reserve, hold back now, in period 1, the last 24 doses from tier 3 (others).",
            ],
            Clinic.Comparison.Explain(means, Dynamic)
        );
        Assert.Equal(
            "First come, first served, serves on average 21 of tier 1 (nurses), 40 of tier 2 "
                + "and 63 of tier 3 (others).",
            Clinic.Comparison.Explain(means, 0).First()
        );
    }

    [Fact]
    public void A_row_does_not_depend_on_those_before_it()
    {
        var random = new Random(41);
        var model = CampaignModel.Of([null, null, null], Clinic.Deliveries);
        model.Binding.Priors[model.In.Tiers[0].Uptake] = UncertainCampaign.Between(0.5, 1.5);
        var rows = Enumerable
            .Range(0, 30)
            .Select(_ =>
                Given.With(
                    ("policy", random.Next(3, 5)),
                    ("tier1_uptake", 0.5 + random.NextDouble()),
                    ("return_share", random.Next(2) / 2.0),
                    ("precision", 0.01)
                )
            )
            .ToList();
        Assert.Equal(
            rows.Select(row => Row.Evaluate(model, [row])[0].ToString()),
            Row.Evaluate(model, rows).Select(row => row.ToString())
        );
    }

    private static Func<Input, double> ValueIn(Row row) =>
        input => row.GetValueOrDefault(input.Name, input.Default ?? double.NaN);

    private static WhatIf WhatIfOf(Row row) => new(Clinic, ValueIn(row), default);
}
