using VaxPlan.Models.Campaign;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>The rules followed to the letter, a dose at a time. It shares no code with the model.</summary>
internal sealed class PersonByPerson
{
    private readonly CampaignScenario scenario;
    private readonly Random random = new(1);
    private readonly int tiers;
    private readonly int periods;

    public PersonByPerson(CampaignScenario scenario, int runs)
    {
        this.scenario = scenario;
        tiers = scenario.Tiers.Count;
        periods = scenario.Deliveries.Count;
        Runs = [.. Enumerable.Range(0, runs).Select(_ => Play())];
    }

    public List<Played> Runs { get; }

    public static double DemandOf(CampaignTier tier) => tier.People * (tier.Uptake ?? 1);

    /// <summary>Expected first-time people in a period, counted from 1.</summary>
    public static double Arriving(CampaignTier tier, int period, int periods)
    {
        double Due(int when) => Math.Pow(tier.Pace ?? 1, when);
        var all = Enumerable.Range(1, periods).ToList();
        var coming = all.Where(when => Math.Max(when, tier.Opens ?? 1) == period);
        return DemandOf(tier) * coming.Sum(Due) / all.Sum(Due);
    }

    public (double Mean, double Error) MeanOf(Func<Played, double> figure)
    {
        var mean = Runs.Average(figure);
        return (mean, Math.Sqrt(Runs.Average(run => Math.Pow(figure(run) - mean, 2)) / Runs.Count));
    }

    private double[][] Rates =>
        field ??= [
            .. Enumerable
                .Range(1, periods)
                .Select(period => scenario.Tiers.Select(tier => Arriving(tier, period, periods)).ToArray()),
        ];

    private Played Play()
    {
        var played = new Played(new int[tiers], new int[tiers], new int[tiers], new long[tiers]);
        var refused = new int[tiers];
        for (var period = 1; period <= periods; period++)
        {
            Deliver(scenario.Deliveries[period - 1], played.Pools);
            var queue = Queue(period, refused);
            Array.Clear(refused);
            var policy = period >= scenario.ReleasePeriod ? CampaignPolicy.FirstCome : scenario.Policy;
            foreach (var (tier, size) in queue)
            {
                for (var person = 0; person < size; person++)
                {
                    if (PoolFor(tier, policy, played.Pools) is { } pool)
                    {
                        played.Pools[pool]--;
                        played.Served[tier]++;
                        played.Periods[tier] += period;
                    }
                    else
                    {
                        played.TurnedAway[tier]++;
                        refused[tier]++;
                    }
                }
            }
        }

        return played;
    }

    private void Deliver(long planned, long[] pools)
    {
        var doses = Math.Floor(planned * (decimal)(scenario.DeliveredShare ?? 1));
        var shares = 0m;
        var given = 0L;
        for (var tier = 0; tier < tiers; tier++)
        {
            shares = tier == tiers - 1 ? 1 : shares + (decimal)(scenario.Tiers[tier].Share ?? 0);
            var together = (long)Math.Floor((shares * doses) + 0.5m);
            pools[tier] += together - given;
            given = together;
        }
    }

    private (int Tier, int Size)[] Queue(int period, int[] refused)
    {
        var size = scenario.GroupSize ?? 1;
        List<(int, int)> visits = [];
        for (var tier = 0; tier < tiers; tier++)
        {
            for (var parties = Poisson(Rates[period - 1][tier] / size); parties > 0; parties--)
            {
                visits.Add((tier, 1 + Poisson(size - 1)));
            }

            for (var person = 0; person < refused[tier]; person++)
            {
                if (random.NextDouble() < scenario.ReturnShare)
                {
                    visits.Add((tier, 1));
                }
            }
        }

        var queue = visits.ToArray();
        random.Shuffle(queue);
        return queue;
    }

    private static int? PoolFor(int tier, CampaignPolicy policy, long[] pools)
    {
        var first = policy == CampaignPolicy.FirstCome ? 0 : tier;
        var last = policy == CampaignPolicy.Partitioned ? tier : pools.Length - 1;
        var allowed = pools.AsSpan(first..(last + 1));
        var found =
            policy == CampaignPolicy.TheftNesting ? allowed.LastIndexOfAnyExcept(0) : allowed.IndexOfAnyExcept(0);
        return found < 0 ? null : first + found;
    }

    // The arrivals of a unit-rate process within the mean.
    private int Poisson(double mean)
    {
        var count = 0;
        while (mean > 0)
        {
            mean += Math.Log(1 - random.NextDouble());
            count += mean > 0 ? 1 : 0;
        }

        return count;
    }

    internal sealed record Played(int[] Served, int[] Periods, int[] TurnedAway, long[] Pools);
}
