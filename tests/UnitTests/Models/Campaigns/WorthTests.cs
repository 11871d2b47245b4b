using MathNet.Numerics.Distributions;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Models.Campaign;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>Noise in demand, the cost of waiting, and what the dynamic policy and comparisons make of them.</summary>
public class WorthTests
{
    private const string Opening = """
        tiers:
          - {name: carers, people: 2.2 M, uptake: 0.85, pace: 0.7}
          - {name: over 80, people: 4.6 M, uptake: 0.85, pace: 0.85, opens: [2, 10]}
          - {name: others, people: 20 M, uptake: 0.7, opens: 7}
        deliveries: [250000, 250000, 250000, 400000, 400000, 600000, 900000, 1.2 M, 1.5 M, 2 M, 2 M, 2 M]
        """;

    [Fact]
    public void Worth_falls_by_the_cost_for_each_period_and_is_the_weighted_fill_rate_without_one()
    {
        CampaignScenario scenario = new()
        {
            Tiers = [new() { People = 1e6, Opens = 3 }, new() { People = 0 }],
            Deliveries = [0, 0, 500_000],
        };
        var free = CampaignCalculator.Evaluate(scenario);
        Assert.Equal(free.WeightedFillRate, free.WorthServed);

        var costly = CampaignCalculator.Evaluate(scenario with { WaitingCost = 0.1 });
        Assert.Equal(0.5, costly.WeightedFillRate, 1e-9);
        Assert.Equal(0.5 * 0.9 * 0.9, costly.WorthServed, 1e-9);
    }

    // The figures are from the command line of 0.2.0. Another processor may round the last bits differently.
    [Fact]
    public void A_campaign_that_uses_nothing_new_keeps_its_numbers()
    {
        var study = Given.Study(
            """
            model: campaign
            tiers:
              - {name: a, people: 40, share: 0.2, opens: 2}
              - {name: b, people: 70, share: 0.3, pace: 0.8}
              - {name: c, people: 150}
            deliveries: [60, 30, 40, 0, 30]
            inputs: {policy: [standard_nesting, dynamic], return_share: [0, 0.6], release_period: 5, precision: 0.02}
            """
        );
        double[] released = [0.6708623418227495, 0.6620125191910322, 0.7661580872063527, 0.7619263320981315];
        Assert.Equal(released, study.Column("weighted_fill_rate"), (was, now) => Math.Abs(was - now) < 1e-12);
    }

    // The first tier is worth twice as much and comes six periods later, so it is worth the wait while 2(1 − c)⁶ > 1.
    [Theory]
    [InlineData(100, 0.05, 100)]
    [InlineData(100, 0.15, 0)]
    [InlineData(1_000_000, 0.10, 1_000_000)]
    [InlineData(1_000_000, 0.12, 0)]
    public void Doses_are_kept_for_a_later_tier_only_while_that_is_worth_the_wait(long doses, double cost, long held)
    {
        var result = CampaignCalculator.Evaluate(
            new()
            {
                Tiers = [new() { People = 3 * doses, Opens = 7 }, new() { People = 3 * doses, Pace = 0.01 }],
                Deliveries = [doses, 0, 0, 0, 0, 0, 0],
                WaitingCost = cost,
            }
        );
        Assert.Equal(held, result.Tiers[1].HeldBack);
    }

    [Fact]
    public void Noise_widens_the_reserve_of_a_tier_that_weighs_much_more()
    {
        long HeldBack(double noise) =>
            CampaignCalculator
                .Evaluate(
                    new()
                    {
                        Tiers = [new() { People = 1e5, Weight = 20 }, new() { People = 1e7 }],
                        Deliveries = [500_000, 0, 0, 0],
                        DemandNoise = noise,
                        Precision = 0.05,
                    }
                )
                .Tiers[1]
                .HeldBack!.Value;

        Assert.InRange(HeldBack(0), 94_000, 105_000);
        Assert.InRange(HeldBack(0.3), 130_000, 220_000);
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.3, 0.03)]
    [InlineData(0, 0.1)]
    public void No_fixed_policy_serves_more_worth_than_the_dynamic_one(double noise, double cost)
    {
        var random = new Random(5);
        for (var trial = 0; trial < 12; trial++)
        {
            var scenario = Cases.Plain(random, random.Next(2, 5), random.Next(4, 14), doses: 1e5) with
            {
                DemandNoise = noise,
                WaitingCost = cost,
                ReturnShare = trial % 3 / 2.0,
                SecondDoseAfter = trial % 2 == 0 ? 3 : null,
                Precision = 0.02,
            };
            double Worth(CampaignPolicy policy) =>
                CampaignCalculator.Evaluate(scenario with { Policy = policy }).WorthServed;

            // Before a gap in deliveries, leaving room unused can make more of it a period later. No policy aims to.
            var allowed = scenario.SecondDoseAfter is null ? 0.002 : 0.005;
            Assert.InRange(Worth(CampaignPolicy.Dynamic) - Cases.FixedPolicies.Max(Worth), -allowed, 1);
        }
    }

    // Over half a year, much of the mean demand lies in surges that a few hundred runs may never meet.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_standard_error_holds_under_long_noise(double dosesEach)
    {
        const int Periods = 26;
        const double Noise = 0.35;
        var factors = new LogNormal(-Noise * Noise / 2, Noise, new Random(1));
        double Demand()
        {
            var factor = 1.0;
            return Enumerable.Range(0, Periods).Average(_ => factor *= factors.Sample());
        }

        var exact = Enumerable.Range(0, 100_000).Average(_ => Math.Min(dosesEach, Demand()));
        CampaignScenario scenario = new()
        {
            Tiers = [new() { People = 1e7 }, new() { People = 0 }],
            Deliveries = [(long)(dosesEach * 1e7), .. new long[Periods - 1]],
            Policy = CampaignPolicy.FirstCome,
            DemandNoise = Noise,
            Precision = 0.02,
        };
        for (var seed = 1UL; seed <= 20; seed++)
        {
            var found = CampaignCalculator.Simulate(scenario, new() { Seed = seed });
            Assert.Equal(exact, found.FillRates[0], 3 * found.StandardError);
        }
    }

    [Fact]
    public void Noise_is_weekly_whatever_the_period()
    {
        static double[] FillRates(double noise, string period) =>
            Decide
                .Study(
                    "campaign",
                    $"demand_noise: {noise:R}, policy: first_come",
                    "tiers: [{people: 5000}, {people: 5000}]\ndeliveries: [9000, 0, 0]\n"
                        + $"period: {period}\nstarts: 2021-01-04"
                )
                .Column("tier1_fill_rate");

        Assert.Equal(FillRates(0.2, "week")[0], FillRates(0.2 * Math.Sqrt(7), "day")[0], 1e-6);
        Assert.True(FillRates(0.2, "week")[0] < FillRates(0.2, "day")[0] - 0.01);
    }

    [Theory]
    [InlineData("", "weighted_fill_rate")]
    [InlineData(", waiting_cost: 0.02", "worth_served")]
    public void Policies_are_compared_by_worth_once_waiting_has_a_cost(string more, string judged)
    {
        var study = Decide.Study("campaign", $"policy: [first_come, dynamic]{more}", Opening);
        Assert.Equal(judged, ComparisonRequest.Leading(study)!.Maximize);
        Assert.Equal(judged, study.Headline.Name);
    }

    [Fact]
    public void Where_people_wait_their_turn_the_over_80s_open_early()
    {
        var report = Decide
            .Study("campaign", "return_share: 1, waiting_cost: 0.02", Opening)
            .Compare("tier2_opens", "worth_served");
        Assert.Equal(2L, report.Results[0].Best!["tier2_opens"]);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Where_they_give_up_and_opening_last_wins_the_answer_says_why()
    {
        var report = Decide
            .Study("campaign", "return_share: 0.5, waiting_cost: 0.02", Opening)
            .Compare("tier2_opens", "worth_served");
        Assert.Contains("50% of those turned away never come back", Assert.Single(report.Warnings));
    }

    [Theory]
    [InlineData(0.5, 7, 1)]
    [InlineData(1, 2, 0)]
    public void So_it_does_where_opening_later_but_not_last_wins_for_that_reason(
        double returns,
        long best,
        int warnings
    )
    {
        var report = Decide
            .Study("campaign", $"return_share: {returns}, waiting_cost: 0.02", Opening.Replace("[2, 10]", "[2, 7]"))
            .Compare("tier2_opens", "worth_served");
        Assert.Equal(best, report.Results[0].Best!["tier2_opens"]);
        Assert.Equal(warnings, report.Warnings.Count(warning => warning.Contains("later than another option")));
    }

    [Fact]
    public void Those_who_are_due_before_their_tier_opens_lose_worth_for_each_period_of_the_wait()
    {
        static double Worth(int opens) =>
            CampaignCalculator
                .Evaluate(
                    new()
                    {
                        Tiers = [new() { People = 4e6, Opens = opens }, new() { People = 0 }],
                        Deliveries = [5_000_000, 0, 0, 0],
                        WaitingCost = 0.1,
                    }
                )
                .WorthServed;

        Assert.Equal((1 + 0.9 + 0.81 + 0.729) / 4, Worth(opens: 1), 1e-4);
        Assert.Equal(((3 * 0.81) + 0.729) / 4, Worth(opens: 3), 1e-4);
    }
}
