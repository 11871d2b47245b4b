using System.Text;
using VaxPlan.Formats.Authoring;
using VaxPlan.Formats.Periods;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Deliveries as they are published: a row for each shipment, in any order, with corrections.</summary>
public class LogTests
{
    private const string Dated = "column: doses, date: day";
    private const string Running = $"{Dated}, running_total: true";
    private const string ByProduct =
        "day,product,doses\n2031-03-10,Alvex,400\n2031-03-24,Alvex,400\n"
        + "2031-03-03,Borin,100\n2031-03-10,Borin,100\n2031-03-24,Borin,100";
    private const string TwoTotals =
        "day,canton,doses\n2031-03-03,A,100\n2031-03-03,B,10\n2031-03-10,A,300\n2031-03-10,B,40\n2031-03-24,B,50";

    [Fact]
    public void Rows_add_up_by_date_and_are_doubted_without_it()
    {
        var study = Campaign(ByProduct, Dated);
        Assert.Equal([100, 500, 0, 500], Deliveries(study));
        Assert.Equal(0.75, Served(study), 0.005);
        Assert.Empty(study.Notes);
        Assert.Contains("write `date: day`", Assert.Single(Campaign(ByProduct, "column: doses").Warnings()));
    }

    [Fact]
    public void A_running_total_gives_its_rises_and_is_doubted_until_the_study_says()
    {
        const string Log = "week,cumulative_doses\n1,100\n2,250\n3,250\n4,400\n5,550\n6,600";
        var study = Campaign(Log, "column: B, running_total: true");
        Assert.Equal([100, 150, 0, 150, 150, 50], Deliveries(study));
        Assert.Equal(0.5, Served(study), 0.005);
        Assert.Empty(study.Notes);
        Assert.Contains("`running_total: true`", Assert.Single(Campaign(Log, "column: B").Warnings()));
        Assert.Empty(Campaign(Log, "column: B, running_total: false").Notes);
        Assert.Equal([150, 150, 50], Deliveries(Campaign(Log, "column: B, running_total: true, where: week > 3")));
    }

    [Fact]
    public void A_return_is_taken_off_the_periods_before_it()
    {
        var study = Campaign("week,doses\n1,900\n2,300\n3,-200\n4,100", "column: doses");
        Assert.Equal([900, 100, 0, 100], Deliveries(study));
        Assert.Equal(0.917, Served(study), 0.005);
        Assert.Contains("below 0 in period 3 by 200", Assert.Single(study.Notes));
        Assert.Empty(study.Warnings());
        Assert.Equal([700, 0, 0, 5], Deliveries(Campaign("doses\n900\n300\n-500\n5", "column: doses")));
    }

    [Theory]
    [InlineData("", "2031-01-27", 1, 6, 0, 0, 8)]
    [InlineData("period: month", "2031-01-01", 1, 6, 8)]
    [InlineData("starts: 2031-01-22", "2031-01-22", 0, 3, 4, 0, 0, 8)]
    [InlineData("period: month\nstarts: 2030-12-31", "2030-12-31", 0, 7, 8)]
    public void Periods_begin_on_Monday_or_the_first_unless_the_study_says(string top, string starts, params int[] sums)
    {
        var study = Campaign("day,doses\n2031-03-02,8\n2031-01-31,1\n2031-02-03,2\n2031-02-09,4", Dated, top);
        Assert.Equal(sums.Select(sum => (double)sum), Deliveries(study));
        Assert.Equal(DateOnly.Parse(starts), study.Model.Binding.Calendar!.Starts);
    }

    [Theory]
    [InlineData("03/03/2031|17/03/2031", "")]
    [InlineData("3/3/2031|3/17/2031 11:59 PM", "")]
    [InlineData("04.03.31|17.03.31", "")]
    [InlineData("4 Mar 2031|Monday, March 17, 2031", "")]
    [InlineData("2031-03-09T23:00:00Z|2031/3/17", "")]
    [InlineData("20310304|20310317", "")]
    [InlineData("2031-W10|2031-W12", "")]
    [InlineData("Sept 2, 2031|16SEP2031", "")]
    [InlineData("03.04.2031|03.18.2031", ", date_order: month_first")]
    [InlineData("2031年3月4日|２０３１年３月１７日", "")]
    [InlineData("02/03/2031|11/03/2031", ", date_order: day_first")]
    public void Dates_are_read_in_the_forms_that_logs_have(string days, string keys)
    {
        var log = "day;doses\n" + string.Join('\n', days.Split('|').Select((day, at) => $"{day};{at + 1}"));
        Assert.Equal([1, 0, 2], Deliveries(Campaign(log, Dated + keys)));
    }

    [Theory]
    [InlineData("02/03/2031,5\n11/03/2031,5", Dated, "", "`date_order: day_first`")]
    [InlineData("13/03/2031,5\n03/14/2031,5", Dated, "", "cell A3 is '03/14/2031', but other dates have the day first")]
    [InlineData("2031-03-03,5\nsoon,5", Dated, "", "cell A3 is 'soon', which is no date")]
    [InlineData("2031-03-03,5\n,7", Dated, "", "cell A3 has no date")]
    [InlineData("2031-03-03,5\n2031-03-04,", Dated, "", "cell B3 is empty")]
    [InlineData("1,5\n2,5", Dated, "", "a number and no date")]
    [InlineData("2031-03,5\n2031-04,5", Dated, "", "`period: month`")]
    [InlineData("2031-03-03,5\n2301-03-03,5", Dated, "", "to 2301-03-03 in row 3")]
    [InlineData("2031-03-03,5\n9999-12-31,5", Dated, "", "whose year cannot be meant")]
    [InlineData("2031-03-03,5\n2031-03-10,-6", Dated, "", "row 3 would take back 6 doses in period 2 (2031-03-10)")]
    [InlineData("2031-03-03,2e9\n2031-03-04,2e9", Dated, "", "rows 2 and 3 would give period 1")]
    [InlineData("2031-03-03,5\n2031-03-10,6\nTotal,11", Dated, "", "`totals: skip`")]
    [InlineData("2031-03-03,5\n2031-03-10,6\n,11", Dated, "", "`totals: skip`")]
    [InlineData("2031-03-03,5", Dated, "starts: 2031-03-10", "Start earlier")]
    [InlineData("2031-03-03,5", Dated, "starts: 03/04/2031", "with its year first")]
    [InlineData("2031-03-03,5", Dated, "period: fortnight", "day, week or month")]
    [InlineData("2031-03-03,5", "column: doses, date: when", "", "no column of the file")]
    [InlineData("2031-03-03,5", $"{Dated}, region: day", "", "needs `date` and `running_total: true`")]
    public void A_mistake_names_its_cure(string rows, string keys, string top, string cure) =>
        Assert.Contains(cure, Assert.Throws<InputException>(() => Campaign($"day,doses\n{rows}", keys, top)).Message);

    [Theory]
    [InlineData("2031-03-03|2031-03-10|2031-03-17", null)]
    [InlineData("2031-01-31|2031-02-28|2031-03-31", null)]
    [InlineData("01/02/2031|01/03/2031|01/04/2031", null)]
    [InlineData("51|52|1", null)]
    [InlineData("2031-03-03|2031-03-03|2031-03-10", "repeats at '2031-03-03' in cell A3")]
    [InlineData("03/17/2031|03/10/2031|03/03/2031", "runs backwards")]
    [InlineData("2031-03-03|2031-03-10|2031-03-24", "steps unevenly at '2031-03-24'")]
    [InlineData("2031-W10|2031-W10|2031-W11", "repeats")]
    [InlineData("203152|203201|203202", null)]
    [InlineData("Week 1|Week 2|Week 3", null)]
    [InlineData("20310303|20310303|20310310", "repeats")]
    [InlineData("Week 1|Week 1|Week 2", "repeats")]
    [InlineData("1|2|4", "steps unevenly")]
    public void Rows_are_periods_only_if_their_dates_step_evenly(string weeks, string? doubt)
    {
        var log = "Week no,doses\n" + string.Join('\n', weeks.Split('|').Select(week => $"{week},7"));
        var warnings = Campaign(log, "column: doses").Warnings();
        Assert.Equal(doubt is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(doubt!, warning));
    }

    [Fact]
    public void What_came_before_the_start_is_left_out_under_a_warning_that_a_filter_ends()
    {
        var study = Campaign(ByProduct, Dated, "starts: 2031-03-10");
        Assert.Equal([500, 0, 500], Deliveries(study));
        Assert.Contains("100 doses in 1 row", Assert.Single(study.Warnings()));
        Assert.Empty(Campaign(ByProduct, $"{Dated}, where: ['day >= 2031-03-10']", "starts: 2031-03-10").Warnings());
    }

    [Fact]
    public void Each_region_has_its_own_running_total()
    {
        Assert.Contains(
            "`region: [canton]`",
            Assert.Throws<InputException>(() => Campaign(TwoTotals, Running)).Message
        );
        Assert.Equal([110, 230, 0, 10], Deliveries(Campaign(TwoTotals, $"{Running}, region: canton")));
        Assert.Equal([110, 230, 0, 10], Deliveries(Campaign(TwoTotals.Replace("canton", "Region"), Running)));
        Assert.Equal([10, 30, 0, 10], Deliveries(Campaign(TwoTotals, $"{Running}, where: canton = B")));
    }

    [Fact]
    public void Totals_that_may_be_one_or_several_are_doubted()
    {
        const string Close = "day,canton,doses\n2031-03-03,A,100\n2031-03-03,B,101\n2031-03-10,A,200\n2031-03-10,B,203";
        Assert.Contains("steps of one total", Assert.Single(Campaign(Close, Running).Warnings()));

        const string Restarted = "day,doses\n2031-03-03,500\n2031-03-10,900\n2031-03-17,50";
        Assert.Contains("falls from 900 to 50 in row 4", Assert.Single(Campaign(Restarted, Running).Warnings()));
    }

    [Theory]
    [InlineData("where: [canton = B, day >= 2031-03-10]", "")]
    [InlineData("where: [canton = B]", "starts: 2031-03-10")]
    public void A_running_total_that_is_cut_short_still_rises_from_the_row_before(string keys, string top) =>
        Assert.Equal([30, 0, 10], Deliveries(Campaign(TwoTotals, $"{Running}, {keys}", top)));

    [Theory]
    [InlineData("CH", "")]
    [InlineData("Total", "")]
    [InlineData("CH", ", running_total: true, region: canton")]
    public void National_rows_among_the_regions_are_doubted(string nation, string keys)
    {
        var log = $"{TwoTotals}\n2031-03-03,{nation},110\n2031-03-10,{nation},340";
        Assert.Contains("rows 7", Assert.Single(Campaign(log, Dated + keys).Warnings()));
        Assert.Equal(
            Deliveries(Campaign(TwoTotals, Dated + keys)),
            Deliveries(Campaign(log, $"{Dated}{keys}, totals: skip"))
        );
    }

    [Theory]
    [InlineData("3,A,100|10,A,50|17,B,70|17,Grand total,220", 220)]
    [InlineData("3,A,100|4,B,50|4,Week total,150|10,A,80|11,B,71|11,Week total,151", 301)]
    [InlineData("3,A,100|3,All regions,100|10,B,50|10,All regions,50|17,A,9|17,B,11|17,All regions,20", 170)]
    [InlineData("3,A,100|3,B,50|3,National,152|10,A,90|10,B,40|10,National,133", 280)]
    [InlineData(
        "3,A,30|3,B,20|3,C,9|3,CH,59|3,FL,2|3,CHFL,61|10,A,40|10,B,25|10,C,10|10,CH,75|10,FL,3|10,CHFL,78",
        139
    )]
    public void Dated_totals_are_not_counted_twice_in_silence(string rows, double doses)
    {
        Assert.Contains("`totals: skip`", Assert.Single(Campaign(InMarch(rows), Dated).Warnings()));
        Assert.Equal(doses, Deliveries(Campaign(InMarch(rows), $"{Dated}, totals: skip")).Sum());
    }

    [Theory]
    [InlineData("3,A,100|10,A,250|17,A,249|24,A,400|31,A,600", true)]
    [InlineData("3,N,100|3,S,10|10,N,200|10,S,20|17,N,300|17,S,30", true)]
    [InlineData("3,A,100|10,A,98|17,A,130|24,A,60|31,A,140", false)]
    public void A_total_that_keeps_rising_is_doubted_despite_corrections_and_regions(string rows, bool isDoubted)
    {
        var warnings = Campaign(InMarch(rows).Replace("doses", "total_sent"), "column: C, date: day").Warnings();
        Assert.Equal(isDoubted, warnings.Exists(warning => warning.Contains("`running_total: true`")));
    }

    [Theory]
    [InlineData("3,11,100|3,12,105|10,11,200|10,12,210|17,11,300|17,12,320", "name")]
    [InlineData("3,ZH,100|4,BE,105|10,ZH,200|11,BE,210|17,ZH,300|18,BE,320", "name")]
    [InlineData("3,ZH,100|4,BE,105|10,ZH,200|11,BE,210|17,ZH,300|18,BE,320", "region")]
    public void Rows_that_rise_both_together_and_apart_are_doubted_until_the_study_says(string rows, string heading)
    {
        var log = InMarch(rows).Replace("name", heading);
        Assert.Contains("`region: none`", Assert.Single(Campaign(log, Running).Warnings()));
        foreach (var (region, doses) in new[] { (heading, 620), ("none", 320) })
        {
            var study = Campaign(log, $"{Running}, region: {region}");
            Assert.Equal(doses, Deliveries(study).Sum());
            Assert.Empty(study.Warnings());
        }
    }

    [Fact]
    public void A_running_total_rises_from_rows_that_a_year_or_a_filter_cuts_off()
    {
        var log = InMarch("3,2030,1000|10,2030,1100|17,2031,1200|24,2031,1300");
        Assert.Equal([100, 100], Deliveries(Campaign(log, $"{Running}, where: name = 2031")));

        var book = Table.Workbook([.. log.Split('\n').Select(line => line.Split(','))], sheet =>
            sheet.Rows(2, 3).Hide()
        );
        Assert.Equal([100, 100], Deliveries(Campaign(book, $"{Running}, hidden: skip", "")));

        Assert.Contains("opens at 1,000", Assert.Single(Campaign(log, Running).Warnings()));
        Assert.Empty(Campaign(log, Running, "starts: 2031-03-03").Warnings());
    }

    [Fact]
    public void In_a_column_for_each_product_an_empty_cell_can_count_as_none()
    {
        const string Wide = "day,a,b\n2031-03-03,100,\n2031-03-10,,200\n2031-03-17,100,50";
        const string Keys = "column: {sum: [a, b]}, date: day";
        Assert.Contains("count such cells as 0", Assert.Throws<InputException>(() => Campaign(Wide, Keys)).Message);
        Assert.Equal([100, 200, 150], Deliveries(Campaign(Wide, $"{Keys}, incomplete: skip")));
    }

    [Fact]
    public void Years_of_two_digits_that_may_come_first_are_doubted()
    {
        var study = Campaign("day,doses\n21-01-04,1\n21-01-11,2\n21-01-18,4", Dated, "period: month");
        Assert.Contains("the year may come first", Assert.Single(study.Warnings()));
    }

    [Fact]
    public void A_region_that_is_spelt_in_two_ways_is_not_halved_in_silence()
    {
        const string Log = "day,to,doses\n2031-03-03,Zu\u0308rich,1\n2031-03-03,ZÜRICH,2\n2031-03-03,Zurich*,4";
        var study = Campaign(Log, $"{Dated}, where: to = Zürich");
        Assert.Equal([3], Deliveries(study));
        Assert.Contains("add `|Zurich*`", Assert.Single(study.Warnings()));
        Assert.Equal([7], Deliveries(Campaign(Log, $"{Dated}, where: to = Zürich|Zurich*")));
        Assert.Empty(Campaign(Log, $"{Dated}, where: [to = Zürich, to != Zurich*]").Warnings());
    }

    [Fact]
    public void A_dash_is_a_unit_only_in_a_row_with_no_name()
    {
        Campaign("day,doses\n,-\n2031-03-03,5", Dated).Note("row 2 is a row of units");
        Assert.Equal(
            "A|B",
            Table.Read("label,doses,high_uptake\nA,-,-\nB,5,1", inputs: $"doses: 9, {Table.Demand}").Labels()
        );
    }

    [Fact]
    public void A_shipment_that_is_merged_over_its_lots_came_once()
    {
        var book = Table.Workbook(
            [
                ["day", "lot", "doses"],
                ["2031-03-03", "a", 1000],
                ["2031-03-03", "b", null],
                ["2031-03-03", "c", null],
                ["2031-03-10", "d", 1000],
            ],
            sheet => sheet.Range("C2:C4").Merge()
        );
        var study = Campaign(book, Dated, "");
        Assert.Equal([1000, 1000], Deliveries(study));
        Assert.Contains("cells C3 and C4", Assert.Single(study.Warnings()));
        Assert.Equal([1000, 1000], Deliveries(Campaign(book, $"{Dated}, where: lot != a", "")));
    }

    [Fact]
    public void Empty_periods_at_the_start_are_noted_and_doubted_if_a_filter_made_them()
    {
        Campaign(ByProduct, Dated, "starts: 2031-02-17").Note("nothing arrives for 2 weeks");
        var study = Campaign(ByProduct, $"{Dated}, where: ['day >= 2031-03-24']", "starts: 2031-03-03");
        Assert.Contains("nothing arrives for 3 weeks", Assert.Single(study.Warnings()));
    }

    [Fact]
    public void A_shipment_that_equals_the_others_together_is_no_total()
    {
        var study = Campaign("day,doses\n2031-03-03,100\n2031-03-10,400\n2031-03-17,500", $"{Dated}, totals: skip");
        Assert.Equal([100, 400, 500], Deliveries(study));
    }

    [Fact]
    public void Dates_stay_with_the_study_and_stand_beside_its_periods()
    {
        var study = Given.Study(StudyDefinition.Write(Campaign(ByProduct, Dated)));
        var report = PeriodReport.Of(study, null, default);
        Assert.Equal(new(2031, 3, 24), report.Dates![3]);
        Assert.Equal(
            "4 (2031-03-24)",
            $"{report.ToBlocks(study).OfType<VaxPlan.Formats.Reports.Table>().First().Rows[3][0]}"
        );
    }

    [Fact]
    public void A_check_shows_what_was_read()
    {
        var read = Assert.Single(DryRun.Of(Campaign(ByProduct, Dated)).Read);
        Assert.Equal("4 weeks from 2031-03-03: 100; 500; 0; 500 (least 0, most 500, sum 1,100)", read.Text);
    }

    [Fact]
    public void Shuffling_splitting_or_cumulating_a_log_changes_no_result()
    {
        const string ByRegion = $"{Running}, region: region";
        var random = new Random(20);
        for (var trial = 0; trial < 150; trial++)
        {
            // A return is small, and on a day of its own, since a shuffled total cannot say which came last.
            var first = new DateOnly(2031, 1, 1).AddDays(random.Next(400));
            List<Shipment> rows = [new(first, "North", 5000), new(first, "South", 5000)];
            for (var count = random.Next(1, 25); count > 0; count--)
            {
                var day = first.AddDays(2 * random.Next(1, 60));
                var region = random.Next(2) == 0 ? "North" : "South";
                rows.Add(
                    random.Next(5) == 0
                        ? new(day.AddDays(1), region, -random.Next(200))
                        : new(day, region, random.Next(900))
                );
            }

            rows =
            [
                .. rows.DistinctBy(row => (row.Day, row.Region, row.Doses < 1 ? 0 : row.Doses)).OrderBy(row => row.Day),
            ];
            var period = new[] { "day", "week", "month" }[trial % 3];
            var top =
                $"period: {period}" + (trial % 2 == 0 ? "" : $"\nstarts: {first.AddDays(-random.Next(40)):yyyy-MM-dd}");
            Study Read(IEnumerable<Shipment> log, string keys) =>
                Campaign(
                    "day,region,doses\n"
                        + string.Join('\n', log.Select(row => $"{row.Day:yyyy-MM-dd},{row.Region},{row.Doses}")),
                    keys,
                    top
                );

            var plain = Read(rows, Dated);
            Assert.Equal(rows.Sum(row => row.Doses), Deliveries(plain).Sum());

            var part = random.Next(-50, 500);
            var split = rows.SelectMany(row =>
                random.Next(3) > 0 ? [row] : new[] { row with { Doses = part }, row with { Doses = row.Doses - part } }
            );
            var totals = rows.Select(
                    (row, at) =>
                        row with
                        {
                            Doses = rows.Take(at + 1).Where(each => each.Region == row.Region).Sum(each => each.Doses),
                        }
                )
                .ToList();
            Study[] others =
            [
                Read(rows.OrderBy(_ => random.Next()), Dated),
                Read(split, Dated),
                Read(totals, ByRegion),
                Read(Enumerable.Reverse(totals), ByRegion),
                Read(totals.OrderBy(_ => random.Next()), ByRegion),
            ];
            Assert.All(others, other =>
            {
                Assert.Equal(Deliveries(plain), Deliveries(other));
                Assert.Equal(plain.Model.Binding.Calendar, other.Model.Binding.Calendar);
            });
        }
    }

    [Fact]
    public void A_workbook_gives_what_its_CSV_does()
    {
        var cells = ByProduct.Split('\n').Select(line => line.Split(','));
        var book = Table.Workbook([
            ["day", "product", "doses"],
            .. cells.Skip(1).Select(row => new object[] { DateTime.Parse(row[0]), row[1], int.Parse(row[2]) }),
        ]);
        Assert.Equal(
            StudyDefinition.Write(Campaign(ByProduct, Dated)),
            StudyDefinition.Write(Campaign(book, Dated, ""))
        );
    }

    private static Study Campaign(string log, string keys, string top = "") =>
        Campaign(Encoding.UTF8.GetBytes(log), keys, top);

    private static Study Campaign(byte[] log, string keys, string top) =>
        Given.StudyWithFiles(
            Encoding.UTF8.GetBytes(
                $"model: campaign\n{top}\ntiers: [{{people: 400}}, {{people: 800}}]\ninputs: {{policy: first_come}}\n"
                    + $"deliveries: {{file: log.csv, {keys}}}"
            ),
            ("deliveries", log)
        );

    // Each row is a day of March, a name and a number.
    private static string InMarch(string rows) =>
        "day,name,doses\n" + string.Join('\n', rows.Split('|').Select(row => $"2031-03-{row}"));

    private static IReadOnlyList<double> Deliveries(Study study) => study.Model.Binding.Series.Values.Single();

    private static double Served(Study study) => study.Column("weighted_fill_rate")[0];

    private sealed record Shipment(DateOnly Day, string Region, int Doses);
}
