using System.Text;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Formats;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>How surveys are read, stored and told.</summary>
public class SurveyAnswerTests
{
    private const string Inputs =
        "ramp_days: 0, daily_people: 20000, coverage: {distribution: beta, mean: 0.6, sd: 0.12}, "
        + "outage_mean_days: {distribution: uniform, min: 130, max: 170}, outage_sd_days: 15";

    private const string Surveys = """
        sampling: {samples: 256}
        currency: $
        surveys:
          - {name: <b>poll</b>, cost: $40k, measures: {coverage: {people: [200, 20], bias_sd: 1%}}}
          - {name: audit, cost: 90 M, measures: {Coverage: Exact, outage_mean_days: {sd: 5}}}
          - {name: guess, measures: {outage_mean_days: {sdlog: 0.05}}}
        """;

    [Theory]
    [InlineData(
        "{daily_people: exact}",
        "measures.daily_people is not uncertain, so there is nothing to find out. "
            + "Give it a distribution, or measure coverage or outage_mean_days."
    )]
    [InlineData("{max_risk: exact}", "measures.max_risk is set by you or by the plan")]
    [InlineData("{coverge: exact}", "measures.coverge is not a known name. Did you mean coverage?")]
    [InlineData(
        "{outage_mean_days: {people: 9}}",
        "people counts those who say yes, but outage_mean_days is no share. Use {sd: x}"
    )]
    [InlineData("{coverage: {peple: 9}}", "coverage.peple is not a known name. Did you mean people?")]
    [InlineData("{coverage: 1000}", "coverage is '1000' but must be {people: n}, {sd: x}, {sdlog: x} or exact.")]
    [InlineData("{coverage: {exact: true}}", "Write exact by itself")]
    [InlineData("{coverage: {}}", "coverage is empty but must be {people: n}")]
    [InlineData("{coverage: {people: 9, sd: 0.1}}", "coverage has people and sd. Keep one.")]
    [InlineData("{coverage: {sd: 0.1, bias_sd: 0.1}}", "bias_sd goes only with people.")]
    [InlineData("{coverage: {people: 9, bias_sd: 3}}", "For a percentage write 3%.")]
    [InlineData("{coverage: {people: 2.5}}", "people is '2.5' but must be a whole number")]
    [InlineData("{coverage: {people: []}}", "measures.coverage.people ")]
    [InlineData("{coverage: {sd: 0}}", "sd is '0' but must be above 0. For no error write exact.")]
    [InlineData("{}", "measures is missing. Say how each input is measured, as in {coverage: exact}.")]
    [InlineData("[coverage]", "measures is a list but must say how")]
    [InlineData("{coverage: exact}, cost: -1", "surveys[0].cost is '-1' but must be at least 0")]
    [InlineData(
        "{coverage: exact}}, {name: A, measures: {coverage: exact}",
        "surveys[1].name is 'A', as an earlier survey's is."
    )]
    [InlineData("{coverage: exact}}, {measures: {coverage: exact}", "surveys[1].name is missing.")]
    public void A_mistake_is_named_with_its_cure(string measures, string expected)
    {
        var text =
            $"model: stockpile\ninputs: {{{Inputs}, max_risk: 0.1}}\nsurveys: [{{name: a, measures: {measures}}}]";
        var error = Assert.Single(Assert.Throws<InputException>(() => Given.Study(text)).Errors);
        Assert.Contains(expected, $"{error}");
        Assert.StartsWith("line 3: surveys[", $"{error}");
    }

    [Fact]
    public void A_poll_needs_a_share_that_stays_within_all()
    {
        var refusal = Given.Refusal(
            Given.Allocation($"high_uptake: {Uniform(0.5, 1.5)}", "target_high_fill: 0.9")
                + "surveys: [{name: a, measures: {high_uptake: {people: 9}}}]"
        );
        Assert.Contains("high_uptake may be above 1, which no share of people is.", refusal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("inputs: {waiting_cost: [0, 0.1]}")]
    public void A_campaign_under_way_refuses_them(string lists)
    {
        var study = $$$"""
            model: campaign
            as_of: 2031-03-31
            tiers: [{name: old, people: 9000, uptake: {{{Uniform(0.5, 0.9)}}} }, {name: rest, people: 9000}]
            deliveries: [500]
            received: [{date: 2031-03-24, doses: 900}]
            given: [{date: 2031-03-24, tier: old, first: 400}, {date: 2031-03-24, tier: rest, first: 90}]
            {{{lists}}}

            """;
        Assert.NotNull(Given.Study(study).Model.Live);
        Assert.Contains(
            "line 8: surveys cannot be valued for a plan for now, which follows its counts. Remove them.",
            Given.Refusal(study + "surveys: [{name: a, measures: {tier1_uptake: exact}}]")
        );
    }

    [Fact]
    public void Few_draws_get_a_warning()
    {
        var study = Study(
            "stockpile",
            "ramp_days: 0, daily_people: 20, outage_sd_days: 15, max_risk: 0.1",
            $"draws: {{columns: [coverage, outage_mean_days], rows: [[0.5, 90], [0.9, 50], [0.7, 200]]}}\n{Surveys}"
        );
        Assert.Contains(Warnings.Among(study.Notes), each => each.Contains("With only 3 draws"));
    }

    [Fact]
    public void Surveys_are_never_passed_over_in_silence()
    {
        Assert.Contains(
            "surveys are worth what they change in a decision, and this study has no plan. "
                + "Give it a goal, such as `max_risk`",
            Given.Refusal($"model: stockpile\ninputs: {{{Inputs}, stockpile: 2e6}}\n{Surveys}")
        );
        Assert.Contains(
            Warnings.Among(Study("stockpile", $"{Inputs}, stockpile: [2e6, 3e6]", Surveys).Notes),
            warning => warning.Contains("valued only when its options are compared")
        );

        var outOfReach = Study("stockpile", $"{Inputs}, max_risk: 0.01, shelf_life_days: 10", Surveys).Recommend();
        Assert.Equal([SurveyFindings.NoPlan], outOfReach.Notes);
        var many = Study("stockpile", $"{Inputs}, max_risk: {{from: 0.1, to: 0.3, count: 101}}", Surveys).Recommend();
        Assert.Contains(many.Notes, SurveyFindings.SaysWhyNot);
    }

    [Fact]
    public void They_are_stored_whole_and_change_nothing_else()
    {
        var inputs = $"{Inputs.Replace("outage_sd_days: 15", "outage_distribution: fixed")}, {Costs}";
        var study = Study("stockpile", inputs, Surveys);
        var stored = StudyDefinition.Write(study);
        var restored = StudyDefinition.Restore(
            Encoding.UTF8.GetBytes(stored),
            [.. study.Outputs.Select(each => each.Name)]
        );
        Assert.Contains("""{"people":[20,200],"bias_sd":0.01}""", stored);
        var entry = study.Only();
        Assert.Equal(Json.Write(entry), Json.Write(restored.Only()));

        var without = Json.Write(Study("stockpile", inputs, Surveys.Split("surveys:")[0]).Only());
        var others = entry.Findings.FindAll(each => !each.StartsWith("The survey", StringComparison.Ordinal));
        Assert.Equal(without, Json.Write(entry with { Surveys = null, Findings = others }));
        Assert.DoesNotContain("surveys", without);
    }

    [Theory]
    [InlineData(
        Costs,
        "That is more than its cost of $40,000, so it pays.",
        "less than its cost of $90 million, so it does not pay"
    )]
    [InlineData(
        "max_risk: 0.1",
        "At a cost of $40,000, it pays if a gain of one dose is worth more than $0.1",
        "“guess” would save about"
    )]
    [InlineData(
        "stock_in_hand: 1e6, max_risk: [0.1, 0.2]",
        "What each survey is worth",
        "if gaining a dose is worth $"
    )]
    public async Task The_short_answer_says_whether_each_pays(string goal, string first, string second)
    {
        // Measuring two inputs at once takes most of the time, and changes no word here.
        var surveys = Surveys.Replace(", outage_mean_days: {sd: 5}", "");
        var answer = await Reported.AnswerAsync(Study("stockpile", $"{Inputs}, {goal}", surveys));
        var text = string.Join('\n', AnswerText.Brief(answer).ToLines(null));
        Assert.Contains(first, text);
        Assert.Contains(second, text);

        var html = ReportDocument.Write(answer, Reported.Provenance);
        Assert.Contains("gains, by sample size", html);
        Assert.Contains("by asking 20 or 200 people", html);
        Assert.DoesNotContain("<b>poll", html);
    }
}
