using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Studies;

/// <summary>The distribution through three or more percentiles.</summary>
public class PercentileCurveTests
{
    private const string Expert = "p10: 40, p50: 90, p90: 300";

    [Fact]
    public void A_risk_of_a_tenth_is_covered_by_the_stock_for_the_90th_percentile()
    {
        var study = Decide.Study(
            "stockpile",
            "daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: fixed, max_risk: 0.1, "
                + $"outage_mean_days: {{distribution: percentiles, {Expert}}}"
        );
        Decide.Near(30_000, study.Only().Amount(), 0.01);
    }

    [Fact]
    public void Any_rising_percentiles_are_met_by_a_rising_curve_within_its_bounds()
    {
        var random = new Random(27);
        for (var trial = 0; trial < 200; trial++)
        {
            var count = random.Next(3, 9);
            var percents = Enumerable.Range(2, 97).OrderBy(_ => random.Next()).Take(count).Order().ToList();
            var top = 5.0;
            var values = percents.ConvertAll(_ => top += Math.Pow(10, (6 * random.NextDouble()) - 3));
            var isBounded = trial % 2 == 0;
            var keys = string.Join(", ", percents.Zip(values, (percent, value) => $"p{percent}: {value:E16}"));
            var drawn = Drawn("ramp_days", isBounded ? $"{keys}, min: 5, max: {top + 1:E16}" : keys);

            foreach (var (percent, value) in percents.Zip(values))
            {
                Assert.Equal(value, drawn.Quantile(percent / 100.0), 1e-12 * value);
            }

            var quantiles = Enumerable.Range(0, 500).Select(step => drawn.Quantile(step / 500.0)).ToList();
            Assert.Equal(quantiles.Order(), quantiles);
            Assert.InRange(quantiles[0], isBounded ? 5 : 0, values[0]);
            Assert.InRange(quantiles[^1], values[^1], isBounded ? top + 1 : 1e6);
        }
    }

    [Theory]
    [InlineData(1e-6, -4.753424308822899)]
    [InlineData(0.3, -0.5244005127080409)]
    [InlineData(0.999, 3.090232306167813)]
    public void A_lognormal_s_percentiles_give_that_lognormal_far_into_its_tails(double level, double score)
    {
        const double ScoreOfP90 = 1.2815515655446004;
        var expected = 100 * Math.Pow(2, score / ScoreOfP90);
        Assert.Equal(expected, Drawn("stockpile", "p10: 50, median: 100, p90: 200").Quantile(level), 1e-9 * expected);
    }

    [Fact]
    public void The_density_has_no_step_at_a_percentile()
    {
        const double Step = 1e-7;
        var drawn = Drawn("ramp_days", Expert);
        foreach (var level in new[] { 0.1, 0.5, 0.9 })
        {
            var below = drawn.Quantile(level) - drawn.Quantile(level - Step);
            Assert.Equal(below, drawn.Quantile(level + Step) - drawn.Quantile(level), 1e-4 * below);
        }
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin_hypercube")]
    [InlineData("random")]
    [InlineData("saltelli")]
    [InlineData("morris")]
    [InlineData("one_at_a_time")]
    public void Every_design_draws_whole_numbers_that_a_stored_definition_draws_again(string design)
    {
        var study = Given.Study(
            Given.Allocation($"doses: {{distribution: percentiles, {Expert}, min: 30, max: 500}}")
                + $"sampling: {{design: {design}, samples: 256}}"
        );
        var doses = study.Column("doses");
        Assert.All(doses, each => Assert.True(double.IsInteger(each) && each is >= 30 and <= 500));
        Assert.Contains(doses, each => each < 60);
        Assert.Contains(doses, each => each > 200);
        Assert.Equal([40, 90, 300], new[] { 0.1, 0.5, 0.9 }.Select(study.Sample!.Inputs[0].Quantile));
        Assert.Equal(doses, Given.Study(StudyDefinition.Write(study)).Column("doses"));
    }

    [Fact]
    public void It_takes_a_correlation_and_is_said_in_words_with_its_tails()
    {
        var study = Given.Study(
            Given.Stockpile(
                $"ramp_days: {{distribution: percentiles, {Expert}}}",
                "coverage: {distribution: percentiles, p5: 50%, p50: 80%, p97.5: 99%}"
            ) + "correlations: [{between: [ramp_days, coverage], rank: 0.6}]\nsampling: {samples: 4096}"
        );
        var rank = MathNet.Numerics.Statistics.Correlation.Spearman(
            study.Column("ramp_days"),
            study.Column("coverage")
        );
        Assert.Equal(0.6, rank, 0.01);
        Assert.Equal(
            "percentiles: 10% below 40, 50% below 90, 90% below 300",
            study.Sample!.Inputs[1].Describe(value => $"{value}")
        );

        // 40 × (40/90)^0.8153 and 300 × (300/90)^0.8153, less a little for the legal range's far end.
        Assert.Contains(study.Notes, note =>
            note.EndsWith("below 20.65, and one above 800.3.", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Equal_percentiles_are_a_constant() =>
        Assert.Null(Given.Study(StudyOf("ramp_days", "p10: 9, p50: 9, p90: 9")).Sample);

    [Theory]
    [InlineData("ramp_days", "min: 1", "needs three or more percentiles")]
    [InlineData("ramp_days", "p10: 40, p90: 300", "leaves only 2 percentiles. Give three or more")]
    [InlineData("ramp_days", "p10: 40, p50: 400, p90: 300", "p50 is 400, above the p90 of 300. Give values that rise")]
    [InlineData("ramp_days", "p10: 40, p50: 40, p90: 300", "p10 is 40, the same as the p50")]
    [InlineData("ramp_days", "p10: 40, p50: 90, median: 95, p90: 300", "is the same percentile as")]
    [InlineData("ramp_days", "p0.1: 40, p0.5: 90, p0.9: 300", "counts in percent")]
    [InlineData("ramp_days", "p0: 40, p50: 90, p90: 300", "Write min")]
    [InlineData("ramp_days", "p10: 0, p50: 90, p90: 300", "not on its edge. For a bound that is never passed, use min")]
    [InlineData("ramp_days", Expert + ", max: 300", "p90 is 300, but a percentile must lie between min and max")]
    [InlineData("ramp_days", Expert + ", min: 50, max: 50", "p10 is 40, but a percentile must lie between min and max")]
    [InlineData("ramp_days", Expert + ", min: 500, max: 1", "min is 500, above the max")]
    [InlineData("ramp_days", Expert + ", sd: 5", "sd is not a parameter of percentiles")]
    [InlineData("coverage", "p10: 50, p50: 70, p90: 90", "For a percentage write 50%")]
    public void What_no_curve_can_pass_through_is_refused_with_its_cure(string input, string keys, string cure) =>
        Assert.Contains(cure, Given.Refusal(StudyOf(input, keys)));

    [Theory]
    [InlineData("lognormal")]
    [InlineData("pert")]
    public void A_named_family_points_to_it(string family) =>
        Assert.Contains(
            "`distribution: percentiles`",
            Given.Refusal(Given.Stockpile($"ramp_days: {{distribution: {family}, {Expert}}}"))
        );

    private static string StudyOf(string input, string keys) =>
        Given.Stockpile($"{input}: {{distribution: percentiles, {keys}}}");

    private static UncertainInput Drawn(string input, string keys) =>
        Given.Study(StudyOf(input, keys)).Sample!.Inputs[0];
}
