using System.Text.Json;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Periods;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class ReplanningTests
{
    private static readonly LiveCampaign Worked = new("people: 20000", "people: 100000")
    {
        Received = [6500],
        First =
        [
            [1000, 0],
            [1500, 500],
            [2000, 1000],
        ],
        Deliveries = [6000, 1500, 2500, 4000],
        Inputs = "second_dose_after: 3",
    };

    private static readonly LiveCampaign Steady = new("people: 100000", "people: 300000")
    {
        Received = [40000],
        First = [.. Enumerable.Repeat<double[]>([1000, 3000], 6)],
        Deliveries = [0, 0, 0, 0],
        Inputs = "precision: 0.01",
    };

    [Fact]
    public void The_worked_example_has_1000_due_and_room_for_4250_in_its_plan_its_row_and_its_periods()
    {
        var now = Worked.Now();
        Assert.Equal((500, 1000, 4250), (now.Stock, now.SecondDosesDue, now.RoomForFirstDoses));
        Assert.StartsWith(
            "In the week from 2021-01-25, give 1,000 second doses, and then up to 4,250 first doses: "
                + "to a while doses last",
            now.Findings[0]
        );

        var study = Worked.Study();
        Assert.Equal(now.Groups[1].HeldBack, study.Column("tier2_held_back")[0]);
        Assert.Equal(0, study.Column("late_second_doses")[0]);

        var periods = PeriodReport.Of(study, null, default);
        double[] Column(string name) =>
            [.. periods.Rows.Select(row => Convert.ToDouble(row[periods.Columns.IndexOf(name)]))];
        Assert.Equal([1, 1, 1, 0, 0, 0, 0], Column("observed"));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7], Column("period"));
        Assert.Equal((LiveCampaign.FirstWeek, now.AsOf), (periods.Dates![0], periods.Dates[3]));
        Assert.Equal([5500, 3500, 500], Column("left")[..3]);
        Assert.Equal([0, 0, 0, 1000, 2000, 3000], Column("second_doses")[..6]);
        Assert.Equal(4250, Column("room_for_first_doses")[3]);

        // Everyone who was ever started takes two of the 20,500 doses.
        var started = study.Column("tier1_people_served")[0] + study.Column("tier2_people_served")[0];
        Assert.Equal(started, Column("tier1_served").Sum() + Column("tier2_served").Sum(), 1e-6);
        Assert.Equal(20500, (2 * started) + study.Column("expected_unused_doses")[0], 1e-6);
    }

    [Theory]
    [InlineData("stock_now: 2500", 2500, 5250)]
    [InlineData("delivered_share: 0.5", 500, 2250)]
    [InlineData("delivered_share: {distribution: uniform, min: 0.45, max: 1.45}", 500, 2250)]
    [InlineData("second_dose_uptake: 0.5", 500, 6000)]
    public void The_room_follows_a_counted_stock_and_a_shortfall_that_spares_the_first_delivery(
        string input,
        double stock,
        double room
    )
    {
        var now = (Worked with { Inputs = $"{Worked.Inputs}, {input}" }).Now();
        Assert.Equal(stock, now.Stock);
        Assert.Equal(room, now.RoomForFirstDoses, tolerance: 1);
    }

    [Fact]
    public void Second_doses_that_no_plan_can_cover_are_warned_of_and_counted()
    {
        var campaign = Worked with { Deliveries = [1000, 0, 2500] };
        var now = campaign.Now();
        Assert.Contains("give 1,000 second doses, and start nobody", now.Findings[0]);

        // 500 are left for the 2,000 of the next week. Then 1,500 overdue come before 3,000, and there are 2,500.
        Assert.Contains(now.Findings, finding =>
            finding.Contains("3,500 second doses for people already started will be late")
        );
        Assert.Equal(3500, campaign.Study().Column("late_second_doses")[0]);
    }

    [Fact]
    public void No_plan_or_row_depends_on_a_count_dated_as_of_or_later()
    {
        static string Answer(LiveCampaign campaign)
        {
            var study = campaign.Study();
            var outputs = study.Outputs.Select(output => study.Column(output.Name)[0].ToString("R"));
            return JsonSerializer.Serialize(campaign.Now()) + string.Join(' ', outputs);
        }

        var known = Worked with { Inputs = $"{Worked.Inputs}, precision: 0.05" };
        var later = known with
        {
            Week = 3,
            Received = [6500, 0, 0, 9000, 7],
            First = [.. Worked.First, [9000, 1], [5, 40000]],
        };
        Assert.Equal(Answer(known), Answer(later));
        Assert.NotEqual(Answer(known), Answer(later with { Week = 4 }));
    }

    [Fact]
    public void Outputs_cover_the_past()
    {
        // Both tiers are done, but for 100 who were turned away, and will come back to find no dose.
        var study = new LiveCampaign("people: 3000", "people: 1100")
        {
            Received = [4000],
            First =
            [
                [1000, 1000],
                [2000, 0],
            ],
            TurnedAway =
            [
                [0, 0],
                [0, 100],
            ],
            Deliveries = [0, 0],
            Inputs = "waiting_cost: 0.5, return_share: 1",
        }.Study();
        double Output(string name) => study.Column(name)[0];

        Assert.Equal((1, 1), (Output("tier1_fill_rate"), Output("tier1_service_level")));
        Assert.Equal((1000.0 / 1100, 0), (Output("tier2_fill_rate"), Output("tier2_service_level")));
        Assert.Equal(5.0 / 3, Output("tier1_mean_period"), 1e-12);
        Assert.Equal(7000.0 / 7100, Output("weighted_fill_rate"), 1e-12);
        Assert.Equal(((2 * (1000 + (0.5 * 2000))) + 1000) / 7100, Output("worth_served"), 1e-12);
    }

    [Fact]
    public void Someone_who_was_turned_away_and_is_served_later_is_one_person()
    {
        var study = new LiveCampaign("people: 1100", "people: 0")
        {
            Received = [500],
            First =
            [
                [500, 0],
            ],
            TurnedAway =
            [
                [600, 0],
            ],
            Deliveries = [5000, 0, 0, 0],
            Inputs = "demand_noise: 0",
        }.Study();
        Assert.Equal(1100, study.Column("tier1_people_served")[0], 1e-6);
        Assert.Equal(1, study.Column("tier1_fill_rate")[0], 1e-9);
    }

    [Fact]
    public void The_reserve_follows_the_counts_and_not_the_study_s_figures()
    {
        // The study expects 10,000 a week of the first tier, and 1,000 have come.
        Assert.InRange(Steady.Now().Groups[1].HeldBack!.Value, 2500, 5000);

        var nearlyDone = Steady with { Tiers = ["people: 6100", "people: 300000"] };
        Assert.InRange(nearlyDone.Now().Groups[1].HeldBack!.Value, 1, 100);
        Assert.InRange(nearlyDone.Study().Column("tier1_people_served")[0], 6099, 6100);
    }

    [Fact]
    public void Past_the_forecast_s_four_weeks_demand_falls_away_to_meet_the_study_s_total()
    {
        double Served(double uptake) =>
            (
                Steady with
                {
                    Tiers = [$"people: 100000, uptake: {uptake}", "people: 300000"],
                    Deliveries = [1e6, .. new double[19]],
                    Inputs = "demand_noise: 0, precision: 0.01",
                }
            )
                .Study()
                .Column("tier1_people_served")[0];

        // 6,000 so far, and 1,000 a week. At its steepest, the fall leaves 3,000 after the first four weeks.
        Assert.Equal(26000, Served(1), tolerance: 300);
        Assert.Equal(18000, Served(0.18), tolerance: 300);
        Assert.Equal(13000, Served(0.05), tolerance: 300);
    }

    [Fact]
    public void A_tier_of_uncertain_size_is_protected_beyond_its_median()
    {
        const string People = "people: {distribution: uniform, min: 2000, max: 10000}";
        var now = (Steady with { Tiers = [People, "people: 300000"], Deliveries = [0, 0, 0, 0, 0] }).Now();
        Assert.InRange(now.Groups[1].HeldBack!.Value, 1000, 4000);
    }

    [Fact]
    public void A_forecast_that_has_only_floors_to_go_on_says_so()
    {
        static bool Says(LiveCampaign campaign) =>
            campaign.Now().Findings.Any(finding => finding.Contains("limited every count of a and b"));

        Assert.True(Says(Steady with { Received = [4000, 4000, 4000, 4000, 4000, 4000] }));
        Assert.False(Says(Steady));
    }

    [Fact]
    public void A_typed_noise_takes_the_place_of_the_estimate()
    {
        static double Unused(LiveCampaign campaign) => campaign.Study().Column("expected_unused_doses")[0];
        static bool IsEstimated(LiveCampaign campaign) =>
            campaign.Now().Findings.Any(each => each.Contains("`demand_noise`"));

        // The 16,000 in stock are just what four more weeks like the last will take.
        var calm = Steady with { Inputs = "demand_noise: 0, policy: first_come" };
        Assert.InRange(Unused(calm), 0, 200);
        Assert.InRange(Unused(calm with { Inputs = "policy: first_come" }), 500, 4000);
        Assert.Equal((false, true), (IsEstimated(calm), IsEstimated(Steady)));
    }

    [Fact]
    public void A_tier_opens_in_the_same_period_whatever_the_day_of_planning()
    {
        var campaign = Steady with
        {
            Tiers = ["people: 100000", "people: 10000, opens: 8"],
            First = [.. Enumerable.Repeat<double[]>([1000, 0], 6)],
        };
        var now = campaign.Now();
        Assert.Contains("The tier b opens on 2021-02-22.", now.Findings);
        Assert.Equal([0, 8000, 1000, 1000], now.Groups[1].DemandAhead.Select(demand => demand.P50));
        Assert.Equal("8 (2021-02-22)", campaign.Study().Vocabulary.Cell("tier2_opens", 8L));
    }

    [Theory]
    [InlineData("first_come", "to a and b while doses last")]
    [InlineData("partitioned", "at most 4,000 to a; at most 12,000 to b")]
    [InlineData("theft_nesting", "to a while doses last; to b until 4,000 of those doses are left")]
    public void A_fixed_policy_says_whom_to_serve_too(string policy, string whom)
    {
        var campaign = Steady with
        {
            Tiers = ["people: 100000, share: 0.25", "people: 300000"],
            Inputs = $"policy: {policy}",
        };
        Assert.Equal($"In the week from 2021-02-15, give up to 16,000 doses: {whom}.", campaign.Now().Findings[0]);
    }

    [Theory]
    [InlineData("stock to spare, and demand falls", 40000, 600, "......")]
    [InlineData("the doses run out", 20600, 600, ".....x")]
    [InlineData("the last doses are kept for the first tier", 23000, 600, ".....x")]
    [InlineData("it is shut out", 40000, 0, ".....x")]
    [InlineData("stock is low, but it is served as before", 25500, 3000, "......")]
    public void A_count_is_only_a_floor_where_the_stock_shows_that_the_tier_was_limited(
        string why,
        double received,
        double last,
        string limited
    )
    {
        var campaign = Steady with
        {
            Received = [received],
            First = [.. Steady.First.Take(5), [why == "the doses run out" ? 0 : 1000, last]],
        };
        Assert.Equal(limited, LimitsOf(campaign)[1]);
    }

    [Fact]
    public void So_it_is_before_the_tier_opens_and_where_some_were_turned_away()
    {
        var campaign = Steady with
        {
            Tiers = ["people: 100000", "people: 300000, opens: 3"],
            TurnedAway = [.. Enumerable.Range(0, 6).Select(week => new double[] { week == 3 ? 50 : 0, 0 })],
        };
        Assert.Equal(["...x..", "xx...."], LimitsOf(campaign));
    }

    [Fact]
    public void With_no_counts_yet_it_is_the_campaign_without_a_date()
    {
        const string Tiers = "tiers: [{people: 300}, {people: 900, opens: 2}]\ndeliveries: [400, 100, 200]";
        var undated = Decide.Study("campaign", "", Tiers);
        var dated = Decide.Study("campaign", "", $"{Tiers}\nas_of: 2021-01-04");
        Assert.All(undated.Outputs, output => Assert.Equal(undated.Column(output.Name), dated.Column(output.Name)));
    }

    private static string[] LimitsOf(LiveCampaign campaign)
    {
        var study = campaign.Study();
        var planner = study.Model.Live!;
        var histories = planner.Histories(planner.Ledger, NowDecision.ScenarioAt(study, new(study, 0, []), default));
        return [.. histories.Select(history => string.Concat(history.Limited!.Select(floor => floor ? 'x' : '.')))];
    }
}
