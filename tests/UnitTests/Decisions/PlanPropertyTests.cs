using VaxPlan.Models.Allocation;
using VaxPlan.Models.Allocation.Optimisation;
using VaxPlan.Models.Planning;
using VaxPlan.UnitTests.Models;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>Plans are checked by running them as ordinary studies, on the same draws.</summary>
public class PlanPropertyTests
{
    private static readonly string[] Designs = ["sobol", "latin_hypercube", "random", "saltelli", "morris"];
    private static readonly string[] Outages = ["truncated_normal", "exponential", "lognormal", "gamma", "fixed"];
    private static readonly string[] Mechanisms = ["partitioned", "standard_nesting", "theft_nesting"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_stock_meets_the_limit_on_risk_and_one_step_less_does_not(int seed)
    {
        var random = new Random(seed);
        var (inputs, sampling, step) = RandomStockpile(random, seed);
        var limit = random.Pick(0.01, 0.1, 0.25, 0.6);
        var stock = Study("stockpile", $"{inputs}, max_risk: {limit}", sampling).Advise().Plan.Amount();

        double Risk(double held) => Mean("stockpile", $"{inputs}, stockpile: {held}", sampling, "shortage_probability");
        Assert.Equal(0, stock % step);
        Assert.True(Risk(stock) <= limit);
        Assert.True(Risk(stock - step) > limit);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_other_stock_within_the_limit_costs_less(int seed)
    {
        var random = new Random(seed);
        var (inputs, sampling, step) = RandomStockpile(random, seed);
        inputs += $", {Costs}, shelf_life_days: {Uniform(60, random.Between(100, 600))}";
        var limit = random.Pick(0.05, 0.999);
        var advice = Study("stockpile", $"{inputs}, max_risk: {limit}", sampling).Advise();

        double MeanAt(double held, string output) =>
            Mean("stockpile", $"{inputs}, stockpile: {held}", sampling, output);
        var leastRisk = MeanAt(1e9, "shortage_probability");
        Assert.Equal(leastRisk <= limit, advice.MeetsGoal);
        if (!advice.MeetsGoal)
        {
            // A limit that the shelf life does allow.
            limit = leastRisk + (0.1 * (1 - leastRisk));
            advice = Study("stockpile", $"{inputs}, max_risk: {limit}", sampling).Advise();
        }

        var stock = advice.Plan.Amount();
        var others = new[] { -100, -1, 1, 100 }.Select(lots => stock + (lots * step));
        var allowed = others.Where(held => held >= 0 && MeanAt(held, "shortage_probability") <= limit);
        Assert.True(MeanAt(stock, "shortage_probability") <= limit);
        Assert.All(allowed, held =>
            Assert.True(MeanAt(held, "expected_annual_cost") >= MeanAt(stock, "expected_annual_cost") * (1 - 1e-12))
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_reserve_meets_the_target_and_one_dose_less_does_not(int seed)
    {
        var random = new Random(seed);
        var size = Math.Pow(10, 2 + (seed % 7));
        var inputs =
            $"doses: {size}, high_demand: {0.5 * size}, low_demand: {size * random.Between(0.8, 2)}, "
            + $"high_uptake: {Uniform(0.6, 1.2)}, low_uptake: {Uniform(0.5, 1.2)}";
        var sampling = $"sampling: {{design: {Designs[seed % 5]}, samples: 13, seed: {seed}}}";
        var (target, output) =
            seed % 2 == 0 ? ("target_high_service", "high_service_level") : ("target_high_fill", "high_fill_rate");
        var advice = Study("allocation", $"{inputs}, {target}: 0.97", sampling).Advise();
        foreach (var (mechanism, plan) in Mechanisms.Zip(advice.Alternatives))
        {
            double MeanAt(double reserve, string name) =>
                Mean("allocation", $"{inputs}, mechanism: {mechanism}, reserve: {reserve}", sampling, name);
            Assert.True(MeanAt(plan.Amount(), output) >= 0.97);
            Assert.True(plan.Amount() == 0 || MeanAt(plan.Amount() - 1, output) < 0.97);
            Assert.Equal(MeanAt(plan.Amount(), "low_fill_rate"), plan.Expected[AllocationOutputs.LowFillRate], 1e-9);
        }

        Assert.Equal(3, advice.Alternatives.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_small_allocation_is_the_best_of_every_mechanism_and_reserve(int seed)
    {
        var random = new Random(seed);
        var draws = Enumerable
            .Range(0, 5)
            .Select(_ => new AllocationScenario
            {
                Doses = random.Next(9, 14),
                HighDemand = random.Between(2, 5),
                LowDemand = random.Between(4, 12),
                TargetHighService = 0.9,
            })
            .ToList();

        // The rules are followed arrival by arrival. A reserve above a draw's doses is all of them.
        var tried =
            from mechanism in new[] { Mechanism.Partitioned, Mechanism.StandardNesting, Mechanism.TheftNesting }
            from reserve in Enumerable.Range(0, 14)
            let runs = draws.ConvertAll(draw =>
                ArrivalByArrival.Follow(
                    mechanism,
                    (int)draw.Doses,
                    (int)Math.Min(reserve, draw.Doses),
                    draw.HighDemand,
                    draw.LowDemand
                )
            )
            where runs.Average(run => run.HighLevel) >= 0.9
            select (
                mechanism,
                reserve,
                FillRate: runs.Zip(draws, (run, draw) => run.LowServed / draw.LowDemand).Average()
            );
        var best = tried.MaxBy(each => each.FillRate);

        var plan = AllocationCalculator.Recommend(draws).Plan;
        Assert.Equal((best.mechanism, best.reserve), (plan.Mechanism, plan.Reserve));
        Assert.Equal(best.FillRate, plan.LowFillRate, 1e-9);
    }

    [Fact]
    public void Skipping_the_tables_changes_no_answer()
    {
        var random = new Random(5);
        var quick = new QuickRationing();
        for (var trial = 0; trial < 400; trial++)
        {
            var doses = Math.Round(random.LogBetween(10, 3e6));
            var total = doses * random.Pick(0.9, 1, 1, 1.001, 1.02, 1.5);
            var high = total * random.Between(0.01, 0.99);
            var campaign = DosesAndDemand.Of(doses, high, total - high);
            var reserve = random.NextInt64((long)doses + 1);
            var exact = new Rationing { Inputs = campaign };
            const Mechanism Rule = Mechanism.StandardNesting;
            Assert.Equal(exact.HighLevel(Rule, reserve), quick.HighLevel(campaign, Rule, reserve), 1e-9);
            Assert.Equal(exact.HighServed(Rule, reserve), quick.HighServed(campaign, Rule, reserve), 1e-10 * doses);
            Assert.Equal(exact.Low(Rule, reserve).Level, quick.Low(campaign, Rule, reserve).Level, 1e-9);
            Assert.Equal(exact.Low(Rule, reserve).Served, quick.Low(campaign, Rule, reserve).Served, 1e-10 * doses);
        }
    }

    [Fact]
    public void Theft_nesting_is_approximated_only_where_it_is_close()
    {
        var random = new Random(7);
        var approximated = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            var doses = Math.Round(random.LogBetween(1e3, 2e6));
            var total = doses * random.Between(1, 1.6);
            var high = doses * random.LogBetween(1e-3, 0.95);
            var campaign = DosesAndDemand.Of(doses, high, total - high);
            var reserve =
                1 + (long)((total - doses + (random.Between(0, 3) * Math.Sqrt(total))) * high / (total - high));
            if (reserve < doses && TheftApproximation.HighLevel(campaign, reserve) is { } level)
            {
                var exact = new Rationing { Inputs = campaign };
                Assert.Equal(exact.HighLevel(Mechanism.TheftNesting, reserve), level, 0.001);
                var served = TheftApproximation.HighServed(campaign, reserve + 1)!.Value;
                Assert.Equal(exact.HighServed(Mechanism.TheftNesting, reserve + 1), served, 1.0);
                approximated++;
            }
        }

        Assert.InRange(approximated, 30, 290);
    }

    [Fact]
    public void A_search_finds_the_first_value_within_a_level_on_slopes_and_on_stairs()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 500; trial++)
        {
            var last = (long)random.LogBetween(1, 1e15);
            var tread = (long)random.Pick(1, 1, 7, 1 + (last / 9));
            var scale = last * random.LogBetween(1e-6, 3);
            var evaluations = 0;
            double Value(long at) => Math.Round(Math.Exp(-(at / tread * tread) / scale), 9);
            var curve = new FallingCurve(at => Value(at) + (0 * evaluations++), last, random.NextInt64(last));
            var level = random.NextDouble();
            var found = curve.FirstAtMost(level);
            Assert.True(
                found is { } at ? Value(at) <= level && (at == 0 || Value(at - 1) > level) : Value(last) > level
            );
            Assert.InRange(evaluations, 1, 200);
        }
    }

    [Theory]
    [InlineData("random", "max_risk: 0.1, outage_distribution: exponential")]
    [InlineData("random", "max_risk: 0.02, outage_distribution: fixed")]
    [InlineData("saltelli", "max_risk: 0.1, outage_distribution: fixed")]
    [InlineData("latin_hypercube", "outage_distribution: exponential, " + Costs)]
    [InlineData("random", "outage_distribution: fixed, " + Costs)]
    public void Intervals_cover_the_true_stock(string design, string goal) =>
        AssertCover(
            "stockpile",
            $"daily_people: 100, ramp_days: 30, coverage: {Uniform(0.5, 1)}, outage_mean_days: "
                + $"{{distribution: lognormal, mean: 100, sd: 50}}, {goal}",
            design
        );

    [Theory]
    [InlineData("doses: 200, high_demand: 100, low_demand: 200, target_high_fill: 0.95")]
    [InlineData("doses: 2e8, high_demand: 1e8, low_demand: 2e8, target_high_service: 0.95")]
    public void Intervals_cover_the_true_reserve(string inputs) =>
        AssertCover(
            "allocation",
            $"{inputs}, mechanism: partitioned, high_uptake: {{distribution: normal, mean: 1, sd: 0.1}}",
            "random"
        );

    // With 200 seeds, a true cover of 95% falls under 91% less than one time in a hundred.
    private static void AssertCover(string model, string inputs, string design)
    {
        var truth = Study(model, inputs, "sampling: {samples: 65536}").Advise().Plan.Amount();
        var intervals = Enumerable
            .Range(1, 200)
            .Select(seed =>
                Study(model, inputs, $"sampling: {{design: {design}, samples: 256, seed: {seed}}}").Advise().Interval!
            )
            .ToList();
        Assert.InRange(intervals.Count(interval => interval.Holds(truth)), 182, 200);
        Assert.InRange(intervals.Average(interval => interval.Low), 0.75 * truth, truth);
    }

    private static (string Inputs, string Sampling, double Step) RandomStockpile(Random random, int seed)
    {
        var step = random.Pick(1, 1, 250, 5000);
        var inputs =
            $"daily_people: 1000, daily_people_sd: {random.Pick(0, 150)}, coverage: {Uniform(0.4, 1)}, "
            + $"ramp_days: {Uniform(0, 90)}, outage_distribution: {Outages[seed / 5]}, outage_mean_days: "
            + $"{Uniform(30, 300)}, "
            + $"outage_sd_days: {random.Between(10, 120)}, stockpile_step: {step}";
        return (inputs, $"sampling: {{design: {Designs[seed % 5]}, samples: 100, seed: {seed}}}", step);
    }

    private static double Mean(string model, string inputs, string sampling, string output) =>
        Study(model, inputs, $"{sampling}\noutputs: [{output}]").Column(output).Average();
}
