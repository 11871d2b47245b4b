using VaxPlan.Models.Allocation;
using VaxPlan.Models.Numerics;

namespace VaxPlan.UnitTests.Models;

public class AllocationPropertyTests
{
    private static readonly AllocationModel Model = AllocationModel.Instance;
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
                var (row, result) = (rows[i], results[i]);
                result.Expect(
                    High.Concat(Low).All(name => result[name] is >= 0 and <= 1),
                    "levels and rates are probabilities",
                    row
                );
                var served =
                    (result["high_fill_rate"] * row["high_demand"]) + (result["low_fill_rate"] * row["low_demand"]);
                result.Expect("expected_unused_doses", doses - served, 1e-6 + (1e-9 * doses), row);
                if (i % reserves.Count > 0)
                {
                    var fewer = results[i - 1];
                    result.Expect(
                        High.All(name => result[name] >= fewer[name] - 1e-10)
                            && Low.All(name => result[name] <= fewer[name] + 1e-10),
                        $"it favours the high class more than {fewer}",
                        row
                    );
                }

                // At one reserve, each mechanism in turn favours the high class more than the one before.
                if (i >= reserves.Count)
                {
                    var weaker = results[i - reserves.Count];
                    result.Expect(
                        High.All(name => result[name] >= weaker[name] - 1e-10)
                            && Low.All(name => result[name] <= weaker[name] + 1e-10),
                        $"it favours the high class more than {weaker}",
                        row
                    );
                    if (row["reserve"] == doses || (row["reserve"] == 0 && row["mechanism"] == 2))
                    {
                        result.Expect(
                            High.Concat(Low).All(name => result[name] == weaker[name]),
                            $"it coincides with {weaker}",
                            row
                        );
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
            var (input, measure, first) =
                random.Next(2) == 0 ? ("target_high_service", High[0], Low[0]) : ("target_high_fill", High[1], Low[1]);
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
                result.Expect(
                    result["target_met"] == 1
                        ? result[measure] >= target
                        : result[measure] < target && result["chosen_reserve"] == row["doses"],
                    "target_met is true to the row",
                    row
                );
                result.Expect(
                    result["target_met"] == 0 || result["chosen_reserve"] == 0 || less[measure] < target,
                    "one fewer fails",
                    row
                );
            }

            Assert.Equal(results[(int)results[3]["chosen_mechanism"]].ToString(), results[3].ToString());
            Assert.True(results[3][first] >= results.Max(result => result[first]) - 1e-9);
        }
    }

    // The tables share no step with these sums, which take O(√x) for each reserve.
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Theft_nesting_agrees_with_a_sum_over_the_arrivals_after_the_open_doses(double mostDoses, int count)
    {
        var (arrivals, highAmong) = (new MassTable(), new MassTable());
        var rows = Scenarios
            .Many(count, 3, random =>
            {
                var campaign = Scenarios.Campaign(random, mostDoses);
                return campaign.With(("mechanism", 2), ("reserve", Scenarios.Reserve(random, campaign)));
            })
            .FindAll(row => row["high_demand"] > 1e-20 && row["low_demand"] > 1e-20);
        foreach (var (row, result) in rows.Zip(Row.Evaluate(Model, rows)))
        {
            var (high, low, reserve) = (row["high_demand"], row["low_demand"], (long)row["reserve"]);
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
