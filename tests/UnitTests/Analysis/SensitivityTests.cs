using VaxPlan.Analysis;
using VaxPlan.Analysis.Sensitivity;
using VaxPlan.Analysis.Sensitivity.Grids;
using VaxPlan.Engine;
using VaxPlan.Studies.Sampling;
using static VaxPlan.UnitTests.Analysis.Ask;

namespace VaxPlan.UnitTests.Analysis;

public class SensitivityTests
{
    private const string Shades = "{distribution: choice, values: [red, green, blue]}";

    private static readonly string Circle = Toy.Uniform(-Math.PI, Math.PI);
    private static readonly string Unit = Toy.Uniform(0, 1);

    public static TheoryData<string> Designs => ["grid", .. SamplingPlan.DesignNames];

    [Theory]
    [InlineData("Ishigami")]
    [InlineData("G")]
    public async Task Sobol_indices_match_their_closed_forms_and_their_intervals_cover_them(string function)
    {
        var known = KnownShares.ByName[function];
        double[] totals =
            function == "G"
                ? [0.000329, 0.012143, 0.795970, 0.220313, 0.000214, 0.001778]
                : [0.557589, 0.442411, 0.243684];
        double[] truth = [.. known.FirstOrder, .. totals];
        foreach (var seed in Enumerable.Range(1, 20))
        {
            var effects = (await ExplainAsync(known.Study(Design.Saltelli, 16_384, seed))).Inputs;
            var shares = effects.Select(effect => effect.FirstOrder).Concat(effects.Select(effect => effect.Total));
            Assert.Equal(truth, shares.OfType<double>(), (a, b) => Math.Abs(a - b) < 0.01);
        }

        foreach (var samples in new[] { 64, 128, 256, 512, 1000, 2048 })
        {
            var covered = new int[truth.Length];
            for (var seed = 0; seed < 100; seed++)
            {
                var effects = (await ExplainAsync(known.Study(Design.Saltelli, samples, seed))).Inputs;
                var alone = effects.Select(effect => effect.FirstOrderCi!);
                var intervals = alone.Concat(effects.Select(effect => effect.TotalCi!));
                foreach (var (i, interval) in intervals.Index())
                {
                    covered[i] += Covers(interval, truth[i]) ? 1 : 0;
                    Assert.True(samples < 1000 || interval[1] - interval[0] < 0.3);
                }
            }

            Assert.True(covered.Min() >= 90, $"At {samples} samples: {string.Join(' ', covered)}");
        }
    }

    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    [InlineData(1024)]
    [InlineData(2048)]
    [InlineData(4096)]
    public async Task Every_total_s_interval_covers_it_when_six_inputs_act_together(int samples)
    {
        // Halves of the inputs' ranges, which only the points' leading digits choose. Each factor has mean 1 and
        // variance 1/4.
        static double Product(double[] x) =>
            x[..6].Aggregate(1.0, (product, each) => product * (each < 0.5 ? 0.5 : 1.5));
        var truth = 0.25 * Math.Pow(1.25, 5) / (Math.Pow(1.25, 6) - 1);
        var covered = new int[6];
        for (var seed = 0; seed < 100; seed++)
        {
            var result = await ExplainAsync(Toy.Study(6, Unit, Product, Design.Saltelli, samples, seed));
            foreach (var (i, effect) in result.Inputs.Index())
            {
                covered[i] += Covers(effect.TotalCi!, truth) ? 1 : 0;
            }
        }

        Assert.True(covered.Min() >= 90, string.Join(' ', covered));
    }

    [Theory]
    [InlineData("saltelli")]
    [InlineData("morris")]
    public async Task An_input_that_the_output_never_uses_can_be_ignored_even_when_the_risk_is_small(string design)
    {
        var study = Given.Study(
            Given.Stockpile(
                "coverage: {distribution: uniform, min: 0.5, max: 1}",
                "outage_mean_days: {distribution: uniform, min: 30, max: 90}",
                "stockpile: 12000",
                "price_per_dose: {distribution: uniform, min: 1, max: 9}"
            ) + $"sampling: {{design: {design}}}\noutputs: [shortage_probability]"
        );
        Assert.Contains((await ExplainAsync(study)).Findings, finding =>
            finding.StartsWith("The price of a dose can be ignored", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Morris_neither_dismisses_a_choice_that_seldom_moves_nor_lets_it_stop_the_rest()
    {
        string[] inputs = ["{distribution: choice, values: [0, 0.3], weights: [19, 1]}", Unit];
        static double Risk(double[] x) => 1 / (1 + Math.Exp(40 * (0.85 - x[0] - x[1])));
        for (var seed = 0; seed < 100; seed++)
        {
            var result = await ExplainAsync(Toy.Study(inputs, Risk, Design.Morris, 32, seed));
            Assert.Contains(result.Inputs, effect => effect.Input == "x1");
            Assert.DoesNotContain(result.Findings, finding => finding.Contains("can be ignored"));
        }
    }

    [Fact]
    public async Task A_tornado_counts_the_middle_word_too()
    {
        var result = await ExplainAsync(StudyOf("one_at_a_time", x => x[0] + (x[3] == 1 ? 100 : 0)));
        Assert.StartsWith("The shade matters most: its choices swing y by 100.", result.Findings[0]);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(1 << 16)]
    public void A_grid_s_shares_are_exact_even_when_its_sums_wait_on_disk(int pageSize)
    {
        // x0·x1 + x2, where the inputs have means 2, 4.5 and 12 and variances 2, 8.25 and 52.
        var study = Toy.Study(
            ["{from: 0, to: 4, step: 1}", "{from: 0, to: 9, step: 1}", "{from: 0, to: 24, step: 1}"],
            x => (x[0] * x[1]) + x[2]
        );
        using var estimator = new GridEstimator(GridShape.Factors(study, [])[1..], study.Outputs, pageSize);
        estimator.Add(study.Rows());
        var effects = estimator.Finish()[0].Effects;
        Assert.Equal([40.5, 33, 52], effects.Select(effect => Math.Round(effect.FirstOrder!.Value * 142, 8)));
        Assert.Equal([57, 49.5, 52], effects.Select(effect => Math.Round(effect.Total!.Value * 142, 8)));
    }

    [Fact]
    public async Task Morris_tells_a_straight_effect_from_a_curved_one_and_from_none()
    {
        static double Function(double[] x) =>
            (-5 * x[0]) + (4 * (x[1] - 0.5) * (x[1] - 0.5)) + Math.Sin(4 * Math.PI * x[3]);
        var effects = (await ExplainAsync(Toy.Study(4, Unit, Function, Design.Morris, 500))).Inputs;
        Assert.Equal(-5, effects[0].Mu!.Value, 9);
        Assert.Equal(5, effects[0].MuStar!.Value, 9);
        Assert.Equal(0, effects[0].Sigma!.Value, 9);
        Assert.InRange(0, effects[1].MuCi![0], effects[1].MuCi![1]);
        Assert.True(effects[1].SigmaCi![0] > 1 && effects[1].MuStarCi![0] > 0.8 && effects[3].MuStarCi![0] > 1);
        Assert.Equal(0, effects[2].MuStar);
    }

    [Theory]
    [InlineData("{distribution: choice, values: [100, 110]}", 10)]
    [InlineData("{distribution: choice, values: [100, 110], weights: [9, 1]}", 10)]
    [InlineData("{distribution: choice, values: [1, 2, 3, 4]}", 3)]
    public async Task Morris_gives_a_choice_or_a_word_its_true_effect(string choice, double range)
    {
        const string TwoShades = "{distribution: choice, values: [red, green]}";
        static double Sum(double[] x) => x[0] + (13 * x[1]) + (7 * x[2]);
        var effects = (await ExplainAsync(Toy.Study([choice, Unit], Sum, Design.Morris, 200, shade: TwoShades))).Inputs;
        Assert.Equal(
            [(range, 0), (13, 0), (7, 0)],
            effects.Select(effect => (Math.Round(effect.MuStar!.Value, 9), Math.Round(effect.Sigma!.Value, 9)))
        );
    }

    [Fact]
    public async Task Morris_gives_a_whole_number_of_few_values_its_true_effect()
    {
        var study = Given.Study(
            Given.Allocation("reserve: {distribution: uniform, min: 20, max: 22}")
                + "sampling: {design: morris, samples: 64}\noutputs: [chosen_reserve]"
        );
        Assert.Equal(2, (await ExplainAsync(study)).Inputs[0].MuStar!.Value, 9);
    }

    [Theory]
    [InlineData("saltelli", 1024, 0.04)]
    [InlineData("saltelli", 1024, 0.1)]
    [InlineData("morris", 128, 0.1)]
    [InlineData("sobol", 1024, 0.04)]
    public async Task A_rare_failure_that_needs_two_inputs_lets_neither_be_ignored(
        string design,
        int samples,
        double corner
    )
    {
        // The failure is a square of this side, so each input's total share is 1 / (1 + corner).
        double Failure(double[] x) => x[0] < corner && x[1] < corner ? 1 : 0;
        var total = 1 / (1 + corner);
        var answered = 0;
        var covered = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var study = Toy.Study(2, Unit, Failure, Toy.DesignNamed(design), samples, seed);
            try
            {
                var result = await ExplainAsync(study);
                Assert.DoesNotContain(result.Findings, finding => finding.Contains("can be ignored"));
                answered += result.Inputs.Count;
                covered += result.Inputs.Count(effect => effect.TotalCi is null || Covers(effect.TotalCi, total));
            }
            catch (CannotAnalyseException refusal)
            {
                Assert.Contains("too few of the runs", refusal.Message);
            }
        }

        Assert.InRange(covered, Math.Max(100, 0.9 * answered), answered);
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("one_at_a_time")]
    public async Task Level_leaders_are_named_together(string design)
    {
        var result = await ExplainAsync(StudyOf(design, x => x[0] + x[1] + (0.5 * x[2])));
        Assert.StartsWith("X0 and x1 matter most, and equally", result.Findings[0]);
    }

    [Fact]
    public async Task A_tornado_swings_each_input_between_its_percentiles()
    {
        var study = Toy.Study(2, Toy.Uniform(0, 100), x => x[0] - (3 * x[1]), Design.OneAtATime);
        var effects = (await ExplainAsync(study)).Inputs;
        Assert.Equal(
            [(-100, -145, -55, 90), (-100, 35, -235, 270)],
            effects.Select(effect => (effect.Base, effect.Low, effect.High, effect.Swing))
        );
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task A_constant_output_is_called_constant(string design)
    {
        foreach (var function in new Func<double[], double>[] { _ => 0, _ => 1, x => (x[0] + 0.1) - x[0] + 1e3 })
        {
            var result = await ExplainAsync(StudyOf(design, function));
            Assert.True(result.Constant);
            Assert.Contains("constant", Assert.Single(result.Findings));
        }
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task Adding_1e9_changes_no_index_and_a_word_gets_one_like_any_other(string design)
    {
        static double Function(double[] x) => Toy.Ishigami(x) + (30 * x[3]);
        var plain = await ExplainAsync(StudyOf(design, Function));
        var shifted = await ExplainAsync(StudyOf(design, x => Function(x) + 1e9));
        static IEnumerable<double> Numbers(InputEffect effect) =>
            [effect.Importance, effect.FirstOrder ?? 0, .. effect.ImportanceCi ?? [], .. effect.FirstOrderCi ?? []];
        static bool AreClose(double a, double b) => Math.Abs(a - b) < 1e-6;
        Assert.Equal(plain.Inputs.SelectMany(Numbers), shifted.Inputs.SelectMany(Numbers), AreClose);
        Assert.StartsWith("The shade matters most", plain.Findings[0]);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void How_the_rows_arrive_changes_no_bit(string design)
    {
        var study = StudyOf(design, Toy.Ishigami);
        string InBatchesOf(int size)
        {
            var pass = new SensitivityPass(study, [], []);
            var state = pass.Start();
            var scenarios = new ScenarioEvaluator(study, size);
            for (var first = 0; first < study.Scenarios; first += size)
            {
                var count = (int)Math.Min(size, study.Scenarios - first);
                state.Add(scenarios.Evaluate(first, count, study.Model.CreateEvaluator(), default), 0, count);
            }

            return Json.Write(pass.Report(state, scan: null));
        }

        Assert.Equal(InBatchesOf(8192), InBatchesOf(13));
    }

    [Theory]
    [InlineData("grid", true)]
    [InlineData("saltelli", true)]
    [InlineData("sobol", false)]
    [InlineData("morris", false)]
    [InlineData("one_at_a_time", false)]
    public async Task Rows_with_a_problem_are_counted_and_left_out_or_the_method_refuses(string design, bool refuses)
    {
        var asked = SensitivityAsync(StudyOf(design, x => x[0] > 2.5 ? double.NaN : Toy.Ishigami(x)));
        if (refuses)
        {
            Assert.Contains("would bias", (await Assert.ThrowsAsync<CannotAnalyseException>(() => asked)).Message);
            return;
        }

        Assert.True((await asked).Invalid > 0);
        Assert.Contains("without a value", (await asked).Results[0].Findings[^1]);
    }

    [Fact]
    public async Task Each_grid_point_is_analysed_apart_and_where_may_choose_points_but_not_cut_a_design()
    {
        var study = Toy.Study([Unit, Unit, "[0, 1]"], x => x[2] == 0 ? x[0] : x[1], Design.Saltelli, 256);
        string Leader(OutputSensitivity result) =>
            $"{study.Vocabulary.Place(result.At)}: {result.Inputs.MaxBy(effect => effect.Total)!.Input}";
        Assert.Equal(["x2 0: x0", "x2 1: x1"], (await SensitivityAsync(study)).Results.Select(Leader));
        Assert.Equal(1.0, Assert.Single((await SensitivityAsync(study, "x2=1")).Results).At["x2"]);
        await Assert.ThrowsAsync<CannotAnalyseException>(() => SensitivityAsync(study, "x0>0.5"));
    }

    [Fact]
    public async Task A_small_sample_says_so_and_a_negative_estimate_is_explained_as_noise()
    {
        static Study Small(int seed) => KnownShares.ByName["Ishigami"].Study(Design.Saltelli, 32, seed);
        var results = await Task.WhenAll(Enumerable.Range(0, 8).Select(seed => ExplainAsync(Small(seed))));
        Assert.All(results, result => Assert.Contains(result.Findings, finding => finding.Contains("too small")));
        var negative = results.First(result => result.Inputs[2].FirstOrder < 0);
        Assert.Contains(negative.Findings, finding => finding.Contains("x2 is sampling noise"));
    }

    private static bool Covers(double[] interval, double truth) => interval[0] <= truth && truth <= interval[1];

    private static Study StudyOf(string design, Func<double[], double> function) =>
        design == "grid"
            ? Toy.Study(3, "{from: -3, to: 3, count: 13}", function, shade: "[red, green, blue]")
            : Toy.Study(3, Circle, function, Toy.DesignNamed(design), 2048, shade: Shades);
}
