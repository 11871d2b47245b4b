using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Engine;
using VaxPlan.UnitTests.Formats;

namespace VaxPlan.UnitTests.Decisions;

public class LeadingComparisonTests
{
    // 10,000 doses for 4,000 staff and 16,000 others. First come serves half of each; a reserve serves all the staff.
    private const string Shortage = """
        model: campaign
        deliveries: [10000]
        tiers: [{name: staff, people: 4000, share: 0.5}, {people: 16000}]

        """;

    private const string Uncertain = "tier1_uptake: {distribution: uniform, min: 0.5, max: 1.5}";

    [Theory]
    [InlineData("[first_come, partitioned]")]
    [InlineData("[partitioned, standard_nesting, first_come]")]
    [InlineData("[partitioned, standard_nesting]")]
    public void The_best_policy_is_set_against_first_come_in_people_whether_or_not_that_is_listed(string policies)
    {
        var report = Lead(Given.Study($"{Shortage}inputs: {{policy: {policies}}}"))!;
        Assert.Equal("weighted_fill_rate", report.Output);

        // A pool of 5,000 serves all 4,000 staff, and leaves the others 5,000 in place of 8,000.
        var people = Assert.Single(report.Results).Findings[1];
        Assert.Matches(@"(1,9\d\d|2,0\d\d) more of tier 1 \(staff\) and (2,9\d\d|3,0\d\d) fewer of tier 2", people);
    }

    [Fact]
    public void The_doses_to_hold_back_are_those_of_the_row()
    {
        var study = Given.Study($"{Shortage}inputs: {{policy: [first_come, dynamic]}}");
        var comparison = Assert.Single(Lead(study)!.Results);
        Assert.Equal("dynamic", comparison.Best!["policy"]);
        Assert.Equal(study.Column("weighted_fill_rate"), comparison.Options.Select(option => option.Mean!.Value));
        Assert.False(comparison.TooCloseToCall);
        Assert.Contains($"the last {study.Column("tier2_held_back")[1]:N0} doses from tier 2", comparison.Findings[2]);
    }

    [Fact]
    public void An_edge_within_the_simulation_s_error_is_too_close_to_call()
    {
        // With nearly equal weights and no dose left over, every policy that wastes none is as good.
        var text = $"{Shortage}inputs: {{tier1_weight: 1.0001, policy: [first_come, dynamic]}}";
        var comparison = Assert.Single(Lead(Given.Study(text))!.Results);
        Assert.True(comparison.TooCloseToCall);
        Assert.Contains("within the simulation's error", comparison.Findings[0]);
    }

    [Theory]
    [InlineData("inputs: {policy: dynamic}")]
    [InlineData("inputs: {policy: [dynamic], group_size: [1, 2]}")]
    [InlineData("inputs: {policy: {distribution: choice, values: [first_come, dynamic]}}")]
    [InlineData("cases: [{policy: dynamic, group_size: 1}, {policy: first_come, group_size: 2}]")]
    public void A_study_with_no_choice_of_policy_has_none(string more) =>
        Assert.Null(Lead(Given.Study(Shortage + more)));

    [Theory]
    [InlineData("policy: [dynamic, partitioned], delivered_share: [0.5, 1]", "")]
    [InlineData("policy: [first_come, dynamic], tier2_weight: [1, 3]", "")]
    [InlineData($"policy: [dynamic, first_come], {Uncertain}", "sampling: {design: saltelli, samples: 4}")]
    [InlineData("policy: [first_come, dynamic]", "draws: [{tier1_uptake: 1}, {tier1_uptake: 2}, {tier1_uptake: 0.3}]")]
    [InlineData("policy: [first_come, dynamic]", "outputs: [tier1_fill_rate]")]
    [InlineData("group_size: 1", "cases: [{policy: partitioned}, {policy: dynamic}]")]
    public async Task Rows_that_are_kept_give_the_comparison_that_a_worker_computes(string inputs, string more)
    {
        var study = Given.Study($"{Shortage}inputs: {{precision: 0.02, {inputs}}}\n{more}");
        var kept = KeptRows.For(study)!;
        await kept.Over(new ComputedResults(study, threads: 2)).ScanAsync([], [], default);
        Assert.Equal(Json.Write(Lead(study)!), Json.Write(Lead(study, kept)));
    }

    [Fact]
    public async Task Kept_rows_are_computed_once_for_every_analysis_and_the_comparison()
    {
        var study = Given.Study($"{Shortage}inputs: {{policy: [first_come, dynamic], delivered_share: [0.5, 1]}}");
        var kept = KeptRows.For(study)!;
        var passes = 0;
        var source = kept.Over(
            new ComputedResults(study, threads: 1, done => passes += done == study.Scenarios ? 1 : 0)
        );
        var some = new RowList(study.Columns);
        var all = new RowList(study.Columns);
        await source.ScanAsync(Condition.ParseAll(study, ["policy=dynamic"]), [some], default);
        await source.ScanAsync([], [all], default);
        Assert.Equal(1, passes);
        Assert.Equal(4, all.Rows.Count);
        Assert.Equal(all.Rows[2..], some.Rows);

        kept.All!.Numbers(ResultColumn.Find(study, "weighted_fill_rate", "test"))[0] = 0.125;
        Assert.Equal(0.125, Lead(study, kept)!.Results[0].Options[0].Mean);
    }

    private static ComparisonReport? Lead(Study study, KeptRows? kept = null) =>
        Reported.LeadingComparison(study, kept: kept)?.Run(1, null, default);
}
