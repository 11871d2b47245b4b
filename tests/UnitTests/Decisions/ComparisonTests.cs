using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Analysis;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class ComparisonTests
{
    private const string TwoReserves =
        "cases: [{label: small reserve, reserve: 300}, {label: large reserve, reserve: 480}]";

    private static readonly string Campaign =
        $"doses: 1000, high_demand: 500, low_demand: 700, high_uptake: {Uniform(0.3, 1.4)}, low_uptake: "
        + $"{Uniform(0.4, 1.3)}, mechanism: partitioned";

    // From the documentation of the R package voi: the options are 0 and p1 − p2.
    private static readonly double[] TrueGains = [0.083316, 0.395593];

    [Fact]
    public void The_value_of_information_matches_its_closed_form()
    {
        var comparison = ClosedForm(Design.Sobol, 16_384, seed: 1);
        Assert.Equal(1.0, comparison.Best!["x2"]);
        Assert.Equal(0.479811, comparison.PerfectInformation!.Value, 0.002);
        Assert.Equal(TrueGains[0], comparison.Information[0].Gain, 0.004);
        Assert.Equal(TrueGains[1], comparison.Information[1].Gain, 0.004);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Intervals_cover_the_true_means_and_gains(bool inBlocks)
    {
        var runs = Enumerable
            .Range(1, 100)
            .Select(seed => ClosedForm(inBlocks ? Design.Morris : Design.Random, 512, seed))
            .ToList();
        int Covering(Func<Comparison, double[]> interval, double truth) =>
            runs.Count(run => interval(run)[0] <= truth && truth <= interval(run)[1]);
        Assert.InRange(Covering(run => run.Options[1].MeanCi!, 1), 90, 100);
        Assert.InRange(Covering(run => run.Information[0].GainCi, TrueGains[0]), 90, 100);
        Assert.InRange(Covering(run => run.Information[1].GainCi, TrueGains[1]), 90, 100);
    }

    [Fact]
    public void The_option_with_the_worse_mean_may_still_often_be_best()
    {
        var study = Study("allocation", Campaign, $"{TwoReserves}\noutputs: [expected_unused_doses]");
        var comparison = Assert.Single(study.Compare("label", null, "expected_unused_doses").Results);
        Assert.Equal("large reserve", comparison.Best!["label"]);
        Assert.Equal(35.8, comparison.PerfectInformation!.Value, 0.1);
        Assert.Equal(161, comparison.Options[0].Mean!.Value, 0.5);
        Assert.Equal(0.42, comparison.Options[0].ChanceBest, 0.01);
        var unused = study.Column("expected_unused_doses");
        var regrets = unused[..1024].Zip(unused[1024..], (small, large) => Math.Max(0, small - large));
        Assert.Equal(regrets.Average(), comparison.Options[0].MeanRegret!.Value, 1e-6);
        Assert.Equal(unused[1024..].Average(), comparison.Options[1].Mean!.Value, 1e-9);
        Assert.Equal(1, comparison.Options.Sum(option => option.ChanceBest), 1e-12);
    }

    [Fact]
    public void Requirements_test_means_even_of_outputs_that_the_study_does_not_keep()
    {
        var study = Study("allocation", $"{Campaign}, reserve: [300, 500, 700]", "outputs: [low_fill_rate]");
        var comparison = study.Compare("reserve", "low_fill_rate", null, "high_service_level>=55%").Results[0];
        Assert.Equal([false, true, true], comparison.Options.Select(option => option.Meets));
        Assert.Equal(500L, comparison.Best!["reserve"]);
        Assert.Equal([0, 1, 0], comparison.Options.Select(option => Math.Round(option.ChanceBest, 9)));

        var none = study.Compare("reserve", "low_fill_rate", null, "high_service_level>0.9999").Results[0];
        Assert.True(none is { Best: null, PerfectInformation: null });
        Assert.StartsWith("No option meets", none.Findings[0]);
    }

    [Fact]
    public void Ties_share_the_chance_and_a_narrow_edge_is_called_one()
    {
        string[] inputs = [Uniform(-1, 1), "[-1, 1]"];
        var tied = Toy.Study(inputs, x => x[0]).Compare("x1", "y").Results[0];
        Assert.Equal([0.5, 0.5], tied.Options.Select(option => option.ChanceBest));
        Assert.StartsWith("There is a tie", tied.Findings[0]);

        Assert.Contains(
            "within sampling error",
            Toy.Study(inputs, x => x[1] * (x[0] + 0.001)).Compare("x1", "y").Results[0].Findings[0]
        );
        Assert.False(
            Toy.Study(inputs, x => (100 * x[0]) + (0.001 * x[1])).Compare("x1", "y").Results[0].TooCloseToCall
        );
    }

    [Fact]
    public void An_option_cannot_win_by_being_impossible_in_the_hard_draws()
    {
        var study = Toy.Study([Uniform(0, 1), "[0, 1, 2]"], x =>
            x[1] == 2 || (x[1] == 1 && x[0] < 0.5) ? double.NaN : x[0] - (0.1 * x[1])
        );
        var comparison = study.Compare("x1", "y").Results[0];
        Assert.Equal(0.0, comparison.Best!["x1"]);
        Assert.Equal(512, comparison.Invalid);
        Assert.Null(comparison.Options[2].Mean);
        Assert.Contains(comparison.Findings, finding =>
            finding.StartsWith("512 of 1,024 draws are left out", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_other_grid_values_are_the_places_and_a_plain_grid_compares_its_rows()
    {
        const string Cases =
            "cases: [{doses: 50, reserve: 10}, {doses: 50, reserve: 30}, {doses: 90, reserve: 10}, {doses: 90, "
            + "reserve: 30}]";
        var study = Study("allocation", "high_demand: 30, low_demand: [70, 90], mechanism: partitioned", Cases);
        var report = study.Compare("reserve", "high_fill_rate");
        Assert.Equal(
            ["50 70", "50 90", "90 70", "90 90"],
            report.Results.Select(result => string.Join(' ', result.At.Values))
        );
        Assert.All(report.Results, result =>
            Assert.Equal(new Dictionary<string, object?> { ["reserve"] = 30L }, result.Best)
        );
        Assert.Equal(8, study.Compare("cases, low_demand", "high_fill_rate").Results.Single().Options.Count);
    }

    [Fact]
    public void Figures_chosen_with_hindsight_say_so()
    {
        var study = Study(
            "allocation",
            Campaign.Replace("partitioned", "[partitioned, theft_nesting]") + ", target_high_fill: 0.9",
            "sampling: {samples: 16}"
        );
        var findings = study.Compare("mechanism", null, "chosen_reserve").Results[0].Findings;
        Assert.Contains("with hindsight", findings[1]);
        Assert.Contains("does not rank", findings[2]);
    }

    [Theory]
    [InlineData(
        "high_uptake",
        "low_fill_rate",
        null,
        "",
        "compare names 'high_uptake', which is uncertain, not a choice. To compare values of high_uptake, "
            + "list them under inputs. This study's options are told apart by label."
    )]
    [InlineData("doses", "low_fill_rate", null, "", "compare names 'doses', which does not vary")]
    [InlineData("lable", "low_fill_rate", null, "", "compare names 'lable', which is not a label, a list or a range")]
    [InlineData("", "low_fill_rate", null, "", "compare is missing.")]
    [InlineData("label", null, null, "", "maximize is missing, and so is minimize.")]
    [InlineData("label", "low_fill_rate", "slackness", "", "maximize cannot go with minimize.")]
    [InlineData(
        "label",
        null,
        "chosen_mechanism",
        "",
        "minimize names chosen_mechanism, which is not a numeric output."
    )]
    [InlineData(
        "label",
        "low_fill_rate",
        null,
        "reserve>5",
        "require is 'reserve>5', but a requirement tests the mean"
    )]
    public void A_wrong_argument_is_named_with_its_cure(
        string compare,
        string? maximize,
        string? minimize,
        string require,
        string expected
    )
    {
        var study = Study("allocation", Campaign, TwoReserves);
        Assert.StartsWith(
            expected,
            Assert.Throws<InputException>(() => study.Compare(compare, maximize, minimize, require)).Message
        );
    }

    [Theory]
    [InlineData("[300]", "only one option")]
    [InlineData("{from: 0, to: 1000, step: 1}", "more than 1,000 options")]
    public void Too_few_or_too_many_options_are_refused(string reserves, string expected) =>
        Assert.Contains(
            expected,
            Assert
                .Throws<CannotAnalyseException>(() =>
                    Study("allocation", $"{Campaign}, reserve: {reserves}").Compare("reserve", "low_fill_rate")
                )
                .Message
        );

    private static Comparison ClosedForm(Design design, int samples, int seed)
    {
        string[] inputs =
        [
            "{distribution: normal, mean: 1, sd: 1}",
            "{distribution: normal, mean: 0, sd: 2}",
            "[0, 1]",
        ];
        return Toy.Study(inputs, x => x[2] * (x[0] - x[1]), design, samples, seed).Compare("x2", "y").Results[0];
    }
}
