using VaxPlan.Models.Campaign;
using VaxPlan.Models.Campaign.Simulation;

namespace VaxPlan.Benchmarks;

internal static class Campaigns
{
    private const int Periods = 26;

    /// <summary>Seconds for one run of three tiers, in which the doses run out in every period.</summary>
    public static double TimeRun(long doses, CampaignPolicy policy)
    {
        var scenario = new CampaignScenario
        {
            Tiers =
            [
                new() { People = 0.25 * doses, Share = 0.2 },
                new() { People = 0.5 * doses, Share = 0.35 },
                new() { People = doses },
            ],
            Deliveries = [.. Enumerable.Repeat(doses / Periods, Periods)],
            Policy = policy,

            // Out of reach, so that the runs far outweigh setting them up.
            Precision = 1e-12,
        };
        var runs = 0L;
        var seconds = Workload.Fastest(() =>
            runs = CampaignCalculator.Simulate(scenario, new() { MostWork = WorkCounter.Second / 10 }).Runs
        );
        return seconds / runs;
    }
}
