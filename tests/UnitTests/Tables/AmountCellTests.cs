using System.Text;

namespace VaxPlan.UnitTests.Tables;

/// <summary>Cells such as 3.1 M and $4.50 are numbers like any other, where they hold doses, people or money.</summary>
public class AmountCellTests
{
    private const string Use = "use: {label: Region, doses: Stock}";

    [Theory]
    [InlineData("Region,Stock\na,3.1 M\nb,250k", "")]
    [InlineData("Region,Stock\na,3.1 million*\nb,0.00025 bn", "")]
    [InlineData("Region;Stock\na;3,1 M\nb;250 k", "")]
    [InlineData("Region;Stock\na;3.100 k\nb;0,25 M", "")]
    [InlineData("Region;Stock\na;3.100 k\nb;250 k", ", decimal: comma")]
    [InlineData("Region,Stock\na,3100000\nThe islands to the north and east,250k", "")]
    public void A_size_is_read_with_the_files_decimal_mark_and_a_note(string text, string keys)
    {
        var study = Table.Read(text, Use + keys);
        Assert.Equal([3_100_000, 250_000], study.Cells("doses"));
        Assert.Matches("in cell B[23] is read as (3100000|250000)", study.Note("is read as"));
    }

    [Theory]
    [InlineData("Region,Stock\na,3.1 M\nb,250000")]
    [InlineData("Region,Stock\na,3.1 M\nb,250k")]
    [InlineData("Stocks in June,\nRegion,Stock\na,3.1 M\nb,250000")]
    public void A_first_row_of_sizes_is_no_heading(string text)
    {
        Assert.Equal([3_100_000, 250_000], Table.Read(text, Use).Cells("doses"));
        Assert.Equal([3_100_000, 250_000], Table.Read(text, "use: {label: A, doses: B}").Cells("doses"));
    }

    [Fact]
    public void A_workbooks_text_takes_a_size_too() =>
        Assert.Equal(
            [3_100_000, 7],
            Table
                .Read(
                    Table.Workbook([
                        ["Region", "Stock"],
                        ["a", "3.1 M"],
                        ["b", 7],
                    ]),
                    Use
                )
                .Cells("doses")
        );

    [Fact]
    public void The_multiplier_applies_to_it() =>
        Assert.Equal(
            [14, 6_200_000],
            Table.Read("Region,Stock\na,7\nb,3.1 M", "use: {doses: {column: Stock, times: 2}}").Cells("doses")
        );

    [Theory]
    [InlineData("doses >= 1000000")]
    [InlineData("doses >= 1 M")]
    [InlineData("People > 2.5 M")]
    public void Conditions_compare_it(string condition)
    {
        const string Text = "label,doses,People\na,2000000,3000000\nb,3.1 M,4000000\nc,250k,9";
        Assert.Equal("a|b", Table.Read(Text, $"where: [{condition}]").Labels());
    }

    [Fact]
    public void It_counts_towards_a_total() =>
        Table.Read("label,doses\na,1.5 M\nb,250k\nc,2 M\nCountry,3.75 M").Note("total");

    [Theory]
    [InlineData("1.250 k", Use, "decimal: comma")]
    [InlineData("1 b", Use, "write billion")]
    [InlineData("3.1 M", "use: {doses: {column: Stock, times: 1000}}", "remove `times`")]
    public void A_size_that_could_be_misread_is_refused_with_its_cell_and_cure(string cell, string keys, string cure)
    {
        var refusal = Table.Refusal($"Region;Stock\na;7\nb;{cell}", keys);
        Assert.Contains($"cell B3 (doses) is '{cell}'", refusal);
        Assert.Contains(cure, refusal);
    }

    [Theory]
    [InlineData("label,price_per_dose\na,$0.85 \nb,\"$1,204.50\"")]
    [InlineData("label;price_per_dose\na;0,85 €\nb;1.204,50 €")]
    [InlineData("label,price_per_dose\na,0.85\nb,₦ 1.2045k")]
    public void A_price_may_keep_its_currencys_sign(string text)
    {
        var study = Prices(text);
        Assert.Equal([0.85, 1204.5], study.Cells("price_per_dose"));
        study.Note("nothing is converted");
    }

    [Theory]
    [InlineData("label,price_per_dose\na,$1\nb,€2", "cell B3 (price_per_dose) is '€2', but other cells are in $")]
    [InlineData("label,stockpile\na,$1", "cell B2 (stockpile) is '$1', but is not a sum of money")]
    [InlineData("label,price_per_dose\na,1\nb,85¢", "cell B3 (price_per_dose) is '85¢'")]
    [InlineData("label,price_per_dose\na,1\nb,$", "cell B3 (price_per_dose) is '$'")]
    [InlineData("label,price_per_dose\na,1\nb,*", "cell B3 (price_per_dose) is '*'")]
    public void A_sign_that_changes_the_meaning_is_refused(string text, string refusal) =>
        Assert.Contains(refusal, Assert.Throws<InputException>(() => Prices(text)).Message);

    [Fact]
    public void Other_columns_have_no_sizes()
    {
        const string Text = "Region,5k,Age\na,7,6m\nb,9,12";
        Assert.Equal([7, 9], Table.Read(Text, "use: {doses: 5k}").Cells("doses"));
        Assert.Contains("'Age >= 6m'", Table.Refusal(Text, "use: {doses: 5k}, where: [Age >= 6m]"));
    }

    private static Study Prices(string text) =>
        Given.Study(Given.Stockpile("stockpile: 1") + "\ncases: t.csv", Encoding.UTF8.GetBytes(text));
}
