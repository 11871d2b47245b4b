using System.Net;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Findings;
using VaxPlan.Engine;
using VaxPlan.Formats.Calculators;
using VaxPlan.UnitTests.Formats;

namespace VaxPlan.UnitTests.Models;

public class UncertainAnswerTests
{
    private const string Outage = """
        model: stockpile
        sampling: {design: sobol, samples: 1024}
        inputs:
          daily_people: 100
          coverage: 1
          ramp_days: 0
          outage_distribution: fixed
          outage_mean_days: {distribution: uniform, min: 100, max: 200}

        """;

    [Fact]
    public async Task With_a_goal_the_answer_is_the_study_s_recommendation()
    {
        // 88% of outages end within 188 days, in which 18,800 doses are used. The next whole lot is 19,000.
        var study = Given.Study($"{Outage}  max_risk: 0.12\n  stockpile_step: 500");
        var findings = Recommender.For(study)!.Run(threads: 1, onProgress: null, default).Results[0].Findings;

        Assert.StartsWith("Hold 19,000 doses", findings[0]);

        // What is worth finding out stands apart, under what the plan leans on.
        var text = await TextAsync(study);
        Assert.Contains(PlanSentences.WithoutGains(findings).First(), text);
        Assert.Contains(PlanSentences.ChiefGain(findings)!, text.Split("What it leans on")[1]);
    }

    [Fact]
    public async Task Without_a_goal_it_says_so_and_gives_ranges()
    {
        var text = await TextAsync(Given.Study($"{Outage}  stockpile: 15000"));
        Assert.Contains("Set a goal", text);
        Assert.Contains("<table", text);
    }

    [Fact]
    public async Task A_model_that_compares_options_answers_with_its_comparison()
    {
        var study = Given.Study(
            """
            model: campaign
            tiers: [{people: 30000, uptake: {distribution: uniform, min: 0.5, max: 1}}, {people: 90000}]
            deliveries: [20000, 20000]
            inputs: {policy: [first_come, dynamic]}
            sampling: {design: sobol, samples: 16}
            """
        );
        var findings = Reported
            .LeadingComparison(study)!
            .Run(threads: 1, onProgress: null, default)
            .Results[0]
            .Findings;
        Assert.Contains(findings[0], await TextAsync(study));
    }

    [Theory]
    [InlineData("max_risk: [0.1, 0.2]", "1024", "must be one value here")]
    [InlineData("max_risk: 0.1", "67108864", "too much work")]
    public async Task A_grid_or_a_long_run_is_left_to_a_study(string goal, string samples, string refusal)
    {
        var study = Given.Study($"{Outage.Replace("1024", samples)}  {goal}");
        Assert.Contains(refusal, (await Assert.ThrowsAsync<InputException>(() => TextAsync(study))).Message);
    }

    private static async Task<string> TextAsync(Study study)
    {
        var deadline = UncertainAnswer.DeadlineOf(new("SETTING", 30_000));
        var answer = await UncertainAnswer.DrawAsync(new ComputedResults(study, threads: 1), deadline, default);
        return WebUtility.HtmlDecode(answer.ToString()).Replace('\u00a0', ' ');
    }
}
