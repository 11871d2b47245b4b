using System.Text;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Rows and cells that could pass for something else.</summary>
public class TableEdgeTests
{
    private const string Use = "use: {label: Region, doses: Doses}";
    private const string Body = "Region,Doses,People\nNorth,100,5000\nSouth,300,7000\n";

    [Theory]
    [InlineData("Code;Land;Dosen\nW;Wien;500\nB;Burgenland;100\nK;Kärnten;170", "B", "C", "Wien|Burgenland|Kärnten")]
    [InlineData("Region,Doses,Flag\nNorth,100,\nEast,250,B\nWest,420,", "A", "B", "North|East|West")]
    [InlineData("Region,Date,Doses\nNorth,2021-06-07,\nSouth,2021-06-07,450", "A", "C", "North|South")]
    [InlineData("Region,Doses,Note\nNorth,,late\nWest,,late\nSouth,450,", "A", "B", "North|West|South")]
    [InlineData("Region,Year,Doses\nNorth,2021,2015\nSouth,2021,450", "A", "C", "North|South")]
    [InlineData("Region,2020,2021 (p)\nNorth,7,2015\nSouth,9,450", "A", "C", "North|South")]
    public void Letters_lose_no_row(string text, string label, string doses, string labels)
    {
        var study = Table.Read(text, $"use: {{label: {label}, doses: {doses}}}", $"doses: 1, {Table.Demand}");
        Assert.Equal(labels, study.Labels());
    }

    [Theory]
    [InlineData(",2021,2021")]
    [InlineData(",1,2")]
    [InlineData("1,2,3")]
    [InlineData("(name),(number),(%)")]
    public void Years_numbering_and_units_are_headings(string row)
    {
        foreach (var use in new[] { Use, "use: {label: A, doses: B}" })
        {
            var study = Table.Read(Body.Replace("North", $"{row}\nNorth"), use);
            Assert.Equal([100, 300], study.Cells("doses"));
            study.Note("rows 1 to 2 as headings");
        }
    }

    [Theory]
    [InlineData("label,doses,high_demand\n,2021,2021\na,5,7\nb,9,3", "Row 2 of the cases")]
    [InlineData("label,doses\na,5\nb,9\nPublished by the Ministry on June 7, 2021", "may be a footnote")]
    public void A_file_of_input_names_keeps_a_doubtful_row_under_a_note(string text, string note)
    {
        var study = Table.Read(text);
        Assert.Equal(3, study.Cases.Count);
        study.Note(note);
    }

    [Theory]
    [InlineData("Published by the Ministry of Health on June 7, 2021,")]
    [InlineData("Источник: Минздрав,2021,")]
    [InlineData(",,\nData as of,2021,")]
    [InlineData("注：数据截至2021年6月,,\n资料来源：卫健委,,")]
    [InlineData("\n-,no data,\n..,not applicable,")]
    [InlineData("\nSpecial value,,\n:,not available,")]
    [InlineData("\n1,Provisional data,\n2,Estimated,")]
    [InlineData("\nLast updated,2021-06-07,\nPopulation base,2020,")]
    public void Dated_notes_and_legends_are_footnotes(string rows)
    {
        var study = Table.Read(Body + rows, Use);
        Assert.Equal("North|South", study.Labels());
        study.Note("as footnotes");
    }

    [Theory]
    [InlineData("United Kingdom of Great Britain and Northern Ireland,2021,9000")]
    [InlineData("\nOuter Isles,2021,9000")]
    [InlineData("\nOuter Isles,2000,")]
    public void A_last_row_whose_count_could_be_a_year_is_kept(string row) =>
        Assert.Equal(3, Table.Read(Body + row, Use).Cases.Count);

    [Theory]
    [InlineData("A,100\nB,300\nC,250\nAlle,650\nBund,45", "Row 5 (Alle)")]
    [InlineData("Nord,400\nA,100\nB,300\nSud,600\nC,250\nD,350", "rows 2 (Nord) and 5 (Sud)")]
    [InlineData("Pays,1000\nNord,400\nA,100\nB,300\nSud,600\nC,250\nD,350", "rows 2 (Pays), 3 (Nord) and 6 (Sud)")]
    public void A_total_is_noticed_above_other_rows(string rows, string named) =>
        Assert.Contains(named, Table.Read($"label,doses\n{rows}").Note("row of totals"));

    [Theory]
    [InlineData("12/14/20|1/4/21|6/7/21|10/4/21", ">= 6/1/21", 3, 4)]
    [InlineData("14-Dec-2020|04-Jan-2021|07-Jun-2021|04-Oct-2021", ">= 01-JUN-2021", 3, 4)]
    [InlineData("December 14, 2020|7 June 2021", "> 2021-01-01", 2)]
    [InlineData("12/2020|03/2021|09/2021", ">= 06/2021", 3)]
    [InlineData("12.2020|03.2021|09.2021", ">= 06.2021", 3)]
    [InlineData("Dec 2020|Sep 2021", ">= 2021-06", 2)]
    [InlineData("2021-W2|2021-W9|2021-W12", ">= 2021-W9", 2, 3)]
    [InlineData("18.4%|55.1%", "< 50%", 1)]
    [InlineData("18.4%|55.1%", "< 0.5", 1)]
    [InlineData("140.295|1.250.000|140,295", "= 140.295", 1)]
    [InlineData("2021-06-07T08:00:00|2021-06-07T17:00:00", "= 2021-06-07T17:00:00", 2)]
    [InlineData("2021-06-07 8:00|2021-06-07 5:00 PM", "> 2021-06-07T09:00", 2)]
    [InlineData("2021-06-07T08:00:00|2021-06-07T17:00:00", "= 2021-06-07", 1, 2)]
    [InlineData("2021-06-07|2021-06-14", "= 06/07/2021", 1)]
    public void Where_compares_by_meaning(string cells, string test, params int[] rows)
    {
        var decimals = cells.Contains("1.250.000") ? "decimal: comma" : "";
        var study = Table.Read(Keyed(cells), $"where: \"Key {test}\", {decimals}");
        Assert.Equal(rows.Select(row => (double)row), study.Cells("doses"));
    }

    [Theory]
    [InlineData("Spring|Autumn", "> Spring", "Test with =")]
    [InlineData("18.4%|55.1%", "< 50", "Write 50%")]
    [InlineData("18.4|55.1", "> 50%", "with no %")]
    [InlineData("140.295|1.250.000|900", ">= 140.295", "Write 140295")]
    [InlineData("2021-06-07|2021-07-06", "= 06/07/2021", "Write 2021-07-06 or 2021-06-07")]
    [InlineData("2021-06-07|2021-06-08", "> 2021-06-07T09:00", "Write the date alone")]
    public void Where_refuses_what_it_cannot_compare(string cells, string test, string cure) =>
        Assert.Contains(cure, Table.Refusal(Keyed(cells), $"where: \"Key {test}\""));

    [Fact]
    public void A_first_column_of_values_is_not_expected_to_name_the_rows() =>
        Assert.DoesNotContain(Table.Read("high_uptake,doses\n0.5,5\nNA,7").Notes, note => note.Contains("no name"));

    [Fact]
    public void Garbled_headings_point_to_the_encoding()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding("shift_jis")!.GetBytes("県名,接種回数\n青森,5");
        Assert.Contains("encoding: NAME", Table.Refusal(bytes, "use: {doses: 接種回数}"));
    }

    [Fact]
    public void A_flag_after_a_number_is_ignored_with_a_note()
    {
        var study = Table.Read("label,doses\na,450¹\nb,500[1]\nc,300 (e)\nd,NULL", "incomplete: skip");
        Assert.Equal([450, 500, 300], study.Cells("doses"));
        Assert.EndsWith("B2, B3 and B4.", study.Note("footnote's mark"));
    }

    [Theory]
    [InlineData("10³")]
    [InlineData("5 (m)")]
    [InlineData("1200 p")]
    [InlineData("<5")]
    public void What_may_change_a_number_is_refused_with_a_cure_that_works(string cell)
    {
        var text = $"label,doses\na,{cell}\nb,7";
        Assert.Contains($"doses != {cell}", Table.Refusal(text));
        Assert.Equal("b", Table.Read(text, $"where: ['doses != {cell}']").Labels());
    }

    [Fact]
    public void A_percent_sign_may_be_wide_or_come_first() =>
        Assert.Equal([0.885, 0.45], Table.Read("doses,high_uptake\n5,88.5％\n7,%45").Cells("high_uptake"));

    private static string Keyed(string cells) =>
        "Key;doses\n" + string.Join('\n', cells.Split('|').Select((cell, at) => $"{cell};{at + 1}"));
}
