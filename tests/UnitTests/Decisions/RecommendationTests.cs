using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Recommendations;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>Which studies get a recommendation, at which points, and what it says.</summary>
public class RecommendationTests
{
    private const string Few = "sampling: {samples: 64}";

    private static readonly string Stock =
        $"daily_people: 100, ramp_days: 30, outage_sd_days: 20, outage_mean_days: {Uniform(30, 200)}";
    private static readonly string Campaign =
        $"doses: 60, high_demand: 20, low_demand: 70, high_uptake: {Uniform(0.5, 1.5)}";

    [Fact]
    public void The_HPV_example_leads_with_the_stock_to_commit_to() =>
        Assert.Matches(
            @"^Hold 4\.4[345] million doses, about 12 months of use, for 4[23]\d million\. "
                + @"That keeps the risk of a shortage at 10%\. "
                + @"Finding out the outage's length first would, at most, save about 4[67]0,000 doses\.$",
            Given.Example("hpv-uncertain").Only().Findings[0]
        );

    [Fact]
    public void A_study_needs_a_sample_and_a_goal()
    {
        Assert.Null(Recommender.For(Given.Study(Given.Stockpile("max_risk: 0.1"))));
        Assert.Null(Recommender.For(Study("stockpile", $"{Stock}, coverage: 1, stockpile: 5")));
        Assert.Null(Recommender.For(Given.Example("influenza-national")));
    }

    [Fact]
    public void Listed_stocks_share_one_plan()
    {
        var report = Study("stockpile", $"{Stock}, coverage: [0.5, 1], stockpile: [1, 2, 3], max_risk: 0.1", Few)
            .Recommend();
        Assert.Equal([0.5, 1.0], report.Results.Select(entry => (double)Assert.Single(entry.At).Value!));
    }

    [Fact]
    public void Each_case_with_a_goal_gets_its_own_plan_and_where_picks_among_them()
    {
        const string Cases = "cases: [{label: A, max_risk: 0.1}, {label: B, stockpile: 5}, {label: C, max_risk: 0.1}]";
        var study = Study("stockpile", $"{Stock}, coverage: 1", $"{Few}\n{Cases}");
        Assert.Equal(["A", "C"], study.Recommend().Results.Select(entry => entry.At["label"]));
        Assert.Equal("C", Assert.Single(study.Recommend(1, "label=C").Results).At["label"]);
        Assert.Contains(
            "every draw",
            Assert.Throws<CannotAnalyseException>(() => study.Recommend(1, "outage_mean_days>90")).Message
        );
    }

    [Theory]
    [InlineData("best", "partitioned standard_nesting theft_nesting")]
    [InlineData("theft_nesting", "theft_nesting")]
    [InlineData("[theft_nesting, partitioned]", "partitioned theft_nesting")]
    public void The_listed_mechanisms_are_the_ones_weighed(string mechanism, string weighed)
    {
        var entry = Study("allocation", $"{Campaign}, mechanism: {mechanism}, target_high_service: 0.9", Few).Only();
        Assert.Empty(entry.At);
        Assert.Equal(weighed, string.Join(' ', entry.Alternatives.Select(each => each.Plan["mechanism"])));
        Assert.Equal(entry.Alternatives.MaxBy(each => each.Expected["low_fill_rate"])!.Plan, entry.Plan);
        Assert.Contains(entry.Curve, point => point.Plan.SequenceEqual(entry.Plan!));
    }

    [Fact]
    public void A_target_out_of_reach_gets_a_reason_and_the_nearest_plan()
    {
        var entry = Study(
                "allocation",
                $"doses: 25, high_demand: 20, low_demand: 70, high_uptake: {Uniform(0.5, 1.5)}, "
                    + "target_high_service: 0.99",
                Few
            )
            .Only();
        Assert.True(entry is { Plan: null, PlanCi: null, Expected: null });
        Assert.Equal(25L, entry.Nearest!.Plan["reserve"]);
        Assert.StartsWith("No reserve meets the target of 99%.", entry.Reason);
    }

    [Fact]
    public void An_uncertain_goal_gets_a_reason()
    {
        var entry = Study("stockpile", $"{Stock}, coverage: 1, max_risk: {Uniform(0.05, 0.2)}", Few).Only();
        Assert.Null(entry.Plan);
        Assert.Contains("give `max_risk` one value", entry.Reason);
    }

    [Fact]
    public void Impossible_draws_are_counted_and_named_next_to_the_plan()
    {
        var entry = Study("stockpile", $"{Stock}, coverage: {Uniform(0.6, 1)}, capacity_ratio: 0.9, max_risk: 0.1", Few)
            .Only();
        Assert.Equal((64, 16), (entry.Draws, entry.Invalid));
        Assert.StartsWith(
            "The plan does not cover 16 of the 64 draws (25%), which are impossible: coverage is above",
            entry.Findings[1]
        );

        var hopeless = Study("stockpile", $"{Stock}, coverage: 1, capacity_ratio: 0.9, max_risk: 0.1", Few).Only();
        Assert.StartsWith("There is no plan, because every draw is impossible", hopeless.Reason);
    }

    [Theory]
    [InlineData("{design: one_at_a_time}", 4096, "4,096 draws of its own")]
    [InlineData("{samples: 100000}", 65_536, "the first 65,536 of the study's 100,000 draws")]
    public void It_says_when_it_rests_on_other_draws_than_the_studys(string sampling, int draws, string said)
    {
        var entry = Study("stockpile", $"{Stock}, coverage: 1, max_risk: 0.1", $"sampling: {sampling}").Only();
        Assert.Equal(draws, entry.Draws);
        Assert.Contains(said, entry.Findings[^1]);
        Near(Study("stockpile", $"{Stock}, coverage: 1, max_risk: 0.1").Advise().Plan.Amount(), entry.Amount(), 0.001);
    }

    [Fact]
    public void Draws_too_few_for_a_rare_risk_leave_the_interval_open_above()
    {
        var entry = Study("stockpile", $"{Stock}, coverage: 1, outage_distribution: fixed, max_risk: 0.001", Few)
            .Only();
        Assert.Null(entry.PlanCi!["stockpile"][1]);
        Assert.Contains(entry.Findings, finding =>
            finding.StartsWith("The draws are too few", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_limit_that_binds_is_given_beside_the_cheapest_stock()
    {
        var entry = Study("stockpile", $"{Stock}, coverage: 1, {Costs}, max_risk: 0.01", Few).Only();
        Assert.Equal("lowest_cost", entry.Goal);
        Assert.Equal(0.01, entry.Expected!["shortage_probability"], 1e-5);
        Assert.Equal(0.12, entry.Alternatives[1].Expected["shortage_probability"], 1e-3);
    }
}
