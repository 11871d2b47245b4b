using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Shipments;
using VaxPlan.Models.Shipments.Splitting;

namespace VaxPlan.UnitTests.Models.Shipments;

public class SplitTests
{
    private static readonly DateOnly Today = new(2021, 2, 8);

    [Fact]
    public void Packs_handed_out_in_steps_end_where_they_would_one_by_one()
    {
        Random random = new(1);
        for (var trial = 0; trial < 200 * Scenarios.Depth; trial++)
        {
            var count = random.Next(1, 7);
            long[] start = [.. Enumerable.Range(0, count).Select(_ => (long)random.Next(20))];
            long[] most = [.. start.Select(_ => (long)random.Next(300))];
            double[] weights = [.. start.Select(_ => (double)random.Next(1, 5))];
            var total = start.Sum() + random.Next(600);

            // Coarse, so that there are many ties.
            double Priority(int region, long held) => Math.Floor(200 * weights[region] / (held + 10));
            long[] expected = [.. start];
            var open = Enumerable.Range(0, count).Where(region => expected[region] < most[region]);
            while (expected.Sum() < total && open.Any())
            {
                expected[open.MaxBy(region => Priority(region, expected[region]))]++;
            }

            PackQueue.Fill(start, total, region => most[region], Priority);
            Assert.Equal(expected, start);
        }
    }

    [Fact]
    public void At_small_sizes_no_split_is_expected_to_give_more_doses()
    {
        Random random = new(2);
        var compared = 0;
        for (var trial = 0; trial < 300 * Scenarios.Depth; trial++)
        {
            var (pack, packs) = ((int)random.Pick(1, 10, 50), random.Next(1, 9));
            var study = Any(random, regions: random.Next(2, 5), size: 6 * pack, withCapacity: false) with
            {
                PackSize = pack,
                Deliveries = [pack * packs, 1_000_000],
                LeastShare = random.Pick(0, 0, 0.5),
                SecondDoseAfter = random.Next(2) == 0 ? null : 2,
            };
            var plan = ShipmentsCalculator.Evaluate(study);
            var ship = plan.Regions.Select(region => region.Ship).ToArray();
            var demand = DemandIn(study);
            double Used(long[] split) =>
                plan
                    .Regions.Select((region, at) => (Doses: region.Stock + split[at], Due: region.SecondDosesDue, at))
                    .Sum(each => Math.Min(each.Doses, each.Due) + demand[each.at].ExpectedUse(each.Doses - each.Due));

            // Second doses and the guarantee are constraints.
            var perHead = study.LeastShare!.Value * pack * packs / study.Regions.Sum(region => region.People!.Value);
            double Least(int at) =>
                Math.Max(plan.Regions[at].SecondDosesDue, perHead * study.Regions[at].People!.Value)
                - plan.Regions[at].Stock;

            // Beyond those, no pack goes out whose first dose is all but sure to be left over.
            double Most(int at) =>
                Math.Max(
                    Least(at),
                    plan.Regions[at].SecondDosesDue + demand[at].Quantile(0.98) - plan.Regions[at].Stock
                ) + pack;
            var allowed = AllSplits(ship.Length, ship.Sum() / pack, pack)
                .Where(split => split.Index().All(each => each.Item >= Least(each.Index) - 1e-6))
                .Where(split => split.Index().All(each => each.Item == 0 || each.Item < Most(each.Index)))
                .ToList();
            if (allowed.Count > 1)
            {
                compared++;
                Assert.InRange(allowed.Max(Used) - Used(ship), double.MinValue, 1e-5 * pack);
            }
        }

        Assert.InRange(compared, 100 * Scenarios.Depth, int.MaxValue);
    }

    [Fact]
    public void It_ships_whole_packs_that_there_are_whatever_the_order_of_the_rows()
    {
        Random random = new(3);
        for (var trial = 0; trial < 200 * Scenarios.Depth; trial++)
        {
            var study = Varied(random);
            var plan = ShipmentsCalculator.Evaluate(study);
            Assert.All(plan.Regions, region => Assert.True(region.Ship >= 0 && region.Ship % study.PackSize == 0));
            Assert.InRange(plan.Keep, 0, long.MaxValue);
            Assert.Equal(study.Deliveries[0] + study.CentralStock, plan.Keep + plan.Regions.Sum(each => each.Ship));
            Assert.All(study.Regions.Zip(plan.Regions), each =>
                Assert.False(
                    each.Second.Ship > each.First.Capacity
                        && each.Second.Ship > study.PackSize
                        && study.SecondDoseAfter is null
                )
            );
            Assert.InRange(plan.FillRate ?? 0, 0, 1);
            Assert.Empty(plan.Findings.Concat(plan.Warnings).SelectMany(PlainWords.FaultsInSentence));

            T[] Shuffled<T>(IReadOnlyList<T> rows) => [.. rows.OrderBy(_ => random.Next())];
            var shuffled = ShipmentsCalculator.Evaluate(
                study with
                {
                    Regions = Shuffled(study.Regions),
                    Received = Shuffled(study.Received),
                    Given = Shuffled(study.Given),
                }
            );
            Assert.Equal(plan.Regions, shuffled.Regions);
            Assert.Equal(plan.Findings, shuffled.Findings);
            Assert.Equal(plan.FirstDoses, shuffled.FirstDoses);
        }
    }

    [Fact]
    public void More_supply_never_means_less_for_a_region_but_for_the_rounding_of_guarantees()
    {
        Random random = new(4);
        for (var trial = 0; trial < 300 * Scenarios.Depth; trial++)
        {
            var study = Varied(random);
            var more = study with { CentralStock = study.CentralStock + (long)Math.Pow(10, random.Between(0, 4.5)) };
            var (before, after) = (ShipmentsCalculator.Evaluate(study), ShipmentsCalculator.Evaluate(more));
            var lost = before.Regions.Zip(after.Regions, (one, other) => Math.Max(0, one.Ship - other.Ship)).Sum();
            Assert.InRange(lost / study.PackSize!.Value, 0, study.LeastShare == 0 ? 0 : study.Regions.Count - 1);
        }
    }

    [Fact]
    public void Second_doses_are_covered_whenever_the_packs_allow()
    {
        Random random = new(5);
        for (var trial = 0; trial < 200 * Scenarios.Depth; trial++)
        {
            var study = Any(random, regions: 6, size: 2000, withCapacity: false) with
            {
                SecondDoseAfter = 2,
                PackSize = 50,
            };
            var lacking = ShipmentsCalculator
                .Evaluate(study)
                .Regions.Sum(region => (Math.Max(0, region.SecondDosesDue - region.Stock) + 49) / 50 * 50);
            var plan = ShipmentsCalculator.Evaluate(
                study with
                {
                    Deliveries = [lacking + (int)random.Pick(0, 0, 700)],
                }
            );
            Assert.All(plan.Regions, region => Assert.True(region.Stock + region.Ship >= region.SecondDosesDue));
        }
    }

    private static DemandDistribution[] DemandIn(ShipmentsScenario study)
    {
        var planner = new ShipmentsModel(TypedBinding.Of(study)).Live;
        var gap = ShipmentsInputs.Course.SecondDoseAfter;
        var forecasts = planner.Forecast(
            planner.Ledger,
            new((input, _) => (input == gap ? study.SecondDoseAfter : input.Default) ?? double.NaN, [])
        );
        return [.. forecasts.Select(forecast => forecast.In(0))];
    }

    private static IEnumerable<long[]> AllSplits(int regions, long packs, int pack) =>
        regions == 1
            ?
            [
                [packs * pack],
            ]
            : Enumerable
                .Range(0, (int)packs + 1)
                .SelectMany(own =>
                    AllSplits(regions - 1, packs - own, pack).Select(rest => (long[])[own * pack, .. rest])
                );

    private static ShipmentsScenario Varied(Random random)
    {
        var study = Any(random, regions: random.Next(1, 9), size: (int)random.Pick(5, 300, 5000), withCapacity: true);
        return study with
        {
            Given = random.Next(8) == 0 ? [] : study.Given,
            Deliveries = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => (long)random.Next(20_000))],
            CentralStock = (int)random.Pick(0, 0, 333),
            PackSize = (int)random.Pick(1, 10, 1170),
            LeadPeriods = (int)random.Pick(0, 0, 1, 3),
            LeastShare = random.Pick(0, 0.5, 1),
            SecondDoseAfter = random.Next(3) == 0 ? null : (int)random.Pick(1, 3),
            SecondDoseUptake = random.Pick(1, 0.9),
            WastageRate = random.Pick(0, 0.07),
            DeliveryDelay = (int)random.Pick(0, 0, 2),
        };
    }

    // Three weeks of counts, in which some regions run out and others do not.
    private static ShipmentsScenario Any(Random random, int regions, int size, bool withCapacity)
    {
        List<ShipmentRegion> places = [];
        List<DosesReceived> received = [];
        List<DosesGiven> given = [];
        for (var region = 0; region < regions; region++)
        {
            var name = $"Region {region}";
            places.Add(
                new(name)
                {
                    People = size * random.Next(20, 200),
                    Capacity = withCapacity && random.Next(4) == 0 ? random.Next(2 * size) : null,
                    InTransit = withCapacity && random.Next(4) == 0 ? random.Next(size) : null,
                }
            );
            var (level, spare) = (random.Next(1, size), random.Pick(0, 0, 0.3));
            for (var week = 1; week <= 3; week++)
            {
                var first = 1 + (long)(level * random.Between(0.5, 1));
                var second = week == 1 ? (long)(level * random.Between(0.5, 1)) : 0;
                given.Add(new(Today.AddDays(-7 * week), name, first) { Second = second });
                received.Add(new(Today.AddDays(-7 * week), name, first + second + (long)(spare * level)));
            }
        }

        return new()
        {
            AsOf = Today,
            Regions = places,
            Received = received,
            Given = given,
            Deliveries = [0],
        };
    }
}
