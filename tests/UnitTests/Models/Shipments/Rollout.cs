using VaxPlan.Models.Shipments;

namespace VaxPlan.UnitTests.Models.Shipments;

/// <summary>
/// Plays a campaign week by week. The planner sees only its own shipments and the doses that could be given. Regions
/// give second doses first, then all the first doses that they can, and who finds no first dose is lost.
/// </summary>
internal sealed class Rollout
{
    public static readonly DateOnly Start = new(2023, 10, 2);

    /// <param name="study">Its regions, in the order of their names, and the deliveries of all the weeks.</param>
    /// <param name="demand">By region and week.</param>
    public Rollout(ShipmentsScenario study, long[][] demand)
    {
        var (weeks, lead, gap) = (study.Deliveries.Count, study.LeadPeriods ?? 0, study.SecondDoseAfter);
        First = [.. demand.Select(_ => new long[weeks])];
        long[][] arriving = [.. demand.Select(_ => new long[weeks + lead])];
        var (stock, owed) = (new long[demand.Length], new long[demand.Length]);
        List<DosesReceived> received = [];
        List<DosesGiven> given = [];
        for (var week = 0; week < weeks; week++)
        {
            var day = Start.AddDays(7 * week);
            var plan = ShipmentsCalculator.Evaluate(
                study with
                {
                    AsOf = day,
                    Regions =
                    [
                        .. study.Regions.Select((each, at) => each with { InTransit = arriving[at][week..].Sum() }),
                    ],
                    Received = received,
                    Given = given,
                    CentralStock = Plans.LastOrDefault()?.Keep,
                    Deliveries = [.. study.Deliveries.Skip(week)],
                }
            );
            Plans.Add(plan);
            foreach (var (at, region) in plan.Regions.Index())
            {
                arriving[at][week + lead] = region.Ship;
                stock[at] += arriving[at][week];
                owed[at] += week >= gap ? First[at][week - gap.Value] : 0;
                var second = Math.Min(owed[at], stock[at]);
                First[at][week] = Math.Min(demand[at][week], stock[at] - second);
                stock[at] -= First[at][week] + second;
                owed[at] -= second;
                WeeksOfLateSecondDoses += owed[at];
                received.Add(new(day, region.Name, arriving[at][week]));
                given.Add(new(day, region.Name, First[at][week]) { Second = second });
            }
        }
    }

    public List<ShipmentsResult> Plans { get; } = [];

    /// <summary>By region and week.</summary>
    public long[][] First { get; }

    public long FirstDoses => First.Sum(weeks => weeks.Sum());

    public long WeeksOfLateSecondDoses { get; }

    /// <summary>The doses that one stock for all regions would give, at one dose each.</summary>
    public static long Pooled(IReadOnlyList<long> deliveries, long[][] demand)
    {
        var stock = 0L;
        foreach (var (week, doses) in deliveries.Index())
        {
            stock = Math.Max(0, stock + doses - demand.Sum(region => region[week]));
        }

        return deliveries.Sum() - stock;
    }
}
