using VaxPlan.Formats.Authoring;
using VaxPlan.Models.Live;
using VaxPlan.Models.Shipments;

namespace VaxPlan.UnitTests.Models.Shipments;

public class ShipmentsTests
{
    private static readonly DateOnly Today = new(2021, 2, 8);

    private static readonly string Italy = Repository.Read("examples/shipments-italy.yaml");

    [Fact]
    public void Italy_s_files_give_its_stock_its_second_doses_and_a_plan_that_covers_them()
    {
        var now = NowOf(Given.AmongExamples(Italy));
        Assert.Equal((249_896, 184_014, 21), (now.Stock, now.SecondDosesDue, now.Groups.Count));
        Assert.Equal(7, now.Groups.Count(region => region.Stock < region.SecondDosesDue));
        Assert.All(now.Groups, region => Assert.True(region.Stock + region.Ship >= region.SecondDosesDue));
        Assert.Equal(700_000, now.Keep + now.Groups.Sum(region => region.Ship));
        Assert.Matches(@"^The ledger is below 0 for \w+ by [\d,]+ doses and for \w+ by", Assert.Single(now.Warnings));
    }

    [Fact]
    public void The_answer_names_its_week_and_says_when_supply_set_the_counts()
    {
        var findings = NowOf(Given.AmongExamples(Italy)).Findings;
        Assert.Contains(" in the week from 2021-02-08, ", findings[0]);
        Assert.Contains(findings, each => each.Contains("supply limited first doses in 12 regions"));
        Assert.Contains(findings, each => each.EndsWith("so per head may do as well.", StringComparison.Ordinal));

        var uneven = Campaign(("A", 0, [5000, 5000]), ("B", 0, [100, 100])) with { Deliveries = [5000] };
        var gain = Assert.Single(ShipmentsCalculator.Evaluate(uneven).Findings, each => each.Contains("per head"));
        Assert.DoesNotContain("as well", gain);
    }

    [Theory]
    [InlineData(1.0, true)]
    [InlineData(0.6, false)]
    public void A_backlog_of_second_doses_gets_a_warning(double uptake, bool isWarned)
    {
        var study = Campaign(("A", 9000, [1000, 1000, 1000, 1000, 1000, 1000]));
        var plan = ShipmentsCalculator.Evaluate(
            study with
            {
                Given = [.. study.Given.Select((row, week) => row with { Second = week > 0 ? 600 : 0 })],
                SecondDoseAfter = 1,
                SecondDoseUptake = uptake,
            }
        );
        Assert.Equal(isWarned, plan.Warnings.Any(each => each.Contains("2,000 second doses are overdue")));
        Assert.Equal(isWarned ? 1 : 0, plan.Warnings.Count);
    }

    [Theory]
    [InlineData("LON", 300, true)]
    [InlineData("LON", 0, false)]
    [InlineData("LO2", 300, false)]
    public void A_code_that_gave_doses_one_letter_from_a_supplied_one_is_refused(string code, int first, bool isRefused)
    {
        var study = $$"""
            model: shipments
            as_of: 2021-01-18
            deliveries: [500]
            received: [{date: 2021-01-04, region: LOM, doses: 900}]
            given:
              - {date: 2021-01-04, region: LOM, first: 200}
              - {date: 2021-01-11, first: {{first}}, region: "{{code}}"}
            """;
        if (isRefused)
        {
            Assert.Matches("'LON', which gave doses but has no row.*LOM", Given.Refusal(study));
        }
        else
        {
            Assert.Equal(2, NowOf(Given.Study(study)).Groups.Count);
        }
    }

    [Fact]
    public void Rows_from_the_day_of_the_plan_on_change_nothing()
    {
        var study = Campaign(("A", 0, [900, 1000]), ("B", 300, [200, 250])) with { Deliveries = [1500] };
        var later = study with { Given = [.. study.Given, new(Today, "B", 9000)] };
        Assert.Equal(ShipmentsCalculator.Evaluate(study).Regions, ShipmentsCalculator.Evaluate(later).Regions);
    }

    [Fact]
    public void Before_any_counts_doses_go_per_head_and_rows_of_one_name_add_up()
    {
        var study = Given.Study(
            """
            model: shipments
            regions: [{name: South, people: 100}, {name: North, people: 100000}, {name: south, people: 299900}]
            deliveries: [4050]
            inputs: {pack_size: 100}
            """
        );
        var now = NowOf(study);
        Assert.Equal([("North", 1000.0), ("South", 3000)], now.Groups.Select(each => (each.Name, each.Ship!.Value)));
        Assert.Equal((50, null, null), (now.Keep, now.AsOf, now.Groups[0].Demand));
        Assert.Equal(["doses_shipped", "doses_kept"], study.Outputs.Select(output => output.Name));
    }

    [Fact]
    public void With_no_later_delivery_half_stays_for_second_doses()
    {
        var plan = ShipmentsCalculator.Evaluate(
            new()
            {
                Regions = [new("A"), new("B")],
                Deliveries = [4000],
                SecondDoseAfter = 3,
            }
        );
        Assert.Equal([1000, 1000], ShipsOf(plan));
        Assert.Equal((2000, 2000), (plan.Keep, plan.RoomForFirstDoses));
    }

    [Fact]
    public void One_region_is_shipped_its_second_doses_and_the_room_for_first_ones()
    {
        var study = Campaign(("A", 500, [1000, 2000, 3000])) with
        {
            Deliveries = [6000, 1500, 2500, 4000],
            SecondDoseAfter = 3,
        };
        var plan = ShipmentsCalculator.Evaluate(
            study with
            {
                Given = [.. study.Given.Select(row => row with { TurnedAway = 9000 })],
            }
        );
        Assert.Equal((1000, 4250), (plan.SecondDosesDue, plan.RoomForFirstDoses));
        Assert.Equal([1000 + 4250 - 500], ShipsOf(plan));
        Assert.Equal(0, plan.LateSecondDoses);
    }

    [Theory]
    [InlineData(0, 1000, 400, 600)]
    [InlineData(1, 2200, 900, 1300)]
    public void Too_few_for_second_doses_cover_the_same_share_of_each_region_s(int lead, long doses, long toA, long toB)
    {
        // Half of what is due by the arrival: of 1,000 and 1,200 now, and of 2,000 and 2,600 with the next week's.
        var study = Campaign(("A", 100, [1000, 1000]), ("B", 0, [1200, 1400]));
        var plan = ShipmentsCalculator.Evaluate(
            study with
            {
                Deliveries = [doses],
                SecondDoseAfter = 2,
                LeadPeriods = lead,
            }
        );
        Assert.Equal([toA, toB], ShipsOf(plan));
        Assert.StartsWith("Second doses will be late in B and A", plan.Findings[1]);
        Assert.Equal(lead > 0, plan.Findings.Any(each => each.StartsWith("No shipment can arrive in time for 2,100 ")));
    }

    [Fact]
    public void A_region_that_uses_what_it_gets_is_sure_of_half_its_share_per_head()
    {
        var study = Campaign(("Busy", 0, [50_000, 50_000]), ("Quiet", 0, [10, 10]), ("Idle", 9000, [10, 10]));
        var plan = ShipmentsCalculator.Evaluate(study with { Deliveries = [6000] });
        Assert.Equal([5000, 0, 1000], ShipsOf(plan));
        Assert.Contains(plan.Findings, each => each.Contains("run short") && each.EndsWith(": Busy."));
        Assert.Contains(plan.Findings, each => each.StartsWith("Stock sits unused in Idle:"));
        Assert.InRange(plan.GainOverPerHead!.Value, 2500, 3100);
    }

    [Fact]
    public void What_nobody_is_likely_to_need_stays_at_the_centre()
    {
        var study = Campaign(("A", 500, [1000, 1000, 1000]), ("B", 90_000, [1000, 1000, 1000]));
        var plan = ShipmentsCalculator.Evaluate(study with { Deliveries = [1_000_000], LeastShare = 0 });
        Assert.InRange(plan.Regions[0].Ship + 500, plan.Regions[0].Demand!.Value.P90, 5000);
        Assert.Equal(0, plan.Regions[1].Ship);
    }

    [Fact]
    public void Doses_in_transit_count_as_stock_and_capacity_is_a_limit()
    {
        var study = Campaign(("A", 0, [5000, 5000]), ("B", 0, [5000, 5000]), ("C", 0, [5000, 5000]));
        ShipmentRegion[] regions = [new("A") { InTransit = 1000 }, new("B"), new("C") { Capacity = 700 }];
        var plan = ShipmentsCalculator.Evaluate(study with { Regions = regions, Deliveries = [7700], PackSize = 100 });
        Assert.Equal([3000, 4000, 700], ShipsOf(plan));
    }

    [Fact]
    public void Capacity_does_not_leave_second_doses_short_of_a_pack()
    {
        var study = Campaign(("A", 0, [1300])) with { Deliveries = [9000], SecondDoseAfter = 1, PackSize = 1170 };
        var plan = ShipmentsCalculator.Evaluate(study with { Regions = [new("A") { Capacity = 1500 }] });
        Assert.Equal([2340], ShipsOf(plan));
    }

    [Theory]
    [InlineData(100, 5000, true)]
    [InlineData(100, 20_000, false)]
    [InlineData(4000, 500, false)]
    [InlineData(4000, 0, true)]
    public void A_count_is_only_a_floor_if_doses_ran_out_or_went_on_second_doses(long first, long left, bool isFloor)
    {
        var study = Campaign(("A", left + 4000, [4000, 4000, first]));
        study = study with { Given = [.. study.Given.SkipLast(1), study.Given[^1] with { Second = 4000 }] };
        var account = new ShipmentsModel(TypedBinding.Of(study)).Live.Ledger.Groups[0];
        Assert.Equal(isFloor, new RegionRecord(account).History(new(Gap: 2), hasReceipts: true).Limited![^1]);
    }

    [Fact]
    public void A_tie_goes_by_name()
    {
        var study = Campaign(("B", 0, [500, 500]), ("A", 0, [500, 500])) with { Deliveries = [300], PackSize = 100 };
        Assert.Equal(
            [("A", 200L), ("B", 100)],
            ShipmentsCalculator.Evaluate(study).Regions.Select(each => (each.Name, each.Ship))
        );
    }

    [Fact]
    public void The_projection_accounts_for_every_dose()
    {
        var study = Campaign(("A", 100, [900, 1000]), ("B", 4000, [200, 250])) with
        {
            Deliveries = [3000, 2000, 2000, 2000],
            SecondDoseAfter = 2,
            WastageRate = 0.2,
            PackSize = 10,
            LeadPeriods = 1,
            DeliveryDelay = 1,
        };
        var plan = ShipmentsCalculator.Evaluate(study);
        var given = 900 + 1000 + 200 + 250 + (2 * plan.FirstDoses!.Value);
        Assert.Equal(plan.Stock + 9000, (given / 0.8) + plan.UnusedDoses!.Value, 1e-3);
        Assert.InRange(plan.FirstDoses.Value, 1, 9000);
    }

    [Fact]
    public void All_draws_share_one_plan_and_a_short_delivery_serves_fewer()
    {
        var study = Given.AmongExamples(
            $"{Italy}  delivered_share: {{distribution: uniform, min: 0.1, max: 1}}\n"
                + "  delivery_delay: {distribution: choice, values: [0, 1]}\n"
                + "  demand_ratio: {distribution: uniform, min: 5, max: 6}\nsampling: {design: sobol, samples: 64}"
        );
        Assert.Single(study.Column("doses_shipped").Distinct());
        var served = study.Column("delivered_share").Zip(study.Column("first_doses")).Order().ToList();
        Assert.True(served[..16].Average(each => each.Second) < served[^16..].Average(each => each.Second));
    }

    [Fact]
    public void A_delivery_that_is_known_to_be_late_keeps_more_back()
    {
        var study = Given.AmongExamples($"{Italy.Replace("[700000,", "[350000,")}  delivery_delay: [0, 3]\n");
        Assert.True(study.Column("doses_kept") is [var onTime, var late] && late > onTime);
        Assert.Equal([0, 0], study.Column("late_second_doses"));
    }

    [Fact]
    public void The_starter_file_is_the_typed_call_s_example_to_the_bit()
    {
        var study = Given.Study(StarterStudy.Write(ShipmentsDeclaration.Instance));
        var typed = ShipmentsCalculator.Evaluate(ExampleCampaign.Scenario with { PackSize = 100 });
        Assert.Equal(typed.Findings, NowOf(study).Findings);
        Assert.Equal([typed.FirstDoses!.Value], study.Column("first_doses"));
    }

    [Theory]
    [InlineData("regions: [{name: A, people: 5}, {name: B}]", "people is missing, so the region's share per head")]
    [InlineData("regions: [{name: A, stock: -5}]", "stock")]
    [InlineData("regions: [{name: A}, {name: B}, {name: Total}]", "looks like the total")]
    [InlineData("", "regions is missing")]
    public void A_mistake_in_the_regions_is_named(string regions, string message) =>
        Assert.Contains(message, Given.Refusal($"model: shipments\ndeliveries: [10]\n{regions}"));

    [Theory]
    [InlineData("St Gallen", 5.0, "regions[1].name differs from 'St. Gallen' only in punctuation")]
    [InlineData("St. Gallen", null, "regions[1].people is empty")]
    public void A_row_that_may_split_or_shrink_a_region_gets_a_warning(string name, double? people, string warning)
    {
        ShipmentRegion[] regions = [new("St. Gallen") { People = 9 }, new(name) { People = people }];
        var plan = ShipmentsCalculator.Evaluate(new() { Regions = regions, Deliveries = [10] });
        Assert.StartsWith(warning, Assert.Single(plan.Warnings));
    }

    [Fact]
    public void A_typed_call_names_the_row_that_is_wrong()
    {
        var study = Campaign(("A", 0, [5]));
        static string Refusal(ShipmentsScenario wrong) =>
            Assert.Throws<ArgumentException>(() => ShipmentsCalculator.Evaluate(wrong)).Message;
        Assert.StartsWith("given[0].region is \"a\"", Refusal(study with { Given = [new(Today, "a", 1)] }));
        Assert.StartsWith("regions[0].stock is -1", Refusal(study with { Regions = [new("A") { Stock = -1 }] }));
        Assert.StartsWith("as_of is missing", Refusal(study with { AsOf = null }));
        Assert.StartsWith("pack_size is 0", Refusal(study with { PackSize = 0 }));
        Assert.Contains("must have 1 to 5,000 names", Refusal(new() { Deliveries = [1] }));
    }

    private static long[] ShipsOf(ShipmentsResult plan) => [.. plan.Regions.Select(region => region.Ship)];

    private static NowPlan NowOf(Study study)
    {
        var planner = study.Model.Live!;
        var deliveries = study.Model.Binding.ValuesOf(planner.Deliveries);
        return planner.Plan(planner.Ledger, new((input, _) => study.ConstantOf(input), deliveries));
    }

    // Regions of one size. Each received what it gave week by week, and at the start what it now has in stock.
    private static ShipmentsScenario Campaign(params (string Name, long Stock, long[] Weeks)[] regions)
    {
        List<DosesGiven> given =
        [
            .. regions.SelectMany(region =>
                region.Weeks.Select(
                    (doses, week) => new DosesGiven(Today.AddDays(7 * (week - region.Weeks.Length)), region.Name, doses)
                )
            ),
        ];
        return new()
        {
            AsOf = Today,
            Regions = [.. regions.Select(region => new ShipmentRegion(region.Name) { People = 1e6 })],
            Received =
            [
                .. given.Select(row => new DosesReceived(row.Date, row.Region, row.First)),
                .. regions.Select(region => new DosesReceived(given[0].Date, region.Name, region.Stock)),
            ],
            Given = given,
            Deliveries = [0],
        };
    }
}
