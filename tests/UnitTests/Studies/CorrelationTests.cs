using MathNet.Numerics.Distributions;
using VaxPlan.Engine;
using VaxPlan.UnitTests.Models;
using Statistics = MathNet.Numerics.Statistics.Correlation;

namespace VaxPlan.UnitTests.Studies;

public class CorrelationTests
{
    private static readonly string[] Uncertain =
    [
        "doses: {distribution: choice, values: [60, 80, 100], weights: [1, 2, 1]}",
        "high_demand: {distribution: lognormal, mean: 30, sd: 10}",
        "low_demand: {distribution: triangular, min: 40, mode: 70, max: 80}",
        "high_uptake: {distribution: uniform, min: 0.5, max: 1}",
        "low_uptake: {distribution: normal, mean: 0.6, sd: 0.1}",
        "mechanism: {distribution: choice, values: [partitioned, theft_nesting]}",
        "reserve: {distribution: uniform, min: 10, max: 11}",
    ];

    public static TheoryData<string> Sets =>
        [
            "high_uptake low_uptake 0.7",
            "low_uptake high_uptake -0.3; high_demand low_demand 0.05",
            "high_uptake low_uptake 0.5; high_demand low_uptake -0.4; high_demand low_demand 0.6",
            "high_uptake low_uptake 0.999",
            "high_uptake low_uptake 1; high_demand high_uptake -0.6; high_demand low_uptake -0.6",
            // At the edge: the normals' matrix is singular, or a little beyond.
            "high_uptake low_uptake -0.4825; high_demand high_uptake -0.4825; high_demand low_uptake -0.4825",
            "high_uptake low_uptake 0.69; high_demand high_uptake 0.69; high_demand low_uptake 0",
            // With three values, and with two.
            "doses high_demand 0.7",
            "doses reserve -0.5; reserve low_uptake 0.6; doses low_uptake -0.3",
        ];

    [Theory]
    [MemberData(nameof(Sets))]
    public void Draws_have_the_rank_correlations_asked_for_under_each_design_and_seed(string set)
    {
        foreach (var design in new[] { "sobol", "latin_hypercube", "random" })
        {
            for (var seed = 0; seed < 6 * Scenarios.Depth; seed++)
            {
                var study = Given.Study(Text(set, $"design: {design}, samples: 4096, seed: {seed}"));
                Assert.All(study.Sample!.Correlations, pair =>
                    Assert.Equal(pair.Rank, Spearman(study, pair.First.Name, pair.Second.Name), 0.005)
                );
            }
        }
    }

    [Theory]
    [InlineData("sobol", 1024)]
    [InlineData("latin_hypercube", 1000)]
    [InlineData("random", 13_001)]
    [InlineData("sobol, scramble: false", 8192)]
    [InlineData("random", 1)]
    [InlineData("sobol", 2)]
    public void Each_input_keeps_the_very_values_that_it_has_without_correlations(string design, int samples)
    {
        var sampling = $"design: {design}, samples: {samples}";
        var linked = Given.Study(Text("high_uptake low_uptake 0.7; doses high_uptake -0.3", sampling));
        var free = Given.Study(Text("", sampling));
        Assert.All(["doses", "high_uptake", "low_uptake"], name =>
            Assert.Equal(Drawn(free, name).Order(), Drawn(linked, name).Order())
        );
        Assert.Equal(Drawn(free, "low_demand"), Drawn(linked, "low_demand"));
        Assert.Null(free.Sample!.NormalCorrelations);
    }

    [Fact]
    public void The_copula_is_Gaussian()
    {
        var study = Given.Study(Text("high_uptake low_uptake 0.7", "samples: 16384"));
        var normal = 2 * Math.Sin(Math.PI * 0.7 / 6);
        Assert.Equal(normal, study.Sample!.NormalCorrelations![3, 4], 1e-15);
        Assert.Equal(0, study.Sample.NormalCorrelations[1, 4]);

        // Both in their top tenth, from SciPy's multivariate_normal. Independent inputs would give 0.01.
        var topTenth = Normal.InvCDF(0.6, 0.1, 0.9);
        var bothHigh = Drawn(study, "high_uptake")
            .Zip(Drawn(study, "low_uptake"), (high, low) => high > 0.95 && low > topTenth ? 1.0 : 0);
        Assert.Equal(0.04822, bothHigh.Average(), 0.001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_rank_of_one_puts_the_inputs_in_step(int rank)
    {
        var study = Given.Study(Text($"high_uptake low_uptake {rank}", "design: random, samples: 1000"));
        Assert.Equal(rank, Spearman(study, "high_uptake", "low_uptake"), 1e-12);
    }

    [Fact]
    public void A_correlation_that_ties_put_out_of_reach_gets_as_close_as_it_can_and_says_so()
    {
        var study = Given.Study(Text("reserve high_uptake 0.95", "samples: 1024"));
        Assert.Contains(study.Notes, note => note.Contains("to 0.87 for high_uptake and reserve"));
        Assert.Equal(Math.Sqrt(0.75), Spearman(study, "reserve", "high_uptake"), 1e-4);
    }

    [Fact]
    public void A_worker_that_restores_the_study_computes_any_scenario_by_itself()
    {
        var study = Given.Study(
            Text("high_uptake low_uptake 0.7; doses low_uptake 0.2", "design: random, samples: 9001")
        );
        var all = Drawn(study, "low_uptake");
        foreach (var scenario in new[] { 9000, 0, 4500, 4501 })
        {
            var restored = StudyDefinition.Restore(StudyDefinition.WriteUtf8(study), ["chosen_reserve"]);
            var row = new ScenarioEvaluator(restored, 1).Evaluate(
                scenario,
                1,
                restored.Model.CreateEvaluator(),
                default
            );
            Assert.Equal(all[scenario], row.Numbers(ResultColumn.Find(restored, "low_uptake", "test"))[0]);
        }
    }

    [Fact]
    public async Task The_rows_are_the_same_on_any_number_of_threads()
    {
        var text = Text("high_uptake low_uptake 0.7", "design: latin_hypercube, samples: 20000");
        Assert.Equal(await Given.Study(text).ExportAsync("csv", 1), await Given.Study(text).ExportAsync("csv", 5));
    }

    // A stored, half-finished study is resumed with these bits, so they may never change.
    [Theory]
    [InlineData("sobol", 0.76392906537512317)]
    [InlineData("latin_hypercube", 0.56382111204372232)]
    [InlineData("random", 0.90991273830877617)]
    public void A_seed_gives_the_correlated_draws_that_it_always_has(string design, double draw)
    {
        var study = Given.Study(Text("high_demand high_uptake 0.7", $"design: {design}, samples: 9000, seed: 7"));
        Assert.Equal(draw, Drawn(study, "high_uptake")[7777]);
    }

    [Theory]
    [InlineData(
        "high_uptake low_uptake 0.9; high_demand low_uptake 0.9; high_demand high_uptake -0.9; doses low_uptake 0.1",
        "among high_demand, high_uptake and low_uptake contradict each other"
    )]
    [InlineData("high_uptake low_uptake 0.9; high_demand low_uptake 0.9", "give one for high_demand and high_uptake")]
    [InlineData(
        "high_uptake low_uptake -0.5; high_demand low_uptake -0.5; high_demand high_uptake -0.5",
        "too near the edge"
    )]
    [InlineData("high_uptake low_uptake 70", "correlations[0].rank is '70' but must be from -1 to 1")]
    [InlineData("high_uptake low_uptake null", "correlations[0].rank is missing")]
    [InlineData("high_uptake high_uptake 0.5", "names high_uptake twice")]
    [InlineData("high_uptake low_uptake 0.5; low_uptake high_uptake 0.5", "correlations[1] is a second correlation")]
    [InlineData("high_uptake low_uptak 0.5", "Did you mean low_uptake?")]
    [InlineData("high_uptake mechanism 0.5", "mechanism, which takes words")]
    [InlineData("high_uptake reserve_share 0.5", "reserve_share, which has no distribution")]
    [InlineData("high_uptake low_uptake,doses 0.5", "must list exactly two inputs")]
    public void A_wrong_set_is_refused_by_name(string set, string cure) =>
        Assert.Contains(cure, Given.Refusal(Text(set, "")));

    [Theory]
    [InlineData("saltelli")]
    [InlineData("morris")]
    public void A_design_that_assumes_independence_points_to_sobol(string design) =>
        Assert.Matches(
            $"sampling.design is {design}, which assumes independent.*`design: sobol`",
            Given.Refusal(Text("high_uptake low_uptake 0.7", $"design: {design}"))
        );

    [Fact]
    public void One_at_a_time_says_that_it_leaves_correlations_out()
    {
        var study = Given.Study(Text("high_uptake low_uptake 0.7", "design: one_at_a_time"));
        Assert.Contains(study.Notes, note => note.Contains("correlations are not used"));
        Assert.Equal(Drawn(Given.Study(Text("", "design: one_at_a_time")), "low_uptake"), Drawn(study, "low_uptake"));
    }

    private static string Text(string set, string sampling)
    {
        var entries = set.Split("; ", StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split(' '))
            .Select(parts => $"{{between: [{parts[0]}, {parts[1]}], rank: {parts[2]}}}");
        return Given.Allocation(Uncertain)
            + $"correlations: [{string.Join(", ", entries)}]\nsampling: {{{sampling}}}\noutputs: [chosen_reserve]";
    }

    private static double[] Drawn(Study study, string name)
    {
        var sample = study.Sample!;
        var (index, input) = sample.Inputs.Index().Single(each => each.Item.Input.Name == name);
        return [.. Enumerable.Range(0, (int)sample.Runs).Select(run => input.Quantile(sample.Probability(run, index)))];
    }

    private static double Spearman(Study study, string first, string second) =>
        Statistics.Spearman(Drawn(study, first), Drawn(study, second));
}
