using System.Text.RegularExpressions;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Periods;
using VaxPlan.Formats.Reports;
using VaxPlan.UnitTests.Formats;

namespace VaxPlan.UnitTests.Models.Campaigns;

/// <summary>What is said beside a replanned campaign's figures, so that none reads as more than it is.</summary>
public class ReplanningWordsTests
{
    // It has 16,000 doses left.
    private static readonly LiveCampaign Steady = new("people: 100000", "people: 300000")
    {
        Received = [40000],
        First = [.. Enumerable.Repeat<double[]>([1000, 3000], 6)],
        Deliveries = [0, 0, 0, 0],
        Inputs = "precision: 0.05",
    };

    private static readonly LiveCampaign TwoDoses = Steady with
    {
        Received = [9000],
        First =
        [
            [1000, 1000],
        ],
        Deliveries = [3000, 0, 0, 0],
        Inputs = "second_dose_after: 1, precision: 0.05",
    };

    [Theory]
    [InlineData("first_come", 0.5, "About 4,000 people are expected for a first dose, and there is room for a busy")]
    [InlineData("theft_nesting", 0.8, "About 4,000 people are expected for a first dose, so some will be turned away.")]
    [InlineData("standard_nesting", 0.8, "and in a busy week some would be turned away.")]
    [InlineData("partitioned", 0.05, "so some will be turned away.")]
    [InlineData("partitioned", 0.5, "and there is room for a busy week too.")]
    [InlineData("theft_nesting", 1, "About 1,000 people from a are expected for a first dose, and there is room")]
    [InlineData("theft_nesting", 1, "About 3,000 people from b will want a first dose and get none.")]
    public void There_is_room_only_for_those_whom_the_plan_serves(string policy, double share, string expected) =>
        Assert.Contains(
            expected,
            Said(
                Steady with
                {
                    Tiers = [$"people: 100000, share: {share}", "people: 300000"],
                    Inputs = $"policy: {policy}",
                }
            )
        );

    [Fact]
    public void Nobody_is_expected_once_all_are_served() =>
        Assert.Contains("Hardly anyone is expected", Said(Steady with { Tiers = ["people: 6000", "people: 18000"] }));

    [Fact]
    public void Every_dose_in_hand_is_accounted_for()
    {
        // Giving 2,000 took 2,500. Of the 9,500 now in hand 7,600 can be given, and each person started takes two.
        var said = Said(TwoDoses with { Inputs = $"{TwoDoses.Inputs}, wastage_rate: 0.2" });
        Assert.Contains("give 2,000 second doses, and then up to 2,800 first doses", said);
        Assert.Contains(
            "Of the 9,500 doses in hand with the week's delivery, 1,900 are allowed for wastage and 2,800 are set",
            said
        );
        Assert.Contains(
            "1,000 are allowed for wastage.",
            Said(Steady with { Inputs = "stock_now: 5000, wastage_rate: 0.2" })
        );
    }

    [Theory]
    [InlineData("stock_now: {distribution: uniform, min: 0, max: 2000}", "as 1,000, but it may be as low as 100,")]
    [InlineData("wastage_rate: {distribution: uniform, min: 0, max: 0.4}", "as 6,500, but it may be as low as 5,774,")]
    public void A_plan_that_rests_on_the_median_of_an_uncertain_stock_warns_of_it(string input, string expected)
    {
        Assert.Contains(expected, Said(TwoDoses with { Inputs = $"{TwoDoses.Inputs}, {input}" }));
        Assert.DoesNotContain("is uncertain", Said(TwoDoses));
    }

    [Fact]
    public void A_short_list_of_deliveries_is_said_to_end_the_campaign()
    {
        Assert.Contains(
            "No delivery is listed from 2021-02-22 on, so nothing is held back for those who come from then on.",
            Said(Steady with { Deliveries = [0] })
        );
        Assert.Contains(
            "so none is counted on for second doses, and nothing",
            Said(TwoDoses with { Deliveries = [0] })
        );
        Assert.DoesNotContain("No delivery", Said(Steady));
    }

    [Fact]
    public void A_tier_that_is_being_served_before_it_opens_is_pointed_out() =>
        Assert.Contains(
            "The tier b opens on 2021-02-22, yet had 3,000 first doses in the last week.",
            Said(Steady with { Tiers = ["people: 100000", "people: 300000, opens: 8"] })
        );

    [Fact]
    public void Ranges_that_allow_for_no_noise_are_said_to_be_too_narrow()
    {
        var uncounted = Steady with { First = [], Week = 1 };
        Assert.Contains("narrower than in life", Said(uncounted));
        Assert.DoesNotContain("narrower than in life", Said(uncounted with { Inputs = "demand_noise: 0.25" }));
    }

    [Fact]
    public void The_periods_do_not_claim_to_have_observed_what_no_log_counted()
    {
        const string FirstWeekOfZeros = @"turned away, period by period[\s\S]*\(2021-01-04\) +0 +0 +observed";
        var unlogged = PeriodsOf(Steady);
        Assert.DoesNotMatch(FirstWeekOfZeros, unlogged);
        Assert.Contains("The logs count nobody as turned away", unlogged);

        var logged = PeriodsOf(Steady with { TurnedAway = [.. Enumerable.Repeat<double[]>([0, 0], 5), [0, 9]] });
        Assert.Matches(FirstWeekOfZeros, logged);
        Assert.DoesNotContain("The logs count nobody", logged);
    }

    [Fact]
    public void What_is_left_after_the_last_period_is_not_all_spare()
    {
        Assert.Contains("fall due after the last period come from what is left", PeriodsOf(TwoDoses));
        Assert.DoesNotContain("fall due after", PeriodsOf(Steady));
    }

    [Fact]
    public async Task A_comparison_holds_doses_back_beside_those_for_second_doses_and_repeats_no_assumption()
    {
        var study = (TwoDoses with { Inputs = $"{TwoDoses.Inputs}, policy: [first_come, dynamic]" }).Study();
        var brief = Text(AnswerText.Brief(await Reported.AnswerAsync(study)));
        Assert.Contains("from tier 2 (b). That is on top of the doses set aside for second doses.", brief);
        Assert.Single(Regex.Matches(brief, "There is no epidemic"));
    }

    private static string Said(LiveCampaign campaign) => string.Join('\n', campaign.Now().Findings);

    private static string PeriodsOf(LiveCampaign campaign)
    {
        var study = campaign.Study();
        return Text(PeriodReport.Of(study, null, default).ToBlocks(study));
    }

    private static string Text(IEnumerable<IBlock> blocks) => string.Join('\n', blocks.ToLines(room: null));
}
