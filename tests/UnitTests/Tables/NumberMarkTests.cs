using System.Text;

namespace VaxPlan.UnitTests.Tables;

/// <summary>1.234 and 1,234 are settled by the evidence, or else pointed out.</summary>
public class NumberMarkTests
{
    private const string People = "label,high_demand\nNorthmoor,64.213\nSouthfen,7.458\nIslet,612\n";
    private const string Doses = "doses: 300000, low_demand: 400000, mechanism: partitioned, target_high_service: 0.95";
    private const string Low = "low_demand: 400000, target_high_service: 0.95";
    private const string All = "doses: 2000, " + Table.Demand;

    [Fact]
    public void A_count_that_nothing_settles_is_read_as_a_fraction_under_a_warning()
    {
        var study = Table.Read(People, inputs: Doses);
        Assert.Equal(78, study.Column("chosen_reserve")[0]);
        var warning = Assert.Single(Warnings.Among(study.Notes));
        Assert.Contains("'64.213' in cell B2 is read as 64.213 but could mean 64213", warning);
        Assert.Contains("decimal: comma", warning);
        Assert.Contains("B3", warning);
    }

    [Theory]
    [InlineData("comma", 64_630)]
    [InlineData("point", 78)]
    public void The_study_can_settle_it(string mark, double reserve)
    {
        var study = Table.Read(People, $"decimal: {mark}", Doses);
        Assert.Equal(reserve, study.Column("chosen_reserve")[0]);
        Assert.Empty(study.Notes);
    }

    [Theory]
    [InlineData("label,doses,high_demand\nNorthmoor,90.125,64.213\nIslet,900,612", 64213, "'90.125' in cell B2")]
    [InlineData("doses;high_demand\n90.125;64.213", 64213, "whole number")]
    [InlineData("doses\thigh_demand\n90,125\t64,213", 64213, "whole number")]
    [InlineData("doses,high_demand,share\n900,64.213,\"18,4%\"", 64213, "'18,4%' in cell C2")]
    [InlineData("doses,high_demand,people\n900,64.213,1.250.000", 64213, "cell C2")]
    [InlineData("doses,high_demand,high_uptake\n900,64.213,0.4", 64.213, "'0.4' in cell C2")]
    [InlineData("doses;high_demand;high_uptake\n900;64.213;1,125", 64213, "at most 10")]
    [InlineData("doses;high_demand;high_uptake\n900;64,213;1,125", 64.213, "at most 10")]
    public void Other_cells_a_whole_input_or_the_range_settle_it(string text, double people, string grounds)
    {
        var study = Table.Read(text, inputs: Low);
        Assert.Equal(people, study.Cells("high_demand")[0]);
        Assert.Contains(grounds, study.Note("going by"));
        Assert.Empty(Warnings.Among(study.Notes));
    }

    [Theory]
    [InlineData("high_demand,rank,month\n64.213,1.,06.2021", 64.213)]
    [InlineData("high_demand,a,b\n64.213,0.5,\"0,5\"", 64.213)]
    [InlineData("high_demand,high_uptake,b\n64.213,0.5,\"0,5\"", 64.213)]
    [InlineData("high_demand,high_uptake\n\"64,213\",1", 64213)]
    [InlineData("high_demand\n1,850", 1850)]
    [InlineData("high_demand,code\n64.213,1.1", 64.213)]
    [InlineData("high_demand,lat,lon\n64.213,41.9028,9.19", 64.213)]
    [InlineData("high_demand;share\n64,213;18,4", 64.213)]
    public void Evidence_that_is_absent_or_conflicts_leaves_a_warning(string text, double people)
    {
        var study = Table.Read(text, inputs: Doses);
        Assert.Equal(people, study.Cells("high_demand")[0]);
        Assert.Contains("cell A2", Assert.Single(Warnings.Among(study.Notes)));
    }

    [Theory]
    [InlineData("doses,share\n90.125,0.5", "", "must be a whole number")]
    [InlineData("doses,high_uptake\n90.125,0.5", "", "If it means 90125, write")]
    [InlineData("doses,high_demand\n900,18.500", "", "could mean 18.5 or 18500")]
    [InlineData("doses;high_demand\n900;64,213", "", "decimal: comma")]
    [InlineData("doses,high_demand\n9,1.234\n9,1.5", "decimal: comma", "does not fit '1.5' in cell B3")]
    public void A_mere_guess_is_refused(string text, string keys, string cause) =>
        Assert.Contains(cause, Table.Refusal(text, keys));

    [Fact]
    public void A_workbook_may_hold_a_count_as_text_with_a_comma()
    {
        var study = Table.Read(
            Table.Workbook([
                ["label", "doses"],
                ["Northmoor", "1,850"],
                ["Islet", 612],
            ])
        );
        Assert.Equal([1850, 612], study.Cells("doses"));
        Assert.Empty(Warnings.Among(study.Notes));
    }

    [Theory]
    [InlineData("label,high_uptake\nNorthmoor,31.457%\nSouthfen,27.8%")]
    [InlineData("label,high_uptake\nNorthmoor,31.457%")]
    [InlineData("label;high_uptake\nNorthmoor;31,457 %")]
    [InlineData("label;high_uptake (%)\nNorthmoor;31,457")]
    [InlineData("label;high_uptake;low_uptake\nNorthmoor;31.457%;0,5")]
    public void A_percentage_with_three_decimals_has_one_reading_in_range(string text) =>
        Assert.Equal(0.31457, Table.Read(text, inputs: All).Cells("high_uptake")[0]);

    [Fact]
    public void So_it_has_in_the_study_itself() =>
        Assert.Contains(
            "\"coverage\":0.31457",
            StudyDefinition.Write(Given.Study(Given.Stockpile("coverage: 31.457%")))
        );

    [Theory]
    [InlineData("coverage (%)", "88.5")]
    [InlineData("Coverage %", "88.5%")]
    [InlineData("% coverage", "88.5")]
    [InlineData("coverage [in %]", "\"88,5\"")]
    [InlineData("coverage_pct", "88.5")]
    [InlineData("\"Coverage, percent\"", "88.5")]
    public void A_heading_can_mark_percentages(string heading, string cell)
    {
        var text = Encoding.UTF8.GetBytes($"label,{heading}\nNorthmoor,{cell}");
        var study = Given.Study(Given.Stockpile(), text);
        Assert.Equal([0.885], study.Cells("coverage"));
        study.Note("read as percentages");
    }

    [Theory]
    [InlineData("'Uptake (%)'")]
    [InlineData("{column: 'Uptake (%)', times: 0.01}")]
    public void A_percentage_is_divided_by_100_once(string use)
    {
        var book = Table.Workbook(
            [
                ["Uptake (%)"],
                [88.5],
                [0.885],
                ["88.5%"],
            ],
            sheet => sheet.Cell("A3").Style.NumberFormat.Format = "0.0%"
        );
        Assert.Equal([0.885, 0.885, 0.885], Table.Read(book, $"use: {{high_uptake: {use}}}", All).Cells("high_uptake"));
    }

    [Fact]
    public void Shares_under_a_heading_of_percentages_get_a_warning() =>
        Assert.Contains(
            "times: 1",
            Warnings.Among(Table.Read("high_uptake (%)\n0.7\n0.8", inputs: All).Notes).Single()
        );

    [Fact]
    public void A_multiplier_gives_the_number_that_one_would_type_and_whole_doses()
    {
        const string Use = "use: {doses: {column: n, times: 0.25}, high_demand: {column: k, times: 1000}}";
        var study = Table.Read("n,k\n10,1.1\n8*,18.500", Use);
        Assert.Equal([1100, 18500], study.Cells("high_demand"));
        Assert.Equal([3, 2], study.Cells("doses"));
        Assert.EndsWith("in cell A2.", study.Note("rounded"));
        Assert.EndsWith("in cell A3.", study.Note("footnote's mark"));
    }
}
