using VaxPlan.UnitTests.Live;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>
/// Italy's autumn campaigns by age, as three tiers' demand, with too few doses. The planner starts from the other
/// year's totals, and sees only its own logs. Whoever finds no dose is lost.
/// </summary>
public class RealDemandTests(ITestOutputHelper output)
{
    private const double WaitingCost = 0.02;

    private static readonly double[] Weights = [4, 2, 1];

    private static readonly string[][] Ages =
    [
        ["80-89", "90+"],
        ["60-69", "70-79"],
        ["12-19", "20-29", "30-39", "40-49", "50-59"],
    ];

    private static readonly Dictionary<string, Func<int, double>> Shapes = new()
    {
        ["at once"] = week => week == 0 ? 1 : 0,
        ["monthly"] = week => week % 4 == 0 && week < 12 ? 1 : 0,
        ["falling"] = week => Math.Pow(0.85, week),
        ["flat"] = _ => 1,
    };

    // The doses that each tier gets in a week, from its demand and what has happened so far.
    private delegate double[] Rule(int week, double[] wanted, List<double[]> served);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Replanning_each_week_serves_more_worth_than_first_come_or_fixed_shares(bool countsTurnedAway)
    {
        List<(double OverFirstCome, double OverShares)> gains = [];
        foreach (var (year, other) in new[] { (2023, 2024), (2024, 2023) })
        {
            var demand = DemandOf(year);
            var believed = DemandOf(other);
            foreach (var (name, shape) in Shapes)
            {
                foreach (var scarcity in new[] { 0.4, 0.6, 0.8 })
                {
                    var parts = Enumerable.Range(0, demand.Length).Select(shape).ToList();
                    var doses = scarcity * demand.Sum(week => week.Sum());
                    double[] supply = [.. parts.Select(part => Math.Round(doses * part / parts.Sum()))];

                    var replanned = Worth(demand, Replanning(demand, believed, supply, countsTurnedAway));
                    var firstCome = Worth(demand, Nesting(supply, [0, 0]));
                    var shares = FixedRules(supply).MaxBy(rule => Worth(believed, rule))!;
                    gains.Add(((replanned / firstCome) - 1, (replanned / Worth(demand, shares)) - 1));
                    output.WriteLine(
                        $"{year} {name} {scarcity}: {gains[^1].OverFirstCome:P1}, {gains[^1].OverShares:P1}"
                    );
                }
            }
        }

        var (overFirstCome, overShares) = (
            gains.Average(gain => gain.OverFirstCome),
            gains.Average(gain => gain.OverShares)
        );
        output.WriteLine($"On average: {overFirstCome:P1}, {overShares:P1}");
        Assert.InRange(overFirstCome, 0.15, 1);
        Assert.InRange(overShares, 0.10, 1);
        Assert.All(gains, gain => Assert.InRange(Math.Min(gain.OverFirstCome, gain.OverShares), -0.05, 1));
    }

    private static double[][] DemandOf(int year)
    {
        var weekly = RealRollout.All[$"italy-{year}-autumn-by-age"].Weekly;
        return
        [
            .. weekly["90+"].Select((_, week) => Array.ConvertAll(Ages, tier => tier.Sum(age => weekly[age][week]))),
        ];
    }

    private static double Worth(double[][] demand, Rule rule)
    {
        List<double[]> served = [];
        foreach (var (week, wanted) in demand.Index())
        {
            served.Add(rule(week, wanted, served));
        }

        return served
            .Select(
                (tiers, week) =>
                    Math.Pow(1 - WaitingCost, week) * tiers.Zip(Weights, (doses, weight) => doses * weight).Sum()
            )
            .Sum();
    }

    private static Rule Replanning(double[][] demand, double[][] believed, double[] supply, bool countsTurnedAway)
    {
        // About a fifth of the people come.
        string[] tiers =
        [
            .. Weights.Select((_, tier) => $"people: {5 * believed.Sum(week => week[tier])}, uptake: 0.2"),
        ];
        return (week, wanted, served) =>
        {
            var refused = served.Select((doses, past) => demand[past].Zip(doses, (came, got) => came - got).ToArray());
            var now = new LiveCampaign(tiers)
            {
                Received = supply[..week],
                First = served,
                TurnedAway = countsTurnedAway ? [.. refused] : [],
                Deliveries = supply[week..],
                Inputs = $"waiting_cost: {WaitingCost}",
            }.Now();
            Assert.Equal(StockIn(week, supply, served), now.RoomForFirstDoses);
            return Serve(wanted, now.RoomForFirstDoses, [.. now.Groups.Select(group => group.HeldBack!.Value)]);
        };
    }

    // Every pair of shares in twentieths, partitioned and under both kinds of nesting.
    private static IEnumerable<Rule> FixedRules(double[] supply) =>
        from first in Enumerable.Range(0, 21)
        from second in Enumerable.Range(0, 21 - first)
        let shares = new[] { first / 20.0, second / 20.0, (20 - first - second) / 20.0 }
        from rule in new[]
        {
            Partitioned(supply, shares),
            Nesting(supply, shares, isTheft: false),
            Nesting(supply, shares),
        }
        select rule;

    private static Rule Partitioned(double[] supply, double[] shares) =>
        (week, wanted, served) =>
            [
                .. wanted.Select(
                    (people, tier) =>
                        Math.Min(
                            people,
                            (shares[tier] * supply.Take(week + 1).Sum()) - served.Sum(doses => doses[tier])
                        )
                ),
            ];

    private static Rule Nesting(double[] supply, double[] shares, bool isTheft = true)
    {
        var pools = new double[Weights.Length];
        return (week, wanted, _) =>
        {
            for (var tier = 0; tier < pools.Length; tier++)
            {
                var share = tier < 2 ? shares[tier] : 1 - shares[0] - shares[1];
                pools[tier] = (week == 0 ? 0 : pools[tier]) + (share * supply[week]);
            }

            return ServeFromPools(wanted, pools, isTheft);
        };
    }

    // The tiers come evenly through the week, and the next pool to empty changes who takes from which.
    private static double[] ServeFromPools(double[] wanted, double[] pools, bool isTheft)
    {
        const double Empty = 1e-6;
        var served = new double[wanted.Length];
        var left = 1.0;
        while (left > 0)
        {
            int[] sources =
            [
                .. wanted.Select(
                    (_, tier) =>
                        isTheft
                            ? Array.FindLastIndex(pools, pools.Length - 1, pools.Length - tier, doses => doses > Empty)
                            : Array.FindIndex(pools, tier, doses => doses > Empty)
                ),
            ];
            double[] rates = [.. pools.Select((_, pool) => wanted.Where((_, tier) => sources[tier] == pool).Sum())];
            var step = pools.Zip(rates, (doses, rate) => rate > 0 ? doses / rate : 1).Append(left).Min();
            for (var tier = 0; tier < wanted.Length; tier++)
            {
                served[tier] += sources[tier] >= 0 ? step * wanted[tier] : 0;
                pools[tier] -= step * rates[tier];
            }

            left -= step;
        }

        return served;
    }

    private static double StockIn(int week, double[] supply, List<double[]> served) =>
        supply.Take(week + 1).Sum() - served.Sum(doses => doses.Sum());

    // Levels are theft nesting, with the doses between two levels as a pool.
    private static double[] Serve(double[] wanted, double room, double[] heldBack)
    {
        double[] pools = [heldBack[1], heldBack[2] - heldBack[1], room - heldBack[2]];
        return Array.ConvertAll(ServeFromPools(wanted, pools, isTheft: true), doses => Math.Floor(doses + 1e-6));
    }
}
