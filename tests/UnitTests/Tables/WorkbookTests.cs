using System.Text;
using static VaxPlan.UnitTests.Tables.RawWorkbook;

namespace VaxPlan.UnitTests.Tables;

/// <summary>A workbook's cell means what its format shows.</summary>
public class WorkbookTests
{
    // 15 June 2021.
    private const int MidJune = 44362;

    [Theory]
    [InlineData("0.0%", 0.005)]
    [InlineData("10", 0.005)]
    [InlineData("67", 0.005)]
    [InlineData("0.0\"%\"", 0.5)]
    [InlineData("0.0\\%", 0.5)]
    [InlineData("0.0\" %\";[Red]-0.0\" %\"", 0.5)]
    [InlineData("General\"％\"", 0.5)]
    [InlineData("\"%\"0.0", 0.5)]
    [InlineData("0\"‰\"", 5)]
    [InlineData("0.000;0.0\"%\"", 0.005)]
    [InlineData("[>=1]0.000;0.0\"%\"", 0.5)]
    [InlineData("0.0 [$%-409]", 0.5)]
    [InlineData("0.000\" (95% CI)\"", 0.005)]
    [InlineData("0.000_%", 0.005)]
    [InlineData("0.000*%", 0.005)]
    [InlineData("[Color10]0.000;;;@\"%\"", 0.005)]
    public void Half_a_percent_is_read_however_it_is_shown(string format, double stored) =>
        Assert.Equal([0.005], Table.Read(Shown("high_uptake", format, stored)).Cells("high_uptake"));

    [Fact]
    public void A_literal_percent_sign_gives_the_stock_for_that_risk()
    {
        var book = new RawWorkbook(Texts("max_risk"), Styled(0.5), Styled(0.2)) { Format = "0.0\"%\"" };
        var study = Given.Study(
            "model: stockpile\ninputs: {daily_people: 100, coverage: 1, ramp_days: 0, outage_mean_days: 100, "
                + "outage_distribution: exponential}",
            book.Save()
        );
        Assert.Equal([52_984, 62_147], study.Column("required_stockpile"));
    }

    [Theory]
    [InlineData("0.0_%", 0.008)]
    [InlineData("0.0\"%\"", 0.008)]
    [InlineData("0.0%", 0.8)]
    public void A_heading_of_percentages_divides_only_once(string format, double share) =>
        Assert.Equal([share], Table.Read(Shown("high_uptake (%)", format, 0.8)).Cells("high_uptake"));

    [Theory]
    [InlineData("00000", 1001, "01001")]
    [InlineData("000\\-000", 1001, "001-001")]
    [InlineData("\"Zone \"0", 7, "Zone 7")]
    [InlineData("0.00", 1.1, "1.10")]
    [InlineData("0%", 0.07, "7%")]
    [InlineData("mmm\\-yy", MidJune, "Jun-21")]
    [InlineData("dd/mm/yyyy", MidJune, "2021-06-15")]
    [InlineData(";;;", 12, "12")]
    public void A_label_is_as_it_shows(string format, double stored, string label) =>
        Assert.Equal(label, Table.Read(Shown("label", format, stored)).Labels());

    public static TheoryData<string> DateFormats =>
        [
            .. "14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 55 56 57 58 71 72 73 74 77 81".Split(' '),
            "yyyy\\-mm\\-dd;@",
            "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
            "[$-411]ggge\"年\"m\"月\"d\"日\"",
            "D.M.YY h:mm:ss.000 AM/PM",
            "dddd",
            "mmmm",
        ];

    [Theory]
    [MemberData(nameof(DateFormats))]
    public void Every_format_of_dates_gives_a_date(string format)
    {
        var book = Shown("date", format, MidJune - 365, MidJune, MidJune + 365);
        Assert.Equal([2], Table.Read(book, "where: [date = 2021-06-15]").Cells("doses"));
        Assert.Equal([2, 3], Table.Read(book, "where: [date >= 2021-01-01]").Cells("doses"));
    }

    [Theory]
    [InlineData("0 \"days\"")]
    [InlineData("#,##0\\ \\d\\o\\s\\e\\s")]
    [InlineData("0.00E+00")]
    [InlineData("[Red][$€-407]#,##0.00")]
    [InlineData("_(* #,##0_);_(* \\(#,##0\\);_(* \"-\"_);_(@_)")]
    [InlineData("General\" doses\"")]
    [InlineData("# ?/?")]
    [InlineData("49")]
    [InlineData("\"unclosed")]
    public void Decoration_leaves_a_number_as_it_is(string format) =>
        Assert.Equal([MidJune], Table.Read(Shown("high_demand", format, MidJune)).Cells("high_demand"));

    [Theory]
    [InlineData("Month = 2021-06", 2)]
    [InlineData("Month = Jun-21", 2)]
    [InlineData("Month = Jun 2021", 2)]
    [InlineData("Month = 2021-06-01", 2)]
    [InlineData("Month != 2021-06", 1, 3)]
    [InlineData("Month >= 06/2021", 2, 3)]
    [InlineData("Month = 2021-Q2", 1, 2)]
    [InlineData("Month = 2021-W22", 2)]
    public void A_date_is_in_its_month_week_and_quarter(string condition, params int[] rows) =>
        Assert.Equal(
            rows.Select(row => (double)row),
            Table.Read(Shown("Month", "mmm-yy", 44317, 44348, 44378), $"where: ['{condition}']").Cells("doses")
        );

    [Fact]
    public void A_date_that_shows_only_its_year_is_that_year() =>
        Assert.Equal(
            [2],
            Table.Read(Shown("Year", "yyyy", MidJune - 365, MidJune), "where: Year >= 2021").Cells("doses")
        );

    [Fact]
    public void A_time_of_day_counts_where_it_shows() =>
        Assert.Equal(
            [2],
            Table.Read(Shown("At", "22", MidJune, MidJune + 0.75), "where: At > 2021-06-15T09:00").Cells("doses")
        );

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void Dates_may_be_counted_from_1904(string flag)
    {
        var book = new RawWorkbook(Texts("label", "doses"), Styled(MidJune - 1462) + Plain(1))
        {
            Format = "14",
            Settings = $"""<workbookPr date1904="{flag}"/>""",
        };
        Assert.Equal("2021-06-15", Table.Read(book.Save()).Labels());
    }

    [Theory]
    [InlineData("[h]:mm", 45.5)]
    [InlineData("46", 45.5)]
    [InlineData("d\" days \"h:mm", 20.25)]
    [InlineData("h:mm", 0.5)]
    public void A_duration_is_days_and_nothing_else(string format, double days)
    {
        var book = new RawWorkbook(Texts("ramp_days"), Styled(days)) { Format = format };
        Assert.Equal([days], Given.Study(Given.Stockpile(), book.Save()).Cells("ramp_days"));
        Assert.Contains("is not in days", Table.Refusal(Shown("high_demand", format, days)));
    }

    [Theory]
    [InlineData("#,##0,", 41_000, 1, 41_000, false)]
    [InlineData("#,##0,", 41_000, 1000, 41_000_000, true)]
    [InlineData("0.0,,\" M\"", 3_100_000, null, 3_100_000, false)]
    [InlineData("[>=1000000]0.0,,\"M\";[>=1000]0,\"k\";0", 41_000, null, 41_000, false)]
    [InlineData("0.0\" M\"", 3.1, null, 3_100_000, false)]
    [InlineData("0.0\" million doses\"", 4.1, null, 4_100_000, false)]
    [InlineData("0.0\" Mio.\"", 4.1, null, 4_100_000, false)]
    [InlineData("0\"万\"", 41, null, 410_000, false)]
    [InlineData("0\",000\"", 41, null, 41_000, false)]
    [InlineData("0\"k\"", 41, 1000, 41_000, false)]
    [InlineData("#,##0,", 41_000, null, 41_000, false)]
    public void A_size_in_a_format_counts_once(string format, double stored, int? times, double people, bool warns)
    {
        var use = $"use: {{doses: doses, high_demand: {{column: A{(times is null ? "" : $", times: {times}")}}}}}";
        var study = Table.Read(Shown("Old (thousands)", format, stored), use, Table.LowDemand);
        Assert.Equal([people], study.Cells("high_demand"));
        Assert.Equal(warns ? 1 : 0, study.Warnings().Count);
        Assert.All(study.Warnings(), warning => Assert.Contains("shows '41' but holds 41000", warning));
    }

    [Fact]
    public void A_formula_whose_result_is_a_placeholder_is_refused_or_doubted()
    {
        static RawWorkbook Book(params int[] results) =>
            new([Texts("doses"), .. results.Select(result => $"<c><f>B1*2</f><v>{result}</v></c>")])
            {
                Settings = """<calcPr fullCalcOnLoad="1"/>""",
            };

        Assert.Contains("cell A2 has a formula that was never calculated", Table.Refusal(Book(0, 0).Save()));
        Assert.Contains("Ctrl+Shift+F9", Table.Refusal(Book(0, 0).Save()));
        Assert.Equal([0, 8], Table.Read(Book(0, 8).Save()).Cells("doses"));

        // As it is after LibreOffice has saved it without calculating.
        var saved = Book(0, 0) with { Settings = "" };
        Assert.Contains("every formula gives 0", Assert.Single(Table.Read(saved.Save()).Warnings()));
    }

    [Fact]
    public void Strict_files_and_rich_text_are_read()
    {
        var book = new RawWorkbook(
            Texts("label", "doses", "date"),
            """<c t="s"><v>0</v></c>""" + Plain(5) + """<c t="d" s="1"><v>2021-06-15T00:00:00</v></c>""",
            Texts("South") + Plain(7) + """<c t="d" s="1"><v>2020-06-15</v></c>"""
        )
        {
            IsStrict = true,
            Format = "14",
            SharedTexts =
                "<si><r><t>東</t></r><r><t xml:space='preserve'>京 _x005F_x0041_</t></r><rPh><t>とう</t></rPh></si>",
        };
        Assert.Equal("東京 _x0041_", Table.Read(book.Save(), "where: date >= 2021-01-01").Labels());
    }

    [Fact]
    public void A_careless_writers_workbook_is_read()
    {
        var bytes = Zip(
            new()
            {
                ["xl/workbook.xml"] = "<workbook xmlns:r='r'><sheet name='Data' r:id='a'/></workbook>",
                ["xl\\_rels\\workbook.xml.rels"] = "<R><R Id='a' Type='/worksheet' Target='S.xml'/></R>",
                ["xl/sharedStrings.xml"] =
                    "<?xml version='1.0' encoding='windows-1252'?><sst><si><t>doses</t></si></sst>",
                ["xl/s.xml"] =
                    "<w><row><c r='b1' t='s'><v>0</v></c></row><row><c r='b2'><v>5</v></c></row>"
                    + "<row ht='0.0'><c r='b3'><v>7</v></c></row></w>",
            }
        );
        Assert.Equal([5], Table.Read(bytes, "hidden: skip").Cells("doses"));
    }

    [Theory]
    [InlineData("xl/workbook.bin", "xlsb")]
    [InlineData("content.xml", "ods")]
    public void Other_kinds_of_workbook_are_refused_by_name(string part, string kind) =>
        Assert.Contains($"({kind}), which cannot be read", Table.Refusal(Zip(new() { [part] = "" })));

    [Theory]
    [InlineData("<c t='inlineStr'><is><t>LONG</t></is></c>", "")]
    [InlineData("<c t='inlineStr'><is><t><![CDATA[LONG]]></t></is></c>", "")]
    [InlineData("<c t='str'><f>LONG</f><v>a</v></c>", "")]
    [InlineData("<c x='LONG'/>", "")]
    [InlineData("<c t='s'><v>0</v></c>", "<si><t>LONG</t></si>")]
    [InlineData("", "")]
    public void A_huge_cell_is_refused_before_it_is_in_memory(string cell, string shared)
    {
        const int Length = 16_000_000;
        var huge = new string('a', Length);
        var bytes = cell is ""
            ? Encoding.UTF8.GetBytes($"doses,note\n5,{huge}")
            : new RawWorkbook(Texts("doses", "note"), Plain(5) + cell.Replace("LONG", huge))
            {
                SharedTexts = shared.Replace("LONG", huge),
            }.Save();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("1,000,000 (VAXPLAN_MAX_CELL_CHARACTERS)", Table.Refusal(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Length * sizeof(char));
    }

    [Fact]
    public void One_text_in_very_many_cells_is_refused_too()
    {
        var row = Plain(5) + string.Concat(Enumerable.Repeat("<c t='s'><v>0</v></c>", 100));
        var book = new RawWorkbook([Texts("doses"), .. Enumerable.Repeat(row, 700)])
        {
            SharedTexts = $"<si><t>{new string('a', 30_000)}</t></si>",
        };
        Assert.Contains("holds more text than", Table.Refusal(book.Save()));
    }

    [Fact]
    public void A_long_cell_in_an_unused_column_does_no_harm() =>
        Assert.Equal([5], Table.Read($"doses,outline\n5,\"{new string('a', 200_000)}\"").Cells("doses"));

    // A column in one format, beside doses that count the rows.
    private static byte[] Shown(string heading, string format, params double[] stored) =>
        new RawWorkbook([Texts(heading, "doses"), .. stored.Select((number, at) => Styled(number) + Plain(at + 1))])
        {
            Format = format,
        }.Save();
}
