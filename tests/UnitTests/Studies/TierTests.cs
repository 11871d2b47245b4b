using System.Text;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Campaign;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Tables;

namespace VaxPlan.UnitTests.Studies;

/// <summary>The keys <c>tiers</c> and <c>deliveries</c>.</summary>
public class TierTests
{
    private const string Two = "[{name: staff, people: 30}, {people: 70}]";
    private const string Uncertain = "{distribution: uniform, min: 0.2, max: 1}";

    [Theory]
    [InlineData("null", "tiers is missing. List 2 to 8, each on a line like `- {name: health workers, people: 300}`.")]
    [InlineData("3", "tiers is '3' but must be a list.")]
    [InlineData("[{people: 1}]", "tiers has 1 tier. List 2 to 8")]
    [InlineData("[{}, {}, {}, {}, {}, {}, {}, {}, {}]", "tiers has 9 tiers.")]
    [InlineData("[{people: 1}, old]", "tiers[1] for tier 2 is 'old' but must be a mapping")]
    [InlineData("[{people: 1}, {name: old}]", "tiers[1].people for tier 2 (old) is missing. Give it a value")]
    [InlineData("[{people: 1}, {peple: 1}]", "tiers[1].peple for tier 2 is not a known name. Did you mean people?")]
    [InlineData("[{people: 1}, {people: 1, uptake: 70}]", "tiers[1].uptake for tier 2 is '70' but must be")]
    [InlineData("[{people: [1, -1]}, {people: 1}]", "tiers[0].people[1] for tier 1 is '-1' but must be")]
    [InlineData("[{people: 1, share: 20}, {people: 1}]", "For a percentage write 20%.")]
    [InlineData("[{people: 1}, {people: 1, share: 0.2}]", "tiers[1].share for tier 2 cannot be given for the last")]
    [InlineData("[{people: 1}, {people: 1, weight: 3}]", "tiers[1].weight is 3 for tier 2, above the 2 of tier 1.")]
    [InlineData("[{people: 1}, {people: 1, name: [a]}]", "tiers[1].name for tier 2 is a list but must be text.")]
    public void A_mistake_in_the_tiers_is_named_once_with_its_tier_and_field(string tiers, string expected) =>
        Assert.Contains(expected, OnlyMistake(Campaign(tiers)));

    [Theory]
    [InlineData("null", "deliveries is missing. Give a number for each period")]
    [InlineData("[]", "deliveries has 0 values but must have 1 to 400.")]
    [InlineData("[10, -5]", "deliveries[1] for period 2 is '-5' but must be a whole number")]
    [InlineData("[10, 2.5]", "deliveries[1] for period 2 is '2.5'")]
    [InlineData("[10, null, 3]", "deliveries[1] for period 2 is empty")]
    [InlineData("weeks.csv", "`deliveries: {file: deliveries.csv, column: HEADING}`")]
    [InlineData("{from: 1, to: 9, step: 1}", "deliveries is a mapping but must be a list or a file's column.")]
    [InlineData("{file: weeks.csv, column: doses}", "did not come with the study")]
    public void A_mistake_in_the_deliveries_names_its_period_or_its_cure(string deliveries, string expected) =>
        Assert.Contains(expected, OnlyMistake(Campaign(Two, deliveries)));

    [Theory]
    [InlineData("inputs: {policy: [dynamic, partitioned]}", "tiers[0].share is missing, and the policy partitioned")]
    [InlineData("inputs: {tier1_people: 5}", "tiers[0].people for tier 1 (staff) is given as inputs.tier1_people too")]
    [InlineData("inputs: {tier3_people: 5}", "inputs.tier3_people is for tier 3, but `tiers` lists 2")]
    [InlineData("inputs: {tier2_weight: 5}", "inputs.tier2_weight is 5 for tier 2")]
    public void The_tiers_must_suit_the_other_inputs(string more, string expected) =>
        Assert.Contains(expected, OnlyMistake(Campaign(Two, more: more)));

    [Fact]
    public void Too_many_deliveries_are_one_mistake() =>
        Assert.Contains("has 401 values", OnlyMistake(Campaign(Two, $"[{string.Join(", ", new int[401])}]")));

    [Fact]
    public void Another_model_refuses_tiers() =>
        Assert.Contains(
            "tiers is not used by the allocation model. Remove it, or write `model: campaign`.",
            OnlyMistake($"{Given.Allocation()}tiers: {Two}")
        );

    [Fact]
    public async Task A_tier_s_number_means_the_same_in_the_tier_under_inputs_and_in_cases()
    {
        var expected = await Given.Study(Campaign("[{people: [20, 40]}, {people: 70}]")).ExportAsync("csv");
        string[] others = ["inputs: {tier1_people: [20, 40]}", "cases: [{tier1_people: 20}, {tier1_people: 40}]"];
        foreach (var other in others)
        {
            Assert.Equal(expected, await Given.Study(Campaign("[{}, {people: 70}]", more: other)).ExportAsync("csv"));
        }
    }

    [Theory]
    [InlineData($"inputs: {{tier1_uptake: {Uncertain}}}\nsampling: {{design: sobol, samples: 4}}")]
    [InlineData("draws: [{tier1_uptake: 0.2}, {tier1_uptake: 0.5}, {tier1_uptake: 1}]")]
    public void The_first_reserve_rests_on_the_distribution_and_not_on_the_draw(string uncertainty)
    {
        var heldBack = Given.Study(Campaign(Two, more: uncertainty)).Column("tier2_held_back");
        Assert.True(Assert.Single(heldBack.Distinct()) > 0);

        var known = Given.Study(Campaign(Two, more: "inputs: {tier1_uptake: [0.2, 1]}")).Column("tier2_held_back");
        Assert.True(known[0] < known[1]);
    }

    [Fact]
    public async Task Files_give_deliveries_and_observations_and_the_definition_needs_neither()
    {
        const string Observed = "{distribution: observed, file: past.csv, column: COLUMN}";
        var text = Campaign(
            $"[{{people: 30, uptake: {Observed.Replace("COLUMN", "a")}}}, "
                + $"{{name: <b>, people: 70, uptake: {Observed.Replace("COLUMN", "b")}}}]",
            "{file: weeks.csv, column: Doses}",
            "correlations: [{between: [tier1_uptake, tier2_uptake], rank: 0.5}]\nsampling: {design: sobol, samples: 4}"
        );
        const string Past = "a,b\n0.5,0.2\n0.9,0.3\n";
        var study = Given.StudyWithFiles(
            text,
            ("deliveries", "Week;Doses\n1;40\n2;0\n3;10\n"),
            ("tier1_uptake", Past),
            ("tier2_uptake", Past)
        );
        var named = NamedFile.In(StudyDocument.Read(Encoding.UTF8.GetBytes(text), Limits.Default));
        Assert.Equal(["deliveries", "tier1_uptake", "tier2_uptake"], named.Select(file => file.Key));
        Assert.Equal([40, 0, 10], study.Model.Binding.Series.Values.Single());
        Assert.Equal([0.2, 0.3], study.Column("tier2_uptake").Distinct().Order());

        var stored = Given.Study(StudyDefinition.Write(study));
        Assert.Equal("<b>", stored.Model.MembersOf(CampaignDeclaration.Tiers)[1].Name);
        Assert.Equal(await study.ExportAsync("csv"), await stored.ExportAsync("csv", threads: 3));
        Assert.Contains("&lt;b&gt;", Sections.Inputs(stored).ToString());
        Assert.DoesNotContain("<b>", Sections.Inputs(stored).ToString());
    }

    [Fact]
    public void A_week_without_a_value_is_refused_since_later_ones_would_move()
    {
        var text = Campaign(Two, "{file: weeks.csv, column: doses}");
        var refusal = Assert.Throws<InputException>(() =>
            Given.StudyWithFiles(text, ("deliveries", "week,doses\n1,40\n2,\n3,10\n"))
        );
        Assert.Contains("cell B3 is empty", refusal.Message);
    }

    [Fact]
    public void A_total_among_the_deliveries_is_a_warning_whose_cure_works()
    {
        Study Read(string more) =>
            Given.StudyWithFiles(
                Campaign(Two, $"{{file: weeks.csv, column: doses{more}}}"),
                ("deliveries", "week,doses\n1,40\n2,10\nTotal,50\n")
            );
        Assert.Contains("`totals: skip`", Assert.Single(Warnings.Among(Read("").Notes)));
        Assert.Equal([40, 10], Read(", totals: skip").Model.Binding.Series.Values.Single());
        Assert.Equal([40, 10], Read(", where: ['week != Total']").Model.Binding.Series.Values.Single());
    }

    [Fact]
    public void Every_line_of_the_starter_can_be_switched_on()
    {
        var model = CampaignDeclaration.Instance.Example;
        var text = StarterStudy.Write(model.Declaration);
        foreach (var key in model.KeysOf(CampaignDeclaration.Tiers).Concat(model.Inputs.Select(input => input.Name)))
        {
            text = text.Replace($"  # {key}: ", $"  {key}: ");
        }

        var study = Given.Study(text);
        Assert.All(model.MembersOf(CampaignDeclaration.Tiers)[0].Fields, each =>
            Assert.Contains(each.Value.Name, GivenNames(study))
        );
        Assert.Contains("release_period", GivenNames(study));
    }

    [Fact]
    public void A_scenario_s_periods_are_for_the_inputs_of_its_row_and_add_up_to_it()
    {
        var study = Given.Study(
            Campaign(
                $"[{{people: [20, 40], uptake: {Uncertain}}}, {{}}]",
                more: "cases: [{label: a, tier2_people: 70}, {label: b, tier2_people: 5}]\n"
                    + "sampling: {design: sobol, samples: 2}"
            )
        );
        var rows = study.Rows();
        for (var scenario = 0; scenario < study.Scenarios; scenario++)
        {
            object? Cell(string name) => rows.Cell(ResultColumn.Find(study, name, "test"), scenario);
            var report = PeriodReport.Of(study, $"{scenario}", default);
            Assert.Equal(["label", "tier1_people", "tier1_uptake", "tier2_people"], report.At.Keys);
            Assert.All(report.At, value => Assert.Equal(Cell(value.Key), value.Value));
            Assert.Equal([40L, 10L], report.Rows.Select(row => row[report.Columns.IndexOf("delivered")]));
            Assert.Equal(
                (double)Cell("expected_unused_doses")!,
                (double)report.Rows[^1][report.Columns.IndexOf("left")]!,
                tolerance: 0.5
            );
        }
    }

    [Theory]
    [InlineData("2", "scenario is '2' but must be a whole number from 0 to 1")]
    [InlineData("-1", "from 0 to 1")]
    [InlineData("first", "from 0 to 1")]
    [InlineData("1", "scenario 1 is impossible")]
    public void Periods_need_a_possible_scenario(string scenario, string expected)
    {
        var study = Given.Study(Campaign("[{people: 9, weight: [2, 0.5]}, {people: 9}]"));
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => PeriodReport.Of(study, scenario, default)).Message
        );
    }

    [Fact]
    public void A_model_without_periods_says_which_has_them()
    {
        var refusal = Assert.Throws<InputException>(() =>
            PeriodReport.Of(Given.Study(Given.Stockpile()), null, default)
        );
        Assert.Equal("model is stockpile, which has no periods. Use a campaign study.", refusal.Message);
    }

    private static string Campaign(string tiers, string deliveries = "[40, 10]", string more = "") =>
        $"model: campaign\ntiers: {tiers}\ndeliveries: {deliveries}\n{more}\n";

    private static IEnumerable<string> GivenNames(Study study) => study.Constants.Keys.Select(input => input.Name);

    private static string OnlyMistake(string text) =>
        Assert.Single(Assert.Throws<InputException>(() => Given.Study(text)).Errors).ToString();
}
