using System.Text.RegularExpressions;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Formats;

public partial class ChartTests
{
    private static readonly ChartScale Plain = new("x", Unit.None);

    public static TheoryData<int> Counts => [2, 8, 60];

    [Theory]
    [MemberData(nameof(Counts))]
    public void Every_line_has_a_colour_of_its_own(int count)
    {
        var lines = Names(count).Select((name, index) => new Line(name, [(0, index), (1, index)]));
        Assert.Equal(count, ColoursInKey(LineChart.Of("lines", "title", Plain, Plain, [.. lines])));
    }

    [Theory]
    [MemberData(nameof(Counts))]
    public void Every_series_of_bars_has_a_colour_of_its_own(int count)
    {
        var row = new BarRow("row", [.. Enumerable.Repeat(new Bar(1), count)]);
        var chart = new BarChart(Plain, Names(count), [row]).ToFigure("bars", "title", new Table("", [], []));
        Assert.Equal(count, ColoursInKey(chart));
    }

    [Theory]
    [MemberData(nameof(Counts))]
    public void Every_word_of_a_map_has_a_colour_of_its_own(int count)
    {
        var words = Names(count);
        var output = new Output("word", Unit.None, "")
        {
            Title = "the word",
            Kind = ValueKind.Word,
            Terms = [.. words.Select(word => new Term(word, word, ""))],
        };
        double?[] shares = [.. words.Select(_ => 1.0)];
        var line = new ProfileLine("cases", words, null, new long[count], shares, words);
        var profile = new ProfileReport(output.Name, count, 0, null, [line], []);
        var slice = new ProfileSlice(Given.Study(Given.Allocation()), output, profile, line, null);
        Assert.Equal(count, ColoursInKey(HeatMap.Of(slice)!));
    }

    [Fact]
    public void A_curve_gives_every_value_on_hover_and_its_mark_and_some_others_on_focus()
    {
        Line line = new("risk", [.. Enumerable.Range(0, 81).Select(step => (1000.0 * step, step / 100.0))]);
        var chart = LineChart.Of(
            "risk",
            "title",
            new("Stock", Unit.Doses),
            new("Risk", Unit.Probability),
            [line],
            (2500, 0.025, "<the plan>")
        );
        var wide = chart.ToHtml().ToString().Split("class=\"narrow\"")[0];
        Assert.Equal(82, Regex.Count(wide, "class=\"tip\""));
        Assert.InRange(Regex.Count(wide, "class=\"mark\" tabindex"), 10, 20);
        Assert.Equal(1, Regex.Count(wide, "class=\"mark\" tabindex=\"0\""));
        Assert.Contains("tabindex=\"0\" role=\"img\" aria-label=\"&lt;the plan&gt;. Stock: 2,500. Risk: 2.5%\"", wide);
    }

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(index => $"name{index}")];

    private static int ColoursInKey(Figure figure) =>
        KeyColour().Matches(figure.ToHtml().ToString()).DistinctBy(match => match.Value).Count();

    [GeneratedRegex("<path d=\"M0 6H26\" stroke=\"#[0-9a-f]{6}\"")]
    private static partial Regex KeyColour();
}
