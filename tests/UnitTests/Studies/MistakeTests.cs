namespace VaxPlan.UnitTests.Studies;

public class MistakeTests
{
    [Fact]
    public void All_mistakes_are_listed_at_once_by_line_and_field_with_none_that_only_follows_from_another()
    {
        var errors = Assert
            .Throws<InputException>(() =>
                Given.Study(
                    """
                    model: stockpile
                    inputs:
                      daily_peple: 5500
                      coverage: [0.5, 70]
                      ramp_days: 10
                      ramp_days: 20
                      outage_distribution: exponentail
                      max_risk: 0.1
                    output: [required_stockpile]
                    """
                )
            )
            .Errors;
        Assert.Equal(
            [
                (2, "inputs.outage_mean_days"),
                (3, "inputs.daily_peple"),
                (4, "inputs.coverage[1]"),
                (6, "inputs.ramp_days"),
                (7, "inputs.outage_distribution"),
                (9, "output"),
            ],
            errors.Select(error => (error.Line!.Value, error.Field))
        );
        Assert.All(
            errors.Zip([
                "is missing",
                "Did you mean daily_people?",
                "write 70%",
                "first on line 5",
                "Did you mean exponential?",
                "Did you mean outputs?",
            ]),
            pair => Assert.Contains(pair.Second, pair.First.Message)
        );
    }

    [Theory]
    [InlineData("coverage: {from: 0.5, to: 1, step: 0}", "coverage.step is 0")]
    [InlineData("coverage: {from: 0.5, to: 1, step: -0.1}", "coverage.step is negative")]
    [InlineData("coverage: {from: 0.5, to: 1}", "coverage.step is missing")]
    [InlineData("coverage: {from: 0.5, to: 1, step: 1e-20}", "VAXPLAN_MAX_SCENARIOS")]
    [InlineData("stockpile: {from: 0, to: 9, count: 3, scale: log}", "stockpile.scale is log")]
    [InlineData("coverage: []", "empty list")]
    [InlineData("coverage:", "coverage is empty")]
    [InlineData("coverage: .nan", "not a number")]
    [InlineData("coverage: 0,7", "Write 0.7")]
    [InlineData("ramp_days: [0,6, 0,7]", "Write 0.6. For separate values")]
    [InlineData("ramp_days: [1,5, 2, 2,25]", "Write 2.25")]
    [InlineData("ramp_days: [0,5, 1]", "Write 0.5")]
    [InlineData("stockpile: 5,125", "could mean 5125 or 5.125")]
    [InlineData("stockpile: 250.000", "could mean 250 or 250000")]
    [InlineData("ramp_days: [1,500, 2,500]", "could mean 1500 or 1.5")]
    [InlineData("stockpile: [2,000,000]", "split at a comma")]
    [InlineData("stockpile: {from: 1,000, to: 9, step: 1}", "split at a comma")]
    [InlineData("ramp_days: 50%", "not a share")]
    [InlineData("ramp_exponent: concav", "Did you mean concave?")]
    [InlineData("outage_sd_days: null", "outage_sd_days is missing")]
    [InlineData("stockpile: null", "`max_risk`")]
    [InlineData("coverage: {min: 0.5, max: 1}", "distribution")]
    [InlineData("coverage: {distribution: uniform, min: 0.9, max: 0.5}", "coverage.min is 0.9, above")]
    [InlineData("coverage: {distribution: log_uniform, min: 0, max: 0.5}", "coverage.min is 0")]
    [InlineData("coverage: {distribution: uniform, min: 50, max: 90}", "mostly illegal")]
    [InlineData("coverage: {distribution: normal, mean: 1.2, sd: 0.1}", "mostly illegal")]
    [InlineData("coverage: {distribution: triangular, min: 0.1, mode: 0.9, max: 0.5}", "coverage.mode")]
    [InlineData("coverage: {distribution: beta, mean: 0.5, sd: 0.6}", "coverage.sd is too large")]
    [InlineData("coverage: {distribution: choice, values: [0.1, 0.2], weights: [1]}", "coverage.weights")]
    [InlineData("outage_distribution: {distribution: uniform, min: 0, max: 1}", "must be choice")]
    public void A_bad_input_is_refused_by_name(string line, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile(line)));

    [Theory]
    [InlineData("[100,200,300, 400]", "read as the one number 100200300")]
    [InlineData("[0,5,0,7]", "lists 0 more than once")]
    [InlineData("[10,20,30, 40]", null)]
    [InlineData("[10,20, 30]", null)]
    [InlineData("[0.5,0.6, 0.7,0.8]", null)]
    public void A_list_that_may_not_say_what_was_meant_gets_a_note(string list, string? note) =>
        Assert.Equal(
            note is null ? [] : [true],
            Given.Study(Given.Stockpile($"stockpile: {list}")).Notes.Select(each => each.Contains(note ?? ""))
        );

    [Theory]
    [InlineData("doses: 10.5", "", "whole number")]
    [InlineData("mechanism: best", "", "needs a target")]
    [InlineData("target_high_service: 0.9", "", "cannot go with reserve")]
    [InlineData("reserve: [1, 2]", "cases: [{reserve: 3}]", "varies here and in the cases")]
    [InlineData("doses: null", "cases: [{doses: 3}, {label: x}]", "cases[1].doses is missing")]
    [InlineData("doses: 100", "outputs: [target_met]", "needs target_high_service or target_high_fill")]
    [InlineData("doses: 100", "sampling: {samples: 0}", "sampling.samples is '0'")]
    [InlineData("doses: 100", "name: \"a\\0b\"", "control character")]
    [InlineData("doses: 100", "---\nmodel: stockpile", "second document")]
    public void A_bad_study_is_refused_by_name(string line, string rest, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Allocation(line) + rest));

    [Theory]
    [InlineData("", "model is missing")]
    [InlineData("{\"model\": \"stockpile\",\n\"model\": \"stockpile\"}", "line 2: model is given twice")]
    [InlineData("{\"model\": \"stockpile\"\n\"inputs\": {}}", "line 2: study is not valid JSON")]
    [InlineData("model: stockpile\ninputs: [1", "not valid YAML")]
    public void A_bad_document_is_refused_with_its_line(string text, string cure) =>
        Assert.Contains(cure, Given.Refusal(text));
}
