namespace VaxPlan.UnitTests.Studies;

/// <summary>An unknown name gets the nearest few, wherever it is typed.</summary>
public class NearestNameTests
{
    [Theory]
    [InlineData("inputs: {outage_length: 90}", "outage_mean_days")]
    [InlineData("inputs: {price: 5}", "price_per_dose")]
    [InlineData("inputs: {shelf_life_months: 5}", "shelf_life_days")]
    [InlineData("outputs: [shortage_risk]", "shortage_probability")]
    [InlineData("cases: {columns: [label, people], rows: [[A, 1]]}", "daily_people")]
    public void In_a_study_file(string line, string expected)
    {
        var errors = Assert.Throws<InputException>(() => Given.Study($"model: stockpile\n{line}")).Errors;
        AssertThree(errors.First(error => error.Message.Contains("nearest")).Message, expected);
    }

    [Fact]
    public void In_a_filter()
    {
        var study = Given.Example("hpv-uncertain");
        var refusal = Assert.Throws<InputException>(() => Condition.ParseAll(study, ["shortage>0.1"]));
        AssertThree(refusal.Message, "shortage_probability");
    }

    [Fact]
    public void Among_the_headings_of_a_wide_file()
    {
        string[] headings = [.. Enumerable.Range(1, 30).Select(week => $"Week {week}"), "Target population"];
        var listed = VaxPlan.Studies.Tables.Headings.Listed(headings, typed: "population > 5");
        Assert.StartsWith("Of the file's 31 headings, the nearest are 'Target population', ", listed);
        Assert.InRange(listed.Count(letter => letter == ','), 1, 4);
    }

    [Fact]
    public void A_few_names_are_all_given() =>
        Assert.Equal("Use csv, json or xlsx.", MessageText.Suggest("sheet", ["csv", "json", "xlsx"]));

    private static void AssertThree(string message, string expected)
    {
        var nearest = System.Text.RegularExpressions.Regex.Match(message, @"the nearest are (\w+), (\w+) and (\w+)\.");
        Assert.Contains(expected, nearest.Groups.Values.Select(group => group.Value));
    }
}
