using System.Text.Json.Nodes;
using VaxPlan.Formats.Authoring;

namespace VaxPlan.UnitTests.Formats;

public class NextPeriodTests
{
    private const string Typed = """
        name: Plan of 2027-01-18
        model: shipments
        as_of: 2027-01-18
        regions: [{name: North, people: 900, stock: 0}, {name: South, people: 500, in_transit: 40}]
        received: [{date: 2027-01-04, region: North, doses: 100}, {date: 2027-01-04, region: South, doses: 80}]
        given: [{date: 2027-01-11, region: North, first: 60}, {date: 2027-01-11, region: South, first: 20}]
        deliveries: [1500, 200, 300]
        inputs: {central_stock: 70, pack_size: 10}
        """;

    [Theory]
    [InlineData("day", "2027-01-19")]
    [InlineData("week", "2027-01-25")]
    [InlineData("month", "2027-02-18")]
    public void The_date_and_the_deliveries_move_on_by_one_period(string period, string next)
    {
        var moved = Next(Typed.Replace("2027-01-11", "2027-01-17") + $"\nperiod: {period}").Definition;

        Assert.Equal(next, (string?)moved["as_of"]);
        Assert.Equal($"Plan of {next}", (string?)moved["name"]);
        Assert.Equal("[200,300]", moved["deliveries"]!.ToJsonString());
    }

    [Fact]
    public void No_counted_stock_is_carried_into_the_next_period_and_each_is_named()
    {
        var next = Next(Typed);

        Assert.Equal(
            """[{"name":"North","people":900},{"name":"South","people":500}]""",
            next.Definition["regions"]!.ToJsonString()
        );
        Assert.Equal("""{"pack_size":10}""", next.Definition["inputs"]!.ToJsonString());
        Assert.Equal(2, next.Definition["given"]!.AsArray().Count);
        string[] named = ["“Stock on hand” and “Stock in transit”", "“Stock at the centre”", "1,500", "doses given"];
        Assert.All(named, words => Assert.Contains(next.Reminders, reminder => reminder.Contains(words)));
        Assert.Equal(new DateOnly(2027, 1, 25), Given.Study(next.Definition.ToJsonString()).Model.Binding.AsOf);
    }

    [Fact]
    public void The_last_delivery_leaves_none_and_not_itself()
    {
        var next = Next(Typed.Replace("[1500, 200, 300]", "[1500]"));

        Assert.Equal("[0]", next.Definition["deliveries"]!.ToJsonString());
        Assert.Contains("Give the deliveries, since no more were listed.", next.Reminders);
    }

    [Fact]
    public void A_file_is_asked_for_again_only_if_it_changes_and_its_range_takes_new_rows()
    {
        var files = new Dictionary<string, JsonObject>
        {
            ["given"] = new()
            {
                ["file"] = "given.xlsx",
                ["range"] = "A5:D40",
                ["sheet"] = "2",
            },
            ["regions"] = new() { ["file"] = "regions.csv" },
            ["deliveries"] = new() { ["file"] = "deliveries.csv" },
        };
        var uncounted = Typed.Replace(", stock: 0", "").Replace(", in_transit: 40", "");
        var moved = new NextPeriod(Given.Study(uncounted), files).Definition;

        Assert.Equal("""{"file":"given.xlsx","range":"A5:D","sheet":"2"}""", moved["given"]!.ToJsonString());
        Assert.IsType<JsonArray>(moved["regions"]);
        Assert.Equal("[200,300]", moved["deliveries"]!.ToJsonString());

        files["deliveries"]["date"] = "Day";
        moved = new NextPeriod(Given.Study(Typed), files).Definition;
        Assert.Equal("regions.csv", (string?)moved["regions"]!["file"]);
        Assert.Equal("Day", (string?)moved["deliveries"]!["date"]);
    }

    [Fact]
    public void Only_a_study_with_logs_and_a_date_has_a_next_period()
    {
        Assert.True(NextPeriod.Follows(Given.Example("campaign-replanned")));
        Assert.False(NextPeriod.Follows(Given.Example("campaign-clinic")));
        Assert.False(
            NextPeriod.Follows(Given.Study("model: shipments\nregions: [{name: A, people: 9}]\ndeliveries: [5]"))
        );
    }

    private static NextPeriod Next(string study) => new(Given.Study(study), new Dictionary<string, JsonObject>());
}
