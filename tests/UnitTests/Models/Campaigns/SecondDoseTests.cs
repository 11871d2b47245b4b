using VaxPlan.Models.Campaign;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class SecondDoseTests
{
    private const string Tiers = "tiers: [{people: 40000, pace: 0.8}, {people: 90000}]";
    private const string Deliveries = "deliveries: [4000, 4000, 3000, 1000, 6000, 6000, 2000, 8000, 8000, 8000]";

    [Theory]
    [InlineData(1, 2, 1, 0, 0, 0)]
    [InlineData(2, 3, 0.85, 0.1, 0.3, 0.05)]
    [InlineData(3, 1, 0.6, 0.25, 0.5, 0)]
    [InlineData(4, 9, 1, 0, 0.2, 0.1)]
    [InlineData(5, null, 1, 0.15, 0.3, 0.03)]
    [InlineData(6, null, 1, 0, 0.4, 0.2)]
    public void They_agree_with_a_simulation_of_every_person(
        int seed,
        int? gap,
        double uptake,
        double wastage,
        double noise,
        double waitingCost
    )
    {
        const int Runs = 1500;
        foreach (var policy in new[] { CampaignPolicy.FirstCome, CampaignPolicy.Partitioned })
        {
            var scenario = Cases.Plain(new(seed), tiers: 3, periods: 6, doses: 150) with
            {
                Policy = policy,
                SecondDoseAfter = gap,
                SecondDoseUptake = uptake,
                WastageRate = wastage,
                DemandNoise = noise,
                WaitingCost = waitingCost,
                ReturnShare = 0.5,
                StockNow = 30 * seed,
                Precision = 0.003,
            };
            var result = CampaignCalculator.Evaluate(scenario);
            var random = new Random(seed);
            var runs = Enumerable.Range(0, Runs).Select(_ => new TwoDosesByPerson(scenario, 1, random).Play()).ToList();

            var wanted = scenario.Tiers.Sum(tier => tier.Weight!.Value * tier.People);
            AssertNear(runs, run => run.Worth / wanted, result.WorthServed, result.StandardError);
            AssertNear(runs, run => run.Unused, result.ExpectedUnusedDoses, result.StandardError * 150);
            foreach (var (tier, found) in result.Tiers.Index())
            {
                AssertNear(
                    runs,
                    run => run.Served[tier] / scenario.Tiers[tier].People,
                    found.FillRate,
                    result.StandardError
                );
            }

            Assert.All(runs, run => Assert.Equal(0, run.Late));
            Assert.Equal(gap is null ? null : 0, result.LateSecondDoses);
        }
    }

    [Theory]
    [InlineData(CampaignPolicy.FirstCome)]
    [InlineData(CampaignPolicy.Partitioned)]
    public void So_do_late_ones_when_deliveries_fall_short_of_what_was_counted_on(CampaignPolicy policy)
    {
        // Their 5% quantile is 0.75.
        var campaign = new UncertainCampaign(
            [100, 20, 60, 20, 80, 40],
            new()
            {
                ["tier1_people"] = 150,
                ["tier1_share"] = 0.6,
                ["tier2_people"] = 250,
                ["second_dose_after"] = 2,
            },
            new()
            {
                ["delivered_share"] = level =>
                    level < 0.01 ? 0.3
                    : level < 0.5 ? 0.75
                    : 1,
            }
        );
        var draw = campaign.Draw(new(1));
        draw["delivered_share"] = 0.3;
        var found = campaign.Simulate(draw, policy);

        var scenario = campaign.Truth(draw) with { Policy = policy, SecondDoseAfter = 2 };
        scenario = scenario with { Tiers = [scenario.Tiers[0] with { Share = 0.6 }, scenario.Tiers[1]] };
        var random = new Random(2);
        var runs = Enumerable.Range(0, 1000).Select(_ => new TwoDosesByPerson(scenario, 0.75, random).Play()).ToList();
        Assert.InRange(found.LateSecondDoses, 5, 100);
        AssertNear(runs, run => run.Late, found.LateSecondDoses, 0.02);
        AssertNear(runs, run => run.Served[0], found.Served[0], 0.05);
        AssertNear(runs, run => run.Served[1], found.Served[1], 0.05);
    }

    [Theory]
    [InlineData(0.05, "")]
    [InlineData(0.25, "")]
    [InlineData(0.1, ", wastage_rate: {distribution: uniform, min: 0, max: 0.2}")]
    [InlineData(0.1, ", second_dose_uptake: {distribution: uniform, min: 0.6, max: 1}")]
    public void They_are_late_no_more_often_than_the_study_accepts(double risk, string more)
    {
        const int Draws = 256;
        var study = Decide.Study(
            "campaign",
            $"second_dose_after: 3, max_late_risk: {risk}, precision: 0.05, policy: [first_come, dynamic], "
                + $"delivered_share: {{distribution: uniform, min: 0.5, max: 1.1}}{more}",
            $"{Tiers}\n{Deliveries}\nsampling: {{design: sobol, samples: {Draws}}}"
        );
        foreach (var late in study.Column("late_second_doses").Chunk(Draws))
        {
            // The draws are spread evenly, so their share below a quantile is right to within one of them.
            var least = more == "" ? 0.8 * risk : 0;
            Assert.InRange(late.Average(doses => doses > 0 ? 1 : 0), least, risk + (1.0 / Draws));
        }
    }

    [Fact]
    public void The_rule_starts_more_people_sooner_than_keeping_a_dose_for_each()
    {
        CampaignScenario setAside = new()
        {
            Tiers = [new() { People = 1e6 }, new() { People = 1e6 }],
            Deliveries = [4000, 4000, 3000, 1000, 6000, 6000, 2000, 8000, 8000, 8000],
            Policy = CampaignPolicy.FirstCome,
            SecondDoseAfter = 3,
        };

        // With a dose kept for each, half of every delivery is first doses.
        var boxed = setAside with { SecondDoseAfter = null, DeliveredShare = 0.5 };
        static double[] Started(CampaignScenario scenario)
        {
            var periods = CampaignCalculator.Evaluate(scenario).Periods;
            return [.. periods.Select((_, last) => Math.Round(periods.Take(last + 1).Sum(each => each.Served.Sum())))];
        }

        Assert.Equal([2000, 4000, 5500, 6000, 9000, 12000, 13000, 17000, 21000, 25000], Started(boxed));
        Assert.Equal([4000, 8000, 8000, 8000, 10000, 16000, 18000, 24000, 25000, 25000], Started(setAside));
    }

    [Fact]
    public void Doses_always_add_up()
    {
        var random = new Random(13);
        for (var trial = 0; trial < 100; trial++)
        {
            var doses = Math.Pow(10, 1.5 + (7 * random.NextDouble()));
            var (uptake, wastage) = (random.GetItems([1, 0.83, 0], 1)[0], random.GetItems([0, 0.07, 0.5], 1)[0]);
            var scenario = Cases.Rich(random, random.Next(2, 6), random.Next(1, 10), doses) with
            {
                Policy = (CampaignPolicy)(trial % 5),
                SecondDoseAfter = random.Next(1, 6),
                SecondDoseUptake = uptake,
                WastageRate = wastage,
                WaitingCost = random.GetItems([0, 0.05], 1)[0],
                DemandNoise = random.GetItems([0, 0.2], 1)[0],
                StockNow = (long)(doses * random.NextDouble()),
                Precision = 0.03,
            };
            var result = CampaignCalculator.Evaluate(scenario);
            Assert.Equal(0, result.LateSecondDoses);

            // Part of a person does not come back.
            var issued = result.ServedIn(scenario) * (1 + uptake) / (1 - wastage);
            var supplied = scenario.StockNow!.Value + result.Periods.Sum(period => period.Delivered);
            Assert.Equal(supplied, issued + result.ExpectedUnusedDoses, (1 / (1 - wastage)) + (1e-9 * doses));

            double left = scenario.StockNow.Value;
            foreach (var period in result.Periods)
            {
                Assert.Equal(left + period.Delivered, period.Stock, 1e-6 * doses);
                Assert.Equal(
                    period.Stock - period.Served.Sum() - period.SecondDoses - period.Wasted,
                    period.Left,
                    1e-6 * doses
                );
                left = period.Left;
            }
        }
    }

    [Fact]
    public void An_input_of_second_doses_is_warned_of_where_there_are_none() =>
        Assert.Contains(Decide.Study("campaign", "second_dose_uptake: 0.9", $"{Tiers}\n{Deliveries}").Notes, note =>
            note.Contains("second_dose_uptake is not used", StringComparison.Ordinal)
        );

    private static void AssertNear(
        List<TwoDosesByPerson> runs,
        Func<TwoDosesByPerson, double> figure,
        double found,
        double error
    )
    {
        var mean = runs.Average(figure);
        var ofRuns = Math.Sqrt(runs.Average(run => Math.Pow(figure(run) - mean, 2)) / runs.Count);
        Assert.Equal(mean, found, 4 * double.Hypot(ofRuns, error));
    }
}
