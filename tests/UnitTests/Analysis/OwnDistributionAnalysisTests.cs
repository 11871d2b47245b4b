using VaxPlan.Analysis;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Reports;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Analysis;

public class OwnDistributionAnalysisTests
{
    private const string Outputs = "outputs: [shortage_probability]\n";

    private static readonly string Coverage = $"coverage: {Uniform(0.5, 1)}";

    // The second lacks the first of the design's columns, and the last has nothing uncertain.
    private static readonly string[][] Cases =
    [
        [$"outage_mean_days: {Uniform(50, 70)}"],
        ["coverage: 0.9", $"outage_mean_days: {Uniform(20, 90)}", $"ramp_days: {Uniform(0, 90)}"],
        [$"shelf_life_days: {Uniform(50, 90)}"],
        ["coverage: 0.7"],
    ];

    [Theory]
    [InlineData("sobol", 0.02)]
    [InlineData("latin_hypercube", 0.05)]
    [InlineData("saltelli", 0.02)]
    [InlineData("morris", 0.04)]
    [InlineData("one_at_a_time", 1e-12)]
    public async Task What_drives_a_case_is_what_drives_it_as_a_study_of_its_own(string design, double tolerance)
    {
        var sampling = $"sampling: {{design: {design}, samples: 4096}}";
        var results = (await Ask.SensitivityAsync(Together(sampling))).Results;
        foreach (var (inputs, result) in Cases[..^1].Zip(results))
        {
            var alone = await Ask.ExplainAsync(
                Given.Study(Given.Stockpile([.. inputs, Coverage]) + Outputs + sampling)
            );
            Assert.Equal(alone.Inputs.Select(each => each.Input), result.Inputs.Select(each => each.Input));
            foreach (var (expected, actual) in alone.Inputs.Zip(result.Inputs))
            {
                Assert.Equal(expected.Importance, actual.Importance, tolerance);
                Assert.Equal(expected.HighInput, actual.HighInput);
            }
        }

        Assert.True(results[^1].Constant);
        Assert.Equal("case 4", results[^1].At["label"]);
    }

    [Fact]
    public async Task An_input_that_differs_by_case_is_charted_for_one_case_alone()
    {
        var study = Together();
        var ofAll = await AnalysisRequests.Profile(study).OfAsync(study);
        Assert.Equal(["cases"], ofAll.Lines.Select(line => line.Input));

        var ofOne = await AnalysisRequests.Profile(study, null, ["label=case 1"]).OfAsync(study);
        var days = ofOne.Lines.Single(line => line.Input == "outage_mean_days");
        Assert.All(days.Counts, count => Assert.Equal(128, count));
        Assert.Equal(51.25, days.Positions![0], 0.01);
    }

    [Fact]
    public async Task Summaries_group_by_case_and_discovery_bounds_the_drawn_values()
    {
        var study = Together();
        var groups = (await Ask.OverviewAsync(study)).Summary.Groups!;
        foreach (var (group, risks) in groups.Zip(study.Column("shortage_probability").Chunk(1024)))
        {
            Assert.Equal(risks.Average(), group.Summary["shortage_probability"].Mean!.Value, 1e-12);
        }

        Assert.Equal(4, groups.Count);
        var box = (await Ask.DiscoverAsync(study, "outage_mean_days>80")).Boxes[0];
        Assert.Equal(1, box.Density, 0.01);
        Assert.Equal(1, box.Coverage, 0.05);
    }

    [Fact]
    public void The_table_of_cases_gives_each_cases_distribution()
    {
        var table = InputTables.Cases(Together(), most: 9).ToHtml().ToString();
        Assert.Contains("uniform: at least 20, at most 90", table);
        Assert.Contains("shared, as under Inputs", table);
        Assert.Contains(
            "from the 4 cases, or where they give none, 60",
            InputTables.Inputs(Together()).ToHtml().ToString()
        );
    }

    [Fact]
    public void A_dynamic_policy_plans_on_its_own_cases_distribution_and_never_on_a_draw()
    {
        Study Clinic(string uptake, string more = "") =>
            Given.Study(
                $$"""
                model: campaign
                tiers: [{people: 450, uptake: {{uptake}}, pace: 0.7}, {people: 900}]
                deliveries: [500, 0, 0]
                inputs: {policy: dynamic, precision: 0.02}
                outputs: [tier2_held_back, tier1_fill_rate]
                sampling: {samples: 4}
                {{more}}
                """
            );

        string[] uptakes = [Uniform(0.2, 0.4), Uniform(0.6, 0.95), "0.5", Uniform(0.3, 0.8)];
        var cases = string.Join(", ", uptakes[..^1].Select(uptake => $"{{tier1_uptake: {uptake}}}"));
        var study = Clinic(uptakes[^1], $"cases: [{cases}, {{}}]");
        var alone = uptakes.Select(uptake => Clinic(uptake).Column("tier2_held_back")[0]).ToList();
        Assert.Equal(4, alone.Distinct().Count());
        Assert.Equal(alone.SelectMany(held => Enumerable.Repeat(held, 4)), study.Column("tier2_held_back"));

        // The last case has the study's own draws, so its periods are those of the study without cases.
        Assert.Equal(
            PeriodReport.Of(Clinic(uptakes[^1]), "1", default).Rows,
            PeriodReport.Of(study, "13", default).Rows
        );
    }

    private static Study Together(string more = "")
    {
        var cases = string.Join(", ", Cases.Select(inputs => $"{{{string.Join(", ", inputs)}}}"));
        return Given.Study($"{Given.Stockpile(Coverage)}cases: [{cases}]\n{Outputs}{more}");
    }
}
