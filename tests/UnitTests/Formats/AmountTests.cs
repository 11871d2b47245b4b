using VaxPlan.Formats.Calculators;
using VaxPlan.Formats.Reports;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Stockpile;
using VaxPlan.UnitTests.Decisions;

namespace VaxPlan.UnitTests.Formats;

public class AmountTests
{
    [Theory]
    [InlineData(0, "0%")]
    [InlineData(-1e-17, "0%")]
    [InlineData(5.63e-35, "<0.0001%")]
    [InlineData(9.9e-7, "0.0001%")]
    [InlineData(3.4e-5, "0.003%")]
    [InlineData(0.00042, "0.042%")]
    [InlineData(0.781, "78.1%")]
    [InlineData(0.9996, "99.96%")]
    [InlineData(1 - 1e-12, ">99.9999%")]
    [InlineData(1, "100%")]
    [InlineData(1.5, "150%")]
    public void A_probability_is_a_percentage_with_no_digits_below_its_accuracy(double value, string text) =>
        Assert.Equal(text, UnitFormat.InRow(Unit.Probability, value));

    [Fact]
    public void No_risk_reads_as_none_and_no_shortfall_as_all()
    {
        var random = new Random(1);
        Func<double, string>[] ways =
        [
            ValueFormat.Percent,
            share => RoundedFormat.Percent(share),
            share => UnitFormat.InRow(Unit.Share, share),
            share => UnitFormat.InSentence(Unit.Share, share, digits: 8),
        ];
        for (var i = 0; i < 2000; i++)
        {
            var tail = Math.Pow(10, -0.3 - (15 * random.NextDouble()));
            Assert.All(ways, show => Assert.NotEqual("0%", show(tail)));
            Assert.All(ways, show => Assert.NotEqual("100%", show(1 - tail)));
        }
    }

    [Theory]
    [InlineData(4_442_158.4, "4,442,158", "4.44 M", "4.44 million")]
    [InlineData(131_049.2, "131,049", "131,000", "131,000")]
    [InlineData(12.5, "13", "13", "13")]
    [InlineData(0.3, "<1", "<1", "under 1")]
    [InlineData(1e-20, "0", "0", "0")]
    [InlineData(-0.3, "0", "0", "0")]
    [InlineData(-847_271, "-847,271", "-847,000", "-847,000")]
    public void Doses_have_thousands_marks_and_no_fractions(double doses, string row, string mean, string said)
    {
        Assert.Equal(row, UnitFormat.InRow(Unit.Doses, doses));
        Assert.Equal(mean, UnitFormat.InTable(Unit.Doses, doses));
        Assert.Equal(said, UnitFormat.InSentence(Unit.Doses, doses));
    }

    [Fact]
    public void An_input_keeps_the_digits_that_were_typed_but_not_those_that_were_drawn()
    {
        Assert.Equal("1.5", UnitFormat.Given(Unit.Doses, 1.5));
        Assert.Equal("99.9995%", UnitFormat.Given(Unit.Share, 0.999995));
        Assert.Equal("30%", UnitFormat.Given(Unit.Share, 0.1 + 0.2));
        Assert.Equal("73.4%", UnitFormat.Given(Unit.Share, 0.734219871234));
        Assert.Equal("2,345,678", UnitFormat.Given(Unit.Doses, 2_345_678.3012));
    }

    [Theory]
    [InlineData(2_925_000, 25_000, "2.925 million")]
    [InlineData(12_925_000, 50_000, "12.925 million")]
    [InlineData(4_442_158, 40_000, "4.44 million")]
    [InlineData(4_007_222, 100, "4,007,222")]
    [InlineData(13_137, 500, "13,137")]
    public void A_plan_keeps_its_whole_lots_and_stays_in_its_interval(double doses, double doubt, string said) =>
        Assert.Equal(
            said,
            RoundedFormat.Plan(doses, new PlanInterval(StockpileInputs.Stock, doses - doubt, doses + doubt))
        );

    [Theory]
    [InlineData(0.17412, "17.4")]
    [InlineData(0.03942, "3.9")]
    [InlineData(-0.002531, "-0.25")]
    public void A_gap_between_shares_has_no_more_decimals_than_they_have(double gap, string points) =>
        Assert.Equal(points, UnitFormat.Gap(Unit.Share, gap));

    [Theory]
    [InlineData(268_100, "268,000")]
    [InlineData(271_000, "268,000 (268,000 to 271,000)")]
    public void An_interval_is_given_only_if_its_ends_read_differently(double high, string text) =>
        Assert.Equal(
            text,
            Cells.WithInterval(268_000, [267_900, high], end => UnitFormat.InTable(Unit.Doses, end))!.Text
        );

    [Fact]
    public void Close_values_get_the_digits_that_tell_them_apart()
    {
        var digits = UnitFormat.DigitsApart(Unit.Share, 0.50011, 0.50014);
        Assert.Equal("50.011%", UnitFormat.InTable(Unit.Share, 0.50011, digits));
        Assert.True(UnitFormat.ReadAlike(Unit.Probability, 1e-20, 1e-9));
    }

    [Theory]
    [InlineData("$", "for $")]
    [InlineData("US$", "for US$")]
    [InlineData("Kenyan shillings", "0 Kenyan shillings.")]
    public void A_currency_is_named_in_the_plan_and_survives_storing(string name, string said)
    {
        var study = Given.Study(
            Given.Stockpile($"coverage: {Decide.Uniform(0.5, 1)}", "max_risk: 0.1", "price_per_dose: 100")
                + $"currency: {name}\nsampling: {{samples: 16}}"
        );
        var stored = StudyDefinition.Restore(StudyDefinition.WriteUtf8(study), [study.Outputs[0].Name]);
        Assert.Contains(said, stored.Only().Findings[0]);
    }

    [Fact]
    public async Task A_currency_is_the_user_s_text()
    {
        var study = Given.Study(Given.Stockpile("price_per_dose: 2") + "currency: '<i>\"x'");
        string[] pages = [CalculatorView.Of(study, default).ToString(), await Reported.HtmlAsync(study)];
        Assert.All(pages, page => Assert.Contains("12,000 &lt;i&gt;&quot;x", page));
        Assert.All(pages, page => Assert.DoesNotContain("<i>", page));
    }

    [Theory]
    [InlineData("currency: 1000 USD", "holds a digit")]
    [InlineData("currency: [USD, EUR]", "must be text")]
    [InlineData("currency: United States dollars of the last year", "must fit in 24 characters")]
    public void A_currency_that_could_not_be_shown_is_refused(string line, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile() + line));

    [Fact]
    public void A_model_without_money_has_no_currency() =>
        Assert.Contains("counts no money", Given.Refusal(Given.Allocation() + "currency: USD"));
}
