using MathNet.Numerics.Distributions;
using VaxPlan.Models.Campaign;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>
/// Second doses, wastage, noise and the cost of waiting, a person at a time, under first come or partitioning. It
/// shares no code with the model: someone is started only if a look through the diary shows no second dose late.
/// </summary>
internal sealed class TwoDosesByPerson(CampaignScenario scenario, double countedOn, Random random)
{
    private readonly int periods = scenario.Deliveries.Count;
    private readonly int gap = scenario.SecondDoseAfter ?? 0;
    private readonly decimal uptake = scenario.SecondDoseAfter is null ? 0 : (decimal)(scenario.SecondDoseUptake ?? 1);
    private readonly decimal kept = 1 - (decimal)(scenario.WastageRate ?? 0);

    // The period of each first dose so far.
    private readonly List<int> started = [];
    private readonly Queue<int> appointments = [];
    private decimal received = scenario.StockNow ?? 0;
    private int given;

    public int[] Served { get; } = new int[scenario.Tiers.Count];

    public double Worth { get; private set; }

    public int SecondDoses { get; private set; }

    public int Late { get; private set; }

    public double Unused => (double)(received - (given / kept));

    private bool HasDose => given + 1 <= received * kept;

    public TwoDosesByPerson Play()
    {
        var arrivals = scenario.Tiers.Select(Arrivals).ToList();
        var pools = new int[Served.Length];
        List<int> refused = [];
        for (var period = 0; period < periods; period++)
        {
            received += Delivery(period, scenario.DeliveredShare ?? 1);
            GiveSecondDoses(period);
            var room = Room(period);
            Share(room - pools.Sum(), pools);

            var returners = refused.Where(_ => random.NextDouble() < scenario.ReturnShare);
            int[] queue =
            [
                .. returners,
                .. arrivals.SelectMany((counts, tier) => Enumerable.Repeat(tier, counts[period])),
            ];
            random.Shuffle(queue);
            refused = [];
            foreach (var tier in queue)
            {
                var pool =
                    scenario.Policy == CampaignPolicy.Partitioned ? tier : Array.FindIndex(pools, doses => doses > 0);
                if (pool >= 0 && pools[pool] > 0)
                {
                    pools[pool]--;
                    Start(tier, period);
                }
                else
                {
                    refused.Add(tier);
                }
            }
        }

        for (var period = periods; period < periods + gap; period++)
        {
            GiveSecondDoses(period);
        }

        return this;
    }

    private decimal Delivery(int period, double share) =>
        period < periods ? Math.Floor(scenario.Deliveries[period] * (decimal)share) : 0;

    private int[] Arrivals(CampaignTier tier)
    {
        var counts = new int[periods];
        var noise = scenario.DemandNoise ?? 0;
        var factor = 1.0;
        for (var period = 0; period < periods; period++)
        {
            factor *= noise > 0 ? LogNormal.Sample(random, -noise * noise / 2, noise) : 1;
            var due = PersonByPerson.Arriving(tier with { Opens = 1 }, period + 1, periods);
            counts[Math.Max(period, (tier.Opens ?? 1) - 1)] += Poisson.Sample(random, due * factor);
        }

        return counts;
    }

    private void GiveSecondDoses(int period)
    {
        while (appointments.TryPeek(out var due) && due <= period && HasDose)
        {
            appointments.Dequeue();
            given++;
            SecondDoses++;
        }

        Late += appointments.Count(due => due == period);
    }

    private int Room(int period)
    {
        var room = 0;
        var spare = new decimal[gap + 1];
        var supply = received;
        for (var ahead = 0; ahead <= gap; ahead++)
        {
            supply += ahead > 0 ? Delivery(period + ahead, countedOn) : 0;
            var owed = (uptake * started.Count(first => first + gap <= period + ahead)) - SecondDoses;
            spare[ahead] = (supply * kept) - given - owed;
        }

        while (spare.Min() >= room + 1 && spare[gap] >= (room + 1) * (1 + uptake))
        {
            room++;
        }

        return room;
    }

    private void Share(int growth, int[] pools)
    {
        var (shares, shared) = (0m, 0);
        for (var tier = 0; tier < pools.Length && growth > 0; tier++)
        {
            shares = tier == pools.Length - 1 ? 1 : shares + (decimal)scenario.Tiers[tier].Share!;
            var together = (int)Math.Floor((shares * growth) + 0.5m);
            pools[tier] += together - shared;
            shared = together;
        }

        for (var lost = 0; lost < -growth; lost++)
        {
            pools[Array.FindLastIndex(pools, doses => doses > 0)]--;
        }
    }

    private void Start(int tier, int period)
    {
        given++;
        Served[tier]++;
        Worth += scenario.Tiers[tier].Weight!.Value * Math.Pow(1 - (scenario.WaitingCost ?? 0), period);
        started.Add(period);
        if (Math.Floor(uptake * started.Count) > Math.Floor(uptake * (started.Count - 1)))
        {
            appointments.Enqueue(period + gap);
        }
    }
}
