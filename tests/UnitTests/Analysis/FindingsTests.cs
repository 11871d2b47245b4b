using VaxPlan.Analysis;
using VaxPlan.Analysis.Estimation;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Formats.Charts;
using VaxPlan.UnitTests.Formats;
using static VaxPlan.UnitTests.Analysis.Ask;
using ReportTables = VaxPlan.Formats.Reports.Tables;

namespace VaxPlan.UnitTests.Analysis;

/// <summary>What people are shown must not read as an answer that it is not.</summary>
public class FindingsTests
{
    private const string UncertainUptake = "high_uptake: {distribution: uniform, min: 0.5, max: 1.5}";

    private const string WithATarget = """
        model: allocation
        inputs:
          doses: 100
          high_demand: 30
          low_demand: 90
          target_high_service: 0.95

        """;

    [Fact]
    public async Task A_probability_leads_with_its_mean_which_is_the_real_risk()
    {
        var study = Given.Example("hpv-uncertain");
        var report = await AnalysisRequests.Summary(study).OfAsync(study);
        var finding = Assert.Single(report.Findings, finding => finding.Contains("risk of shortage"));
        Assert.StartsWith(
            "The risk of shortage if an outage happens has a mean of 16%, which is the overall chance",
            finding
        );
        Assert.EndsWith("Nine scenarios in ten lie between nearly 0% and 93.3%.", finding);
    }

    [Theory]
    [InlineData("[12000, 13000]", @"0\.0+[1-9]\d*")]
    [InlineData("[900, 1000]", @"99\.9\d+")]
    public async Task A_mean_near_certainty_keeps_its_digits(string stocks, string digits)
    {
        var overview = await OverviewAsync(Given.Stockpile($"stockpile: {stocks}"));
        Assert.Matches(
            $"^The risk of shortage if an outage happens has a mean of ({digits})% over",
            overview.Summary.Findings[0]
        );
    }

    [Theory]
    [InlineData("coverage: {distribution: uniform, min: 0.5, max: 1}", "over all the grid points together")]
    [InlineData("coverage: [0.5, 1]", "over these scenarios")]
    public async Task A_mean_over_several_plans_is_not_called_the_overall_chance(string coverage, string meaning)
    {
        var overview = await OverviewAsync(Given.Stockpile(coverage, "stockpile: [5000, 7000]"));
        var mean = Assert.Single(overview.Summary.Findings, finding => finding.Contains("has a mean"));
        Assert.Matches($"^The risk of shortage if an outage happens has a mean of [0-9.]+% {meaning}", mean);
    }

    [Fact]
    public async Task A_stock_picked_for_each_draw_says_so_wherever_it_is_shown()
    {
        var study = Given.Study(
            Given.Stockpile("max_risk: 0.1", "coverage: {distribution: uniform, min: 0.5, max: 1}")
        );
        var overview = await StoredAndReadBackAsync(study);
        Assert.StartsWith("With hindsight, the required stockpile has a median", overview.Summary.Findings[0]);

        var table = ReportTables.Summary(study, overview.Summary.Summary);
        Assert.Equal(["Required stockpile (doses) *"], table.Rows.Select(row => (string)row[0]!).Where(IsMarked));
        Assert.Contains("hindsight", Assert.Single(table.Notes));

        var charts = new ProfileCharts(study, overview.Profiles[0]);
        var drivers = overview.Sensitivity!.Results.Single(result => result.Output == "required_stockpile");
        List<Figure> figures = [.. charts.Figures(), DriverChart.Of(study, drivers)];
        Assert.Equal(3, figures.Count(figure => figure.Title.EndsWith("with hindsight", StringComparison.Ordinal)));
        Assert.Contains("hindsight", Assert.Single(charts.Notes));
        Assert.Contains("hindsight", string.Concat(drivers.Findings));
    }

    [Fact]
    public async Task With_a_target_all_that_follows_from_the_reserve_has_hindsight()
    {
        var study = Given.Study($"{WithATarget}  {UncertainUptake}\n  mechanism: [partitioned, theft_nesting]");
        var overview = await StoredAndReadBackAsync(study);
        var unmarked = overview.Summary.Summary.Where(output => !output.Value.Hindsight).Select(output => output.Key);
        Assert.Equal(["slackness", "high_slackness"], unmarked);
        Assert.Contains(
            "With hindsight, the chance of serving the whole priority group",
            string.Concat(overview.Summary.Findings)
        );
        Assert.DoesNotContain("overall chance", string.Concat(overview.Summary.Findings));
        Assert.Contains(
            "Share of everyone else served *",
            ReportTables.Groups(study, overview.Summary.Groups!).Headings
        );
        Assert.Contains("hindsight", string.Concat(overview.Discovery!.Findings));

        object?[] row = [1L];
        Assert.Equal(["Chosen reserve (doses) *"], ReportTables.Rows(study, ["chosen_reserve"], [row]).Headings);
    }

    [Fact]
    public async Task Without_a_sample_or_without_a_choice_there_is_no_hindsight()
    {
        string[] studies = [$"{WithATarget}  high_uptake: [0.5, 1]", Given.Allocation(UncertainUptake)];
        foreach (var study in studies.Select(text => Given.Study(text)))
        {
            Assert.DoesNotContain("hindsight", Reported.Html(study, await OverviewAsync(study)));
        }
    }

    [Fact]
    public async Task Reserves_of_different_mechanisms_are_not_averaged_for_people_but_stay_in_the_JSON()
    {
        var study = Given.Example("regions");
        var report = (await StoredAndReadBackAsync(study)).Summary;
        Assert.Equal(study.Column("chosen_reserve").Average(), report.Summary["chosen_reserve"].Mean!.Value, 1e-6);
        Assert.Contains("reserve means something else under each reserve rule", string.Concat(report.Findings));

        var overall = ReportTables.Summary(study, report.Summary);
        var reserve = overall.Rows.Single(row => row[0] is "Chosen reserve (doses)");
        Assert.Equal(
            ["Output", "Lowest", "Highest"],
            overall.Headings.Where((_, column) => reserve[column] is not null)
        );

        // A region keeps its mean only if it has one mechanism.
        var groups = ReportTables.Groups(study, report.Groups!);
        var column = groups.Headings.ToList().IndexOf("Chosen reserve (doses)");
        var mixed = report.Groups!.ConvertAll(group => !group.Summary["chosen_mechanism"].Shares!.ContainsValue(1));
        Assert.Contains(true, mixed);
        Assert.Equal(mixed, groups.Rows.Select(row => $"{row[column]}".Contains(" to ")));
    }

    [Theory]
    [InlineData("[partitioned, theft_nesting]", "chosen_reserve, chosen_mechanism", true)]
    [InlineData("[partitioned, theft_nesting]", "chosen_reserve", true)]
    [InlineData("best", "chosen_reserve", true)]
    [InlineData("partitioned", "chosen_reserve", false)]
    public async Task Mixed_mechanisms_are_noticed_whichever_outputs_are_kept(string rule, string outputs, bool mixed)
    {
        var study = Given.Study($"{WithATarget}  high_uptake: [0.5, 1]\n  mechanism: {rule}\noutputs: [{outputs}]");
        var overview = await StoredAndReadBackAsync(study);
        Assert.Equal(mixed, !overview.Summary.Findings[0].Contains("median"));
        Assert.Equal(mixed, string.Concat(overview.Sensitivity!.Results[0].Findings).Contains("means something else"));

        var charts = new ProfileCharts(study, overview.Profiles.Single(each => each.Output == "chosen_reserve"));
        Assert.Equal(mixed, !charts.Figures().Any(figure => figure.Kind == "histogram"));
        Assert.Equal(mixed, string.Concat(charts.Notes).Contains("means something else"));
    }

    [Fact]
    public async Task Each_mechanism_keeps_its_own_mean_but_they_are_neither_ranked_nor_pooled()
    {
        var study = Given.Study(
            $"{WithATarget}  {UncertainUptake}\n  low_uptake: {Toy.Uniform(0.5, 1)}\n"
                + "  mechanism: [partitioned, theft_nesting]\noutputs: [chosen_reserve]"
        );
        var overview = await StoredAndReadBackAsync(study);
        Assert.All(overview.Summary.Groups!, group => Assert.False(group.Summary["chosen_reserve"].RangeOnly));
        Assert.DoesNotContain("highest for", string.Concat(overview.Summary.Findings));

        var charts = new ProfileCharts(study, overview.Profiles[0]);
        Assert.Equal(["lines", "map"], charts.Figures("high_uptake", "mechanism").Select(figure => figure.Kind));
        Assert.Empty(charts.Figures("high_uptake", "low_uptake"));
    }

    [Fact]
    public async Task Runs_that_move_one_input_at_a_time_are_shown_by_their_range_alone()
    {
        var inputs = Given.Allocation($"low_uptake: {Toy.Uniform(0.5, 1.5)}");
        var study = Given.Study(inputs + "sampling: {design: one_at_a_time}");
        var overview = await OverviewAsync(study);
        Assert.Matches(
            "^The share of everyone else served runs from [0-9.]+% to (nearly )?[0-9.]+%\\.$",
            overview.Summary.Findings[0]
        );
        var table = ReportTables.Summary(study, overview.Summary.Summary);
        var fill = table.Rows.Single(row => row[0] is "Share of everyone else served");
        Assert.Equal(["Output", "Lowest", "Highest"], table.Headings.Where((_, column) => fill[column] is not null));
    }

    [Theory]
    [InlineData("chosen_mechanism", "chosen_mechanism", "Add one to its outputs, such as low_fill_rate.")]
    [InlineData("chosen_mechanism", "high_uptake", "Add one to its outputs, such as low_fill_rate.")]
    [InlineData("chosen_mechanism", "slackness", "Add it to the study's outputs.")]
    [InlineData("chosen_mechanism", "chosen_mechanis", "None of this study's columns can be used here.")]
    [InlineData("chosen_mechanism, target_met", "chosen_mechanism", "Use one such as target_met.")]
    [InlineData("chosen_mechanism, target_met", "slackness", "Use target_met.")]
    [InlineData("chosen_mechanism, target_met", "high_uptak", "Use target_met.")]
    public async Task A_hint_never_offers_an_output_that_would_be_refused(string outputs, string asked, string hint)
    {
        var study = Given.Study($"{WithATarget}  high_uptake: [0.5, 1]\noutputs: [{outputs}]");
        Task AskAsync() => AnalysisRequests.Sensitivity(study, [asked]).OfAsync(study);
        Assert.EndsWith(hint, (await Assert.ThrowsAsync<InputException>(AskAsync)).Message);
    }

    // The percentiles are those of any table of Student's t.
    [Theory]
    [InlineData(2, 12.706205)]
    [InlineData(3, 4.302653)]
    [InlineData(6, 2.570582)]
    [InlineData(31, 2.042272)]
    [InlineData(1001, 1.962339)]
    [InlineData(1e7, 1.959964)]
    [InlineData(1e9, 1.959964)]
    public void An_interval_reaches_Student_s_t_standard_errors_each_way(double samples, double t) =>
        Assert.Equal([10 - (2 * t), 10 + (2 * t)], Intervals.Of95(10, 2, samples), (a, b) => Math.Abs(a - b) < 2e-6);

    private static bool IsMarked(string name) => name.EndsWith('*');

    // The platform keeps reports as JSON, and the CLI prints what the API sends, so the marks must survive that.
    private static async Task<Overview> StoredAndReadBackAsync(Study study) =>
        Json.Read<Overview>(Json.Write(await OverviewAsync(study)));
}
