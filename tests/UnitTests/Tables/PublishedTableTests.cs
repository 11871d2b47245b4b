using System.Text;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Tables;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Made-up tables in the shapes that health agencies publish, each run untouched.</summary>
public class PublishedTableTests
{
    [Fact]
    public void A_row_for_each_state_and_week()
    {
        var study = Table.Read(
            """
            Jurisdiction,Week of Allocations,1st Dose Allocations,2nd Dose Allocations
            Northmoor,06/07/2021,54360,54360
            Southfen,06/07/2021,21420,21420
            Northmoor,12/14/2020,31200,31200
            """,
            "use: {label: Jurisdiction, doses: 1st Dose Allocations}, where: [Week of Allocations = 06/07/2021]"
        );
        Assert.Equal("Northmoor|Southfen", study.Labels());
        Assert.Equal([54360, 21420], study.Cells("doses"));
        Assert.Equal(2, study.Notes.Count);
    }

    [Theory]
    [InlineData("", "Northmoor|Islet**|Federal|Total")]
    [InlineData("where: [Jurisdiction != Total]", "Northmoor|Islet**|Federal")]
    public void A_column_for_each_week_with_gaps_and_a_total(string where, string labels)
    {
        var study = Table.Read(
            "\ufeff"
                + """"
                Jurisdiction,Region,Doses allocated week of 12/14,Doses allocated week of 12/21,"Total ""First"""
                Northmoor,Region 1,"31,200","22,425","53,625"
                Islet**,Region 2,975,N/A,975
                Big City ~,Region 2,N/A,N/A,N/A
                Federal,N/A,156000,"102,375","258,375"
                Total,,"188,175","124,800",
                """",
            $"use: {{label: A, doses: Doses allocated week of 12/14}}, incomplete: skip, {where}"
        );
        Assert.Equal(labels, study.Labels());
        Assert.Equal([31200, 975, 156000], study.Cells("doses")[..3]);
        study.Note("leaves out row 4 (Big City ~)");
        Assert.Equal(where is "" ? 1 : 0, study.Warnings().Count);
        Assert.All(study.Warnings(), warning => Assert.Contains("row of totals", warning));
    }

    [Fact]
    public void Regions_with_codes_and_a_bare_percentage()
    {
        var study = Table.Read(
            """
            area,dosi_usate,dosi_consegnate,percentuale,aggiornamento,N1,ISTAT,reg
            NOR,3073553,3489064,88.1,2023-01-06,ITF,13,Nordia
            VAL,291550,366880,79.5,2023-01-06,ITC,2,Valle d'Oro / Vallée d'Or
            """,
            "use: {label: reg, doses: dosi_consegnate, high_demand: {column: dosi_usate, times: 0.2}, "
                + "low_demand: {column: dosi_usate, times: 0.8}, high_uptake: {column: percentuale, times: 0.01}}",
            inputs: "target_high_service: 0.95"
        );
        Assert.Equal("Nordia|Valle d'Oro / Vallée d'Or", study.Labels());
        Assert.Equal([614710.6, 58310], study.Cells("high_demand"));
        Assert.Equal([2458842.4, 233240], study.Cells("low_demand"));
        Assert.Equal([0.881, 0.795], study.Cells("high_uptake"));
        Assert.Single(study.Notes);
    }

    [Theory]
    [InlineData("label: Land, doses: Impfungen Gesamt, high_demand: Impfungen Nach Alter 60+, high_uptake: Quote in %")]
    [InlineData("label: B, doses: C, high_demand: E, high_uptake: F")]
    [InlineData("label: Land, doses: Gesamt, high_demand: 60+, high_uptake: F")]
    public void A_second_sheet_under_three_rows_of_merged_headings(string use)
    {
        foreach (var sheet in new[] { "", "sheet: je land", "sheet: 2" })
        {
            var study = Table.Read(MergedWorkbook(), $"use: {{{use}}}, incomplete: skip, {sheet}");
            Assert.Equal("Nordmark|Südau|Gesamt", study.Labels());
            Assert.Equal([5000, 3000, 8200], study.Cells("doses"));
            Assert.Equal([1200, 800, 2000], study.Cells("high_demand"));
            Assert.Equal([0.405, 0.38, 0.395], study.Cells("high_uptake"));
            study.Note("row 1 as a title, rows 3 to 5 as headings and rows 11 to 12");
            study.Note("leaves out row 8 (Bund*)");
            study.Note("Row 9 (Gesamt) of the cases looks like a row of totals");
        }
    }

    [Fact]
    public void A_preview_finds_the_sheet_and_headings_with_nothing_to_go_by()
    {
        var request = new TableRequest("cases", Given.Study(Given.Allocation()).Model.Inputs);
        var preview = TablePreview.Of(MergedWorkbook(), request, Limits.Default);
        Assert.Equal("Je Land", preview.Sheet);
        Assert.Equal(
            ["RS", "Land", "Impfungen Gesamt", "Impfungen Nach Alter <60", "Impfungen Nach Alter 60+", "Quote in %"],
            preview.Columns.Select(column => column.Name)
        );
        Assert.Equal([6, 7, 8, 9], preview.Rows.Select(row => row.Number));
    }

    [Fact]
    public void Commas_between_cells_points_between_thousands_and_a_row_for_each_region_and_date()
    {
        var study = Table.Read(
            """
            informe,comunidad,dosis entregadas,dosis administradas,% sobre entregadas
            4/1/2021,Norteña,140.295,25.809,"18,4%"
            4/1/2021,Isla,780,150,"19,2%"
            4/1/2021,Totales,141.075,25.959,"18,4%"
            13/1/2021,Norteña,210.210,90.500,"43,1%"
            13/1/2021,Isla,1.170,900,"76,9%"
            13/1/2021,Totales,211.380,91.400,"43,2%"
            """,
            "use: {label: comunidad, high_demand: dosis administradas}, where: [informe = 13/1/2021]",
            $"doses: 5, {Table.LowDemand}"
        );
        Assert.Equal([90500, 900, 91400], study.Cells("high_demand"));
        Assert.Contains("Row 7 (Totales)", Assert.Single(study.Warnings()));
    }

    [Fact]
    public void Countries_with_blanks_and_coverage_per_100_to_three_decimals()
    {
        var study = Table.Read(
            """
            COUNTRY,ISO3,TOTAL_VACCINATIONS,PERSONS_VACCINATED_PER100,VACCINES_USED
            Northland,NOR,22964750,49.198,"Alpha,Beta"
            Eastia,EAS,,,
            "Isles, United",ISL,156957,74.95,Alpha
            Westia,WES,3087000,100.000,
            """,
            "use: {label: country, doses: total vaccinations, "
                + "high_uptake: {column: PERSONS_VACCINATED_PER100, times: 0.01}}, incomplete: skip"
        );
        Assert.Equal([0.49198, 0.7495, 1], study.Cells("high_uptake"));
        study.Note("leaves out row 3 (Eastia)");

        // What is stored needs no file.
        var stored = Given.Study(Encoding.UTF8.GetBytes(StudyDefinition.Write(study)));
        Assert.Equal(study.Column("chosen_reserve"), stored.Column("chosen_reserve"));
    }

    private static byte[] MergedWorkbook() =>
        Table.Workbook(
            [
                ["Impfungen bis 1. Juni"],
                [null],
                ["RS", "Land", "Impfungen", null, null, "Quote"],
                [null, null, "Gesamt", "Nach Alter", null, "in %"],
                [null, null, null, "<60", "60+"],
                ["01", "Nordmark", 5000, 3800, 1200, 40.5],
                ["02", "Südau", 3000, 2200, 800, 38],
                [null, "Bund*", 200, "-", "-", "-"],
                [null, "Gesamt", 8200, 6000, 2000, 39.5],
                [null],
                ["*Ohne Zuordnung"],
                ["Die Zahlen sind vorläufig"],
            ],
            sheet =>
            {
                foreach (var range in "A1:F1 A3:A5 B3:B5 C3:E3 C4:C5 D4:E4 F4:F5 A11:F11".Split(' '))
                {
                    sheet.Range(range).Merge();
                }

                sheet.Name = "Je Land";
                sheet.Workbook.AddWorksheet("Erläuterung", 1).Cell("A1").Value = "Stand 2021";
            }
        );
}
