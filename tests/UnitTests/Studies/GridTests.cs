using VaxPlan.Engine;

namespace VaxPlan.UnitTests.Studies;

public class GridTests
{
    [Theory]
    [InlineData("{from: 0.2, to: 0.3, step: 0.025}", new[] { 0.2, 0.225, 0.25, 0.275, 0.3 })]
    [InlineData("{from: 0.5, to: 1, step: 0.1}", new[] { 0.5, 0.6, 0.7, 0.8, 0.9, 1 })]
    [InlineData("{from: 0.9, to: 0.7, step: 0.1}", new[] { 0.9, 0.8, 0.7 })]
    [InlineData("{from: 0.9, to: 0.7, step: -0.1}", new[] { 0.9, 0.8, 0.7 })]
    [InlineData("{from: 50%, to: 75%, step: 10%}", new[] { 0.5, 0.6, 0.7 })]
    [InlineData("{from: 0.1, to: 0.7, count: 4}", new[] { 0.1, 0.3, 0.5, 0.7 })]
    [InlineData("{from: 0.001, to: 1, count: 4, scale: log}", new[] { 0.001, 0.01, 0.1, 1 })]
    [InlineData("{from: 0.4, to: 0.4, step: 0.1}", new[] { 0.4 })]
    public void A_range_holds_exactly_the_decimals_that_a_user_would_type(string range, double[] values) =>
        Assert.Equal(values, Given.Study(Given.Stockpile($"coverage: {range}")).Column("coverage"));

    [Theory]
    [InlineData("[1,250,500, 2,000,000]", new double[] { 1_250_500, 2e6 })]
    [InlineData("[100,250,500]", new double[] { 100, 250, 500 })]
    public void A_list_s_spaces_tell_its_commas_from_those_of_thousands(string list, double[] values) =>
        Assert.Equal(values, Given.Study(Given.Stockpile($"stockpile: {list}")).Column("stockpile"));

    [Fact]
    public void A_step_that_overshoots_and_a_repeated_label_are_pointed_out() =>
        Assert.Collection(
            Given
                .Study(Given.Stockpile("coverage: {from: 50%, to: 100%, step: 10}") + "cases: [{label: a}, {label: a}]")
                .Notes,
            note => Assert.Contains("only the value 0.5", note),
            note => Assert.Contains("label 'a'", note)
        );

    [Theory]
    [InlineData("label=north", "One is 'North (illustrative)'")]
    [InlineData("doses>50%", "not a share")]
    [InlineData("doses>1 and doses<9", "each condition apart")]
    public void A_condition_that_could_only_mislead_is_refused(string condition, string cure) =>
        Assert.Contains(
            cure,
            Assert.Throws<InputException>(() => Condition.ParseAll(Given.Example("regions"), [condition])).Message
        );

    [Fact]
    public void Cases_vary_slowest_then_inputs_in_the_model_s_order_then_samples()
    {
        var study = Given.Study(
            Given.Stockpile(
                "stockpile: [1, 2]",
                "coverage: [0.5, 0.6]",
                "daily_people: {distribution: uniform, min: 1, max: 9}"
            )
                + "cases: [{label: a, ramp_days: 5}, {label: b, ramp_days: }]\n"
                + "sampling: {samples: 2}\noutputs: [ramp_deficit]"
        );
        Assert.Equal(
            "scenario label daily_people coverage ramp_days stockpile ramp_deficit problem",
            string.Join(' ', study.Columns.Select(column => column.Name))
        );
        Assert.Equal([1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2], study.Column("stockpile"));
        Assert.Equal([0.5, 0.6, 0.5, 0.6], study.Column("coverage").Chunk(4).Select(run => run.Distinct().Single()));
        Assert.Equal([5, 30], study.Column("ramp_days").Chunk(8).Select(run => run.Distinct().Single()));
        Assert.Single(study.Column("daily_people").Chunk(2).Select(pair => (pair[0], pair[1])).Distinct());
    }

    [Fact]
    public void A_scenario_far_into_a_huge_grid_is_computed_from_its_number_alone()
    {
        var study = Given.Study(Given.Stockpile("stockpile: {from: 0, to: 9999999.9, step: 0.1}"));
        Assert.Equal(100_000_000, study.Scenarios);
        Assert.Equal(
            8765432.1,
            new ScenarioEvaluator(study, 1)
                .Evaluate(87_654_321, 1, study.Model.CreateEvaluator(), default)
                .Numbers(study.Columns[1])[0]
        );
    }

    [Fact]
    public void An_output_that_only_some_cases_can_have_is_empty_for_the_others()
    {
        var study = Given.Study(Given.Stockpile("stockpile: null") + "cases: [{stockpile: 10}, {max_risk: 0.1}]");
        Assert.Equal([false, true], study.Column("shortage_probability").Select(double.IsNaN));
        Assert.Equal([true, false], study.Column("required_stockpile").Select(double.IsNaN));
    }

    [Theory]
    [InlineData("hpv-shortage-risk")]
    [InlineData("hpv-uncertain")]
    [InlineData("influenza-best-rule")]
    public async Task The_bytes_are_the_same_whatever_the_threads(string example) =>
        Assert.Equal(
            await Given.Example(example).ExportAsync("csv"),
            await Given.Example(example).ExportAsync("csv", threads: 7)
        );
}
