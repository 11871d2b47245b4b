using VaxPlan.Models.Campaign;
using static VaxPlan.UnitTests.Models.Campaigns.UncertainCampaign;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class DynamicTests
{
    private const double Slack = 0.006;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void It_reaches_the_reference_optimum_and_does_not_pass_the_best_possible(int position)
    {
        var reference = Cases.Reference("optimum", position);
        var scenario = Cases.FromStudy(reference["study"]!);
        var result = CampaignCalculator.Evaluate(scenario);
        var best = (double)reference["best_possible"]!;
        Assert.Equal(best, new BestPolicy(scenario).AtEachArrival(), 1e-4);
        Assert.InRange(
            result.WeightedFillRate,
            (double)reference["once_a_period"]! - Slack,
            best + (3 * result.StandardError)
        );
    }

    [Theory]
    [InlineData(2, 8, 6)]
    [InlineData(3, 1, 8)]
    [InlineData(4, 3, 12)]
    [InlineData(3, 5, 40)]
    [InlineData(2, 1, 300)]
    [InlineData(2, 6, 150)]
    public void It_does_as_well_as_the_best_levels_for_each_period(int tiers, int periods, double doses)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var scenario = Cases.Plain(new(seed), tiers, periods, doses) with { ReleasePeriod = seed == 3 ? 3 : null };
            var result = CampaignCalculator.Evaluate(scenario);
            Assert.Equal(
                new BestPolicy(scenario).OnceAPeriod(),
                result.WeightedFillRate,
                0.001 + (3 * result.StandardError)
            );
        }
    }

    // These are too large for the exact table, and for trying every level.
    [Theory]
    [InlineData(2, 6, 700)]
    [InlineData(4, 12, 500)]
    [InlineData(3, 8, 1200)]
    [InlineData(6, 10, 1000)]
    public void At_middling_stocks_it_comes_near_to_deciding_at_each_arrival(int tiers, int periods, double doses)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var scenario = Cases.Plain(new(seed), tiers, periods, doses);
            var result = CampaignCalculator.Evaluate(scenario);
            var best = new BestPolicy(scenario).AtEachArrival();
            Assert.InRange(result.WeightedFillRate, best - Slack, best + (3 * result.StandardError));
        }
    }

    [Theory]
    [InlineData("uptakes")]
    [InlineData("one delivery")]
    [InlineData("rising priority")]
    [InlineData("everything")]
    public void At_national_scale_it_is_within_a_point_of_hindsight(string kind)
    {
        var campaign = National(kind);
        var random = new Random(31);
        var draws = Enumerable.Range(0, 32).Select(_ => campaign.Draw(random)).ToList();
        var hindsight = draws.Average(draw => BestPolicy.Hindsight(campaign.Truth(draw)));
        Assert.InRange(
            draws.Average(draw => campaign.Simulate(draw).WeightedFillRate),
            hindsight - 0.01,
            hindsight + 1e-4
        );
        Assert.InRange(
            draws.Average(draw => campaign.Simulate(draw, CampaignPolicy.FirstCome).WeightedFillRate),
            0,
            hindsight - 0.02
        );
    }

    [Theory]
    [InlineData("tier1_people", 100, 300)]
    [InlineData("tier1_uptake", 0.5, 1.5)]
    [InlineData("tier1_pace", 0.7, 1.4)]
    [InlineData("tier1_opens", 1, 7)]
    [InlineData("tier1_weight", 1.01, 30)]
    [InlineData("tier2_uptake", 0.01, 1)]
    [InlineData("group_size", 1, 8)]
    [InlineData("delivered_share", 0.6, 1.2)]
    [InlineData("return_share", 0, 1)]
    [InlineData("release_period", 1, 7)]
    public void First_levels_follow_an_input_that_is_known_and_not_one_that_is_drawn(
        string name,
        double low,
        double high
    )
    {
        Dictionary<string, double> known = new()
        {
            ["tier1_people"] = 200,
            ["tier2_people"] = 400,
            ["tier2_pace"] = 0.2,
            ["precision"] = 0.05,
        };
        long HeldBack(double value, Dictionary<string, Func<double, double>> uncertain)
        {
            var campaign = new UncertainCampaign([300, 0, 40, 0, 0], known, uncertain);
            var draw = campaign.Draw(new(1));
            draw[name] = value;
            return campaign.Simulate(draw).HeldBack![1];
        }

        Assert.NotEqual(HeldBack(low, []), HeldBack(high, []));
        Dictionary<string, Func<double, double>> either = new() { [name] = level => level < 0.4 ? low : high };
        Assert.Equal(HeldBack(low, either), HeldBack(high, either));
    }

    [Fact]
    public void It_lets_the_reserve_go_once_arrivals_show_a_low_uptake()
    {
        var campaign = new UncertainCampaign(
            [2000, 0, 0, 0, 0, 0, 0, 0],
            new() { ["tier1_people"] = 2000, ["tier2_people"] = 4000 },
            new() { ["tier1_uptake"] = Between(0.1, 0.95) }
        );
        foreach (var uptake in new[] { 0.15, 0.9 })
        {
            var draw = campaign.Draw(new(1));
            draw["tier1_uptake"] = uptake;
            var found = campaign.Simulate(draw);
            Assert.InRange(found.FillRates[0], 0.98, 1);
            Assert.InRange(found.UnusedDoses, 0, 20);
        }
    }

    [Fact]
    public void Nothing_is_held_back_from_an_equal_tier_or_when_doses_are_plenty()
    {
        var scenario = new CampaignScenario
        {
            Tiers = [new() { People = 5e5, Weight = 3 }, new() { People = 5e5, Weight = 3 }, new() { People = 9e5 }],
            Deliveries = [400_000, 300_000, 300_000],
        };
        var scarce = CampaignCalculator.Evaluate(scenario);
        Assert.Equal(0, scarce.Tiers[1].HeldBack);
        Assert.InRange(scarce.Tiers[2].HeldBack!.Value, 330_000, 400_000);

        var plenty = CampaignCalculator.Evaluate(scenario with { DeliveredShare = 3 });
        Assert.All(plenty.Tiers, tier => Assert.Equal(1, tier.ServiceLevel));
        Assert.Equal(0, plenty.Tiers[2].HeldBack);
    }

    [Fact]
    public void With_parties_returns_shortfalls_and_a_release_no_fixed_policy_does_much_better()
    {
        var random = new Random(32);
        List<double> leads = [];
        for (var trial = 0; trial < 45; trial++)
        {
            var doses = Math.Pow(10, 2 + (2 * (trial % 3)));
            var scenario = Cases.Rich(random, random.Next(2, 6), random.Next(2, 9), doses) with { Precision = 0.01 };
            double Under(CampaignPolicy policy) =>
                CampaignCalculator.Evaluate(scenario with { Policy = policy }).WeightedFillRate;
            leads.Add(Under(CampaignPolicy.Dynamic) - Cases.FixedPolicies.Max(Under));
        }

        Assert.InRange(leads.Min(), -0.01, 1);
        Assert.InRange(leads.Average(), 0.02, 1);
    }

    private static UncertainCampaign National(string kind)
    {
        var deliveries = NationalDeliveries;
        Dictionary<string, double> known = new()
        {
            ["tier1_people"] = 24e6,
            ["tier2_people"] = 49e6,
            ["tier3_people"] = 129e6,
            ["precision"] = 0.01,
        };
        Dictionary<string, Func<double, double>> uncertain = new()
        {
            ["tier1_uptake"] = Between(0.5, 0.9),
            ["tier2_uptake"] = Between(0.55, 0.95),
            ["tier3_uptake"] = Between(0.35, 0.75),
        };
        switch (kind)
        {
            case "one delivery":
                deliveries = [60_000_000, .. new long[25]];
                known["tier3_pace"] = 0.8;
                break;
            case "rising priority":
                known["tier1_pace"] = 1.15;
                known["tier2_pace"] = 1.1;
                known["tier3_pace"] = 0.9;
                break;
            case "everything":
                known["tier2_opens"] = 3;
                uncertain["tier1_pace"] = Between(0.9, 1.2);
                uncertain["tier2_pace"] = Between(0.9, 1.1);
                uncertain["tier3_opens"] = level => Math.Floor(1 + (6 * level));
                uncertain["tier1_weight"] = Between(3, 6);
                uncertain["delivered_share"] = Between(0.6, 1);
                uncertain["group_size"] = Between(1, 3);
                break;
        }

        return new(deliveries, known, uncertain);
    }
}
