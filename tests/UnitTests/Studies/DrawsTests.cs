using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using VaxPlan.Analysis;
using VaxPlan.Engine;

namespace VaxPlan.UnitTests.Studies;

public class DrawsTests
{
    private const string Outages = """
        model: stockpile
        inputs:
          daily_people: 1000
          ramp_days: 0
          outage_distribution: fixed
          max_risk: 0.1
        outputs: [required_stockpile]

        """;

    private const string ThreeRows =
        "draws: {columns: [coverage, ramp_days], rows: [[0.9, 5], [0.7, 20], [0.9, 10]]}\n";

    [Fact]
    public async Task A_posterior_gets_its_inputs_ranked_and_as_cases_gets_a_pointer_to_draws()
    {
        var posterior = Posterior();
        var asCases = Given.StudyWithFiles(Outages + "cases: posterior.csv", ("cases", posterior));
        var asDraws = Given.StudyWithFiles(Outages + "draws: posterior.csv", ("draws", posterior));
        Assert.Contains("`draws` in place of `cases`", Assert.Single(asCases.Notes));
        Assert.Empty(asDraws.Notes);
        Assert.Equal(await asCases.ExportAsync("csv"), await asDraws.ExportAsync("csv"));

        var request = AnalysisRequests.Sensitivity(asDraws, null, []);
        var report = await request.RunAsync(new ComputedResults(asDraws, 1), default);
        var ranked = report.Results[0].Inputs.OrderByDescending(effect => effect.FirstOrder);
        Assert.Equal(["outage_mean_days", "coverage", "price_per_dose"], ranked.Select(effect => effect.Input));
    }

    [Fact]
    public void A_grid_of_cases_is_not_taken_for_draws()
    {
        var grid = Enumerable.Range(0, 300).Select(row => $"{10 + row},{0.5 + (row % 2 / 4.0)}\n");
        var cases = $"outage_mean_days,coverage\n{string.Concat(grid)}";
        Assert.Empty(Given.StudyWithFiles(Outages + "cases: grid.csv", ("cases", cases)).Notes);
    }

    [Theory]
    [InlineData(ThreeRows)]
    [InlineData(
        "draws: [{coverage: 90%, ramp_days: 5}, {coverage: 0.7, ramp_days: 20}, {coverage: 0.9, ramp_days: 10}]"
    )]
    [InlineData("draws: fit.csv")]
    [InlineData("draws: {file: fit.csv}")]
    public void Every_form_gives_its_rows_in_order_at_each_grid_point_and_is_stored_whole(string draws)
    {
        var text =
            Given.Stockpile("daily_people: null", "coverage: null", "ramp_days: null", "stockpile: [1, 2]")
            + $"cases: [{{daily_people: 7}}, {{daily_people: 8}}]\n{draws}";
        var study = draws.Contains("fit.csv")
            ? Given.StudyWithFiles(text, ("draws", "ramp_days;coverage\n5;0,9\n20;0,7\n10;0,9\n"))
            : Given.Study(text);
        foreach (var each in new[] { study, Given.Study(StudyDefinition.Write(study)) })
        {
            Assert.Equal(Enumerable.Repeat<double[]>([5, 20, 10], 4).SelectMany(run => run), each.Column("ramp_days"));
            Assert.Equal([0.9, 0.7, 0.9], each.Column("coverage")[9..]);
            Assert.Equal([1, 1, 1, 2, 2, 2], each.Column("stockpile")[6..]);
            Assert.Empty(each.Notes);
        }
    }

    [Fact]
    public void Words_and_a_column_of_one_value_may_be_drawn()
    {
        var study = Given.Study(
            Given.Allocation("mechanism: null", "doses: null")
                + "draws: [{mechanism: theft_nesting, doses: 9}, {mechanism: partitioned, doses: 9}]"
        );
        var words = study.Rows().Texts(ResultColumn.Find(study, "mechanism", "test"));
        Assert.Equal("theft_nesting partitioned", string.Join(' ', words));
        Assert.Equal([9, 9], study.Column("doses"));
    }

    [Fact]
    public void Sorted_rows_mislead_neither_a_reader_of_a_few_nor_the_other_inputs()
    {
        // The ramp rises through the file, and the coverage alternates as the first Sobol dimension does.
        const int Rows = 8192;
        var rows = Enumerable.Range(0, Rows).Select(row => $"{row},{((row + 1) / 2 % 2 == 0 ? 0.5 : 0.9)}\n");
        var text = Given.Stockpile("daily_people: {distribution: uniform, min: 1, max: 2}", "coverage: null");
        var study = Given.StudyWithFiles(
            text + "draws: fit.csv",
            ("draws", $"ramp_days,coverage\n{string.Concat(rows)}")
        );
        var sample = study.Sample!;
        Assert.Equal([false, true, true], Enumerable.Range(0, 3).Select(sample.IsGivenInput));
        Assert.Equal(0, Correlation.Pearson(study.Column("daily_people"), study.Column("coverage")), 0.04);

        var fair = Enumerable.Range(0, Rows).Select(position => sample.FairRun(position)).ToList();
        Assert.Equal(Enumerable.Range(0, Rows), fair.Select(run => (int)run).Order());
        Assert.All([0, 1, 2], input =>
            Assert.Equal(0.5, fair.Take(512).Average(run => sample.Probability(run, input)), 0.04)
        );
    }

    [Fact]
    public void Other_inputs_are_drawn_once_for_each_row_and_may_be_correlated_with_each_other()
    {
        var text = Given.Stockpile(
            "outage_mean_days: null",
            "ramp_days: {distribution: uniform, min: 0, max: 9}",
            "outage_sd_days: {distribution: uniform, min: 5, max: 9}"
        );
        var study = Given.StudyWithFiles(
            text
                + "draws: fit.csv\nsampling: {samples: 64}\n"
                + "correlations: [{between: [ramp_days, outage_sd_days], rank: 0.5}]",
            ("draws", Posterior())
        );
        Assert.Equal(500, study.Scenarios);
        Assert.Equal(0.5, Correlation.Spearman(study.Column("ramp_days"), study.Column("outage_sd_days")), 0.005);
        Assert.Collection(
            study.Notes,
            note => Assert.Contains("is not used, because all the draws give their own", note),
            note => Assert.Contains("500 draws, so samples is not used", note)
        );
        Assert.Equal(
            study.Column("outage_sd_days"),
            Given.Study(StudyDefinition.Write(study)).Column("outage_sd_days")
        );
    }

    [Theory]
    [InlineData("coverage: [0.5, 0.6]", ThreeRows, "column for coverage, which also varies under inputs")]
    [InlineData("coverage: 1", ThreeRows + "cases: [{coverage: 1}]", "column for coverage, which also is in the cases")]
    [InlineData("coverage: 1", ThreeRows + "sampling: {design: saltelli}", "cannot go with draws. Use `design: sobol`")]
    [InlineData("coverage: 1", ThreeRows + "sampling: {design: one_at_a_time}", "cannot go with draws")]
    [InlineData(
        "coverage: 1",
        ThreeRows + "correlations: [{between: [coverage, ramp_days], rank: 0.2}]",
        "coverage, which comes from the draws"
    )]
    [InlineData("coverage: 1", "draws: [{coverage: 0.5}, {ramp_days: 2, coverage: 1}]", "draws[0] has no ramp_days")]
    [InlineData("coverage: 1", "draws: [{coverage: 1.5}]", "draws[0].coverage is '1.5'")]
    [InlineData("coverage: 1", "draws: [{label: a}]", "has no values of any input")]
    [InlineData("coverage: 1", "draws: fit.csv", "multipart part named draws")]
    public void Wrong_draws_are_refused_by_name(string line, string rest, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile(line) + rest));

    // Coverage and the outage's length move together, and the price has no effect on the stock.
    private static string Posterior()
    {
        var random = new Random(11);
        string Row()
        {
            var shared = Normal.Sample(random, 0, 1);
            var days = 120 * Math.Exp(0.4 * shared);
            var coverage = 0.75 + (0.04 * shared) + Normal.Sample(random, 0, 0.04);
            return $"{days:0.0},{Math.Min(1, coverage):0.0000},{8 + (5 * random.NextDouble()):0.00}\n";
        }

        var rows = Enumerable.Range(0, 500).Select(_ => Row());
        return $"outage_mean_days,coverage,price_per_dose\n{string.Concat(rows)}";
    }
}
