using System.Text;
using ClosedXML.Excel;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Headings, gaps, totals and footnotes: whatever is set aside or assumed is named.</summary>
public class TableLayoutTests
{
    private const string Weeks =
        "Place,Week,Age >= 65,Doses\nA,06/07/2021,5,10\nB,06/07/2021,50,21\nA,12/14/2020,7,33\nNA,01/04/2021,,47\n";

    [Fact]
    public void An_empty_cell_that_takes_a_default_is_named()
    {
        var study = Table.Read("label,doses,high_uptake\nNorthmoor,2000,0.4\nSouthfen,2000,\n");
        Assert.Contains("high_uptake is its default of 1 in cell C3", Assert.Single(study.Notes));
    }

    [Theory]
    [InlineData("NA")]
    [InlineData("N/A")]
    [InlineData("n/a")]
    [InlineData("#N/A")]
    [InlineData("-")]
    [InlineData("–")]
    [InlineData("..")]
    public void A_mark_for_no_value_is_an_empty_cell(string mark)
    {
        var study = Table.Read($"label,doses,high_uptake\nNA,2000,{mark}", inputs: $"{Table.Demand}, high_uptake: 0.7");
        Assert.Equal("NA", study.Labels());
        Assert.Null(study.Cells("high_uptake"));
        Assert.EndsWith("in cell C2.", study.Note("read as empty"));
        study.Note("the study's 0.7 in cell C2");
    }

    [Fact]
    public void A_spreadsheet_error_matters_only_where_it_is_used()
    {
        var book = Table.Workbook(
            [
                ["doses", "high_uptake", "ratio"],
                [5, 1, 1],
                [6, 1, 1],
            ],
            sheet =>
            {
                sheet.Cell("B3").Value = XLError.NoValueAvailable;
                sheet.Cell("C2").Value = XLError.DivisionByZero;
            }
        );
        Assert.Equal([1, double.NaN], Table.Read(book).Cells("high_uptake"));
        Assert.Contains("cell C2 shows a spreadsheet error", Table.Refusal(book, "use: {doses: ratio}"));
    }

    [Fact]
    public void A_heading_merged_down_is_no_case()
    {
        var book = Table.Workbook(
            [
                ["label", "doses"],
                [null, null],
                ["Northmoor", 2000],
            ],
            sheet =>
            {
                sheet.Range("A1:A2").Merge();
                sheet.Range("B1:B2").Merge();
            }
        );
        Assert.Equal("Northmoor", Table.Read(book).Labels());
    }

    [Theory]
    [InlineData("label,doses,high,\n,,demand,uptake\nA,5,7,0.5", "")]
    [InlineData(",,High,\nLabel,Doses,Demand,Uptake\nA,5,7,0.5", "")]
    [InlineData(
        "Title,,,\nZone,Sent,People,\n,(doses),65+,Rate\nA,5,7,0.5",
        "doses: sent (doses), high_demand: People 65+"
    )]
    [InlineData("Zone,Sent,,\n,2020,2021,2022\nA,5,7,9", "doses: Sent 2020, high_demand: 2021")]
    [InlineData("Zone;\"Doses\n sent\";Old  people\nA;5;7", "doses: DOSES SENT, high_demand: old people")]
    [InlineData("Report\nYear;2021\n\nZone;Sent;Old\nA;5;7", "doses: B, high_demand: c")]
    [InlineData("Zone,Envi\u0301o,Old （65+）\nA,5,7", "doses: ENVÍO, high_demand: Old (65+)")]
    [InlineData("Zone,Sent,Old\n,(doses),(people)\nA,5,7", "doses: Sent, high_demand: Old")]
    [InlineData("A,5,7", "doses: B, high_demand: C")]
    public void Headings_are_found_over_several_rows_in_any_spacing_or_by_letter(string text, string use)
    {
        var study = Table.Read(text, $"use: {{{use}}}");
        Assert.Equal([5], study.Cells("doses"));
        Assert.Equal([7], study.Cells("high_demand"));
    }

    [Fact]
    public void A_title_right_above_the_headings_is_no_part_of_them()
    {
        var study = Table.Read("Deliveries,,\nZone,Sent,Kept\nA,5,7", "use: {label: Zone, doses: Sent}");
        study.Note("row 1 as a title");
        study.Note("column 'Kept'");
    }

    [Theory]
    [InlineData("label,code,doses\nNorthmoor,NM,2000", "", "column 'code'")]
    [InlineData("Notes,dates,doses,doses_2020\nx,y,2000,1", "", "columns 'Notes', 'dates' and 'doses_2020'")]
    [InlineData(",doses\nx,2000", "", "column A")]
    [InlineData("Sent,high_uptake\n2000,0.5", "use: {doses: Sent}", "To use high_uptake, list it under `use`")]
    public void Unused_columns_are_named_in_one_note(string text, string keys, string named)
    {
        var study = Table.Read(text, keys);
        Assert.Equal([2000], study.Cells("doses"));
        Assert.Contains(named, Assert.Single(study.Notes));
    }

    [Theory]
    [InlineData("doses,high_uptke\n5,1", "", "Did you mean high_uptake?")]
    [InlineData("doses,Uptake\n5,1", "", "_uptake: Uptake")]
    [InlineData("label,dose\na,5", "", "Did you mean doses?")]
    [InlineData("label,Doses (thousands)\na,5", "", "use: {doses: 'Doses (thousands)'")]
    [InlineData("Zone,Sent\na,5", "", "headings 'Zone' and 'Sent'")]
    [InlineData(
        "label,Sent\na,5",
        "",
        "use: {doses: HEADING}` beside `file`. The file has the headings 'label' and 'Sent'"
    )]
    [InlineData("Zone,Sent\na,5", "use: {label: Zone}", "add `doses: HEADING` under `use`")]
    [InlineData("Zone,Sent out\na,5", "use: {doses: Sent}", "Did you mean 'Sent out'?")]
    [InlineData("Sent,Sent\n4,5", "use: {doses: Sent}", "columns A ('Sent') and B ('Sent')")]
    [InlineData("Zone,Sent\na,5\nb,", "use: {doses: Sent}", "incomplete: skip")]
    [InlineData("Zone,Sent\na,5\nb,1,200", "use: {doses: Sent}", "cell C3 holds '200'")]
    [InlineData("label,doses\na,5\nIslet,", "", "row 3 (doses) is missing")]
    [InlineData("label,doses,code\na,many,x\nb,5,y", "", "cell B2 (doses) is 'many'")]
    [InlineData("doses,Rate\n5,88.5", "use: {doses: A, high_uptake: Rate}", "times: 0.01")]
    [InlineData("doses\n5", "sheet: 2", "has no sheets")]
    [InlineData("doses\n5", "encoding: klingon", "not a known encoding")]
    [InlineData("doses\n5", "use: {doses: {column: A, times: 0}}", "must be above 0")]
    [InlineData(Weeks, "where: [Plaice = A]", "names no column")]
    [InlineData(Weeks, "where: [Place = Z]", "holds 'A' and 'B'")]
    [InlineData(Weeks, "where: [Place = A, Place = B]", "together with")]
    [InlineData(Weeks, "where: [Doses > few]", "is not a number")]
    [InlineData("Week,doses\n01/02/2021,5", "where: [Week > 2021-01-15]", "its day or its month first")]
    public void A_mistake_names_its_cure(string text, string keys, string cure) =>
        Assert.Contains(cure, Table.Refusal(text, keys));

    [Theory]
    [InlineData("Week = 06/07/2021", 10, 21)]
    [InlineData("week=2021-06-07", 10, 21)]
    [InlineData("Week < 06/07/2021", 33, 47)]
    [InlineData("Week >= 2021-01-01", 10, 21, 47)]
    [InlineData("Place != a", 21, 47)]
    [InlineData("Place = B|NA", 21, 47)]
    [InlineData("A = 'B'", 21)]
    [InlineData("Age >= 65 > 6", 21, 33)]
    [InlineData("Age >= 65 != 5.0", 21, 33, 47)]
    [InlineData("Age >= 65 =", 47)]
    public void Where_compares_text_numbers_and_dates(string condition, params int[] doses)
    {
        var study = Table.Read(Weeks, $"where: \"{condition}\"");
        Assert.Equal(doses.Select(each => (double)each), study.Cells("doses"));
        study.Note($"keeps {doses.Length} of 4 rows");
    }

    [Fact]
    public void A_cell_that_cannot_be_compared_is_named() =>
        Table.Read("doses,people\n5,100\n6,about 200", "where: people > 50").Note("nothing to compare in cell B3");

    [Fact]
    public void A_condition_that_leaves_nothing_out_is_pointed_out() =>
        Table.Read(Weeks, "where: [Place != Total]").Note("No row is left out by 'Place != Total'");

    [Theory]
    [InlineData("Northmoor,2000\nSouthfen,3000\nTotales,5000", "Row 4 (Totales)")]
    [InlineData("全国,5000\n北,2000\n南,3000", "Row 2 (全国)")]
    [InlineData("a,1000\nb,2000\nc,1500\nItalia,10001\nd,2500\ne,3000", "Row 5 (Italia)")]
    [InlineData("a,1\nb,4\nNord,5\nc,2\nd,9\nSud,11\nTutti,16", "rows 4 (Nord), 7 (Sud) and 8 (Tutti)")]
    [InlineData("a,1\nTotal,7", "Row 3 (Total)")]
    [InlineData("a,1000\nb,2000\nc,3000\nd,4000", null)]
    [InlineData("a,1000\nb,1000", null)]
    public void A_total_is_noticed_in_any_language(string rows, string? named)
    {
        var study = Table.Read($"label,doses\n{rows}");
        Assert.Equal(rows.Split('\n').Length, study.Cases.Count);
        Assert.Equal(named is null ? 0 : 1, study.Notes.Count);
        Assert.All(study.Notes, note => Assert.Contains($"{named} of the cases looks like a row of totals", note));
    }

    [Theory]
    [InlineData("Source: census")]
    [InlineData("Source: census,,")]
    [InlineData("* Provisional, 2021")]
    [InlineData(",,\nMinistry of Health,,\nJune,,")]
    [InlineData("(1) Estimated,,\n\"Figures are rounded, and may not add up.\",,")]
    public void Footnotes_are_skipped(string footnotes)
    {
        var study = Table.Read($"label,doses,high_uptake\na,5,1\nb,7,1\n{footnotes}");
        Assert.Equal("a|b", study.Labels());
        Assert.Contains("as footnotes, which are skipped", Assert.Single(study.Notes));
    }

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("cp1250", "Łódź")]
    [InlineData("Shift-JIS", "東京ポソ表")]
    [InlineData("gbk", "北京")]
    [InlineData("big5", "臺北")]
    [InlineData("euc_kr", "서울")]
    public void A_code_page_can_be_named(string name, string label)
    {
        var bytes = VaxPlan.Studies.Documents.TextFile.EncodingNamed(name)!.GetBytes($"label,doses\r\n{label},5");
        Assert.Equal(label, Table.Read(bytes, $"encoding: {name}").Labels());
        Table.Read(bytes).Note("encoding: NAME");
    }

    [Fact]
    public void One_stray_byte_leaves_the_other_accents_alone()
    {
        var study = Table.Read([.. "label,doses\nZoë,5\nCaf"u8, 0xE9, .. ",7"u8]);
        Assert.Equal("Zoë|Café", study.Labels());
        study.Note("first on line 3");
    }

    [Fact]
    public void A_study_that_a_code_page_breaks_is_told_to_be_saved_as_UTF8()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding("shift_jis")!.GetBytes("{\"name\": \"表示\"}");
        Assert.StartsWith(
            "line 1: study is not saved as UTF-8",
            Assert.Throws<InputException>(() => Given.Study(bytes)).Message
        );
    }

    [Fact]
    public void A_long_written_table_names_the_line_of_a_mistake()
    {
        var rows = Enumerable.Range(0, 1500).Select(row => row == 1400 ? "[-1]" : $"[{row}]");
        var text = $$"""
            {"model": "allocation", "inputs": {"high_demand": 1, "low_demand": 1, "target_high_fill": 0},
            "cases": {"columns": ["doses"], "rows": [
            {{string.Join(",\n", rows)}}]} }
            """;
        Assert.StartsWith("line 1403: cases.rows[1400][0] (doses) is '-1'", Given.Refusal(text));
        Assert.Equal(1499, Given.Study(text.Replace("-1", "1")).Cells("doses")[^1]);
    }
}
