using System.Text.Json;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Replays;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Replays;

namespace VaxPlan.UnitTests.Live;

public sealed class ReplayTests
{
    private static readonly DateOnly Start = new(2023, 10, 2);

    private static readonly RealRollout Autumn = RealRollout.All["italy-2023-autumn-by-region"];

    [Fact]
    public void A_real_campaign_gets_the_scores_that_are_worked_out_apart()
    {
        var report = Replayed(Shipments(Autumn.Weekly, 20));
        var (loss, inside) = Autumn.Score(ForecastConstants.Fitted);

        Assert.Equal(21 * 13, report.Demand4.Scored);
        Assert.Equal(Autumn.LikeLastWeek.Loss, report.Demand4.LikeLastWeek!.Loss, 0.00005);
        Assert.Equal(Autumn.LikeLastWeek.Inside, report.Demand4.LikeLastWeek.Inside, 0.005);
        Assert.Equal(loss, report.Demand4.Forecast!.Loss, 0.002);
        Assert.Equal(inside, report.Demand4.Forecast.Inside, 0.005);
        Assert.Equal(Autumn.Weekly.Values.Sum(weeks => weeks[19]), report.Periods[^1].Came);
        Assert.Contains($"it held {ValueFormat.Percent(report.Demand4.Forecast.Inside)} of", report.Findings[0]);
        Assert.Contains(report.Findings, finding => finding.StartsWith("With no `received`", StringComparison.Ordinal));
        Assert.InRange(report.ToBlocks(Shipments(Autumn.Weekly, 20)).ToLines(room: 100).Count(), 15, 28);
    }

    [Fact]
    public void A_past_forecast_is_the_one_that_the_plan_of_that_day_had()
    {
        var report = Replayed(Shipments(Autumn.Weekly, 20));
        var earlier = Shipments(Autumn.Weekly, 9);
        var planner = earlier.Model.Live!;

        var plan = planner.Plan(planner.Ledger, ScenarioOf(earlier));

        var replayed = report.Groups.Select(group => group.Periods.Single(each => each.Date == plan.AsOf).Demand4);
        Assert.Equal(
            plan.Groups.Select(group => group.Demand4),
            replayed.Select(each => new DemandRange(each.P10, each.P50, each.P90))
        );
    }

    [Fact]
    public void A_count_that_supply_set_is_shown_but_not_scored()
    {
        var report = Replayed(
            Shipments(
                new() { ["North"] = [1000, 1000, 1000, 300, 1000, 1000] },
                6,
                "received: [{date: 2023-10-02, region: North, doses: 3300}, "
                    + "{date: 2023-10-30, region: North, doses: 9000}]"
            )
        );

        var dry = report.Groups[0].Periods[2].Demand;
        Assert.Equal((300, true), (dry.Came, dry.Limited));
        Assert.Equal((4, 1, 1.0), (report.Demand.Scored, report.Demand.Limited, report.Demand.Forecast!.Inside));
        Assert.Equal((0, 2), (report.Demand4.Scored, report.Demand4.Limited));
        Assert.Contains(report.Findings, finding => finding.Contains("Supply limited 1 of the 5 counts"));
        Assert.Contains("That rests on only 4 weeks, too few to judge by.", report.Findings);
    }

    [Fact]
    public void Ranges_that_keep_missing_are_called_too_narrow()
    {
        var wild = Replayed(Shipments(new() { ["North"] = [10, 100, 1000, 10_000, 100_000] }, 5));
        var calm = Replayed(Shipments(new() { ["North"] = [100, 100, 100, 100, 100] }, 5));

        Assert.Contains(wild.Findings, finding => finding.Contains("too narrow"));
        Assert.DoesNotContain(calm.Findings, finding => finding.Contains("too narrow"));
    }

    [Fact]
    public void Those_turned_away_count_as_demand_and_only_once()
    {
        var report = Replayed(
            Given.Study(
                """
                model: campaign
                as_of: 2023-11-06
                tiers: [{name: old, people: 90000}, {name: young, people: 90000, opens: 9}]
                deliveries: [600]
                received: [{date: 2023-10-02, doses: 3000}]
                given:
                  date: [2023-10-02, 2023-10-09, 2023-10-16, 2023-10-23, 2023-10-30]
                  tier: [old, old, old, old, old]
                  first: [600, 600, 600, 600, 600]
                  turned_away: [400, 800, 1200, 1600, 2000]
                inputs: {return_share: 1}
                """
            )
        );

        var second = report.Groups[0].Periods[0];
        Assert.Equal((1400, 4400), (second.Demand.Came, second.Demand4.Came));
        Assert.Equal((4, 0), (report.Groups[0].Demand.Scored, report.Groups[1].Demand.Scored));
    }

    [Fact]
    public void A_week_that_is_partly_in_is_not_scored()
    {
        var report = Replayed(Shipments(new() { ["North"] = [.. Enumerable.Repeat(100.0, 25)] }, 28, days: 1));

        Assert.Equal([700, 700, null], report.Periods.Select(each => each.Came));
        Assert.Equal(2, report.Demand.Scored);
    }

    [Fact]
    public void A_day_is_compared_with_the_same_day_of_last_week()
    {
        double[] days = [.. Enumerable.Range(0, 21).Select(day => 100.0 * (1 + (day % 7)))];

        var report = Replayed(Shipments(new() { ["North"] = days }, 21, "period: day", days: 1));

        Assert.All(report.Periods.Skip(6), day => Assert.Equal(day.Came, day.LikeLastWeek));
    }

    [Fact]
    public void Many_regions_are_replayed_only_for_the_latest_periods()
    {
        var weekly = Enumerable
            .Range(0, 5000)
            .ToDictionary(each => $"R{each}", _ => new double[] { 9, 9, 9, 9, 9, 9, 9, 9 });

        var report = Replayed(Shipments(weekly, 8));

        Assert.Equal(6, report.Periods.Count);
        Assert.EndsWith("To bound the work, 1 earlier week went unreplayed.", report.Findings[^1]);
    }

    [Fact]
    public void The_latest_periods_alone_are_as_in_the_whole_replay()
    {
        var study = Shipments(Autumn.Weekly, 12);

        var latest = Replay.Of(study.Model.Live!, ScenarioOf(study), latest: 3);

        Assert.Equal(Replayed(study).Periods.TakeLast(3), latest.Periods);
    }

    [Fact]
    public void One_count_is_too_few_to_replay()
    {
        var study = Shipments(new() { ["North"] = [50] }, 1);

        Assert.Equal(
            ["- There is nothing to replay yet: that takes the counts of two weeks."],
            Replayed(study).ToBlocks(study).ToLines(room: null)
        );
    }

    [Theory]
    [InlineData("hpv-stockpile", "makes no forecast. Use a campaign or shipments study.")]
    [InlineData("campaign-clinic", "Give `as_of`, and the doses given before that day.")]
    public void A_study_with_no_past_is_told_what_it_needs(string example, string cure) =>
        Assert.EndsWith(cure, Assert.Throws<InputException>(() => Replayed(Given.Example(example))).Message);

    private static ReplayReport Replayed(Study study) => ReplayReport.Of(study, [], CancellationToken.None);

    private static LiveScenario ScenarioOf(Study study) =>
        NowDecision.ScenarioAt(study, new GridPoint(study, 0, []), CancellationToken.None);

    // Each count is for so many days, and the study is as of the day after so many counts.
    private static Study Shipments(Dictionary<string, double[]> counts, int past, string more = "", int days = 7)
    {
        var rows = counts
            .SelectMany(region => region.Value.Index(), (region, count) => (region.Key, count.Index, count.Item))
            .ToList();
        var given = new
        {
            date = rows.Select(row => Start.AddDays(days * row.Index)),
            region = rows.Select(row => row.Key),
            first = rows.Select(row => row.Item),
        };
        return Given.Study(
            $"""
            model: shipments
            as_of: {Start.AddDays(days * past):yyyy-MM-dd}
            deliveries: [1000]
            given: {JsonSerializer.Serialize(given)}
            {more}
            """
        );
    }
}
