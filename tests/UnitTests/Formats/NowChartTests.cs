using System.Text.RegularExpressions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Charts;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Live;

namespace VaxPlan.UnitTests.Formats;

public class NowChartTests
{
    private static readonly DateOnly Monday = new(2027, 1, 4);

    [Fact]
    public async Task A_past_range_is_the_plan_that_was_made_then_and_the_fan_is_today_s()
    {
        static string Campaign(string asOf) =>
            Repository.Read("examples/campaign-replanned.yaml").Replace("as_of: 2023-11-27", $"as_of: {asOf}");
        var (plan, figures) = await ChartsAsync(Campaign("2023-11-27"));
        var (earlier, _) = await ChartsAsync(Campaign("2023-11-20"));

        var rows = Numbers(figures[1]);
        var (then, last) = (earlier.Groups[1].Demand!, plan.Groups[1].DemandAhead[^1]);
        Assert.Equal("First doses: ages 60-79", figures[1].Title);
        Assert.Equal([2074, null, null, null], rows["2023-10-02"]);
        Assert.Equal([108201, then.P10, then.P50, then.P90], rows["2023-11-20"]);
        Assert.Equal([null, last.P10, last.P50, last.P90], rows["2023-12-18"]);
    }

    [Fact]
    public async Task The_worked_example_s_second_doses_stand_beside_its_deliveries()
    {
        var (_, figures) = await ChartsAsync(
            """
            model: shipments
            as_of: 2027-01-25
            received: [{date: 2027-01-04, region: A, doses: 6500}]
            given: {date: [2027-01-04, 2027-01-11, 2027-01-18], region: [A, A, A], first: [1000, 2000, 3000]}
            deliveries: [6000, 1500]
            inputs: {second_dose_after: 3}
            """
        );

        Assert.Equal(
            [
                [1000, 6000],
                [2000, 1500],
                [3000, 0],
            ],
            Numbers(figures[0]).Values
        );
    }

    [Fact]
    public async Task A_week_whose_counts_are_not_all_in_is_not_drawn_as_a_fall()
    {
        var days = Enumerable.Range(0, 25).Select(day => $"{{date: {Day(day)}, region: A, first: 100}}");
        var (_, figures) = await ChartsAsync(
            $"model: shipments\nas_of: {Day(28)}\ndeliveries: [9]\ngiven: [{string.Join(", ", days)}]\n"
                + $"received: [{{date: {Day(0)}, region: A, doses: 9000}}]"
        );

        var rows = Numbers(figures[0]);
        Assert.Equal(700, rows[Day(14)][0]);
        Assert.Null(rows[Day(21)][0]);
    }

    [Fact]
    public async Task A_report_has_every_region_with_its_chart_and_a_terminal_the_largest()
    {
        var names = Enumerable.Range(1, 40).Select(region => (Name: $"\"<i>{region}\"", Doses: 10 * region)).ToList();
        string Rows(string column, int times) =>
            string.Join(
                ", ",
                names.Select(each => $"{{date: {Day(0)}, region: {each.Name}, {column}: {times * each.Doses}}}")
            );
        var study = Given.Study(
            $"model: shipments\nas_of: {Day(7)}\ndeliveries: [5000]\n"
                + $"received: [{Rows("doses", 2)}]\ngiven: [{Rows("first", 1)}]"
        );

        var html = await Reported.HtmlAsync(study);
        Assert.Equal(40, Regex.Count(html, "class=\"spark\""));
        Assert.Equal(4, Regex.Count(html, "data-chart=\"fan\""));
        Assert.Contains("First doses: &lt;i&gt;40, among", html);
        Assert.DoesNotContain("<i>", html);
        var lines = AnswerText.Brief(await Reported.AnswerAsync(study)).ToLines(room: null);
        Assert.Equal(25, lines.Count(line => line.StartsWith("<i>", StringComparison.Ordinal)));
    }

    private static string Day(int day) => PeriodCalendar.Show(Monday.AddDays(day));

    private static async Task<(NowPlan Plan, List<Figure> Figures)> ChartsAsync(string text)
    {
        var study = Given.Study(text);
        var plan = ((NowReport)(await Reported.AnswerAsync(study)).Parts[0].View!.Report).Now!;
        return (plan, [.. new NowCharts(study, plan).All()]);
    }

    private static Dictionary<string, double?[]> Numbers(Figure figure) =>
        figure.Numbers.Rows.ToDictionary(
            row => (string)row[0]!,
            row => row.Skip(1).Select(cell => (cell as Shown)?.Value).ToArray()
        );
}
