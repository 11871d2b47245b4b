using MathNet.Numerics.Distributions;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Sensitivity.GivenData;
using VaxPlan.Studies.Sampling;
using static VaxPlan.UnitTests.Analysis.Ask;

namespace VaxPlan.UnitTests.Analysis;

public class GivenDataTests
{
    private const int DefaultSize = (int)SamplingPlan.DefaultSamples;
    private const double LargestBias = 0.005;

    // Enough for the mean's own error to be about 0.001. Sobol points scatter far less than random ones.
    private const int SobolSeeds = 40;
    private const int RandomSeeds = 400;

    private static readonly string Unit = Toy.Uniform(0, 1);

    public static TheoryData<string> Designs => ["sobol", "latin_hypercube", "random"];

    public static TheoryData<string> Functions => [.. KnownShares.ByName.Keys];

    [Theory]
    [MemberData(nameof(Functions))]
    public async Task Shares_are_unbiased_under_sobol_points(string function)
    {
        var known = KnownShares.ByName[function];
        await AssertUnbiasedAsync(known.FirstOrder, SobolSeeds, seed => known.Study(Design.Sobol, DefaultSize, seed));
    }

    [Theory]
    [InlineData("latin_hypercube", "Ishigami")]
    [InlineData("latin_hypercube", "small corner")]
    [InlineData("random", "Ishigami")]
    [InlineData("random", "faint threshold")]
    [InlineData("random", "steep risk")]
    [InlineData("random", "sum of choices")]
    public async Task Shares_are_unbiased_under_random_points(string design, string function)
    {
        var known = KnownShares.ByName[function];
        Study StudyOf(int seed) => known.Study(Toy.DesignNamed(design), DefaultSize, seed);
        await AssertUnbiasedAsync(known.FirstOrder, RandomSeeds, StudyOf);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task The_intervals_of_a_small_sample_still_cover_a_wavy_effect(string design)
    {
        var known = KnownShares.ByName["Ishigami"];
        var covered = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var result = await ExplainAsync(known.Study(Toy.DesignNamed(design), samples: 128, seed));
            covered += Covers(result.Inputs[1], known.FirstOrder[1]) ? 1 : 0;
        }

        Assert.InRange(covered, 90, 100);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task A_small_share_beside_a_large_one_is_not_lost(string design)
    {
        // The supply is the stock less 800 doses a day of outage, so the variances are as the ranges squared.
        var ofStock = Math.Pow(8817, 2) / (Math.Pow(8817, 2) + Math.Pow(800 * 100, 2));
        Study StudyOf(int seed) =>
            Given.Study(
                $$"""
                model: stockpile
                inputs:
                  daily_people: 1000
                  ramp_days: 0
                  outage_distribution: fixed
                  coverage: 0.8
                  outage_mean_days: {distribution: uniform, min: 50, max: 150}
                  stockpile: {distribution: uniform, min: 100000, max: 108817}
                outputs: [expected_minimum_supply]
                sampling: {design: {{design}}, seed: {{seed}}}
                """
            );
        await AssertUnbiasedAsync([1 - ofStock, ofStock], seeds: 100, StudyOf);
    }

    [Theory]
    [InlineData("sobol", SobolSeeds)]
    [InlineData("random", RandomSeeds)]
    public async Task A_correlated_input_s_share_includes_what_it_tells_of_the_other(string design, int seeds)
    {
        var known = KnownShares.Proxy(rank: 0.7);
        await AssertUnbiasedAsync(known.FirstOrder, seeds, seed =>
            known.Study(Toy.DesignNamed(design), DefaultSize, seed)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task Draws_made_elsewhere_give_unbiased_shares_even_if_each_is_repeated(int copies)
    {
        Study StudyOf(int seed)
        {
            var rows = JointDraws(DefaultSize, seed).SelectMany(row => Enumerable.Repeat(row, copies));
            return Toy.OfDraws([.. rows], x => x[0] + x[2]);
        }

        await AssertUnbiasedAsync([0.5, 0.18, 0.5, 0], seeds: 200, StudyOf);
    }

    [Fact]
    public async Task Sorted_draws_beyond_what_is_held_are_thinned_fairly()
    {
        var rows = JointDraws(GivenDataSample.MostRows * 5 / 4, seed: 1).OrderBy(row => row[0]);
        var result = await ExplainAsync(Toy.OfDraws([.. rows], x => x[0] + x[2]));
        Assert.Equal([0.5, 0.18, 0.5, 0], Shares(result), (a, b) => Math.Abs(a - b) < 0.01);
        Assert.Contains("131,072 of the 163,840", result.Findings[^1]);
    }

    [Theory]
    [InlineData("correlations")]
    [InlineData("draws")]
    public async Task Shares_of_dependent_inputs_are_said_to_overlap_and_are_never_added_up(string source)
    {
        // Taken as independent, the first function would have an input to ignore, and the second much interaction.
        Func<double[], double>[] functions = [x => x[0] + x[2], x => x[0] * x[2]];
        foreach (var function in functions)
        {
            var study =
                source == "draws"
                    ? Toy.OfDraws(JointDraws(8192, seed: 1), function)
                    : Toy.Correlated(Toy.Study(4, Toy.Uniform(-1, 1), function, samples: 8192), rank: 0.7);
            var findings = string.Concat((await ExplainAsync(study)).Findings);
            Assert.Contains("shares overlap", findings);
            Assert.DoesNotMatch("can be ignored|interaction|acting together|on its own|saltelli", findings);
        }
    }

    [Fact]
    public async Task Shares_are_not_added_up_once_a_condition_has_tied_the_inputs_together()
    {
        var study = Toy.Study(3, Toy.Uniform(-1, 1), x => x[0] * x[1], samples: 4096);
        Assert.Contains("acting together", string.Concat((await ExplainAsync(study)).Findings));
        Assert.DoesNotContain("acting together", string.Concat((await ExplainAsync(study, "y>-0.5")).Findings));
    }

    [Fact]
    public async Task An_idle_input_of_a_sum_can_be_ignored_at_the_default_size()
    {
        var result = await ExplainAsync(Toy.Study(3, Unit, x => (2 * x[0]) + x[1]));
        Assert.Contains("X2 can be ignored", string.Concat(result.Findings));
    }

    [Fact]
    public async Task Boxes_over_dependent_inputs_find_the_cause_and_say_that_a_limit_may_stand_in_for_another()
    {
        var rows = JointDraws(4096, seed: 1).OrderBy(row => row[1]);
        var report = await DiscoverAsync(Toy.OfDraws([.. rows], x => x[0]), "y>1");
        var limit = Assert.Single(report.Boxes[0].Limits);
        Assert.Equal("x0", limit.Input);
        Assert.Equal(1, limit.Min!.Value, 0.1);
        Assert.Contains("stand in for another", string.Concat(report.Findings));
    }

    [Fact]
    public async Task Repeated_draws_do_not_make_a_box_out_of_noise()
    {
        var rows = JointDraws(200, seed: 1).SelectMany(row => Enumerable.Repeat(row, 10));
        var report = await DiscoverAsync(Toy.OfDraws([.. rows], x => Math.Abs(x[0]) * 1e7 % 1), "y<0.3");
        Assert.Empty(report.Boxes);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task A_plain_sample_gives_directions_and_notices_interaction(string design)
    {
        var known = KnownShares.ByName["Ishigami"];
        var ishigami = await ExplainAsync(known.Study(Toy.DesignNamed(design), samples: 16_384, seed: 1));
        Assert.Equal(known.FirstOrder, Shares(ishigami), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Contains(ishigami.Findings, finding => finding.Contains("acting together"));

        var monotone = await ExplainAsync(
            Toy.Study(3, Unit, x => Math.Exp(x[0] - (2 * x[1])), Toy.DesignNamed(design))
        );
        Assert.Equal([1, -1, 0], monotone.Inputs.Select(effect => effect.Prcc!.Value), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Matches("^X1 matters most.*Raising it lowers", monotone.Findings[0]);
        Assert.InRange(0, monotone.Inputs[2].FirstOrderCi![0], monotone.Inputs[2].FirstOrderCi![1]);
    }

    [Theory]
    [InlineData(1024, 0.3)]
    [InlineData(16_384, 0.85)]
    public async Task A_cause_in_an_input_s_far_tail_is_found_and_is_not_called_interaction(int samples, double least)
    {
        static double RareFailure(double[] x) => Math.Exp(400 * (x[0] - 1)) + (1e-6 * x[1]);
        var result = await ExplainAsync(Toy.Study(2, Unit, RareFailure, Design.Sobol, samples));
        Assert.InRange(result.Inputs[0].FirstOrder!.Value, least, 1);
        Assert.InRange(result.Inputs[0].FirstOrderCi![1], 0.97, 1.1);
        Assert.DoesNotContain(result.Findings, finding => finding.Contains("acting together"));
    }

    private static IEnumerable<double> Shares(OutputSensitivity result) =>
        result.Inputs.Select(effect => effect.FirstOrder!.Value);

    private static bool Covers(InputEffect effect, double share) =>
        effect.FirstOrderCi![0] <= share && share <= effect.FirstOrderCi[1];

    /// <summary>Four standard normals, of which the first two have a correlation of 0.6.</summary>
    private static List<double[]> JointDraws(int count, int seed)
    {
        var normal = new Normal(0, 1, new Random(seed));
        double[] Draw()
        {
            var first = normal.Sample();
            return [first, (0.6 * first) + (0.8 * normal.Sample()), normal.Sample(), normal.Sample()];
        }

        return [.. Enumerable.Range(0, count).Select(_ => Draw())];
    }

    /// <summary>Each share's mean over the seeds is close to the truth, and its intervals cover that.</summary>
    private static async Task AssertUnbiasedAsync(double[] truth, int seeds, Func<int, Study> studyOf)
    {
        List<OutputSensitivity> results = [];
        for (var seed = 0; seed < seeds; seed++)
        {
            results.Add(await ExplainAsync(studyOf(seed)));
        }

        foreach (var (input, share) in truth.Index())
        {
            var effects = results.ConvertAll(result => result.Inputs[input]);
            Assert.Equal(share, effects.Average(effect => effect.FirstOrder!.Value), LargestBias);
            Assert.InRange(effects.Count(effect => Covers(effect, share)), 0.9 * seeds, seeds);
        }
    }
}
