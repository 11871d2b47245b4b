using VaxPlan.Models.Campaign;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class RulesTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void The_fixed_policies_match_the_reference(int position)
    {
        var reference = Cases.Reference("rules", position);
        double Expected(string name) => (double)reference["outputs"]![name]!;

        var result = CampaignCalculator.Evaluate(Cases.FromStudy(reference["study"]!));
        Assert.InRange(result.StandardError, 0, 0.001);
        Assert.Equal(Expected("weighted_fill_rate"), result.WeightedFillRate, 0.005);
        Assert.Equal(Expected("expected_unused_doses"), result.ExpectedUnusedDoses, 0.5);
        foreach (var (tier, found) in result.Tiers.Index())
        {
            Assert.Equal(Expected($"tier{tier + 1}_fill_rate"), found.FillRate, 0.005);
            Assert.Equal(Expected($"tier{tier + 1}_service_level"), found.ServiceLevel, 0.02);
            Assert.Equal(Expected($"tier{tier + 1}_mean_period"), found.MeanPeriod!.Value, 0.03);
            Assert.Null(found.HeldBack);
        }
    }

    [Theory]
    [InlineData(1, 2, 1, 12)]
    [InlineData(2, 3, 4, 60)]
    [InlineData(3, 5, 6, 150)]
    [InlineData(4, 8, 3, 200)]
    [InlineData(5, 8, 5, 90)]
    [InlineData(6, 4, 2, 500)]
    [InlineData(7, 3, 3, 300)]
    public void They_match_a_simulation_of_every_person(int seed, int tiers, int periods, double doses)
    {
        const int Runs = 4000;
        const double Errors = 4.5;
        foreach (var policy in Cases.FixedPolicies)
        {
            var scenario = Cases.Rich(new(seed), tiers, periods, doses) with { Policy = policy };

            // This precision takes at least as many runs, so the model's error is no larger than the plain one's.
            var precision = Math.Sqrt(0.25 / Runs / scenario.Tiers.Min(PersonByPerson.DemandOf));
            var result = CampaignCalculator.Evaluate(scenario with { Precision = precision });
            var plain = new PersonByPerson(scenario, Runs);

            void AssertNear(double found, Func<PersonByPerson.Played, double> figure, double rare)
            {
                var (mean, error) = plain.MeanOf(figure);
                Assert.Equal(mean, found, (Errors * Math.Sqrt(2) * error) + rare);
            }

            AssertNear(result.ExpectedUnusedDoses, run => run.Pools.Sum(), rare: 0.05);
            foreach (var (tier, found) in result.Tiers.Index())
            {
                var demand = PersonByPerson.DemandOf(scenario.Tiers[tier]);
                AssertNear(found.FillRate, run => run.Served[tier] / demand, rare: 0.001);
                AssertNear(found.ServiceLevel, run => run.TurnedAway[tier] == 0 ? 1 : 0, rare: 0.01);
                AssertNear(result.Periods.Sum(period => period.TurnedAway[tier]), run => run.TurnedAway[tier], 0.05);
                AssertNear(found.FillRate * demand * (found.MeanPeriod ?? 0), run => run.Periods[tier], rare: 0.05);
            }
        }
    }

    [Fact]
    public void No_dose_is_made_or_lost()
    {
        var random = new Random(11);
        for (var trial = 0; trial < 150; trial++)
        {
            var doses = Math.Pow(10, 1 + (8 * random.NextDouble()));
            var scenario = Cases.Rich(random, random.Next(2, 9), random.Next(1, 12), doses) with
            {
                Policy = (CampaignPolicy)(trial % 5),
                Precision = 0.02,
            };
            var result = CampaignCalculator.Evaluate(scenario);
            var delivered = result.Periods.Sum(period => period.Delivered);
            Assert.Equal(delivered, result.ServedIn(scenario) + result.ExpectedUnusedDoses, 1e-9 * doses);

            var left = 0.0;
            foreach (var period in result.Periods)
            {
                Assert.Equal(left + period.Delivered, period.Stock, 1e-6 * doses);
                Assert.Equal(period.Stock - period.Served.Sum(), period.Left, 1e-6 * doses);
                left = period.Left;
            }

            Assert.Equal(result.ExpectedUnusedDoses, left, 1e-6 * doses);
        }
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(300, 2.5)]
    [InlineData(1e5, 1)]
    [InlineData(1e8, 3)]
    public void More_doses_never_lower_the_number_served_under_first_come(double doses, double groupSize)
    {
        var random = new Random(12);
        var scenario = Cases.Plain(random, 3, 4, doses) with
        {
            Policy = CampaignPolicy.FirstCome,
            GroupSize = groupSize,
            Precision = 0.006,
        };
        var deliveries = scenario.Deliveries.ToArray();
        var before = 0.0;
        for (var step = 0; step < 120; step++)
        {
            var served = CampaignCalculator.Evaluate(scenario with { Deliveries = deliveries }).ServedIn(scenario);
            Assert.True(served >= before * (1 - 1e-12), $"{served} after {before}, at step {step}");
            before = served;
            deliveries[random.Next(4)] += step % 2 == 0 ? 1 : (long)(doses / 10);
        }

        Assert.Equal(scenario.Tiers.Sum(PersonByPerson.DemandOf), before, 1e-4 * doses);
    }

    [Fact]
    public void Policies_that_act_alike_give_the_same_row()
    {
        var scenario = Cases.Rich(new(13), 3, 5, 200) with { ReleasePeriod = 1 };
        var rows = Enum.GetValues<CampaignPolicy>()
            .Select(policy => CampaignCalculator.Evaluate(scenario with { Policy = policy }))
            .ToList();
        Assert.Single(rows.DistinctBy(row => (row.WeightedFillRate, row.ExpectedUnusedDoses)));
        Assert.All(rows[^1].Tiers, tier => Assert.Equal(0, tier.HeldBack));
    }

    [Fact]
    public void Deliveries_round_down_and_half_a_dose_of_a_pool_rounds_up()
    {
        var scenario = new CampaignScenario
        {
            Tiers =
            [
                new() { People = 1e6, Share = 0.285 },
                new() { People = 1e6, Share = 0.1 },
                new() { People = 1e6 },
            ],
            Deliveries = [100],
            Policy = CampaignPolicy.Partitioned,
        };
        Assert.Equal([29, 10, 61], CampaignCalculator.Evaluate(scenario).Periods[0].Served);
        Assert.Equal(29, CampaignCalculator.Evaluate(scenario with { DeliveredShare = 0.29 }).Periods[0].Delivered);
    }

    [Fact]
    public void A_tier_with_no_demand_is_wholly_served_and_one_that_never_opens_is_not()
    {
        var result = CampaignCalculator.Evaluate(
            new()
            {
                Tiers = [new() { People = 0 }, new() { People = 1e-9 }, new() { People = 50, Opens = 3 }],
                Deliveries = [40, 40],
                Precision = 0.05,
            }
        );
        Assert.Equal([1, 1, 0], result.Tiers.Select(tier => tier.FillRate));
        Assert.Null(result.Tiers[2].MeanPeriod);
        Assert.Equal(80, result.ExpectedUnusedDoses, 1e-6);
    }

    [Fact]
    public void Extreme_inputs_give_legal_outputs()
    {
        var random = new Random(14);
        double Any(params double[] values) => values[random.Next(values.Length)];
        for (var trial = 0; trial < 400; trial++)
        {
            var periods = (int)Any(1, 2, 7, trial % 40 == 4 ? 400 : 20);
            var tiers = (int)Any(2, 3, 8);
            var weights = Enumerable.Range(0, tiers).Select(_ => Any(1e-300, 1, 1, 1 + 1e-15, 1e6)).OrderDescending();
            var scenario = new CampaignScenario
            {
                Tiers =
                [
                    .. weights.Select(
                        (weight, tier) =>
                            new CampaignTier
                            {
                                People = Any(0, 1e-300, 0.01, 5, 1e4, 1e10),
                                Uptake = Any(0, 1, 1, 10),
                                Pace = Any(1e-320, 0.01, 1, 1, 10),
                                Opens = (int)Any(1, 1, 2, periods, 400),
                                Share = tier < tiers - 1 ? Any(0, 1e-30, 1.0 / (tiers - 1)) : null,
                                Weight = weight,
                            }
                    ),
                ],
                Deliveries = [.. Enumerable.Range(0, periods).Select(_ => (long)Any(0, 1, 30, trial % 2 * 2e9))],
                Policy = (CampaignPolicy)Math.Min(4, trial % 8),
                GroupSize = Any(1, 1, 1.001, 100),
                ReturnShare = Any(0, 0, 0.5, 1),
                DeliveredShare = Any(0, 1, 1, 10),
                ReleasePeriod = (int)Any(1, 2, periods, 1000),
            };
            var found = CampaignCalculator.Simulate(scenario, new() { MostWork = WorkCounter.Second / 2000 });
            double[] shares = [.. found.FillRates, .. found.ServiceLevels, found.WeightedFillRate, found.StandardError];
            Assert.All(shares, share => Assert.InRange(share, 0, 1));
            Assert.InRange(found.UnusedDoses, 0, 10.0 * scenario.Deliveries.Sum());
            Assert.Equal(found.HeldBack?.Order(), found.HeldBack);
            Assert.InRange(found.Work / found.Runs, 0, WorkCounter.Second / 20);
        }
    }
}
