using System.Text.Json.Nodes;
using VaxPlan.Models.Campaign;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>Campaigns to test on.</summary>
internal static class Cases
{
    public static CampaignPolicy[] FixedPolicies { get; } = [CampaignPolicy.FirstCome, .. CampaignInputs.PoolPolicies];

    public static JsonNode Reference(string section, int position) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/UnitTests/Reference/campaigns.json")))![section]![
            position
        ]!;

    public static CampaignScenario FromStudy(JsonNode study)
    {
        var inputs = study["inputs"]!;
        return new()
        {
            Tiers =
            [
                .. study["tiers"]!
                    .AsArray()
                    .Select(tier => new CampaignTier
                    {
                        People = (double)tier!["people"]!,
                        Pace = (double?)tier["pace"],
                        Opens = (int?)tier["opens"],
                        Share = (double?)tier["share"],
                        Weight = (double?)tier["weight"],
                    }),
            ],
            Deliveries = [.. study["deliveries"]!.AsArray().Select(doses => (long)doses!)],
            Policy = Enum.Parse<CampaignPolicy>(((string)inputs["policy"]!).Replace("_", ""), ignoreCase: true),
            GroupSize = (double?)inputs["group_size"],
            ReturnShare = (double?)inputs["return_share"],
            ReleasePeriod = (int?)inputs["release_period"],
            Precision = 0.001,
        };
    }

    /// <summary>A shortage of about so many doses, in which people come alone and once.</summary>
    public static CampaignScenario Plain(Random random, int tiers, int periods, double doses)
    {
        var sizes = Parts(random, tiers);
        var shares = Parts(random, tiers);
        var demand = doses * (1.1 + random.NextDouble());
        var weight = 1000.0;
        CampaignTier Tier(int tier)
        {
            weight /= random.GetItems([1, 1.3, 2, 5], 1)[0];
            return new()
            {
                People = demand * sizes[tier],
                Pace = random.Next(2) == 0 ? 1 : 0.7 + (0.6 * random.NextDouble()),
                Opens = random.Next(4) == 0 ? random.Next(1, periods + 1) : 1,
                Share = tier < tiers - 1 ? Math.Floor(100 * shares[tier]) / 100 : null,
                Weight = weight,
            };
        }

        // Some periods have no delivery.
        var arrivals = Enumerable.Range(0, periods).Select(period => period == 0 ? 1 : random.Next(3)).ToList();
        return new()
        {
            Tiers = [.. Enumerable.Range(0, tiers).Select(Tier)],
            Deliveries = [.. arrivals.Select(part => (long)(doses * part / arrivals.Sum()))],
        };
    }

    /// <summary>The same, most often with parties, returns, deliveries off their plan and a release.</summary>
    public static CampaignScenario Rich(Random random, int tiers, int periods, double doses) =>
        Plain(random, tiers, periods, doses) with
        {
            GroupSize = random.GetItems([1, 1.6, 4], 1)[0],
            ReturnShare = random.GetItems([0, 0.4, 0.8, 1], 1)[0],
            DeliveredShare = random.GetItems([1, 0.7, 1.15], 1)[0],
            ReleasePeriod = random.Next(2, periods + 3),
        };

    public static double ServedIn(this CampaignResult result, CampaignScenario scenario) =>
        scenario.Tiers.Zip(result.Tiers, (tier, found) => PersonByPerson.DemandOf(tier) * found.FillRate).Sum();

    private static double[] Parts(Random random, int count)
    {
        double[] parts = [.. Enumerable.Range(0, count).Select(_ => 0.3 + random.NextDouble())];
        return Array.ConvertAll(parts, part => part / parts.Sum());
    }
}
