using VaxPlan.Models.Campaign;
using static VaxPlan.UnitTests.Tables.Ledgers.Logs;

namespace VaxPlan.UnitTests.Tables.Ledgers;

public class LedgerReadingTests
{
    private const string Headings = "date,region,first,second\n";
    private const string Counts =
        Headings + "2031-03-17,North,100,0\n2031-03-17,South,50,0\n2031-03-24,North,300,20\n2031-03-24,South,70,0";

    [Theory]
    [InlineData(Counts, "")]
    [InlineData(
        Headings
            + "2031-03-30,North,200,20\n2031-03-23,South,50,\n2031-03-24,North,100,\n"
            + "2031-03-17,North,100,0\n2031-03-27,South,70,",
        ""
    )]
    [InlineData(Headings + "2031-W12,North,100,0\n2031-W12,South,50,0\n2031-W13,North,300,20\n2031-W13,South,70,0", "")]
    [InlineData(
        "Tag;Land;Erste;Zweite\n17.03.2031;North;100;0\n17.03.2031;South;50;0\n24.03.2031;NORTH "
            + ";300;20\n24.03.2031;south;70;0",
        "use: {date: Tag, region: Land, first: Erste, second: Zweite}"
    )]
    [InlineData(
        Headings + "2031-03-17,North,100,0\n2031-03-17,South,50,0\n2031-03-24,North,400,20\n2031-03-24,South,120,0",
        "running_total: true"
    )]
    [InlineData(
        "date,region,a,b,second\n2031-03-17,North,60,40,0\n2031-03-17,South,50,0,0\n"
            + "2031-03-24,North,1,299,20\n2031-03-24,South,0,70,0",
        "use: {date: date, region: region, first: {sum: [a, b]}, second: second}"
    )]
    [InlineData(Counts + "\n2031-03-24,Total,370,20\n2031-03-17,Total,150,0", "totals: skip")]
    [InlineData(Counts + "\n2031-03-31,Nowhere,soon,\n2032-01-01,,-5,", "")]
    public void A_log_gives_one_ledger_however_it_is_written(string given, string keys)
    {
        var study = Regions(given, keys, more: "regions: [{name: North, people: 9000}, {name: South, people: 5000}]");

        Assert.Equal([0, 0, 100, 300], study.Account("North").First);
        Assert.Equal([0, 0, 0, 20], study.Account("North").Second);
        Assert.Equal([0, 0, 50, 70], study.Account("South").First);
        Assert.Equal([8580, 3880], study.Ledger().Groups.Select(account => account.Stock(default)));
        Assert.Empty(study.Warnings());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(300)]
    public void A_stored_log_needs_no_file_and_holds_nothing_from_as_of_on(int days)
    {
        var earlier = "date,region,first\n" + Daily("North", days, 1, day => day.Day) + Daily("South", days, 1, _ => 2);
        var study = Regions(earlier);
        var definition = StudyDefinition.Write(study);

        Assert.Equal(definition, StudyDefinition.Write(Regions(earlier + Daily("East", 0, -9, _ => 7))));
        Assert.Equal(definition, StudyDefinition.Write(Given.Study(definition)));
        Assert.Equal(study.Account("North").First, Given.Study(definition).Account("North").First);
    }

    [Fact]
    public void A_correction_comes_off_the_periods_before_it_but_not_in_a_replay_of_those()
    {
        var study = Regions(Headings + "2031-03-10,North,100,0\n2031-03-17,North,50,0\n2031-03-24,North,-70,0");

        Assert.Equal([0, 80, 0, 0], study.Account("North").First);
        Assert.Equal([0, 100, 50], study.Ledger().Before(3).Groups[0].First);
    }

    [Theory]
    [InlineData(Counts + "\n2031-03-24,Nroth,1,0", "given row 6 (region) is 'Nroth'", "Did you mean North?")]
    [InlineData(Headings + "2031-03-24,North,1,0\n2031-03-24,Sud,1,0", "given row 3 (region) is 'Sud'", "South")]
    [InlineData(Counts + "\n2031-03-24,National,370,20", "given row 6 (region) is 'National'", "total of all")]
    [InlineData(Headings + "03/04/2031,North,1,0", "given cell A2", "date_order: day_first")]
    [InlineData(Headings + "2031-03-05,North,1,0", "given row 2 (date) is 2031-03-05", "`as_of: 2031-03-10`")]
    [InlineData(Counts + "\n1931-03-24,North,1,0", "given row 6 (date) is 1931-03-24", "wrong date")]
    [InlineData(Counts + "\n2031-03-25,North,,", "given row 6 (first) is missing", "incomplete: skip")]
    [InlineData(Counts + "\n2031-03-25,,5,0", "given row 6 (region) is missing", "incomplete: skip")]
    [InlineData(Counts + "\n,North,5,0", "given row 6 (date) is missing", "incomplete: skip")]
    [InlineData(Counts + "\n2031-03-25,North,1.5,0", "given cell C6", "whole number")]
    [InlineData("date,region,jabs\n2031-03-24,North,5", "(first) is missing", "first: HEADING")]
    [InlineData(
        Headings + "2031-01-01,North,1,0\n2031-02-01,North,1,0\n2031-03-01,North,1,0",
        "row 3",
        "period: month"
    )]
    public void A_mistake_names_its_row_and_the_cure(string given, string place, string cure)
    {
        var message = Refusal(() => Regions(given));

        Assert.Contains(place, message);
        Assert.Contains(cure, message);
    }

    [Fact]
    public void A_name_that_the_regions_lack_gets_its_near_match()
    {
        var message = Refusal(() => Regions(Counts, more: "regions: [{name: North}, {name: Sotuh}]"));

        Assert.Contains(
            "received row 3 (region) is 'South', which is not among the regions. Did you mean Sotuh?",
            message
        );
    }

    [Fact]
    public void A_region_that_has_doses_and_has_not_begun_is_no_misspelling()
    {
        var study = Regions(Headings + "2031-03-24,North,1,0");

        Assert.Equal(4000, study.Account("South").Stock(default));
    }

    [Theory]
    [InlineData(
        "{name: A, people: 1200}, {name: B, people: 310}, {name: C, people: 45}, {name: CH, people: 1555}",
        true
    )]
    [InlineData("{name: A, people: 1200}, {name: B, people: 310}, {name: All regions, people: 9}", true)]
    [InlineData("{name: A, people: 100}, {name: B, people: 200}, {name: C, people: 300}", false)]
    public void A_nation_among_its_regions_is_refused_unless_it_may_be_chance(string regions, bool isRefused)
    {
        var text = $"model: shipments\nas_of: 2031-03-31\ndeliveries: [1000]\nregions: [{regions}]";

        var said = isRefused ? Given.Refusal(text) : Assert.Single(Given.Study(text).Warnings());

        Assert.Contains(isRefused ? "total of all the regions" : "as large as all the other regions", said);
    }

    [Fact]
    public void An_unknown_tier_is_refused_and_another_spelling_is_taken()
    {
        const string Row = "deliveries: [5]\ngiven: [{date: 2031-03-24, tier: NAME, first: 7}]";

        Assert.Equal([7], Given.Study(Tiers(Row.Replace("NAME", "over-80"))).Account("Over 80").First);
        Assert.Contains(
            "given[0].tier is 'adult', which is not among the tiers. Did you mean adults?",
            Given.Refusal(Tiers(Row.Replace("NAME", "adult")))
        );
    }

    [Fact]
    public void More_second_doses_than_first_is_a_warning_that_names_the_row()
    {
        var study = Regions(Counts + "\n2031-03-25,South,0,121");

        Assert.Contains("'South', from given row 6 (second)", Assert.Single(study.Warnings()));
    }

    [Fact]
    public void A_column_that_says_it_is_cumulative_is_doubted()
    {
        var study = Regions(Counts.Replace("first", "first_cumulative"), "use: {date: A, region: B, first: C}");

        Assert.Contains("`running_total: true`", Assert.Single(study.Warnings()));
    }

    [Theory]
    [InlineData("2031-03-25,North,,5", "given row 6 (first)")]
    [InlineData("2031-03-25,North,n/a,5", "given row 6 (first)")]
    [InlineData("2031-03-25,North,5,", "given row 6 (second)")]
    public void An_empty_count_is_doubted_until_the_study_says_that_it_is_0(string row, string cell)
    {
        var log = $"{Counts}\n{row}\n2031-03-25,South,1,";

        Assert.Contains($"taken as 0 in {cell}.", Assert.Single(Regions(log).Warnings()));
        Assert.Empty(Regions(log, "incomplete: keep").Warnings());
    }

    [Fact]
    public void A_file_of_headings_alone_is_a_log_before_any_counts() =>
        Assert.False(Regions(Headings).Ledger().HasCounts);

    [Fact]
    public void A_log_needs_as_of()
    {
        var text = Tiers("deliveries: [5]\nreceived: [{date: 2031-03-03, doses: 5}]").Replace("as_of", "starts");

        Assert.Contains("as_of is missing, and `received` needs it", Given.Refusal(text));
    }

    [Theory]
    [InlineData("[{date: 2031-04-20, doses: 4}, {date: 2031-03-31, doses: 9}, {date: 2031-03-30, doses: 1}]")]
    [InlineData("{file: d.csv, use: {date: day, doses: n}}")]
    [InlineData("{file: d.csv, date: day, column: n}")]
    public void Dated_deliveries_are_counted_from_as_of(string deliveries)
    {
        (string, string)[] files =
            deliveries[0] == '[' ? [] : [("deliveries", "day,n\n2031-04-20,4\n2031-03-31,9\n2031-03-30,1")];

        var study = Given.StudyWithFiles(Tiers($"deliveries: {deliveries}"), files);

        Assert.Equal([9, 0, 4], study.Model.Binding.ValuesOf(CampaignDeclaration.Deliveries));
        Assert.Contains("1 earlier row", study.Note("`deliveries`"));
    }

    [Fact]
    public void Starts_adds_empty_periods_but_cannot_cut_the_logs()
    {
        const string Log = "deliveries: [5]\nreceived: [{date: 2031-03-17, doses: 5}]\nstarts: ";

        var study = Given.Study(StudyDefinition.Write(Given.Study(Tiers(Log + "2031-03-03"))));

        Assert.Equal([0, 0, 5, 0], study.Ledger().Total.Received);
        Assert.Contains("is later than the logs' first row", Given.Refusal(Tiers(Log + "2031-03-24")));
    }
}
