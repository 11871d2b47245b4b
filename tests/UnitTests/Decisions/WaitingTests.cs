using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Analysis;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>Doses come late here, so it pays to have the first tier come late, or to keep doses for it.</summary>
public class WaitingTests
{
    private const string Score = "weighted_fill_rate";

    [Theory]
    [InlineData("tier1_opens", "[1, 3]", "opens tier 1 later")]
    [InlineData("tier1_pace", "[0.5, 3]", "has tier 1 come later")]
    public void A_best_option_that_puts_people_off_is_warned_of_above_the_answer(
        string input,
        string values,
        string how
    )
    {
        var study = Campaign($"{input}: {values}");
        var report = study.Compare(input, Score);
        var warning = Assert.Single(report.Warnings);
        Assert.StartsWith("Warning: The score ignores waiting", warning);
        Assert.Contains(how, warning);
        Assert.Equal(warning, report.Results[0].Findings[0]);

        var page = new ComparisonView(study, report).Lead().ToHtml().ToString();
        Assert.Matches("""(?s)^<p class="warning">.*<p class="answer">The best option""", page);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 0)]
    public void A_reserve_makes_people_wait_only_if_they_come_back(double returning, int warnings)
    {
        var inputs = $"policy: [first_come, dynamic], return_share: {returning}";
        var report = Campaign(inputs, deliveries: "[3000, 0, 0]").Compare("policy", Score);
        Assert.Equal("dynamic", report.Results[0].Best!["policy"]);
        Assert.Equal(warnings, report.Warnings.Count);
    }

    [Fact]
    public void There_is_no_warning_where_the_earliest_is_best_or_the_wait_is_counted()
    {
        var study = Campaign("tier1_opens: [1, 3]");
        Assert.Empty(study.Compare("tier1_opens", null, Score).Warnings);

        var limited = study.Compare("tier1_opens", Score, null, "tier1_mean_period<=3");
        Assert.Equal(3L, limited.Results[0].Best!["tier1_opens"]);
        Assert.Empty(limited.Warnings);
    }

    [Fact]
    public async Task A_summary_that_ranks_named_cases_warns_first()
    {
        const string Cases = "cases: [{label: early, tier1_opens: 1}, {label: late, tier1_opens: 3}]";
        var study = Campaign("delivered_share: [0.9, 1]", more: Cases);
        var findings = (await Ask.OverviewAsync(study)).Summary.Findings;
        Assert.Contains("“late” opens tier 1 later", findings[0]);
        Assert.Contains("is highest for “late”", findings[1]);
    }

    private static Study Campaign(string inputs, string deliveries = "[0, 0, 3000]", string more = "") =>
        Decide.Study(
            "campaign",
            inputs,
            $"tiers: [{{people: 3000}}, {{people: 3000}}]\ndeliveries: {deliveries}\n{more}"
        );
}
