using MathNet.Numerics.Statistics;
using VaxPlan.Studies.Sampling;
using VaxPlan.UnitTests.Models;

namespace VaxPlan.UnitTests.Studies;

public class ReportedDistributionTests
{
    public static TheoryData<string> ReferenceQuantiles =>
        [.. File.ReadAllLines(Repository.PathOf("tests/UnitTests/Reference/cut-quantiles.csv"))];

    [Fact]
    public void A_lognormal_by_its_logarithm_gives_the_stock_that_its_median_outage_needs() =>
        Assert.Equal(97_208, MedianStock("{distribution: lognormal, meanlog: 4.8, sdlog: 0.4}"), 50.0);

    [Fact]
    public void An_expert_s_range_gives_the_stock_that_its_median_outage_needs() =>
        Assert.Equal(800 * Math.Sqrt(60 * 300), MedianStock("{distribution: lognormal, p5: 60, p95: 300}"), 50.0);

    [Fact]
    public void A_cut_far_in_the_tail_is_drawn_from_with_a_note()
    {
        var study = Outage("{distribution: normal, mean: 100, sd: 10, min: 190}");
        Assert.Equal(190.76, study.Column("outage_mean_days").Median(), 0.005);
        Assert.Contains("under a millionth", Assert.Single(study.Notes));
    }

    [Theory]
    [MemberData(nameof(ReferenceQuantiles))]
    public void Usual_parameters_and_cuts_give_the_reference_quantiles(string line)
    {
        var cells = line.Split(';');
        var drawn = Drawn("ramp_days", cells[0]);
        foreach (var (level, expected) in new[] { 0.001, 0.5, 0.999 }.Zip(cells[1..].Select(double.Parse)))
        {
            Assert.Equal(expected, drawn.Quantile(level), 1e-7 * expected);
        }
    }

    [Theory]
    [InlineData("ramp_days", "normal, p5: 30, p95: 400", 0.05, 30, 0.95, 400)]
    [InlineData("ramp_days", "lognormal, P95: 300, p05: 60, max: 365", 0.05, 60, 0.95, 300)]
    [InlineData("ramp_days", "lognormal, p2.5: 1, p97.5: 900000", 0.025, 1, 0.975, 900_000)]
    [InlineData("ramp_days", "gamma, median: 120, p97.5: 400, min: 30", 0.5, 120, 0.975, 400)]
    [InlineData("ramp_days", "gamma, p90: 100, p99.9: 100.001", 0.9, 100, 0.999, 100.001)]
    [InlineData("ramp_days", "gamma, p1: 1e-12, p90: 1", 0.01, 1e-12, 0.9, 1)]
    [InlineData("coverage", "normal, p5: 60%, p95: 98%", 0.05, 0.6, 0.95, 0.98)]
    [InlineData("coverage", "lognormal, p25: 0.5, p75: 0.8", 0.25, 0.5, 0.75, 0.8)]
    [InlineData("coverage", "beta, p5: 0.1%, p95: 99.9%", 0.05, 0.001, 0.95, 0.999)]
    [InlineData("coverage", "beta, p10: 0.62, median: 0.7, min: 0.6, max: 0.9", 0.1, 0.62, 0.5, 0.7)]
    [InlineData("coverage", "beta, p5: 1e-8, p95: 3e-8", 0.05, 1e-8, 0.95, 3e-8)]
    [InlineData("stockpile", "gamma, p5: 1e6, p95: 5e6", 0.05, 1e6, 0.95, 5e6)]
    public void Percentiles_hold_for_what_is_drawn_after_every_cut(
        string input,
        string distribution,
        double lowLevel,
        double low,
        double highLevel,
        double high
    )
    {
        var drawn = Drawn(input, distribution);
        Assert.Equal(low, drawn.Quantile(lowLevel), 1e-6 * low);
        Assert.Equal(high, drawn.Quantile(highLevel), 1e-6 * high);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("gamma")]
    [InlineData("beta")]
    public void Any_two_percentiles_of_a_member_of_the_family_find_that_member(string family)
    {
        var random = new Random(5);
        double[] percents = [0.5, 2.5, 5, 10, 25, 50, 75, 90, 95, 97.5, 99];
        for (var trial = 0; trial < 15 * Scenarios.Depth; trial++)
        {
            var mean = 0.05 + (0.9 * random.NextDouble());
            var sd = Math.Min(mean, 1 - mean) * Math.Pow(10, -2 * random.NextDouble());
            var cut = random.Next(2) == 0 ? "" : $", min: {mean - (sd / 2)}";
            var member = Drawn("coverage", $"{family}, mean: {mean}, sd: {sd}{cut}");
            random.Shuffle(percents);
            var stated = percents[..2].Select(percent => $"p{percent}: {member.Quantile(percent / 100)}");
            var fitted = Drawn("coverage", $"{family}, {string.Join(", ", stated)}{cut}");
            Assert.All(percents, percent =>
                Assert.Equal(1, fitted.Quantile(percent / 100) / member.Quantile(percent / 100), 1e-6)
            );
        }
    }

    // From SciPy, the last from a truncnorm that has these percentiles.
    [Theory]
    [InlineData("lognormal, p5: 60, p95: 300", "has mean 151.2 and sd 78.64.")]
    [InlineData("gamma, median: 120, p97.5: 400", "has mean 143.2 and sd 101.6.")]
    [InlineData("beta, p5: 0.5, p95: 0.78", "has mean 0.6455 and sd 0.08507.")]
    [InlineData("normal, p5: 30, p95: 400", "has mean 198.4 and sd 113.4. These hold after its cut")]
    public void A_note_gives_the_mean_and_sd_that_follow(string distribution, string note) =>
        Assert.Contains(note, Assert.Single(Outage($"{{distribution: {distribution}}}").Notes));

    [Fact]
    public void A_note_on_a_share_is_in_percentages()
    {
        var study = Given.Study(Given.Stockpile("coverage: {distribution: beta, p5: 0.5, p95: 0.78}"));
        Assert.Contains("with p5 50% and p95 78% has mean 64.5% and sd 8.5%.", Assert.Single(study.Notes));
    }

    [Fact]
    public void A_whole_number_input_gets_whole_draws_from_percentiles_and_from_a_far_cut()
    {
        UncertainInput Doses(string keys) =>
            Given.Study(Given.Allocation($"doses: {{distribution: {keys}}}")).Sample!.Inputs[0];
        var fitted = Doses("gamma, p5: 40, p95: 90");
        Assert.Equal([40, 62, 90], new[] { 0.05, 0.5, 0.95 }.Select(fitted.Quantile));

        // SciPy's truncnorm puts 0.5978 of it between 189.5 and 190.5.
        var cut = Doses("normal, mean: 100, sd: 10, min: 190");
        Assert.Equal([190, 190, 191], new[] { 0, 0.59, 0.6 }.Select(cut.Quantile));
    }

    [Fact]
    public void Observations_are_equally_likely_whatever_their_order_and_wherever_they_come_from()
    {
        var listed = Outage("{distribution: observed, values: [210, 45, 80, 45]}");
        var counts = listed.Column("outage_mean_days").CountBy(days => days).ToDictionary();
        Assert.Equal(
            new()
            {
                [45] = 512,
                [80] = 256,
                [210] = 256,
            },
            counts
        );

        var filed = Given.StudyWithFiles(
            OutageText("{distribution: observed, file: past.csv, column: Days out}"),
            ("outage_mean_days", "Year,Days out\n2001,45\n2004,45\n2009,210\n2017,80\n")
        );
        Assert.Equal(listed.Column("outage_mean_days"), filed.Column("outage_mean_days"));
        Assert.Equal(StudyDefinition.Write(listed), StudyDefinition.Write(filed));
    }

    [Theory]
    [InlineData("[{from: 10, to: 30, step: 10}, {from: 100, to: 300, step: 100}]", "10 20 30 100 200 300", null)]
    [InlineData("[500, {from: 1, to: 100, count: 3, scale: log}, 7]", "500 1 10 100 7", null)]
    [InlineData("[{from: 1, to: 2, step: 1}, {from: 2, to: 4, step: 2}]", "1 2 2 4", "lists 2 more than once")]
    public void A_list_may_hold_ranges(string list, string values, string? note)
    {
        var study = Outage(list);
        Assert.Equal(values, string.Join(' ', study.Column("outage_mean_days")));
        Assert.Equal(
            study.Column("outage_mean_days"),
            Given.Study(StudyDefinition.Write(study)).Column("outage_mean_days")
        );
        Assert.Equal(note is not null, study.Notes.Any(each => each.Contains(note ?? "")));
    }

    // A stored, half-finished study is fitted again by each worker, so these may never change.
    [Theory]
    [InlineData("normal, p5: 30, p95: 400", 63.930642678539385)]
    [InlineData("gamma, median: 120, p97.5: 400", 42.822702429421014)]
    [InlineData("gamma, shape: 2, rate: 0.1, min: 900", 901.32148637240505)]
    public void A_stored_definition_gives_the_draws_that_it_always_has(string distribution, double draw)
    {
        var study = Outage($"{{distribution: {distribution}}}");
        var draws = study.Column("outage_mean_days");
        Assert.Equal(draws, Given.Study(StudyDefinition.Write(study)).Column("outage_mean_days"));
        Assert.Equal(draw, draws[77], 1e-12 * draw);
    }

    [Theory]
    [InlineData("ramp_days", "normal, p5: 60", "ramp_days.p5 is the only percentile")]
    [InlineData("ramp_days", "normal, p5: 60, median: 90, p95: 300", "is one of 3 percentiles")]
    [InlineData("ramp_days", "normal, p50: 60, median: 90", "the same percentile")]
    [InlineData("ramp_days", "normal, p5: 300, p95: 60", "p5 is 300, above the p95 of 60")]
    [InlineData("ramp_days", "normal, median: 60, sd: 5", "sd cannot go with median")]
    [InlineData("ramp_days", "normal, p025: 60, p975: 90", "p025 is no percentile")]
    [InlineData("ramp_days", "normal, p0.05: 60, p0.95: 90", "write p5 and p95")]
    [InlineData("ramp_days", "normal, p5: 60, p100: 90", "Write max")]
    [InlineData("ramp_days", "normal, p5: 1, p95: 400", "cannot be fitted")]
    [InlineData("ramp_days", "normal, p5: 60, p95: 90, max: 90", "p95 is 90, but a percentile must lie between min")]
    [InlineData("ramp_days", "gamma, p5: 0, p95: 90", "gamma needs a p5 above 0")]
    [InlineData("ramp_days", "pert, p5: 60, p95: 90", "Percentiles go with normal")]
    [InlineData("coverage", "normal, p5: 60, p95: 90", "For a percentage write 60%")]
    [InlineData("coverage", "beta, p5: 60, p95: 90", "For a percentage write 60%")]
    [InlineData("coverage", "normal, p5: 60%, p95: 100%", "use min or max")]
    [InlineData("coverage", "lognormal, meanlog: -1, sdlog: 40%", "sdlog is '40%' but is not a share")]
    [InlineData("ramp_days", "lognormal, meanlog: 4.8, sd: 0.4", "cannot go with")]
    [InlineData("ramp_days", "lognormal, meanlog: 4.8", "sdlog is missing")]
    [InlineData("ramp_days", "lognormal, meanlog: 120, sdlog: 1", "mostly illegal")]
    [InlineData("ramp_days", "gamma, shape: 2, scale: 3, rate: 4", "rate cannot go with shape and scale")]
    [InlineData("ramp_days", "gamma, shape: 0, rate: 4", "shape is 0 but must be above 0")]
    [InlineData("ramp_days", "beta, alpha: 2, beta: 4, min: 10, max: 20", "do not stretch it")]
    [InlineData("ramp_days", "observed", "needs values, or file and column")]
    [InlineData("ramp_days", "observed, values: [1, -2]", "values[1] is '-2'")]
    [InlineData("ramp_days", "observed, values: [1], file: a.csv", "values cannot go with file")]
    [InlineData("ramp_days", "observed, file: a.csv, column: Days", "multipart part named ramp_days")]
    public void A_wrong_form_is_refused_with_its_cure(string input, string keys, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile($"{input}: {{distribution: {keys}}}")));

    [Theory]
    [InlineData("[1, {from: 1, to: 5}]", "ramp_days[1].step is missing")]
    [InlineData("[{from: 1, to: 5, step: 1}, 2, 000]", "ramp_days[2] looks like part of a number")]
    [InlineData("[{distribution: uniform, min: 1, max: 5}]", "ramp_days[0] is a distribution")]
    [InlineData("{p5: 60, p95: 300}", "`distribution` beside these keys")]
    public void A_wrong_list_or_range_is_refused_by_place(string value, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile($"ramp_days: {value}")));

    private static string OutageText(string days) =>
        $"""
            model: stockpile
            inputs:
              daily_people: 1000
              ramp_days: 0
              outage_distribution: fixed
              coverage: 0.8
              outage_mean_days: {days}
              max_risk: 0.1
            """;

    private static Study Outage(string days) => Given.Study(OutageText(days));

    private static double MedianStock(string days) => Outage(days).Column("required_stockpile").Median();

    private static UncertainInput Drawn(string input, string distribution) =>
        Given.Study(Given.Stockpile($"{input}: {{distribution: {distribution}}}")).Sample!.Inputs[0];
}
