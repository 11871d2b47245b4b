using VaxPlan.Models.Allocation;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>The allocation model is exact for two tiers and one delivery, so it shows the true error.</summary>
public class ErrorTests
{
    private static readonly Mechanism[] Mechanisms =
    [
        Mechanism.Partitioned,
        Mechanism.StandardNesting,
        Mechanism.TheftNesting,
    ];

    public static TheoryData<long> Sizes => [10, 100, 1000, 10_000, 1_000_000, 100_000_000];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Two_tiers_and_one_delivery_agree_with_the_allocation_model(long doses)
    {
        var random = new Random(21);
        for (var trial = 0; trial < 24; trial++)
        {
            // Half are within noise of running out, where chance matters at any size.
            var reach = trial % 2 == 0 ? Math.Min(0.6, 3 / Math.Sqrt(doses)) : 0.6;
            double Near(double part) => doses * part * (1 + (reach * ((2 * random.NextDouble()) - 1)));
            var (exact, scenario) = Both(doses, Near(0.3), Near(0.7), Mechanisms[trial % 3]);
            var found = CampaignCalculator.Evaluate(scenario);

            Assert.InRange(found.StandardError, 0, 0.002);
            Assert.Equal(exact.HighFillRate, found.Tiers[0].FillRate, 4 * found.StandardError);
            Assert.Equal(exact.LowFillRate, found.Tiers[1].FillRate, 4 * found.StandardError);
            Assert.Equal(exact.HighServiceLevel, found.Tiers[0].ServiceLevel, 4 * 0.01);
            Assert.Equal(exact.LowServiceLevel, found.Tiers[1].ServiceLevel, 4 * 0.01);
            Assert.Equal(exact.ExpectedUnusedDoses, found.ExpectedUnusedDoses, 4 * found.StandardError * doses);
        }
    }

    [Theory]
    [InlineData(20, 8, 16, Mechanism.TheftNesting, 0.01)]
    [InlineData(300, 110, 260, Mechanism.StandardNesting, 0.004)]
    [InlineData(1e4, 3000, 7100, Mechanism.Partitioned, 0.01)]
    [InlineData(1e8, 5e7, 9e7, Mechanism.TheftNesting, 0.01)]
    [InlineData(300, 66, 160, Mechanism.Partitioned, 0.01)]
    [InlineData(1e6, 298_400, 690_000, Mechanism.Partitioned, 0.01)]
    public void Over_many_seeds_the_reported_errors_are_honest(
        double doses,
        double high,
        double low,
        Mechanism mechanism,
        double precision
    )
    {
        var (exact, scenario) = Both((long)doses, high, low, mechanism);
        var rows = Enumerable
            .Range(0, 300)
            .Select(seed =>
                CampaignCalculator.Simulate(scenario with { Precision = precision }, new() { Seed = (ulong)seed })
            )
            .ToList();
        List<double>[] scores =
        [
            rows.ConvertAll(row => (row.FillRates[0] - exact.HighFillRate) / row.StandardError),
            rows.ConvertAll(row => (row.FillRates[1] - exact.LowFillRate) / row.StandardError),
        ];

        // Only the larger of the two errors is reported. It may be cautious, but not by much.
        Assert.InRange(scores.Max(RootMeanSquare), 0.3, 1.15);
        Assert.All(scores, tier => Assert.InRange(tier.Count(score => Math.Abs(score) > 3), 0, 4));
        Assert.InRange(
            RootMeanSquare(rows.ConvertAll(row => row.ServiceLevels[0] - exact.HighServiceLevel)),
            0,
            5.5 * precision
        );
        Assert.InRange(
            RootMeanSquare(rows.ConvertAll(row => row.ServiceLevels[1] - exact.LowServiceLevel)),
            0,
            5.5 * precision
        );
    }

    [Fact]
    public void The_errors_of_a_long_national_campaign_are_honest_though_it_has_few_runs()
    {
        var scenario = Cases.Rich(new(22), 3, 26, 1e8) with { Policy = CampaignPolicy.StandardNesting };
        var rows = Enumerable
            .Range(0, 200)
            .Select(seed => CampaignCalculator.Simulate(scenario, new() { Seed = (ulong)seed }))
            .ToList();
        double Score(int tier)
        {
            var mean = rows.Average(row => row.FillRates[tier]);
            return RootMeanSquare(rows.ConvertAll(row => (row.FillRates[tier] - mean) / row.StandardError));
        }

        Assert.InRange(rows.Average(row => row.Runs), 0, 30);
        Assert.InRange(Enumerable.Range(0, 3).Max(Score), 0.5, 1.15);
    }

    [Fact]
    public void A_precision_out_of_reach_stops_at_a_count_of_work_and_reports_the_error_that_it_has()
    {
        var scenario = Cases.Rich(new(23), 3, 6, 100) with { Precision = 1e-9 };
        var effort = new Effort { MostWork = WorkCounter.Second / 50 };
        var found = CampaignCalculator.Simulate(scenario, effort);
        Assert.InRange(found.Work, effort.MostWork, 1.01 * effort.MostWork);
        Assert.InRange(found.StandardError, 1e-4, 0.02);
        Assert.Equal(found.FillRates, CampaignCalculator.Simulate(scenario, effort).FillRates);
    }

    [Fact]
    public void A_run_at_100_million_doses_counts_at_most_four_times_the_work_of_one_at_10_000()
    {
        foreach (var policy in Enum.GetValues<CampaignPolicy>())
        {
            double WorkOfRun(double doses)
            {
                var scenario = Cases.Rich(new(24), 4, 8, doses) with { Policy = policy, Precision = 0.02 };
                var found = CampaignCalculator.Simulate(scenario, Effort.Usual);
                return (double)found.Work / found.Runs;
            }

            Assert.InRange(WorkOfRun(1e8) / WorkOfRun(1e4), 0, 4);
        }
    }

    private static double RootMeanSquare(List<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static (AllocationResult, CampaignScenario) Both(long doses, double high, double low, Mechanism mechanism)
    {
        const double Share = 0.3;
        var exact = AllocationCalculator.Evaluate(
            new()
            {
                Doses = doses,
                HighDemand = high,
                LowDemand = low,
                Mechanism = mechanism,
                ReserveShare = Share,
            }
        );
        var scenario = new CampaignScenario
        {
            Tiers = [new() { People = high, Share = Share }, new() { People = low }],
            Deliveries = [doses],
            Policy = Enum.Parse<CampaignPolicy>(mechanism.ToString()),
        };
        return (exact, scenario);
    }
}
