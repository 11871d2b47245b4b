using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Models.Planning;
using VaxPlan.UnitTests.Decisions;
using static VaxPlan.UnitTests.Diffs.Diff;

namespace VaxPlan.UnitTests.Diffs;

/// <summary>Every kind of input that can differ, and every kind of answer.</summary>
public class DiffKindTests
{
    private const string Own = "outage_sd_days: {distribution: uniform, min: 5, max: 50}";
    private const string TwoCases = $"cases: [{{label: A, {Own}}}, {{label: B, coverage: 0.5}}]\n";

    private const string Clinic = """
        model: campaign
        tiers: [{name: staff, people: 120, uptake: 0.9, share: 0.5}, {name: others, people: 900, uptake: 0.45}]
        deliveries: [150, 50, 50]
        inputs: {policy: [first_come, partitioned]}
        """;

    private const string Week3 = """
        as_of: 2021-01-18
        period: week
        deliveries: [3000, 1000, 1000]
        inputs: {second_dose_after: 3}
        received: [{date: 2021-01-04, region: North, doses: 4000}, {date: 2021-01-04, region: South, doses: 3000}]
        given:
          - {date: 2021-01-04, region: North, first: 1000}
          - {date: 2021-01-04, region: South, first: 500}
          - {date: 2021-01-11, region: North, first: 1500}
          - {date: 2021-01-11, region: South, first: 600}

        """;

    private const string ThirdWeek = """
          - {date: 2021-01-18, region: North, first: 1400}
          - {date: 2021-01-18, region: South, first: 1300}
        """;

    [Theory]
    [InlineData("name: Other\nkeep: findings\n", "model:", "model:")]
    [InlineData("", "coverage: 0.7", "coverage: [70%]")]
    [InlineData("", "coverage: 0.7", "coverage: 0.7\n  daily_people_sd: 0")]
    [InlineData("", "distribution: uniform, min: 20, max: 60", "max: 60, min: 20, distribution: uniform")]
    [InlineData("cases: [{label: A, coverage: 0.7}]\n", "  coverage: 0.7\n", "")]
    public void What_is_only_written_another_way_is_no_difference(string more, string old, string @new)
    {
        var report = Of(Stock, more + Stock.Edit(old, @new));
        Assert.Empty(report.Inputs);
        Assert.StartsWith("No input differs, so the plan is the same", Assert.Single(report.Findings));
    }

    [Fact]
    public void A_case_s_own_value_moves_only_its_plan_wherever_the_case_now_stands()
    {
        var moved = $"cases: [{{label: C}}, {{label: B, coverage: 0.6}}, {{label: A, {Own}}}]";
        var report = Of(Stock + TwoCases, Stock + moved);
        Assert.Equal("coverage B, cases C", report.Names());
        Assert.False(report.For("A").HasChanged);
        Assert.Empty(report.For("A").Because);
        Assert.True(report.For("B").PartOf("coverage", "B") > 0);
        Assert.Equal(("new", null), (report.For("C").OnlyIn, report.For("C").Old));
        Assert.Equal(
            Given.Study(Stock + moved).Recommend().Results.Select(entry => entry.Amount()),
            report.Plans.Select(plan => (double)plan.New!["stockpile"]!)
        );

        var shared = Of(Stock + TwoCases, Stock.Edit("0.7", "0.9") + TwoCases);
        Assert.True(shared.For("A").PartOf("coverage") > 0);
        Assert.Empty(shared.For("B").Because);
        Assert.Equal("old", Of(Stock + moved, Stock + TwoCases).For("C").OnlyIn);
    }

    [Fact]
    public void A_study_with_no_cases_stands_against_each_case_of_the_other()
    {
        var (parted, joined) = (Of(Stock, Stock + TwoCases), Of(Stock + TwoCases, Stock));
        Assert.Equal("coverage B, outage_sd_days A", parted.Names());
        Assert.All(joined.Plans, plan =>
            Assert.Equal(Given.Study(Stock).Advise().Plan.Amount(), plan.New!["stockpile"])
        );
        Assert.True(parted.For("B").PartOf("coverage", "B") < 0);
        Assert.True(joined.For("B").PartOf("coverage", "B") > 0);
    }

    [Fact]
    public void Surveys_are_listed_and_move_no_plan()
    {
        var report = Of(Stock, $"{Stock}surveys: [{{name: audit, measures: {{ramp_days: exact}}}}]");
        Assert.Equal(("surveys", "audit"), (report.Names(), report.Inputs[0].NewText));
        Assert.False(report.Plans[0].HasChanged);
        Assert.Empty(report.Plans[0].Because);
    }

    [Fact]
    public void Cases_without_labels_are_paired_by_their_values_and_then_in_order()
    {
        var report = Of(
            $"{Stock}cases: [{{coverage: 0.5}}, {{coverage: 0.6}}]",
            $"{Stock}cases: [{{coverage: 0.6}}, {{coverage: 0.9}}]"
        );
        Assert.Equal("coverage case 2", report.Names());
        Assert.False(report.For(0.6).HasChanged);
        Assert.True(report.For(0.9).PartOf("coverage", "case 2") > 0);
    }

    [Fact]
    public void Listed_values_come_and_go_and_one_fixed_value_stands_against_each_of_a_list()
    {
        var listed = Stock.Edit("0.7", "[0.7, 0.8]");
        var report = Of(listed, Stock.Edit("0.7", "{from: 0.8, to: 0.9, step: 0.1}", "people: 100", "people: 200"));
        Assert.Equal("new", report.For(0.9).OnlyIn);
        Assert.Equal("old", report.For(0.7).OnlyIn);
        Assert.Equal("daily_people", Assert.Single(report.For(0.8).Because).Input);

        var (widened, narrowed) = (Of(Stock, listed), Of(listed, Stock));
        Assert.Equal(0, widened.For(0.7).PartOf("coverage"));
        Assert.True(widened.For(0.8).PartOf("coverage") > 0);
        Assert.Equal(widened.For(0.8).PartOf("coverage"), -narrowed.For(0.8).PartOf("coverage"));
    }

    [Fact]
    public void Correlations_and_given_draws_are_inputs_too()
    {
        var linked = Of(Stock, $"{Stock}correlations: [{{between: [ramp_days, outage_mean_days], rank: 0.9}}]");
        Assert.True(linked.Plans[0].PartOf("correlations") > 0);

        var drawn =
            $"{Stock.Edit("  coverage: 0.7\n", "")}draws: {{columns: [coverage], rows: [[0.9], [1], [0.95], [0.9]]}}";
        var report = Of(Stock, drawn);
        Assert.Equal("draws", Assert.Single(report.Plans[0].Because).Input);
        Assert.Equal(Given.Study(drawn).Advise().Plan.Amount(), report.Plans[0].New!["stockpile"]);
        Assert.Equal(report.Plans[0].PartOf("draws"), -Of(drawn, Stock).Plans[0].PartOf("draws"));
    }

    [Fact]
    public void An_order_is_told_in_doses_to_buy_and_a_table_s_rows_are_their_case_s_own()
    {
        var old =
            $"{Stock}{TwoCases}as_of: 2027-01-01\n"
            + "lots: [{case: A, doses: 3000, expires: 2030-01-01}, {case: B, doses: 2000, expires: 2030-01-01}]";
        var report = Of(old, old.Edit("doses: 2000", "doses: 500"));
        Assert.Equal("lots B", report.Names());
        Assert.Equal(1500, report.For("B").Because[0].Others!["purchase_doses"]);
        Assert.Equal(0, report.For("B").PartOf("lots", "B"));
        Assert.Contains("for B, the order rises", report.Findings[0]);
    }

    [Fact]
    public void Under_a_budget_one_case_s_price_or_arrival_moves_the_others()
    {
        var old =
            Stock.Edit("max_risk: 0.1", Decide.Costs.Replace(", ", "\n  "), "64", "16")
            + "budget: 600000\ncases: [{label: A, price_per_dose: 40}, {label: B, price_per_dose: 30}";
        var @new = $"{old.Edit("dose: 30", "dose: 35", "600000", "650000")}, {{label: C, price_per_dose: 20}}]";
        var report = Of($"{old}]", @new);
        var first = report.For("A");
        Assert.True(first.PartOf("budget") > 0);
        Assert.True(first.PartOf("cases", "C") < 0);
        Assert.NotEqual(0, first.PartOf("price_per_dose", "B"));
        Assert.Equal(Given.Study(@new).Recommend().Results[0].Amount(), first.New!["stockpile"]);
        Assert.Equal(Given.Study($"{old}]").Recommend().Results[0].Amount(), first.Old!["stockpile"]);
    }

    [Theory]
    [InlineData("required_stockpile", "stockpile", "stockpile: 6000", "max_risk: 0.1")]
    [InlineData("shortage_probability", "shortage_probability", "stockpile: 6000", "stockpile: 6000")]
    public void A_study_with_nothing_uncertain_gives_what_its_own_row_does(
        string output,
        string figure,
        string was,
        string goal
    )
    {
        var old = Given.Stockpile().Edit(was, goal);
        var @new = old.Edit("coverage: 0.8", "coverage: 0.9");
        double Row(string text)
        {
            var study = Given.Study(text);
            var evaluator = new DrawEvaluator(study.Model, study.Outputs, default);
            return evaluator
                .Means(new GridPoint(study, 0, []).Complete(new(study.Model, 1)))
                .Single(each => each.Key.Name == output)
                .Value;
        }

        var plan = Of(old, @new).Plans[0];
        Assert.Equal((Row(old), Row(@new)), (plan.Old![figure], plan.New![figure]));
        Assert.True(plan.PartOf("coverage") > 0);
    }

    [Fact]
    public void A_comparison_gives_the_best_option_and_how_well_it_does()
    {
        var @new = Clinic.Edit("150, 50", "200, 50", "uptake: 0.45", "uptake: 0.6");
        var report = Of(Clinic, @new);
        var own = Given.Study(@new).Compare("policy", "weighted_fill_rate").Results[0];
        Assert.Equal("tier2_uptake, deliveries", report.Names());
        Assert.Equal(own.Best!["policy"], report.Plans[0].New!["policy"]);
        Assert.Equal(own.Options.Max(option => option.Mean), report.Plans[0].New!["weighted_fill_rate"]);
        Assert.True(report.Plans[0].PartOf("deliveries") > 0);

        var alone = Of(Clinic.Edit("[first_come, partitioned]", "first_come"), Clinic).Plans[0];
        Assert.Equal(own.Best["policy"], alone.New!["policy"]);
        Assert.Equal("first_come", alone.Old!["policy"]);

        var inserted = Of(Clinic, Clinic.Edit("{name: others", "{name: old, people: 200, share: 0.2}, {name: others"));
        Assert.Equal("tiers", Assert.Single(inserted.Plans[0].Because).Input);
    }

    [Theory]
    [InlineData("shipments", "ship")]
    [InlineData("campaign", "held_back")]
    public void The_next_period_s_counts_go_with_its_date_and_each_group_has_its_own_plan(string model, string figure)
    {
        string Live(string text) =>
            model == "shipments"
                ? $"model: shipments\nregions: [{{name: North, people: 50000}}, {{name: South, people: 50000}}]\n{text}"
                : "model: campaign\ntiers: [{name: North, people: 9000}, {name: South, people: 50000}]\n"
                    + text.Edit("region: North, doses", "doses", "region: South, doses", "doses", "region:", "tier:");
        var next = Live(Week3.Edit("as_of: 2021-01-18", "as_of: 2021-01-25", "[3000, ", "[5000, ") + ThirdWeek);
        var report = Of(Live(Week3), next);
        var own = NowDecision.For(Given.Study(next), [])!.Run(1, null, default).Now!;
        Assert.Equal(["as_of", "deliveries", "given"], report.Inputs.Select(each => each.Input).Order());
        Assert.Equal(["as_of", "deliveries"], report.Plans[0].Because.Select(each => each.Input).Order());
        Assert.Equal(own.RoomForFirstDoses, report.Plans[0].New!["room_for_first_doses"]);
        Assert.Equal(own.Groups[1].Ship ?? own.Groups[1].HeldBack, report.For("South").New![figure]);

        var movedOn = Of(Live(Week3), next.Edit("[5000, ", "["));
        Assert.All(movedOn.Plans, plan => Assert.Equal(0, plan.PartOf("deliveries")));
        Assert.True(report.Plans[0].PartOf("deliveries") > 0);
        Assert.Equal(report.Plans[0].PartOf("deliveries"), -Of(next, Live(Week3)).Plans[0].PartOf("deliveries"));

        var revised = Of(Live(Week3), Live(Week3.Edit("first: 600", "first: 1600")));
        Assert.Equal("given", Assert.Single(revised.For("South").Because).Input);
    }

    [Fact]
    public void Other_models_are_refused_and_other_questions_get_only_their_inputs()
    {
        var refusal = Assert.Throws<CannotAnalyseException>(() => Of(Stock, Clinic));
        Assert.Contains("the stockpile model and the new one the campaign model", refusal.Message);

        var report = Of(Stock, Stock.Edit("max_risk: 0.1", "stockpile: 9000"));
        Assert.Equal(2, report.Inputs.Count);
        Assert.Empty(report.Plans);
        Assert.Contains("different questions", report.Findings[0]);
    }

    [Fact]
    public void A_vast_grid_is_compared_at_evenly_spaced_points_of_the_lists_that_are_the_same()
    {
        var vast = Given.Stockpile("daily_people: {from: 1, to: 20001, step: 1}");
        var report = Of(vast, vast.Edit("0.8", "0.9"));
        Assert.Equal("coverage", report.Names());
        Assert.Equal(
            Enumerable.Range(0, 1251).Select(each => 1.0 + (16 * each)),
            report.Plans.Select(plan => (double)plan.At["daily_people"]!)
        );
        Assert.Contains("20,001 grid points, so only 1,251", report.Findings[^1]);
        Assert.Contains("more than 10,000 grid points", Of(vast, vast.Edit("20001", "30001")).Findings[0]);
    }
}
