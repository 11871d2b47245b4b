using VaxPlan.Analysis;
using VaxPlan.Analysis.Discovery;
using VaxPlan.Studies.Sampling;
using static VaxPlan.UnitTests.Analysis.Ask;

namespace VaxPlan.UnitTests.Analysis;

public class DiscoveryTests
{
    private static readonly string Unit = Toy.Uniform(0, 1);

    [Theory]
    [InlineData("max_risk: 5%", "shortage_probability>0.05")]
    [InlineData("max_risk: [0.01, 0.05]", "shortage_probability>0.1")]
    [InlineData("", "shortage_probability>0.1")]
    public void The_usual_failure_is_a_risk_above_the_one_that_the_study_accepts(string goal, string expected)
    {
        var study = Given.Study(
            $"""
            model: stockpile
            inputs:
              daily_people: 5500
              coverage: [0.5, 1]
              ramp_days: 120
              outage_mean_days: 150
              outage_sd_days: 40
              stockpile: 1e6
              {goal}
            """
        );
        Assert.Equal(expected, DiscoveryPass.UsualFailure(study)!.ToString());
    }

    [Theory]
    [InlineData(0, 4096)]
    [InlineData(0.1, 16_384)]
    [InlineData(0, 300_000)]
    public async Task A_planted_box_is_recovered_among_irrelevant_inputs(double noise, int samples)
    {
        const string Shades = "{distribution: choice, values: [red, green, blue]}";
        double Planted(double[] x)
        {
            var isInside = x[1] > 0.6 && x[4] is > 0.2 and < 0.7 && x[6] != 1;
            var isFlipped = x[5] * 1e6 % 1 < noise;
            return isInside != isFlipped ? 1 : 0;
        }

        foreach (var seed in new[] { 1, 2, 3 })
        {
            var study = Toy.Study(6, Unit, Planted, Design.Random, samples, seed, Shades);
            var report = await DiscoverAsync(study, "y>0.5");
            var box = report.Boxes[0];
            Assert.Equal(["x1", "x4", "shade"], box.Limits.Select(limit => limit.Input));
            Assert.Equal(0.6, box.Limits[0].Min!.Value, 0.03);
            Assert.Equal(1, box.Limits[0].Max ?? 1, 0.03);
            Assert.Equal(0.2, box.Limits[1].Min!.Value, 0.03);
            Assert.Equal(0.7, box.Limits[1].Max!.Value, 0.03);
            Assert.Equal(["red", "blue"], box.Limits[2].Values);
            Assert.Equal(
                samples > 100_000,
                report.Subsampled && report.Findings.Exists(finding => finding.Contains("sample of"))
            );

            // The limits, used as a filter, give the density that is claimed.
            var inside = await AnalysisRequests.Summary(study, null, box.Where).OfAsync(study);
            Assert.Equal(inside.Summary["y"].Mean!.Value, box.Density, report.Subsampled ? 0.01 : 1e-9);
            Assert.All(report.TradeOff.Zip(report.TradeOff.Skip(1)), pair =>
                Assert.True(pair.First.Coverage >= pair.Second.Coverage && pair.First.Density < pair.Second.Density)
            );
        }
    }

    [Fact]
    public async Task On_a_grid_two_separate_regions_get_a_box_each_at_the_grid_s_own_values()
    {
        static double TwoCorners(double[] x) => (x[0] >= 0.7 && x[1] >= 0.7) || (x[0] <= 0.1 && x[1] <= 0.2) ? 1 : 0;
        var report = await DiscoverAsync(Toy.Study(3, "{from: 0, to: 1, step: 0.1}", TwoCorners), "y=1");
        Assert.Equal(["x0>=0.7 x1>=0.7", "x0<=0.1 x1<=0.2"], report.Boxes.Select(box => string.Join(' ', box.Where)));
        Assert.Equal(1, report.Boxes.Sum(box => box.Coverage), 12);
    }

    [Fact]
    public async Task A_small_grid_is_exact_so_its_box_need_not_beat_chance()
    {
        static double EdgeAndCorner(double[] x) => x[0] == 1 || (x[0] == 4 && x[1] == 4) ? 1 : 0;
        var report = await DiscoverAsync(Toy.Study(2, "[1, 2, 3, 4]", EdgeAndCorner), "y=1");
        Assert.Equal(["x0<=1"], report.Boxes[0].Where);
        Assert.DoesNotContain(report.Findings, finding => finding.Contains("too small"));
    }

    [Theory]
    [InlineData("saltelli", 256)]
    [InlineData("morris", 64)]
    public async Task Runs_that_differ_in_one_input_do_not_make_an_idle_one_look_like_a_cause(
        string design,
        int samples
    )
    {
        Study StudyOf(int seed) =>
            Toy.Study(7, Unit, x => x[0] + x[1] + (0.3 * x[2]), Toy.DesignNamed(design), samples, seed);
        static bool LimitsAnIdleInput(Box box) => box.Limits.Exists(limit => limit.Input is not ("x0" or "x1" or "x2"));
        var reports = await Task.WhenAll(Enumerable.Range(0, 40).Select(seed => DiscoverAsync(StudyOf(seed), "y>1.6")));
        Assert.InRange(reports.Count(report => report.Boxes.Count > 0), 30, 40);
        Assert.InRange(reports.Count(report => report.Boxes.Exists(LimitsAnIdleInput)), 0, 4);
    }

    [Fact]
    public async Task The_main_cause_is_found_where_the_greedy_path_passes_it_by()
    {
        var boxes = (await DiscoverAsync(Given.Example("influenza-national"), "high_service_level<0.95")).Boxes;
        Assert.Contains(boxes[0].Limits, limit => limit.Input == "high_uptake");
        Assert.True(boxes[0] is { Coverage: > 0.5, Density: > 0.9 } && boxes.Sum(box => box.Coverage) > 0.9);
    }

    [Theory]
    [InlineData("y>2", "in none")]
    [InlineData("y>=0", "in every scenario")]
    [InlineData("y<0.3", "No limits")]
    public async Task Without_a_pattern_there_is_no_box(string condition, string finding)
    {
        var report = await DiscoverAsync(Toy.Study(3, Unit, x => x[0] * 1e7 % 1, Design.Random), condition);
        Assert.Empty(report.Boxes);
        Assert.Contains(finding, string.Concat(report.Findings));
    }

    [Theory]
    [InlineData("chosen_mechanism", "scenario<100")]
    [InlineData("low_fill_rate", "low_fill_rate>0.1")]
    public async Task The_hint_for_a_missing_condition_is_one_that_the_study_accepts(string output, string hint)
    {
        var study = Given.Study($"{Given.Allocation("reserve: [10, 30]")}\noutputs: [{output}]");
        Assert.EndsWith(
            $"like {hint}.",
            Assert.Throws<InputException>(() => AnalysisRequests.Discovery(study, [])).Message
        );
        Assert.Equal(2, (await DiscoverAsync(study, hint)).Matches);
    }
}
