using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Numerics;

namespace VaxPlan.UnitTests.Models;

public class AllocationPropertyTests
{
    private static readonly Model Model = AllocationDeclaration.Instance.Example;
    private static readonly string[] High = ["high_service_level", "high_fill_rate"];
    private static readonly string[] Low = ["low_service_level", "low_fill_rate"];

    public static TheoryData<double, int> Sizes =>
        new()
        {
            { 1e3, 1000 },
            { 1e6, 400 },
            { 2e9, 120 },
        };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Outputs_are_in_range_and_reserving_more_helps_the_high_class_and_hurts_the_low(
        double mostDoses,
        int count
    )
    {
        var random = new Random(1);
        foreach (var campaign in Scenarios.Many(count, 1, random => Scenarios.Campaign(random, mostDoses)))
        {
            var doses = campaign["doses"];
            var reserves = Enumerable
                .Range(0, 3)
                .Select(_ => Scenarios.Reserve(random, campaign))
                .SelectMany(r => new[] { r, r + 1 })
                .Concat([0, 1, doses - 1, doses])
                .Where(r => r >= 0 && r <= doses)
                .Distinct()
                .Order()
                .ToList();
            var rows = Enumerable
                .Range(0, 3)
                .SelectMany(mechanism => reserves.Select(r => campaign.With(("mechanism", mechanism), ("reserve", r))))
                .ToList();
            var results = Row.Evaluate(Model, rows);
            for (var i = 0; i < rows.Count; i++)
            {
                var row = rows[i];
                var result = results[i];
                var areProbabilities = High.Concat(Low).All(name => result[name] is >= 0 and <= 1);
                result.Expect(areProbabilities, "levels and rates are probabilities", row);
                var served =
                    (result["high_fill_rate"] * row["high_demand"]) + (result["low_fill_rate"] * row["low_demand"]);
                result.Expect("expected_unused_doses", doses - served, 1e-6 + (1e-9 * doses), row);
                if (i % reserves.Count > 0)
                {
                    ExpectToFavourHighMore(result, results[i - 1], row);
                }

                // At one reserve, each mechanism in turn favours the high class more than the one before.
                if (i >= reserves.Count)
                {
                    var weaker = results[i - reserves.Count];
                    ExpectToFavourHighMore(result, weaker, row);
                    var isFirstComeAgain = row["reserve"] == 0 && row["mechanism"] == (int)Mechanism.TheftNesting;
                    if (row["reserve"] == doses || isFirstComeAgain)
                    {
                        var coincides = High.Concat(Low).All(name => result[name] == weaker[name]);
                        result.Expect(coincides, $"it coincides with {weaker}", row);
                    }
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_chosen_reserve_meets_the_target_and_one_fewer_does_not(double mostDoses, int count)
    {
        var random = new Random(2);
        foreach (var campaign in Scenarios.Many(count, 2, random => Scenarios.Campaign(random, mostDoses)))
        {
            var byLevel = random.Next(2) == 0;
            var input = byLevel ? "target_high_service" : "target_high_fill";
            var measure = byLevel ? "high_service_level" : "high_fill_rate";
            var lowMeasure = byLevel ? "low_service_level" : "low_fill_rate";
            var target = random.Pick(0, 0.5, 0.95, random.NextDouble(), 1 - random.LogBetween(1e-9, 0.1));
            var rows = Enumerable
                .Range(0, 4)
                .Select(mechanism => campaign.With(("mechanism", mechanism), (input, target)))
                .ToList();
            var results = Row.Evaluate(Model, rows);
            var fewer = Row.Evaluate(
                Model,
                results.ConvertAll(result =>
                    campaign.With(
                        ("mechanism", result["chosen_mechanism"]),
                        ("reserve", Math.Max(0, result["chosen_reserve"] - 1))
                    )
                )
            );
            foreach (var (row, result, less) in rows.Zip(results, fewer))
            {
                if (result["target_met"] == 1)
                {
                    result.Expect(result[measure] >= target, "the target is met", row);
                    result.Expect(result["chosen_reserve"] == 0 || less[measure] < target, "one fewer fails", row);
                }
                else
                {
                    result.Expect(result[measure] < target, "the target is missed", row);
                    result.Expect("chosen_reserve", row["doses"], 0, row);
                }
            }

            var best = results[(int)Mechanism.Best];
            Assert.Equal(results[(int)best["chosen_mechanism"]].ToString(), best.ToString());
            Assert.True(best[lowMeasure] >= results.Max(result => result[lowMeasure]) - 1e-9);
        }
    }

    // The tables share no step with these sums, which take O(√x) for each reserve.
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Theft_nesting_agrees_with_a_sum_over_the_arrivals_after_the_open_doses(double mostDoses, int count)
    {
        var arrivals = new MassTable();
        var highAmong = new MassTable();
        var rows = Scenarios
            .Many(count, 3, random =>
            {
                var campaign = Scenarios.Campaign(random, mostDoses);
                return campaign.With(
                    ("mechanism", (int)Mechanism.TheftNesting),
                    ("reserve", Scenarios.Reserve(random, campaign))
                );
            })
            .FindAll(row => row["high_demand"] > 1e-20 && row["low_demand"] > 1e-20);
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows)))
        {
            var high = row["high_demand"];
            var low = row["low_demand"];
            var reserve = (long)row["reserve"];
            var open = (long)row["doses"] - reserve;
            arrivals.FillPoisson(new(high + low));

            // The class falls short when its (r+1)-th arrival after the u-th of all is among the N who come.
            arrivals.SumFromAbove();
            var first = Math.Max(reserve, arrivals.First - open - 1);
            highAmong.FillBinomial(first, high, low);
            highAmong.SumFromAbove();
            var shortfall = highAmong.Above(reserve);
            var p = high / (high + low);
            for (var t = first; t + open <= arrivals.First + arrivals.Mass.Length; t++)
            {
                shortfall += p * Binomial(reserve, t, p, low / (high + low)) * arrivals.Above(t + open);
            }

            result.Expect("high_service_level", 1 - shortfall, 2e-10, row);
        }
    }

    private static void ExpectToFavourHighMore(Row result, Row other, Row inputs)
    {
        var helpsHigh = High.All(name => result[name] >= other[name] - 1e-10);
        var hurtsLow = Low.All(name => result[name] <= other[name] + 1e-10);
        result.Expect(helpsHigh && hurtsLow, $"it favours the high class more than {other}", inputs);
    }

    // A binomial probability is a ratio of three Poisson ones.
    private static double Binomial(long k, long n, double p, double q) =>
        n == 0
            ? 1
            : Math.Exp(
                IncompleteGamma.LogTerm(k, n * p)
                    + IncompleteGamma.LogTerm(n - k, n * q)
                    - IncompleteGamma.LogTerm(n, n)
            );
}
