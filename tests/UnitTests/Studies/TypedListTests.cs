using System.Text;
using System.Text.Json;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.UnitTests.Studies;

/// <summary>Several numbers as people type or paste them, in a page's box or in YAML.</summary>
public class TypedListTests
{
    private const string Costs =
        "price_per_dose: 3, outages_per_year: 1, holding_cost_rate: 0.1, shortage_cost_per_dose: 50";

    [Theory]
    [InlineData("[\n  300\n  150\n  150\n  ]")]
    [InlineData("[300\r\n  150\r\n  150]")]
    [InlineData("[300,\n  150\n  150]")]
    [InlineData("[\"300\n  150\n  150\"]")]
    [InlineData("[300\t150\t150]")]
    [InlineData("[300; 150; 150]")]
    [InlineData("&weeks\n  300\n  150\n  150")]
    [InlineData("|\n  300\n  150\n  150")]
    [InlineData(">-\n  300\n  150\n  150")]
    [InlineData("'300\n  150\n  150'")]
    [InlineData("\n  - 300\n    150\n  - 150")]
    [InlineData("300, 150, 150")]
    [InlineData("[300,150,150]")]
    [InlineData("[0.3k\n  150\n  1.5e2]")]
    [InlineData("[３００\n  １５０\n  １５０]")]
    [InlineData("３００、１５０、１５０")]
    public void Numbers_on_lines_of_their_own_are_never_joined(string deliveries)
    {
        var study = Given.Study(Campaign(deliveries));
        Assert.Equal([300, 150, 150], study.Model.Binding.Series.Values.Single());
        Assert.Empty(study.Notes);
    }

    [Theory]
    [InlineData("[300 150 150]", "could be one number or 300, 150 and 150")]
    [InlineData("100,200,300", "For one number, write 100200300. For separate values, put a comma and a space")]
    [InlineData("1,500,2,500", "For separate values")]
    [InlineData("[300\n\n  150]", "deliveries[1] for period 2 is empty")]
    [InlineData("\"\\n300\\n150\"", "deliveries[0] for period 1 is empty")]
    [InlineData("\"1\\t400\\n2\\t100\"", "the line '1 400' has several values")]
    [InlineData("[\n  1, 400\n  2, 100]", "the line '1, 400' has several values")]
    [InlineData("[\n  1,40\n  2,10]", "the line '1,40' has several values")]
    [InlineData("|\n  Doses\n  300", "for period 1 is 'Doses', which is not a number")]
    public void Deliveries_that_cannot_be_told_apart_are_refused(string deliveries, string cure) =>
        Assert.Contains(cure, Given.Refusal(Campaign(deliveries)));

    [Theory]
    [InlineData(
        "[\n  1,300\n  2,150\n  ]",
        new double[] { 1300, 2150 },
        "could be 1 and 300. The same goes for 1 more"
    )]
    [InlineData("|\n  1,300\n  2,150", new double[] { 1300, 2150 }, "'1,300' is read as the one number 1300")]
    [InlineData("|\n  1,300\n  12,000", new double[] { 1300, 12_000 }, null)]
    [InlineData("1,300; 2,150", new double[] { 1300, 2150 }, null)]
    [InlineData("[200; 1,670; 30]", new double[] { 200, 1670, 30 }, null)]
    [InlineData("100 200", new double[] { 100_200 }, "could be 100 and 200")]
    [InlineData("[100,200,300, 400]", new double[] { 100_200_300, 400 }, "could be 100, 200 and 300")]
    [InlineData("[100 200 300, 1 000]", new double[] { 100_200_300, 1000 }, "could be 100, 200 and 300")]
    [InlineData("[2 000 000]", new double[] { 2e6 }, null)]
    [InlineData("[5,500]", new double[] { 5, 500 }, "'5,500' is parted at every comma, but one could mark thousands")]
    [InlineData("40 10 0", new double[] { 40, 10, 0 }, null)]
    [InlineData("40,10", new double[] { 40, 10 }, null)]
    public void What_has_a_second_reading_is_a_warning(string deliveries, double[] values, string? warning)
    {
        var study = Given.Study(Campaign(deliveries));
        Assert.Equal(values, study.Model.Binding.Series.Values.Single());
        AssertWarns(warning, study);
    }

    [Theory]
    [InlineData("ramp_days", "60,120,180", new double[] { 60, 120, 180 }, null)]
    [InlineData("ramp_days", "60 120 180", new double[] { 60, 120, 180 }, null)]
    [InlineData("ramp_days", "60\n\n120\n", new double[] { 60, 120 }, null)]
    [InlineData(
        "ramp_days",
        "5, 10 to 30 step 10; 1 to 100 count 3 log",
        new double[] { 5, 10, 20, 30, 1, 10, 100 },
        null
    )]
    [InlineData("coverage", "0.5,0.6", new[] { 0.5, 0.6 }, null)]
    [InlineData("coverage", "50 %, ７０％", new[] { 0.5, 0.7 }, null)]
    [InlineData("ramp_exponent", "linear,3", new double[] { 1, 3 }, null)]
    [InlineData("stockpile", "1.5 M, 2 M", new[] { 1.5e6, 2e6 }, null)]
    [InlineData("stockpile", "5,500", new double[] { 5500 }, "could be 5 and 500")]
    [InlineData("stockpile", "5\u202f500\n6\u00a0500", new double[] { 5500, 6500 }, null)]
    public void A_list_s_box_is_parted_by_the_server(string input, string typed, double[] values, string? warning)
    {
        var study = Given.Study(Given.Stockpile($"{input}: [{JsonSerializer.Serialize(typed)}]"));
        Assert.Equal(values, study.Column(input));
        AssertWarns(warning, study);
    }

    [Theory]
    [InlineData("ramp_days: ['30,5; 40,5']", "Write 30.5")]
    [InlineData("ramp_days: ['10,20']", "Write 10.2. For separate values")]
    [InlineData("ramp_days: ['10 to 30']", "ramp_days[0].step is missing")]
    [InlineData("ramp_days: [';']", "must list at least one value")]
    [InlineData("stockpile:\n    300\n    150", "is '300 150' in several lines or cells, but must be one number")]
    [InlineData("stockpile: >\n    2\n    000", "in several lines")]
    [InlineData("stockpile: {from: 1\n    000, to: 9000, count: 2}", "stockpile.from is '1 000' in several lines")]
    [InlineData("stockpile: {distribution: uniform, min: 0, max: 300\t150}", "in several lines or cells")]
    [InlineData("stockpile: ４１．０００", "could mean 41 or 41000")]
    [InlineData("ramp_days: ５０％", "is not a share")]
    [InlineData("ramp_days: －５", "must be at least 0")]
    public void A_value_that_cannot_be_read_one_way_is_refused(string line, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile(line)));

    [Theory]
    [InlineData("stockpile", "300 150 150", 300_150_150, "is read as the one number 300150150")]
    [InlineData("stockpile", "2 500 000", 2.5e6, null)]
    [InlineData("stockpile", "２，５００，０００", 2.5e6, null)]
    [InlineData("stockpile", "３．１　Ｍ", 3.1e6, null)]
    [InlineData("coverage", "７０．５％", 0.705, null)]
    [InlineData("price_per_dose", "4.500", 4.5, "could mean 4500")]
    public void A_lone_value_is_doubted_too(string input, string typed, double value, string? warning)
    {
        var study = Given.Study(Given.Stockpile($"{input}: {typed}"));
        Assert.Equal(value, study.ConstantOf(study.Model.Inputs.Single(each => each.Name == input)));
        AssertWarns(warning, study);
    }

    [Fact]
    public void Budgets_and_observations_take_a_column_and_names_are_folded_as_usual()
    {
        var study = Given.Study(
            $$"""
            name: 2021
              plan
            model: stockpile
            inputs:
              <<: {coverage: 1, ramp_days: 0, outage_sd_days: 9, {{Costs}}}
              outage_mean_days: {distribution: observed, values: [100
                200
                300]}
            cases: [{daily_people: 10}]
            budget: [400
              500]
            """
        );
        Assert.Equal("2021 plan", study.Name);
        Assert.Equal([400, 500], study.Budgets);
        Assert.Equal([100, 200, 300], study.Column("outage_mean_days").Distinct().Order());
    }

    [Fact]
    public void Text_cannot_hold_more_values_than_a_document_may() =>
        Assert.Contains(
            "characters of text",
            Given.Refusal(Given.Stockpile($"stockpile: ['{string.Join(';', new int[150_000])}']"))
        );

    [Fact]
    public void However_a_list_is_written_it_is_read_rightly_or_not_in_silence()
    {
        string[] separators = [",", ", ", " ", ";", "; ", "\t", "\n", ",\n"];
        string[] marks = ["", ",", " "];
        var random = new Random(24);
        for (var trial = 0; trial < 3000; trial++)
        {
            var values = Enumerable.Range(0, random.Next(2, 6)).Select(_ => 10.0 * random.Next(1, 400)).ToArray();
            var separator = separators[random.Next(separators.Length)];

            // With one sign for both, 2040 and 780 are written exactly as 2,040,780 is.
            var mark = random.GetItems([.. marks.Where(each => each != separator)], 1)[0];
            var typed = string.Join(separator, values.Select(value => value.ToString("N0").Replace(",", mark)));
            var text = trial % 2 == 0 ? JsonSerializer.Serialize(typed) : $"[{typed.Replace("\n", "\n  ")}]";
            try
            {
                var study = Given.Study(Campaign(text));
                Assert.True(
                    values.SequenceEqual(study.Model.Binding.Series.Values.Single())
                        || study.Notes.Any(Warnings.IsWarning),
                    text
                );
            }
            catch (InputException)
            {
                Assert.True(mark != "" || separator is "," or " ", text);
            }
        }
    }

    [Theory]
    [InlineData("stockpile: 3.1 M", "inputs.stockpile", "3,100,000 doses")]
    [InlineData("stockpile: 5,500", "inputs.stockpile", "5500 doses")]
    [InlineData("stockpile: 100,200,300", "inputs.stockpile", "about 100 million doses")]
    [InlineData("stockpile: 5.125", "inputs.stockpile", "about 5 doses")]
    [InlineData("coverage: 1", "inputs.coverage", "100%")]
    [InlineData("ramp_days: 1.500", "inputs.ramp_days", "1.5 days")]
    [InlineData("stockpile: {distribution: uniform, min: 5, max: 2k}", "inputs.stockpile.max", "2000 doses")]
    [InlineData("stockpile: ['5,500; 2 M']", "inputs.stockpile", "2 values: 5500; 2,000,000 doses")]
    [InlineData("ramp_days: ['1 to 1e2 step 1']", "inputs.ramp_days", "100 values: 1; 2; 3; 4; 5; 6; …; 100 days")]
    public void A_form_is_told_the_reading_only_where_it_tells_something(string line, string field, string text)
    {
        var study = Given.Stockpile(line, "coverage: 80%", "outage_mean_days: [60, 90]", "ramp_exponent: concave");
        Assert.Equal([new(field, text)], EchoesOf(study));
    }

    [Fact]
    public void Deliveries_are_echoed_with_their_count_and_sum_even_beside_a_mistake() =>
        Assert.Equal(
            [new("deliveries", "2 periods with 3450 doses in all: 1300; 2150")],
            EchoesOf(Campaign("\"1,300\\n2,150\"") + "inputs: {policy: none}")
        );

    private static IReadOnlyList<FieldReading> EchoesOf(string text)
    {
        var readings = new FieldReadings();
        var document = StudyDocument.Read(Encoding.UTF8.GetBytes(text), Limits.Default);
        Record.Exception(() => StudyParser.Parse(document, Limits.Default, readings: readings));
        return readings.All;
    }

    private static void AssertWarns(string? warning, Study study) =>
        Assert.Equal(
            warning is null ? [] : [true],
            Warnings.Among(study.Notes).Select(each => each.Contains(warning ?? ""))
        );

    private static string Campaign(string deliveries) =>
        $"model: campaign\ntiers: [{{people: 400}}, {{people: 800}}]\ndeliveries: {deliveries}\n";
}
