using System.Text;
using ClosedXML.Excel;
using VaxPlan.Formats.Export;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Tables;

/// <summary>A doubt that can change the answer is a warning, which names the line that settles it.</summary>
public class DoubtTests
{
    private const string Vaccines = "Vaccine,People,Price\nA,10000,20\nB,10000,90\nC,5500,100\nD,7000,15\n";

    [Fact]
    public void Hidden_rows_are_used_under_a_warning_or_skipped()
    {
        var book = Table.Workbook(
            [
                ["Kind", "Days"],
                ["a", 30],
                ["b", 400],
                ["a", 45],
                ["b", 700],
                ["a", 60],
                ["b", 900],
            ],
            sheet => sheet.Rows("3,5,7").Hide()
        );
        Assert.Contains("3 of 6 rows are hidden", Assert.Single(Outages(book).Warnings()));
        Assert.Equal(90_000, Stock(Outages(book)));
        Assert.Equal(6000, Stock(Settled(Outages(book, "hidden: skip"))));
        Assert.Equal(90_000, Stock(Settled(Outages(book, "hidden: keep"))));
        Settled(Outages(book, "where: Kind = a"));
    }

    [Theory]
    [InlineData("table: outages", 6000)]
    [InlineData("range: A1:B5", 6000)]
    [InlineData("range: $B$1:$B$5", 6000)]
    [InlineData("range: '1:5'", 6000)]
    [InlineData("range: A1:B", 520_000)]
    public void A_second_block_is_doubted_until_the_cells_are_named(string keys, double stock)
    {
        object?[][] rows =
        [
            ["Event", "Days"],
            ["flood", 30],
            ["recall", 45],
            ["strike", 60],
            ["fire", 50],
            [null],
            [null],
            ["Stock on hand"],
            ["Marsh", 4000],
            ["Tor", 5200],
            ["Quay", 900],
        ];
        var book = Table.Workbook(rows, sheet => sheet.Range("A1:B5").CreateTable("Outages"));
        Assert.Contains("`table: Outages`", Assert.Single(Outages(book).Warnings()));
        Assert.Equal(stock, Stock(Settled(Outages(book, keys))));

        var text = Encoding.UTF8.GetBytes(
            string.Join('\n', rows.Select(row => $"{row[0]};{row.ElementAtOrDefault(1)}"))
        );
        Assert.Contains("`range: A1:B5`", Assert.Single(Outages(text).Warnings()));
        Assert.Equal(stock, Stock(Settled(Outages(text, keys.Replace("table: outages", "range: A1:B5")))));
    }

    [Fact]
    public void A_range_may_be_beside_and_below_other_tables()
    {
        var above = string.Concat(Enumerable.Repeat("doses;x;doses;y\n", 5000));
        var study = Table.Read($"{above}1;;label;doses\n2;;a;5\n3;;b;7\n4;;c;9", "range: C5001:D5003");
        Assert.Equal([5, 7], study.Cells("doses"));
        Assert.Empty(study.Notes);
    }

    [Theory]
    [InlineData("range: A0:B", "no block of cells")]
    [InlineData("range: B5:A1", "top left and bottom right")]
    [InlineData("range: Data!A1:B5", "under `sheet`")]
    [InlineData("range: D1:E9", "nothing in the range D1:E9")]
    [InlineData("range: A1:B2, table: T", "Remove one")]
    [InlineData("table: Other", "only the table 'Doses'")]
    [InlineData("hidden: maybe", "skip or keep")]
    [InlineData("date: label", "not a known name")]
    public void A_wrong_block_names_its_cure(string keys, string cure)
    {
        var book = Table.Workbook(
            [
                ["label", "doses"],
                ["a", 5],
            ],
            sheet => sheet.Range("A1:B2").CreateTable("Doses")
        );
        Assert.Contains(cure, Table.Refusal(book, keys));
    }

    [Fact]
    public void An_empty_line_after_every_row_makes_no_blocks() =>
        Assert.Empty(Table.Read("doses\n\n5\n\n7\n\n9\n").Notes);

    [Fact]
    public void Summary_rows_are_doubted_until_the_study_says()
    {
        var text = Encoding.UTF8.GetBytes(
            "Event,Days\nflood,20\nrecall,30\nstrike,40\nfire,50\naudit,260\n" + ",\nAverage,80\nMedian,40\nMaximum,260"
        );
        Assert.Contains("8 (Average), 9 (Median) and 10 (Maximum)", Assert.Single(Outages(text).Warnings()));
        Assert.Equal(5000, Stock(Settled(Outages(text, "totals: skip", risk: 0.22))));
        Assert.Equal(26_000, Stock(Settled(Outages(text, "totals: keep", risk: 0.22))));
    }

    [Theory]
    [InlineData("1,a,20|2,b,30|3,c,260|,Average,103|,Maximum,260", 3)]
    [InlineData("a,,20|b,,30|c,,260|Average duration,,103", 3)]
    [InlineData("a,,20|Total plant shutdown,,300|Max Planck,,7|SD,,35", 4)]
    [InlineData("a,partial,20|b,total,300|c,partial,7", 3)]
    public void A_doubtful_name_is_a_summary_only_by_its_place_or_its_number(string rows, int outages)
    {
        var text = Encoding.UTF8.GetBytes($"Id,Event,Days\n{rows.Replace('|', '\n')}");
        Assert.Equal(outages, Outages(text, "totals: skip").ValuesRead.First().Count);
    }

    [Fact]
    public void The_totals_row_of_an_Excel_table_is_one_whatever_it_is_called()
    {
        var book = Table.Workbook(
            [
                ["Event", "Days"],
                ["flood", 20],
                ["recall", 30],
                ["strike", 45],
            ],
            sheet =>
            {
                sheet.Range("A1:B4").CreateTable("Outages").ShowTotalsRow = true;
                sheet.Cell("A5").Value = "Worst";
                sheet.Cell("B5").Value = 700;
            }
        );
        Assert.Contains("Row 5 (Worst)", Assert.Single(Outages(book).Warnings()));
        Assert.Equal(4500, Stock(Settled(Outages(book, "totals: skip"))));
        Assert.Equal(4500, Stock(Settled(Outages(book, "table: Outages"))));
    }

    [Theory]
    [InlineData("Total,32500,")]
    [InlineData("Grand total (all),1,")]
    [InlineData("Yhteensä,32500,40")]
    [InlineData("All vaccines,32000,40")]
    [InlineData("Average,8125,56")]
    public void A_total_never_competes_for_a_budget(string row)
    {
        var refusal = Assert.Throws<InputException>(() => Budget(Vaccines + row)).Message;
        Assert.Contains("would take a part of the budget. To leave it out, write `totals: skip`", refusal);
        Assert.Equal("A|B|C|D", Settled(Budget(Vaccines + row, "totals: skip")).Labels());
        Assert.Equal(5, Settled(Budget(Vaccines + row, "totals: keep")).Cases.Count);
    }

    [Fact]
    public void One_of_three_vaccines_may_equal_the_others_by_chance() =>
        Assert.Single(Budget("Vaccine,People,Price\nA,5000,20\nB,5000,90\nC,10000,15").Warnings());

    [Fact]
    public void A_stored_total_under_a_budget_stays_legal_under_a_warning()
    {
        var stored = StudyDefinition.Write(Budget($"{Vaccines}Total,32500,", "totals: keep"));
        Assert.Contains("'Total' looks like a row of totals", Assert.Single(Given.Study(stored).Warnings()));
    }

    [Theory]
    [InlineData("Aged 65+ (thousands)", 1000)]
    [InlineData("Aged 65+ ('000)", 1000)]
    [InlineData("Aged 65+ (000s)", 1000)]
    [InlineData("Aged 65+ x1,000", 1000)]
    [InlineData("people_k", 1000)]
    [InlineData("Personen in 1000", 1000)]
    [InlineData("People, millions", 1_000_000)]
    [InlineData("人口（千人）", 1000)]
    [InlineData("Aged 65+", null)]
    [InlineData("Aged 65+ in 2000s", null)]
    [InlineData("At risk", null)]
    [InlineData("Towns over 100,000", null)]
    [InlineData("Towns over 1 million", null)]
    [InlineData("Old per thousand", null)]
    public void A_heading_that_names_a_size_needs_times(string heading, int? times)
    {
        var text = $"doses;\"{heading}\"\n41000;18.5";
        var warnings = Table.Read(text, "use: {doses: A, high_demand: B}", Table.LowDemand).Warnings();
        Assert.Equal(times is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"times: {times}}}", warning));
        Settled(Table.Read(text, "use: {doses: A, high_demand: {column: B, times: 1}}", Table.LowDemand));
    }

    [Fact]
    public void A_title_or_a_length_of_time_is_doubted_likewise()
    {
        Assert.Single(Table.Read("Supply (in thousands)\n\nlabel,doses\na,41", "range: A3:B4").Warnings());
        Assert.Single(Outages("Length (hours)\n30\n50"u8.ToArray(), column: "A").Warnings());
        var inWeeks = new RawWorkbook(RawWorkbook.Texts("Length"), RawWorkbook.Styled(6)) { Format = "0\" weeks\"" };
        Assert.Contains("the format of", Assert.Single(Outages(inWeeks.Save(), column: "A").Warnings()));
        Assert.Contains(
            "the title over",
            Assert.Single(Table.Read("Supply (in thousands)\nlabel,doses\na,41").Warnings())
        );
        Assert.Contains(
            "`times: 7`",
            Assert.Single(Outages("Length (weeks)\n3\n5"u8.ToArray(), column: "A").Warnings())
        );
    }

    [Theory]
    [InlineData("name,doses,%")]
    [InlineData(",number,per cent")]
    [InlineData(",-,%")]
    [InlineData("(text),(doses),(%)")]
    public void A_row_of_units_is_named_as_such_and_read(string units)
    {
        foreach (var keys in new[] { "", "use: {label: label, doses: doses, high_uptake: high_uptake}" })
        {
            var study = Table.Read($"label,doses,high_uptake\n{units}\na,5,70\nb,7,80", keys);
            Assert.Equal([0.7, 0.8], study.Cells("high_uptake"));
            study.Note("row 2 is a row of units");
        }
    }

    [Fact]
    public void Units_in_other_words_are_named_in_the_refusal() =>
        Assert.Contains("If row 2 is a row of units", Table.Refusal("label,doses\nnimi,annosta\na,5"));

    [Fact]
    public void Digits_of_any_width_or_script_are_digits_but_a_name_keeps_its_own()
    {
        var study = Table.Read("label,doses,high_uptake\n第１区,４１，０００,０．７\nb,٢٥٠,８８．５％");
        Assert.Equal([41_000, 250], study.Cells("doses"));
        Assert.Equal([0.7, 0.885], study.Cells("high_uptake"));
        Assert.Equal("第１区|b", study.Labels());
    }

    [Fact]
    public void A_blank_that_takes_a_default_is_doubted_until_the_study_says()
    {
        const string Text = "doses,high_uptake\n5,0.4\n7,";
        Assert.Contains("`incomplete: keep`", Assert.Single(Table.Read(Text).Warnings()));
        Settled(Table.Read(Text, "incomplete: keep")).Note("its default of 1 in cell B3");
        Settled(Table.Read(Text, inputs: $"{Table.Demand}, high_uptake: 0.5"));
    }

    [Fact]
    public void Two_numbers_in_one_cell_of_a_written_table_are_doubted() =>
        Assert.Contains(
            "cases[1].doses, '300 150' is read as the one number 300150",
            Assert.Single(
                Given
                    .Study($"model: allocation\ninputs: {{{Table.Demand}}}\ncases: [{{doses: 5}}, {{doses: 300 150}}]")
                    .Warnings()
            )
        );

    [Fact]
    public void A_date_less_a_date_is_days()
    {
        const string Register =
            "product,began,ended\nA,2031-01-01,2031-01-31\nB,2031-03-01,2031-05-30\nC,2031-06-10,2031-07-25";
        static Study Lengths(string text, string keys = "") =>
            Outages(Encoding.UTF8.GetBytes(text), keys, column: "{sum: ended, less: began}");

        Assert.Equal(9000, Stock(Settled(Lengths(Register))));
        Assert.Contains("not yet ended", Assert.Single(Lengths($"{Register}\nD,2031-08-01,").Warnings()));
        Settled(Lengths($"{Register}\nD,2031-08-01,", "incomplete: skip"));
        var backwards = Assert.Throws<InputException>(() => Lengths($"{Register}\nD,2031-08-06,2031-08-01")).Message;
        Assert.Contains("row 5 (outage_mean_days) comes to -5 as 'ended' less 'began'", backwards);
    }

    [Fact]
    public void Columns_add_up_and_take_away()
    {
        var study = Table.Read(
            "district,adults,over_60\nMarsh,8000,3000\nTor,6500,2500",
            "use: {label: district, high_demand: over_60, low_demand: {sum: adults, less: over_60}}",
            "doses: 5000, mechanism: partitioned, reserve: 3000"
        );
        Assert.Equal([0.4, 0.5], study.Column("low_fill_rate").Select(share => Math.Round(share, 6)));

        const string Parts = "a;b;c\n1,5;2;0,3";
        Assert.Equal([3200], Table.Read(Parts, "use: {doses: {sum: [a, b], less: [c], times: 1000}}").Cells("doses"));
        Assert.Equal([3500], Table.Read(Parts, "use: {doses: {column: {sum: [a, b]}, times: 1000}}").Cells("doses"));
    }

    [Theory]
    [InlineData("doses: {less: x}", "sum names no column")]
    [InlineData("doses: [x, y]", "{sum: [HEADING, HEADING]}")]
    [InlineData("doses: {sum: [x, x]}", "in the sum twice")]
    [InlineData("doses: {sum: [x, z]}", "no column of the file")]
    [InlineData("doses: {sum: x, less: y}", "row 2 (doses) comes to -2")]
    [InlineData("doses: {sum: [x, from]}", "only a date less a date")]
    [InlineData("doses: {sum: to, less: from}", "doses is not in days")]
    [InlineData("doses: {column: x, sum: y}", "cannot stand beside")]
    [InlineData("doses: x, label: {sum: [x, y]}", "cannot add up text")]
    public void A_wrong_sum_names_its_cure(string use, string cure) =>
        Assert.Contains(cure, Table.Refusal("x,y,from,to\n5,7,2031-01-01,2031-02-01", $"use: {{{use}}}"));

    [Fact]
    public async Task Warnings_stay_in_clones_and_workbooks_until_the_file_is_given_anew()
    {
        var study = Table.Read("label,doses\n=a,1\nb,5\nTotal,6");
        var clone = Given.Study(StudyDefinition.Write(Given.Study(StudyDefinition.Write(study))));
        Assert.Equal(Assert.Single(study.Warnings()), Assert.Single(clone.Warnings()));

        using var bytes = new MemoryStream();
        var about = AboutSheet.OfScenarios(
            clone,
            Formats.Reported.Provenance,
            clone.Warnings(),
            new(clone.Columns, [])
        );
        await ExportFormat.Xlsx.Open(bytes, clone.Columns, 1, about).CompleteAsync(default);
        using var book = new XLWorkbook(bytes);
        Assert.Equal(["results", "About"], book.Worksheets.Select(sheet => sheet.Name));
        Assert.Contains(study.Warnings()[0], book.Worksheet(2).CellsUsed().Select(cell => cell.GetText()));

        var renewed = $"model: allocation\ninputs: {{{Table.Demand}}}\nwarnings: {{cases: [Old.]}}";
        Settled(Given.Study(renewed, "doses\n5"u8.ToArray()));
    }

    private static Study Settled(Study study)
    {
        Assert.Empty(study.Warnings());
        return study;
    }

    private static Study Outages(byte[] file, string keys = "", double risk = 0.1, string column = "Days") =>
        Given.StudyWithFiles(
            Encoding.UTF8.GetBytes(
                "model: stockpile\ninputs: {daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: fixed, "
                    + $"max_risk: {risk}, outage_mean_days: {{distribution: observed, file: f, column: {column}, "
                    + $"{keys}}}}}"
            ),
            ("outage_mean_days", file)
        );

    private static double Stock(Study study) => study.Only().Amount();

    private static Study Budget(string cases, string keys = "") =>
        Given.Study(
            "model: stockpile\nbudget: 100 M\ninputs: {coverage: 0.9, ramp_days: 60, outage_distribution: exponential, "
                + "outage_mean_days: 240, price_per_dose: 20, holding_cost_rate: 5%, outages_per_year: 0.1, "
                + "shortage_cost_per_dose: 150}\n"
                + $"cases: {{file: f, use: {{label: Vaccine, daily_people: People}}, {keys}}}",
            Encoding.UTF8.GetBytes(cases)
        );
}
