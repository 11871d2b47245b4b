using System.Text.RegularExpressions;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Analysis.Summaries;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Analysis;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Formats;

/// <summary>A report opens with the answer, and nothing else may read as one.</summary>
public class ReportTests
{
    private const string Few = "sampling: {samples: 64}";

    [Fact]
    public async Task A_plan_comes_first_with_its_curve_and_what_is_worth_finding_out()
    {
        var html = await Reported.HtmlAsync(
            Given.Stockpile("max_risk: 0.1", $"coverage: {Toy.Uniform(0.5, 1)}", $"ramp_days: {Toy.Uniform(0, 90)}")
                + Few
        );
        var opening = Reported.Opening(html);
        Assert.Matches("(?s)class=\"answer\">Hold .*data-chart=\"plan\".*data-chart=\"gains\"", opening);
        Assert.DoesNotContain("Median", opening);
        Assert.Contains("have the stockpile of 6,000 doses that the study gives, and not the recommended plan", html);
        Assert.Contains("Median", html);
    }

    [Fact]
    public async Task Policies_are_compared_before_any_figure_that_pools_them_and_a_tie_is_told()
    {
        var html = await Reported.HtmlAsync(
            Decide.Study(
                "allocation",
                $"doses: 100, high_demand: 60, low_demand: {Toy.Uniform(60, 90)}, mechanism: standard_nesting, "
                    + "reserve: [0, 1, 90]",
                Few
            )
        );
        Assert.Matches(@"</table></div>\s*<ul class=""findings""><li>On average [^<]*, with 1 other alike\)", html);
    }

    [Fact]
    public async Task A_rule_that_only_ties_is_not_given_as_a_group_s_usual_one()
    {
        var study = Decide.Study(
            "allocation",
            "doses: 100, mechanism: [partitioned, theft_nesting], reserve: 10, high_demand: 30",
            "cases: [{label: A, low_demand: 70}, {label: B, low_demand: 90}]\noutputs: [chosen_mechanism]"
        );
        var groups = (await Ask.OverviewAsync(study)).Summary.Groups!;
        var table = VaxPlan.Formats.Reports.Tables.Groups(study, groups);
        Assert.Equal(["varies", "varies"], table.Rows.Select(row => row[^1]));
    }

    [Fact]
    public async Task Another_rule_s_reserve_is_not_rounded_and_a_target_met_with_hindsight_says_so()
    {
        var study = Decide.Study(
            "allocation",
            $"doses: 41000, high_demand: {Toy.Uniform(12_000, 14_000)}, low_demand: 29000, "
                + "target_high_service: 0.95",
            "sampling: {samples: 16}"
        );
        var html = await Reported.HtmlAsync(study);
        var reserve = Regex.Match(html, "with a reserve of ([0-9,]+) doses").Groups[1].Value;
        Assert.Contains(reserve, study.Only().Alternatives.Select(other => $"{other.Plan["reserve"]:N0}"));
        Assert.Contains("With hindsight, the target is missed in none", html);
    }

    [Fact]
    public async Task Rows_that_know_of_no_budget_stay_behind_its_plans()
    {
        var html = await Reported.HtmlAsync(
            Decide.Study(
                "stockpile",
                $"coverage: 1, ramp_days: 0, outage_distribution: exponential, outage_mean_days: 90, {Decide.Costs}",
                "budget: 100k\ncases: [{label: A, daily_people: 100}, {label: B, daily_people: 200}]"
            )
        );
        Assert.Matches("(?s)class=\"answer\">Spend .*<details class=\"fold part\" open>.*data-chart=\"plan\"", html);
        Assert.DoesNotContain("Cheapest stockpile", Reported.Opening(html));
        Assert.Contains("if an outage happens</th><th scope=\"col\" class=\"number\">Yearly risk of shortage", html);
        Assert.Matches("Statistics over all scenarios</h2></summary><p class=\"warning\">", html);
        Assert.Matches("(?s)as if there were no budget.*Cheapest stockpile", html);
    }

    [Fact]
    public async Task Runs_that_move_one_input_at_a_time_open_with_their_tornado_and_have_no_histogram()
    {
        var html = await Reported.HtmlAsync(
            Given.Stockpile($"coverage: {Toy.Uniform(0.5, 1)}") + "sampling: {design: one_at_a_time}"
        );
        Assert.Contains("data-chart=\"tornado\"", Reported.Opening(html));
        Assert.DoesNotContain("data-chart=\"histogram\"", html);
    }

    [Fact]
    public async Task A_small_grid_opens_with_its_rows_by_its_inputs()
    {
        var study = Given.Example("hpv-stockpile");
        var table = (await TablesAsync(study))[0];
        Assert.Equal(["Case", "Outage's pattern", "50%", "60%", "70%", "80%", "90%", "100%"], table.Headings);
        Assert.Equal("Coverage", table.Across);

        // The last line of Lloyd's Table 1, computed exactly.
        Assert.Equal(
            "pessimistic exponential 4,100,000 5,000,000 5,900,000 6,825,000 7,775,000 8,750,000",
            string.Join(' ', table.Rows[^1])
        );
        var opening = Reported.Opening(await Reported.HtmlAsync(study));
        Assert.Matches("(?s)<h2>Results</h2>.*8,750,000.*<svg", opening);
        Assert.DoesNotContain("median", opening, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task A_reserve_is_given_with_its_rule_and_marked_where_it_misses_the_target()
    {
        var table = (await TablesAsync(Given.Example("influenza-mechanisms")))[0];
        Assert.Equal("low 70, high 30|39|39|8|8, theft nesting", string.Join('|', table.Rows[0]));
        Assert.Equal("†100", $"{table.Rows[^1][1]}");
        Assert.Contains("† Here the target is missed.", table.Notes);
    }

    [Fact]
    public async Task An_impossible_scenario_keeps_its_place_and_says_why()
    {
        var study = Given.Study(Given.Stockpile("capacity_ratio: [0.5, 1, 2]", "ramp_days: [1, 2, 3, 4, 5, 6]"));
        var table = (await TablesAsync(study))[0];
        Assert.Equal(["0.5", .. Enumerable.Repeat("impossible", 6)], table.Rows[0].Select(cell => $"{cell}"));
        Assert.StartsWith("In 6 impossible scenarios, coverage is above production capacity", table.Notes[0]);
    }

    [Fact]
    public async Task One_scenario_is_a_list()
    {
        var table = Assert.Single(await TablesAsync(Given.Study(Given.Allocation())));
        Assert.Contains("Chosen reserve|30 doses|chosen_reserve", table.Rows.Select(row => string.Join('|', row)));
    }

    [Fact]
    public async Task The_risk_of_the_stock_held_is_not_taken_for_that_of_the_required_one()
    {
        var table = Assert.Single(await TablesAsync(Given.Study(Given.Stockpile("max_risk: 0.1"))));
        Assert.Matches(
            "^The risk of shortage.* for the stockpile of 6,000 doses .* not for the required stockpile",
            Assert.Single(table.Notes)
        );
    }

    [Fact]
    public async Task Every_rule_that_may_be_named_is_explained()
    {
        var opening = Reported.Opening(await Reported.HtmlAsync(Given.Example("regions")));
        Assert.Equal(3, Regex.Count(opening, "<li>(Partitioning|Standard nesting|Theft nesting): "));
    }

    [Fact]
    public async Task A_campaign_with_too_many_comparisons_says_that_none_leads()
    {
        var study = Given.Study(
            """
            model: campaign
            tiers: [{people: {from: 1, to: 101, step: 1}}, {people: {from: 1, to: 100, step: 1}}]
            deliveries: [5]
            inputs: {policy: [first_come, dynamic]}
            """
        );
        var empty = study.Outputs.ToDictionary(output => output.Name, _ => new OutputSummary(0));
        var nothing = new Overview(new(0, 0, empty, null, []), null, "", [], null, null);
        Assert.Contains(
            "No policy is named as the best. There would be more than 10,000 comparisons.",
            Reported.Opening(ReportDocument.Write(await Reported.AnswerAsync(study, nothing), Reported.Provenance))
        );
        Assert.NotNull(Reported.LeadingComparison(study, ["tier1_people=1"]));
    }

    [Fact]
    public async Task Sixty_regions_each_get_a_bar_with_their_whole_name()
    {
        var names = Enumerable
            .Range(1, 60)
            .Select(i => $"The Lake Shore and the Outer Islands (illustrative) {i}")
            .ToList();
        var cases = names.Select((name, i) => $"{{label: {name}, low_demand: {70 + i}}}");
        var html = await Reported.HtmlAsync(
            Given.Allocation("high_uptake: [0.5, 1]") + $"cases: [{string.Join(", ", cases)}]"
        );
        Assert.DoesNotContain("…", html);

        // The bars and the map, each drawn wide and narrow.
        var drawings = Regex
            .Matches(html, "<g aria-hidden=\"true\">.*?</g>")
            .Select(svg => Regex.Replace(svg.Value, "</?tspan[^>]*>", ""));
        Assert.Equal(4, drawings.Count(drawing => names.TrueForAll(name => drawing.Contains($">{name}<"))));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(40)]
    [InlineData(79)]
    [InlineData(200)]
    public async Task A_table_of_text_fits_its_room_and_loses_no_figure(int room)
    {
        string[] examples = ["regions", "hpv-stockpile", "influenza-mechanisms"];
        foreach (var name in examples)
        {
            foreach (var table in await TablesAsync(Given.Example(name)))
            {
                var lines = TextLayout.Lines(table, room).ToList();
                Assert.InRange(lines.Max(line => line.Length), 1, room);
                var figures = table
                    .Rows.SelectMany(row => row)
                    .OfType<Shown>()
                    .Where(shown => shown.Text.Length <= room);
                Assert.All(figures, shown => Assert.Contains(lines, line => line.Contains(shown.Text)));
            }
        }
    }

    [Fact]
    public void Wide_letters_keep_columns_in_line_and_a_pipe_gets_one_line_a_row()
    {
        var table = new Table(
            "",
            ["Case", "Doses"],
            [
                ["北海道", 1200L],
                [new string('x', 150), 5L],
            ]
        );
        var lines = TextLayout.Lines(table, room: null).ToList();
        Assert.Equal(4, lines.Count);
        Assert.Equal($"北海道{new string(' ', 146)}1,200", lines[2]);
    }

    private static async Task<List<Table>> TablesAsync(Study study) =>
        new GridTables(study, (await Ask.OverviewAsync(study)).Rows!).All();
}
