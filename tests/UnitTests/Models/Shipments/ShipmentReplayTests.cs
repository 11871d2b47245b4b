using System.Text.Json;
using System.Text.Json.Nodes;
using VaxPlan.Models.Shipments;

namespace VaxPlan.UnitTests.Models.Shipments;

public class ShipmentReplayTests(ITestOutputHelper log)
{
    private const int Weeks = 16;

    private static readonly JsonNode Campaigns = JsonNode.Parse(
        Repository.Read("tests/UnitTests/Reference/rollouts.json")
    )!;

    private static readonly ShipmentsScenario FourRegions = new()
    {
        Regions = [.. "ABCD".Select(name => new ShipmentRegion($"{name}") { People = 1e6 })],
        Deliveries = [.. Enumerable.Repeat(36_000L, Weeks)],
    };

    [Theory]
    [InlineData("italy-2023-autumn-by-region", "trailing")]
    [InlineData("italy-2023-autumn-by-region", "flat")]
    [InlineData("italy-2024-autumn-by-region", "trailing")]
    [InlineData("italy-2024-autumn-by-region", "flat")]
    public void Real_campaigns_get_97_percent_of_what_a_pooled_stock_would_give(string campaign, string supply)
    {
        var (study, demand) = Real(campaign, supply);
        Rollout rollout = new(study, demand);
        var share = (double)rollout.FirstDoses / Rollout.Pooled(study.Deliveries, demand);
        log.WriteLine($"{campaign} {supply}: {share:P1}");
        Assert.InRange(share, 0.97, 1);
        Assert.Contains(rollout.Plans.SelectMany(plan => plan.Findings), finding =>
            finding.Contains("than shipping per head")
        );

        // No region is served much less of its demand than the country is.
        var served = (double)rollout.FirstDoses / demand.Sum(weeks => weeks.Sum());
        var least = rollout.First.Zip(demand, (given, wanted) => (double)given.Sum() / wanted.Sum()).Min();
        log.WriteLine($"The country was served {served:P0}, and the worst region {least:P0}.");
        Assert.InRange(least / served, 0.6, 1);

        // A region that has used all it got is sure of half its share per head, in every week.
        var people = study.Regions.Sum(region => region.People!.Value);
        foreach (var plan in rollout.Plans)
        {
            var perHead = (plan.Keep + plan.Regions.Sum(region => region.Ship)) / people;
            var ranOut = plan.Regions.Zip(study.Regions).Where(each => each.First.Stock == 0);
            Assert.All(ranOut, each => Assert.True(each.First.Ship >= perHead * each.Second.People / 2));
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0)]
    public void A_region_that_starts_late_is_soon_served_like_the_others(double leastShare)
    {
        long[][] demand = [Steady(10_000), Steady(10_000), Steady(10_000), [.. new long[6], .. Steady(10_000)[6..]]];
        Rollout rollout = new(FourRegions with { LeastShare = leastShare, Deliveries = Steady(30_000) }, demand);
        AssertServedAlike(rollout, from: 10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_region_that_ran_out_is_found_to_want_more(int lead)
    {
        // Per head, the last gets a fifth of what it wants.
        var regions = FourRegions.Regions.Select(each => each.Name == "D" ? each with { People = 2e5 } : each);
        var study = FourRegions with { Regions = [.. regions], LeadPeriods = lead };
        long[][] demand = [Steady(10_000), Steady(10_000), Steady(10_000), Steady(10_000)];
        AssertServedAlike(new(study, demand), from: 12);
    }

    [Fact]
    public void A_slow_starter_catches_up_though_every_region_runs_out_every_week()
    {
        long[] keen = [5000, 5000, 5000, .. Steady(20_000)[3..]];
        long[] slow = [500, 500, 500, .. Steady(20_000)[3..]];
        long[] deliveries = [24_000, 16_000, 16_000, .. Steady(30_000)[3..]];
        var study = FourRegions with { LeastShare = 0.1, Deliveries = deliveries };
        AssertServedAlike(new(study, [keen, keen, keen, slow]), from: 10);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 500)]
    [InlineData(1, 1)]
    [InlineData(2, 100)]
    public void No_second_dose_is_late_though_deliveries_stop_and_start(int lead, int pack)
    {
        long[] deliveries = [30_000, 30_000, 0, 20_000, 60_000, 0, 0, 40_000, 30_000, 30_000, .. new long[6]];
        var study = FourRegions with
        {
            Deliveries = deliveries,
            SecondDoseAfter = 3,
            LeadPeriods = lead,
            PackSize = pack,
        };
        Rollout rollout = new(study, [Steady(20_000), Steady(9000), Steady(4000), Steady(1500)]);
        Assert.Equal(0, rollout.WeeksOfLateSecondDoses);
        Assert.InRange(2.0 * rollout.FirstDoses / deliveries.Sum(), 0.95, 1);
    }

    [Fact]
    public void Where_uptake_is_even_the_answer_says_that_per_head_does_as_well()
    {
        long[][] demand = [Steady(20_000), Steady(20_000), Steady(20_000), Steady(20_000)];
        Assert.Contains(
            "Shipping per head would do about as well in doses given this week.",
            new Rollout(FourRegions, demand).Plans[6].Findings
        );
    }

    private static long[] Steady(long doses) => [.. Enumerable.Repeat(doses, Weeks)];

    private static void AssertServedAlike(Rollout rollout, int from) =>
        Assert.InRange((double)rollout.First[3][from..].Sum() / rollout.First[0][from..].Sum(), 0.7, 1.4);

    private static (ShipmentsScenario Study, long[][] Demand) Real(string name, string supply)
    {
        var campaign = Campaigns[name]!;
        var weekly = campaign["weekly"].Deserialize<SortedDictionary<string, long[]>>()!;
        ShipmentsScenario study = new()
        {
            Regions =
            [
                .. weekly.Keys.Select(key => new ShipmentRegion(key) { People = (double)campaign["people"]![key]! }),
            ],
            Deliveries = campaign["supplies"]![supply]!["doses"].Deserialize<long[]>()!,
        };
        return (study, [.. weekly.Values]);
    }
}
