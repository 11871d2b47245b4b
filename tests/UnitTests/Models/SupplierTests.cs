using VaxPlan.Models.Calculators;
using VaxPlan.UnitTests.Decisions;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Models;

public class SupplierTests
{
    private const string Inputs =
        "daily_people: 1000, daily_people_sd: 50, coverage: 0.9, doses_per_person: 2, wastage_rate: 20%, "
        + "ramp_days: 90, outage_distribution: lognormal, outage_mean_days: 240, outage_sd_days: 120, max_risk: 0.1";

    private const string Two = """
        suppliers:
          - {name: North, share: 0.6, outages_per_year: 0.1}
          - {name: South, share: 0.4, outages_per_year: 0.2, outage_mean_days: 150, outage_sd_days: 90, ramp_days: 30}

        """;

    private const string Lots = """
        as_of: 2027-01-01
        lots: [{doses: 150000, expires: 2027-01-31}, {doses: 60000, expires: 2027-12-01}]

        """;

    private const string Cases = "cases: [{label: MMR}, {label: HPV}]\n";

    private const int Outages = 20_000;
    private const int FewOutages = 4000;

    [Fact]
    public void A_simulated_store_runs_short_as_often_as_the_model_says_before_and_after_buying()
    {
        var plan = Study("stockpile", Inputs, Two + Lots).Only();
        foreach (var (bought, means) in new[] { (0, plan.Today!), (plan.Purchase!.Doses, plan.Expected!) })
        {
            var risk = means["shortage_probability"];
            var error = Math.Sqrt(risk * (1 - risk) / Outages);
            Assert.Equal(risk, Store(bought, rates: 1).Risk(Outages, othersFail: false), 3 * error);
        }
    }

    // The manual gives these.
    [Theory]
    [InlineData(0.1, 0.11, "but 1.4% of outages would overlap another's.")]
    [InlineData(1, 0.22, "but 13% of outages would overlap another's. So the risk of 10% is too low.")]
    [InlineData(3, 0.46, "it is about 44%.")]
    public void Where_outages_overlap_the_risk_is_higher_by_about_their_chance(double rates, double risk, string said)
    {
        var suppliers = Two.Replace("0.1}", $"{0.1 * rates}}}").Replace("0.2,", $"{0.2 * rates},");
        var plan = Study("stockpile", Inputs, suppliers + Lots).Only();
        var error = Math.Sqrt(risk * (1 - risk) / FewOutages);
        Assert.Equal(risk, Store(plan.Purchase!.Doses, rates).Risk(FewOutages, othersFail: true), 3 * error);
        Assert.Equal(rates >= 1, Warnings.IsWarning(Assert.Single(plan.Findings, each => each.Contains(said))));
    }

    [Fact]
    public void Each_figure_is_the_mean_of_the_suppliers_own_by_how_often_they_fail()
    {
        const string Rest = "stockpile: 2e5, price_per_dose: 40, holding_cost_rate: 0.06, shortage_cost_per_dose: 200";
        var both = Study("stockpile", $"{Inputs}, {Rest}", Two);
        var north = Study("stockpile", $"{Inputs}, {Rest}, interrupted_share: 0.6, outages_per_year: 0.3");
        var ofSouth = Inputs.Replace("ramp_days: 90", "ramp_days: 30").Replace("240", "150").Replace("120", "90");
        var south = Study("stockpile", $"{ofSouth}, {Rest}, interrupted_share: 0.4, outages_per_year: 0.3");
        string[] means = ["shortage_probability", "expected_unmet_doses", "ramp_deficit", "expected_annual_cost"];
        Assert.All(means, name =>
            Near((north.Column(name)[0] + (2 * south.Column(name)[0])) / 3, both.Column(name)[0], 1e-12)
        );
        Near(
            1 - Math.Exp(-0.3 * both.Column("shortage_probability")[0]),
            both.Column("annual_shortage_probability")[0],
            1e-12
        );
    }

    [Fact]
    public void Each_case_has_its_own_suppliers_and_those_that_are_for_all_in_any_batch()
    {
        const string Common = "{name: Common, share: 0.3, outages_per_year: 0.1}";
        const string Own = "name: Own, share: 0.7, outages_per_year: 0.4}";
        var inputs = Inputs.Replace("max_risk: 0.1", "max_risk: [0.1, 0.2, 0.3]");
        var study = Study("stockpile", inputs, $"{Cases}suppliers: [{Common}, {{case: HPV, {Own}]");
        double[] Alone(string suppliers) =>
            Study("stockpile", inputs, $"suppliers: [{suppliers}]").Column("required_stockpile");
        Assert.Equal([.. Alone(Common), .. Alone($"{Common}, {{{Own}")], study.Column("required_stockpile"));
        Assert.Equal(
            study.Column("required_stockpile"),
            Given.Study(StudyDefinition.Write(study)).Column("required_stockpile")
        );
    }

    [Fact]
    public void Suppliers_may_give_all_of_the_outage_and_an_impossible_row_stays_so()
    {
        var study = Study(
            "stockpile",
            "daily_people: 1000, coverage: [0.5, 1], capacity_ratio: 0.8, max_risk: 0.1, stock_in_hand: 0",
            "suppliers: [{share: 1, outage_mean_days: 100, outage_sd_days: 1e-6, ramp_days: 0}]"
        );
        Assert.Equal([50_001, double.NaN], study.Column("required_stockpile"));
        Assert.Equal([50_001, null], study.Recommend().Results.Select(entry => entry.Purchase?.Doses));
    }

    [Fact]
    public void A_plan_says_what_it_leans_on_with_the_figures_of_those_other_studies()
    {
        var plan = Study("stockpile", $"{Inputs}, stock_in_hand: 1e5", Two).Only();
        var noSpare = Study("stockpile", $"{Inputs}, stock_in_hand: 1e5, capacity_ratio: 0.9", Two).Only();
        var north = Study("stockpile", $"{Inputs}, interrupted_share: 0.6, stockpile: {plan.Amount()}");
        Assert.Contains(
            $"With no spare capacity, buy {Math.Round(noSpare.Purchase!.Doses / 1000)},000 doses",
            plan.LeansOn[0]
        );
        Assert.Matches(
            $"^A failure of North drives .* is {Math.Round(100 * north.Column("shortage_probability")[0])}%",
            plan.LeansOn[1]
        );
        Assert.Subset(plan.Findings.ToHashSet(), plan.LeansOn.ToHashSet());
        Assert.StartsWith("A failure of North", Assert.Single(noSpare.LeansOn));
        Assert.Empty(Study("stockpile", $"{Inputs}, stock_in_hand: 1e5").Only().LeansOn);
    }

    [Fact]
    public void The_calculator_answers_what_to_buy()
    {
        var study = Study("stockpile", Inputs, Two + Lots);
        var answer = new WhatIf(study.Model, study.ConstantOf, default).Answer();
        var plan = study.Only();
        Assert.Equal(
            [plan.Purchase!.Doses, plan.Today!["shortage_probability"], plan.Expected!["shortage_probability"]],
            answer.Tiles.Take(3).Select(tile => tile.Value)
        );
        Assert.Contains(answer.Notices, notice => notice.Contains("from 2027-01-31"));
        Assert.Equal("Supply if North fails", answer.Charts[0].Title);
    }

    [Theory]
    [InlineData(
        "suppliers: [{name: N, share: 0.6, outages_per_year: 1}, {name: S, share: 0.5, outages_per_year: 1}]",
        "suppliers[1].share takes one vaccine's shares past 100%: N, S have 110% together. Lower a share"
    )]
    [InlineData(
        "suppliers: [{share: 60}]",
        "suppliers[0].share is '60' but must be above 0 and at most 1. For a percentage write 60%"
    )]
    [InlineData("suppliers: [{name: N}]", "suppliers[0].share is missing")]
    [InlineData(
        "suppliers: [{share: 0.5, outages_per_year: 1}, {name: S, share: 0.5}]",
        "suppliers[1].outages_per_year is missing"
    )]
    [InlineData(
        "suppliers: [{name: N, share: 0.1, outages_per_year: 1}, {name: n, share: 0.1, outages_per_year: 1}]",
        "suppliers[1].name gives one vaccine n a second time"
    )]
    [InlineData(Cases + "suppliers: [{case: MRR, share: 1}]", "suppliers[0].case is 'MRR', which is no case's label.")]
    [InlineData(Cases + "suppliers: [{case: hpv, share: 1}]", "It differs from 'HPV' in capitals")]
    [InlineData("cases: [{label: \u00e9}]\nsuppliers: [{case: e\u0301, share: 1}]", "how an accent is saved")]
    [InlineData("suppliers: [{case: MMR, share: 1}]", "Give each of the cases a label, or leave `case` out")]
    [InlineData(Cases + "as_of: 2027-01-01\nlots: [{case: X, doses: 1, expires: 2028-01-01}]", "lots[0].case is 'X'")]
    [InlineData(Cases + Lots, "lots[0].case is missing. Say which case it is for")]
    [InlineData("cases: [{stock_in_hand: 5}]\n" + Lots, "lots[0].doses is for a vaccine that has stock_in_hand too")]
    [InlineData("lots: [{doses: 1, expires: 2028-01-01}]", "as_of is missing, and the lots need it")]
    [InlineData("as_of: 1/2/2027\nlots: [{doses: 1, expires: 2028-01-01}]", "as_of is '1/2/2027', but must be a date")]
    public void A_mistake_names_its_row_and_its_cure_and_nothing_else(string tables, string expected)
    {
        var refusal = Assert.Throws<InputException>(() => Study("stockpile", Inputs, tables));
        Assert.Contains(expected, refusal.Message);
        Assert.Single(refusal.Errors);
    }

    [Theory]
    [InlineData("interrupted_share: 0.5", "interrupted_share is not used, because all the suppliers give their own")]
    [InlineData("outages_per_year: 0.5", "outages_per_year is not used")]
    public void An_input_that_the_suppliers_overrule_is_warned_of(string input, string expected) =>
        Assert.Contains(expected, Assert.Single(Study("stockpile", $"{Inputs}, stock_in_hand: 0, {input}", Two).Notes));

    // North's outages meet South's with the chance 1 − exp(−0.2 × 390 / 365), and South's meet North's at 0.1.
    [Theory]
    [InlineData("", "")]
    [InlineData(", stockpile: [1, 2]", " That is at the middle value of each input that varies.")]
    public void Overlaps_are_warned_of_where_no_plan_is_made(string more, string caveat)
    {
        var study = Study("stockpile", Inputs + more, Two);
        var warning = Assert.Single(study.Notes);
        Assert.StartsWith("Warning: The model takes suppliers to fail one at a time, but 13% of outages", warning);
        Assert.EndsWith($"too low.{caveat}", warning);
        Assert.Contains(
            "13% of outages",
            Assert.Single(new WhatIf(study.Model, study.ConstantOf, default).Answer().Notices)
        );
    }

    [Fact]
    public void Lots_say_what_they_lose_where_there_is_no_goal()
    {
        // 2,250 doses a day for 30 days.
        const string Lost = "82,500 expire before routine use reaches them, from 2027-01-31";
        var study = Study("stockpile", Inputs.Replace(", max_risk: 0.1", ""), Lots);
        Assert.Contains(Lost, Assert.Single(study.Notes));
        Assert.Contains(Lost, Assert.Single(new WhatIf(study.Model, study.ConstantOf, default).Answer().Notices));
    }

    [Theory]
    [InlineData(
        Cases + "suppliers: [{case: MMR, name: N, share: 0.5}, {name: S, share: 0.5}]",
        "suppliers[1].case is empty, so that row is for every case, and not only for 'MMR'"
    )]
    [InlineData(
        "cases: [{label: MMR, interrupted_share: 0.2}, {label: HPV}]\nsuppliers: [{case: MMR, share: 1}]",
        "interrupted_share is not used for case 'MMR'"
    )]
    [InlineData(
        Cases + "suppliers: [{case: HPV, share: 1, outages_per_year: 0}]",
        "suppliers[0].outages_per_year is 0, and no other supplier of that vaccine fails either"
    )]
    public void A_table_that_may_not_mean_what_it_says_is_warned_of(string tables, string expected)
    {
        var study = Study("stockpile", $"{Inputs}, stock_in_hand: 0, outages_per_year: 0.01", tables);
        Assert.Contains(expected, Assert.Single(Warnings.Among(study.Notes)));
    }

    private static StoreSimulation Store(double bought, double rates) =>
        new(seed: 7)
        {
            DailyPeople = 1000,
            DailyPeopleSd = 50,
            Coverage = 0.9,
            DosesIssued = 2.5,
            Makers = [new(0.6, 0.1 * rates, 240, 120, 90), new(0.4, 0.2 * rates, 150, 90, 30)],
            Lots = [(150_000, 30), (60_000, 334)],
            Bought = bought,
        };
}
