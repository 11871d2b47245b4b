using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;

namespace VaxPlan.UnitTests.Formats;

/// <summary>The short answer keeps what a reader must know, and leaves out what would be misread.</summary>
public class AnswerTests
{
    private const string UnsureCoverage = "coverage: {distribution: uniform, min: 0.6, max: 1}";

    private const string Vaccines = """
        model: stockpile
        budget: BUDGET
        inputs:
          {coverage: 0.9, ramp_days: 60, outage_distribution: exponential, holding_cost_rate: 5%, outages_per_year: 0.1,
           outage_mean_days: {distribution: uniform, min: 120, max: 400}, daily_people: 100, price_per_dose: 20}
        cases:
          - {label: A, shortage_cost_per_dose: 150, shelf_life_days: 2000}
          - {label: B, shortage_cost_per_dose: 900, shelf_life_days: 100}
        sampling: {samples: 16}
        """;

    [Fact]
    public async Task A_plan_comes_with_its_assumptions_and_one_gain_and_nothing_with_hindsight()
    {
        var brief = await BriefAsync(Stock(samples: 1024).Replace("coverage: 0.9", UnsureCoverage));
        Assert.Matches(@"(?s)^Recommendation\s+- Hold .*What it leans on.*No dose expires.*--full", brief);
        Assert.Contains("the outage's length", Assert.Single(Regex.Matches(brief, "Finding out .*")).Value);
        Assert.DoesNotMatch("hindsight|interval|sampling error|What drives|Median", brief);
    }

    [Theory]
    [InlineData(16, "Allowing for sampling error")]
    [InlineData(1, "The draws are too few")]
    public async Task Sampling_error_is_mentioned_when_it_is_large(int samples, string expected)
    {
        Assert.Contains(expected, await BriefAsync(Stock(samples)));
        Assert.Contains(expected, await BriefAsync(Stock(samples) + Regions(3)));
    }

    [Fact]
    public async Task Orders_under_several_budgets_keep_what_expires_and_the_cost_of_buying_nothing()
    {
        // A's other supplier makes 550 a day. So A is 35,000 doses short twice a year, and B 100,000 once.
        var brief = await BriefAsync(Holding("[0, 1000]"));
        Assert.Contains("Expiring, and not counted: 40,000 doses of A from 2027-01-11.", brief);
        Assert.Matches(@"buying nothing +1\.7 M +1\.7 M", brief);
        Assert.Contains("its expected cost would be 5.9% higher.", brief);
    }

    [Theory]
    [InlineData("90000", "")]
    [InlineData("[90000, 110000]", "")]
    [InlineData("90000", "cases: [{label: A}, {label: B, stock_in_hand: 5}]")]
    public async Task A_stockpile_beside_the_stock_in_hand_is_evaluated(string stockpile, string cases)
    {
        // An outage takes 100,000 doses.
        var brief = await BriefAsync(
            $$"""
            model: stockpile
            inputs:
              {daily_people: 1000, coverage: 1, ramp_days: 0, outage_distribution: fixed, outage_mean_days: 100,
               max_risk: 0.1, stock_in_hand: 0, stockpile: {{stockpile}}}
            {{cases}}
            """
        );
        Assert.Matches(@"stockpile of 90,000 doses is not the plan\. It would leave the risk [a-z ]+ at 100%", brief);
        Assert.Equal(stockpile.Contains("110000"), Regex.IsMatch(brief, "of 110,000 doses .* at 0%"));
    }

    [Fact]
    public async Task Outages_that_overlap_are_warned_of_without_the_plan_too()
    {
        var answer = await Reported.AnswerAsync(Given.Study(Holding("1e6")), decides: false);
        var warning = (string)Assert.Single(JsonNode.Parse(answer.ToJson())!["warnings"]!.AsArray())!;
        Assert.Contains("The model takes suppliers to fail one at a time, but 42%", warning);
    }

    [Fact]
    public async Task A_warning_about_a_plan_is_among_the_warnings_of_the_JSON()
    {
        var answer = JsonNode.Parse((await Reported.AnswerAsync(Given.Study(Holding("1e6")))).ToJson())!;
        var warning = (string)Assert.Single(answer["warnings"]!.AsArray())!;
        Assert.StartsWith("Warning: For “A”: The plan takes suppliers to fail one at a time, but 42%", warning);
    }

    [Fact]
    public async Task The_interval_of_a_stock_on_top_of_a_mean_is_in_whole_doses()
    {
        var study = Holding("1e6", "{distribution: lognormal, mean: 1000, sd: 100}") + "sampling: {samples: 16}";
        var page = await Reported.HtmlAsync(study);
        Assert.Matches(@">[\d,]+ to [\d,]+<", page);
        Assert.DoesNotMatch(@",\d{3}\.\d+ to ", page);
    }

    [Fact]
    public async Task A_goal_out_of_reach_is_not_followed_by_figures_that_would_pass_for_a_plan()
    {
        var study = Stock(16).Replace("daily_people: 100", "daily_people: 1e10, doses_per_person: 1000");
        study = study.Replace("min: 90, max: 300", "min: 2000, max: 3000");
        foreach (var shown in new[] { await BriefAsync(study), Reported.Opening(await Reported.HtmlAsync(study)) })
        {
            Assert.Contains("The goal cannot be met", shown);
            Assert.DoesNotMatch("(?i)hindsight|required stockpile", shown);
        }
    }

    [Theory]
    [InlineData("10%")]
    [InlineData("[5%, 10%, 20%]")]
    [InlineData("{from: 0.02, to: 0.2, count: 7}")]
    public async Task Each_case_has_one_row_and_one_without_a_plan_says_why_once(string risk)
    {
        var brief = await BriefAsync(Stock(16).Replace("max_risk: 10%", $"max_risk: {risk}") + Regions(8));
        Assert.Equal(8, Regex.Count(brief, "^Region ", RegexOptions.Multiline));
        Assert.Matches("“Region 4” and “Region 8”", Assert.Single(Regex.Matches(brief, ".*cannot be met.*")).Value);
        Assert.InRange(brief.Split('\n').Length, 1, 30);
    }

    [Fact]
    public async Task Several_budgets_go_across_with_the_plans_of_each_alone()
    {
        var both = await BriefAsync(Vaccines.Replace("BUDGET", "[200000, 300000]"));
        var alone = await BriefAsync(Vaccines.Replace("BUDGET", "300000"));
        var doses = Regex.Match(alone, @"^A +([\d,]+)", RegexOptions.Multiline).Groups[1].Value;
        Assert.Matches($@"(?m)^A +[\d,]+ \(.*\) +{doses} \(", both);
        Assert.Matches(@"(?m)^Money spent in all +200,000 +300,000$", both);
        Assert.Matches("“B.*The shelf life allows no more", alone);
    }

    [Fact]
    public async Task A_budget_that_is_too_small_says_so_among_others()
    {
        var study = Vaccines
            .Replace("BUDGET", "[1000, 9000000]")
            .Replace("coverage: 0.9", "coverage: 0.9, max_risk: 90%");
        Assert.Contains("The budget of 1,000 cannot keep every case", await BriefAsync(study));
    }

    [Fact]
    public async Task Figures_are_put_down_only_to_the_place_that_has_them()
    {
        var study = Vaccines
            .Replace("BUDGET", "[1000, 2000, 9000000]")
            .Replace("coverage: 0.9", "coverage: 0.9, max_risk: 90%");
        Assert.Matches(
            "- For “budget 1,000”: The budget of 1,000 .* The same goes for “budget 2,000”, with different figures",
            await BriefAsync(study)
        );
    }

    [Fact]
    public async Task Impossible_draws_are_named_beside_a_table_of_plans()
    {
        var study = Stock(16)
            .Replace("coverage: 0.9", $"{UnsureCoverage}, capacity_ratio: 0.9")
            .Replace("10%", "[5%, 9%]");
        var brief = await BriefAsync(study.Replace("{distribution: uniform, min: 90, max: 300}", "90"));
        Assert.Contains("The plan does not cover", brief);
    }

    [Fact]
    public async Task Without_a_plan_cases_are_set_side_by_side_and_never_pooled()
    {
        var study = Given.Study(Stock(16).Replace("max_risk: 10%", "max_risk: 10%, stockpile: 20000") + Regions(3));
        var brief = Text(AnswerText.Brief(await Reported.AnswerAsync(study, decides: false)));
        Assert.Equal(3, Regex.Count(brief, "^Region ", RegexOptions.Multiline));
        Assert.DoesNotMatch("all the grid points together|Required stockpile|Median", brief);
        Assert.Contains("hindsight are left out", brief);
    }

    [Fact]
    public async Task In_full_every_sentence_of_every_plan_is_given_and_hindsight_is_not_explained_twice_alike()
    {
        var answer = await Reported.AnswerAsync(Given.Study(Vaccines.Replace("BUDGET", "300000")));
        var full = Text(AnswerText.Full(answer, onlyHeadline: true));
        var report = (RecommendationReport)answer.Parts[0].View!.Report;
        Assert.All(report.Results.SelectMany(entry => entry.Findings), sentence => Assert.Contains(sentence, full));
        Assert.Distinct(full.Split('\n').Where(line => line.Contains("picked anew")));
    }

    [Fact]
    public async Task A_report_folds_the_rest_and_ranks_no_drivers_where_one_input_varies()
    {
        var page = await Reported.HtmlAsync(Vaccines.Replace("BUDGET", "300000"));
        Assert.Matches("(?s)Spend all of the budget.*<table>.*What it leans on", Reported.Opening(page));
        Assert.DoesNotMatch("interval|hindsight", Reported.Opening(page));
        Assert.Contains("best share of the budget", page);
        Assert.DoesNotContain("What drives", page);
    }

    private static string Stock(int samples) =>
        $$$"""
            model: stockpile
            inputs:
              {daily_people: 100, coverage: 0.9, ramp_days: 0, max_risk: 10%, outage_distribution: exponential,
               outage_mean_days: {distribution: uniform, min: 90, max: 300}}
            sampling: {samples: {{{samples}}}}

            """;

    // Every fourth has a shelf life that is too short.
    private static string Regions(int count)
    {
        static string Case(int number) =>
            $"{{label: Region {number}, shelf_life_days: {(number % 4 == 0 ? 100 : 9000)}}}";
        return $"cases: [{string.Join(", ", Enumerable.Range(1, count).Select(Case))}]";
    }

    private static string Holding(string budget, string people = "1000") =>
        $$"""
            model: stockpile
            budget: {{budget}}
            inputs:
              {daily_people: {{people}}, coverage: 1, ramp_days: 0, outage_distribution: fixed, outage_mean_days: 100,
               price_per_dose: 1, holding_cost_rate: 0, shortage_cost_per_dose: 10}
            cases: [{label: A}, {label: B, stock_in_hand: 0, outages_per_year: 1}]
            as_of: 2027-01-01
            lots: [{case: A, doses: 50000, expires: 2027-01-11}]
            suppliers:
              - {case: A, name: N, share: 0.5, outages_per_year: 1}
              - {case: A, name: S, share: 0.5, outages_per_year: 1}

            """;

    private static async Task<string> BriefAsync(string study) =>
        Text(AnswerText.Brief(await Reported.AnswerAsync(Given.Study(study))));

    private static string Text(List<IBlock> blocks) => string.Join('\n', blocks.ToLines(room: null));
}
