namespace VaxPlan.UnitTests.Studies;

/// <summary>What pages and reports print can be typed back into a field or a filter.</summary>
public class TypedAmountTests
{
    private static readonly Study Stocks = Given.Study(
        Given.Stockpile("stockpile: [1, 2]", "ramp_days: [1, 2]", "price_per_dose: 3")
    );

    private static readonly Study Rules = Given.Example("influenza-mechanisms");

    [Theory]
    [InlineData("3.1 M", 3_100_000)]
    [InlineData("4.1m", 4_100_000)]
    [InlineData("2.345 M", 2_345_000)]
    [InlineData("3.1\u00a0million", 3_100_000)]
    [InlineData("250k", 250_000)]
    [InlineData("12 Thousand", 12_000)]
    [InlineData("1.001 B", 1_001_000_000)]
    [InlineData("2 bn", 2_000_000_000)]
    public void A_count_takes_a_word_for_its_size(string typed, double doses)
    {
        Assert.Equal(doses, ValueOf("doses", Given.Allocation($"doses: {typed}")));
        Assert.Equal(doses, Condition.Parse(Stocks, $"stockpile >= {typed}", "where").Number);
    }

    [Fact]
    public void Lists_ranges_and_distributions_take_one_too()
    {
        Assert.Equal([1e6, 2.5e6], Given.Study(Given.Stockpile("stockpile: [1 M, 2.5 M]")).Column("stockpile"));
        var range = Given.Study(Given.Stockpile("stockpile: {from: 1 M, to: 2 M, step: 500k}"));
        Assert.Equal([1e6, 1.5e6, 2e6], range.Column("stockpile"));
        var drawn = Given.Study(Given.Stockpile("stockpile: {distribution: normal, mean: 3 M, sd: 10k}"));
        Assert.Equal(3e6, drawn.Column("stockpile").Average(), tolerance: 100);
    }

    [Theory]
    [InlineData("ramp_days: 1m", "Write the plain number of days")]
    [InlineData("coverage: 1k", "only doses, people and money")]
    [InlineData("stockpile: 3,1 M", "with a decimal point")]
    [InlineData("stockpile: 3,100 M", "with a decimal point")]
    [InlineData("stockpile: 3 MM", "is not a number")]
    public void A_size_that_could_be_misread_is_refused(string line, string cure) =>
        Assert.Contains(cure, Given.Refusal(Given.Stockpile(line)));

    [Theory]
    [InlineData("$600 M", new[] { 6e8 })]
    [InlineData("US$ 600,000,000", new[] { 6e8 })]
    [InlineData("600 million USD", new[] { 6e8 })]
    [InlineData("KES 1.2 bn", new[] { 1.2e9 })]
    [InlineData("600 M$", new[] { 6e8 })]
    [InlineData("600 K€", new[] { 6e5 })]
    [InlineData("600M€", new[] { 6e8 })]
    [InlineData("[\"$600 M; $700 M\"]", new[] { 6e8, 7e8 })]
    [InlineData("[$600 M, 700 M USD]", new[] { 6e8, 7e8 })]
    public void A_sum_of_money_may_name_its_currency(string typed, double[] budgets)
    {
        var study = Given.Study(WithBudget(typed));
        Assert.Equal(budgets, study.Budgets);
        Assert.Empty(Warnings.Among(study.Notes));
    }

    [Theory]
    [InlineData("stockpile: $3 M")]
    [InlineData("price_per_dose: 50¢")]
    [InlineData("price_per_dose: 3 MLN")]
    [InlineData("price_per_dose: 3 TSD")]
    [InlineData("price_per_dose: M€ 3")]
    [InlineData("price_per_dose: 3 MUSD")]
    [InlineData("price_per_dose: $3 €")]
    public void A_currency_that_could_be_misread_is_refused(string line) =>
        Assert.Contains("is not a number", Given.Refusal(Given.Stockpile(line)));

    [Theory]
    [InlineData("$600 M\ncurrency: EUR", "in EUR and $, but nothing is converted")]
    [InlineData("[€600 M, £1 bn]", "in € and £, but nothing is converted")]
    [InlineData("$400.000", "could mean 400000")]
    [InlineData("[$1,500]", "parted at every comma")]
    public void A_sum_that_may_be_meant_another_way_gets_a_warning(string typed, string warning) =>
        Assert.Contains(warning, Assert.Single(Warnings.Among(Given.Study(WithBudget(typed)).Notes)));

    [Fact]
    public void A_price_among_the_cases_is_held_to_the_budget_s_currency()
    {
        var study = Given.Study(WithBudget("$600 M").Replace("4, 20,", "4, €20,"));
        Assert.Contains("in € and $", Assert.Single(Warnings.Among(study.Notes)));
    }

    [Fact]
    public void A_whole_number_of_doses_has_only_one_reading() =>
        Assert.Equal(37_512, ValueOf("doses", Given.Allocation("doses: 37,512")));

    [Theory]
    [InlineData("stockpile>=250,125", "stockpile>=250125")]
    [InlineData("shortage_probability>７０．５％", "shortage_probability>0.705")]
    [InlineData("stockpile_cost<1.5 M", "stockpile_cost<1500000")]
    [InlineData("expected_minimum_supply < -2 M", "expected_minimum_supply<-2000000")]
    [InlineData("shortage_probability ≥ 70%", "shortage_probability>=0.7")]
    [InlineData("shortage_probability>31.457%", "shortage_probability>0.31457")]
    public void A_filter_takes_numbers_as_they_are_printed(string typed, string meant) =>
        Assert.Equal(meant, Condition.Parse(Stocks, typed, "where").ToString());

    [Theory]
    [InlineData("mechanism = Partitioning", "mechanism=partitioned", "the reserve rule is partitioning")]
    [InlineData("mechanism != best rule", "mechanism!=best", "the reserve rule is not the best rule")]
    [InlineData("target_met = no", "target_met=false", "the target is missed")]
    [InlineData("target_met != no", "target_met!=false", "the target is met")]
    [InlineData("chosen_reserve <= 2k", "chosen_reserve<=2000", "the chosen reserve is at most 2,000 doses")]
    [InlineData("low_service_level<0.07", "low_service_level<0.07", "the chance of serving everyone else is below 7%")]
    [InlineData("problem=", "problem=", "the problem has no value")]
    public void A_filter_takes_titles_and_is_said_in_them(string typed, string meant, string said)
    {
        var condition = Condition.Parse(Rules, typed, "where");
        Assert.Equal(meant, condition.ToString());
        Assert.Equal(said, condition.InWords(Rules.Vocabulary));
    }

    private static string WithBudget(string budget) =>
        Repository.Read("examples/stockpile-budget.yaml").Replace("400000000", budget);

    private static double ValueOf(string input, string text)
    {
        var study = Given.Study(text);
        return study.ConstantOf(study.Model.Inputs.Single(each => each.Name == input));
    }
}
