using System.Text.RegularExpressions;
using VaxPlan.Analysis.Profiles;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;

namespace VaxPlan.UnitTests.Formats;

public partial class ChartTests
{
    public static TheoryData<int> Counts => [2, 8, 60];

    [Theory]
    [MemberData(nameof(Counts))]
    public void Every_line_has_a_colour_of_its_own(int count)
    {
        var lines = Names(count).Select((name, index) => new Line(name, [(0, index), (1, index)]));
        Assert.Equal(count, ColoursInKey(LineChart.Of("lines", "title", "x", "y", [.. lines])));
    }

    [Theory]
    [MemberData(nameof(Counts))]
    public void Every_series_of_bars_has_a_colour_of_its_own(int count)
    {
        var row = new BarRow("row", [.. Enumerable.Repeat(new Bar(1), count)]);
        var chart = BarChart.Of("bars", "title", "x", Names(count), [row], new Table("", [], []));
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

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(index => $"name{index}")];

    private static int ColoursInKey(Figure figure) =>
        KeyColour().Matches(figure.ToHtml().ToString()).DistinctBy(match => match.Value).Count();

    [GeneratedRegex("<path d=\"M0 6H26\" stroke=\"#[0-9a-f]{6}\"")]
    private static partial Regex KeyColour();
}
