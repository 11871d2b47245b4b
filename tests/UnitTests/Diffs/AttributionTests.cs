using VaxPlan.Analysis.Diffs;
using VaxPlan.Analysis.Diffs.Attribution;
using VaxPlan.UnitTests.Decisions;
using static VaxPlan.UnitTests.Diffs.Diff;

namespace VaxPlan.UnitTests.Diffs;

/// <summary>How a change is shared out, and that sampling noise is no part of it.</summary>
public class AttributionTests
{
    private const string Narrow = "coverage: {distribution: uniform, min: 0.7, max: 0.700000001}";

    [Fact]
    public void Each_part_is_the_mean_over_all_orders_of_what_the_studies_themselves_recommend()
    {
        (string Name, string Old, string New)[] edits =
        [
            ("coverage", "coverage: 0.7", "coverage: 0.9"),
            ("daily_people", "daily_people: 100", "daily_people: 80"),
            ("outage_mean_days", "max: 120", "max: 200"),
        ];
        string With(IEnumerable<int> made) => made.Aggregate(Stock, (text, i) => text.Edit(edits[i].Old, edits[i].New));
        double Plan(IEnumerable<int> made) => Given.Study(With(made)).Advise().Plan.Amount();

        var report = Of(Stock, With([0, 1, 2]));
        var plan = Assert.Single(report.Plans);
        Assert.Equal((Plan([]), Plan([0, 1, 2])), (plan.Old!["stockpile"], plan.New!["stockpile"]));
        int[][] orders =
        [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        foreach (var (i, edit) in edits.Index())
        {
            var before = orders.Select(order => order.TakeWhile(other => other != i));
            Assert.Equal(before.Average(made => Plan(made.Append(i)) - Plan(made)), plan.PartOf(edit.Name), 1e-9);
        }

        Assert.Contains("""{"input":"coverage","label":null,"old":0.7,"new":0.9,""", Json.Write(report));
        var lines = With([0, 1, 2]).Split('\n');
        var reordered = string.Join('\n', [.. lines[..2], .. lines[2..9].Reverse(), .. lines[9..]]);
        Assert.Equal(Json.Write(report), Json.Write(Of(Stock, reordered)));
    }

    [Theory]
    [InlineData("samples: 64, seed: 2")]
    [InlineData("samples: 32, design: latin_hypercube")]
    [InlineData("samples: 16, design: saltelli, seed: 3")]
    [InlineData("design: one_at_a_time")]
    public void Other_sampling_is_no_change_and_the_old_study_s_own_plan_is_given_too(string sampling)
    {
        var resampled = Stock.Edit("samples: 64", sampling);
        var report = Of(Stock, resampled);
        var plan = Assert.Single(report.Plans);
        Assert.Empty(report.Inputs);
        Assert.Empty(plan.Because);
        Assert.False(plan.HasChanged);
        Assert.Equal(Given.Study(resampled).Advise().Plan.Amount(), plan.New!["stockpile"]);
        Assert.Equal(Given.Study(Stock).Advise().Plan.Amount(), plan.OldOnOwnDraws!["stockpile"]);
        Assert.Contains("On its own draws", report.Findings[1]);
    }

    [Theory]
    [InlineData("samples: 64", "")]
    [InlineData("samples: 64, design: random", "")]
    [InlineData("samples: 64, design: latin_hypercube", "")]
    [InlineData("samples: 16, design: saltelli", "")]
    [InlineData("samples: 16, design: morris", "")]
    [InlineData("samples: 64", "correlations: [{between: [ramp_days, outage_mean_days], rank: 0.6}]")]
    [InlineData(
        "samples: 64",
        "cases: [{label: A}, {label: B, outage_sd_days: {distribution: uniform, min: 5, max: 50}}]"
    )]
    public void An_input_that_turns_uncertain_or_fixed_leaves_the_others_their_draws(string sampling, string more)
    {
        var certain = Stock.Edit("samples: 64", sampling) + more;
        var uncertain = certain.Edit("coverage: 0.7", Narrow);
        foreach (var (old, @new) in new[] { (certain, uncertain), (uncertain, certain) })
        {
            var report = Of(old, @new);
            Assert.Equal("coverage", report.Names());
            Assert.All(report.Plans, plan => Assert.False(plan.HasChanged));
            Assert.Contains(report.Plans, plan => plan.OldOnOwnDraws is not null);
            Assert.Equal(Given.Study(@new).Advise().Plan.Amount(), report.Plans[0].New!["stockpile"]);
        }
    }

    [Theory]
    [InlineData("design: sobol, samples: 1024")]
    [InlineData("design: saltelli, samples: 512")]
    public void An_input_that_only_the_old_study_draws_is_still_drawn_fairly(string sampling)
    {
        var certain = Stock.Edit("samples: 64", sampling);
        var plan = Of(certain.Edit("coverage: 0.7", $"coverage: {Decide.Uniform(0.3, 1)}"), certain).Plans[0];
        Decide.Near((double)plan.OldOnOwnDraws!["stockpile"]!, (double)plan.Old!["stockpile"]!, 0.02);
        Assert.True(plan.PartOf("coverage") < -0.05 * (double)plan.Old["stockpile"]!);
    }

    [Fact]
    public void Inputs_that_are_legal_only_together_share_their_effect_and_no_other_is_blamed()
    {
        const string Service =
            "{model: allocation, inputs: {doses: 100, high_demand: 30, low_demand: 90, "
            + "mechanism: partitioned, target_high_service: 0.95}}";
        var fill = Service.Edit("target_high_service: 0.95", "target_high_fill: 0.9");
        var alone = Of(Service, fill).Plans[0].ChangeIn("reserve")!.Value;
        var report = Of(Service, fill.Edit("low_demand: 90", "low_demand: 120"));
        Assert.True(alone < -5);
        Assert.Equal(alone / 2, report.Plans[0].PartOf("target_high_fill"), 1e-9);
        Assert.Equal(alone / 2, report.Plans[0].PartOf("target_high_service"), 1e-9);
        Assert.Equal(0, report.Plans[0].PartOf("low_demand"));
        Assert.Contains("are not a legal study, or have no plan", report.Findings[^1]);
    }

    [Fact]
    public void A_mixture_without_a_plan_is_passed_over_and_a_plan_that_is_lost_is_explained()
    {
        const string Few =
            "{model: allocation, inputs: {doses: 50, high_demand: 30, low_demand: 90, "
            + "mechanism: partitioned, target_high_service: 0.95}}";
        var crowded = Few.Edit("high_demand: 30", "high_demand: 80");
        var plan = Of(Few, crowded.Edit("doses: 50", "doses: 150")).Plans[0];
        Assert.Equal((0.0, plan.ChangeIn("reserve")!.Value), (plan.PartOf("doses"), plan.PartOf("high_demand")));

        var lost = Of(Few, crowded);
        Assert.Null(lost.Plans[0].New);
        Assert.StartsWith("There is no longer a plan, where the reserve was 39 doses.", lost.Findings[0]);
        Assert.Contains(lost.Plans[0].Reason!, lost.Findings[0]);
        Assert.StartsWith("There was no plan, and now there is", Of(crowded, Few).Findings[0]);
    }

    [Theory]
    [InlineData(9, 1000)]
    [InlineData(6, 0)]
    [InlineData(70, 1000)]
    public void Some_orders_give_the_exact_parts_of_single_and_paired_effects_in_bounded_work(int players, int time)
    {
        var coalitions = new Coalitions(players, time);
        Assert.NotNull(coalitions.Orders);
        Assert.True(coalitions.Count <= Math.Max(2 * players, Math.Min(time, 256)));

        // Each is worth its number, and the last with the second 10 more.
        double ValueOf(int set) =>
            Enumerable.Range(0, players).Where(player => coalitions.Has(set, player)).Sum()
            + (coalitions.Has(set, 1) && coalitions.Has(set, players - 1) ? 10 : 0);
        var parts = ShapleyValues
            .Of(coalitions, [.. Enumerable.Range(0, coalitions.Count).Select(ValueOf)], _ => true)
            .Parts;
        Assert.All(parts, (part, player) =>
            Assert.Equal(player + (player == 1 || player == players - 1 ? 5 : 0), part, 1e-9)
        );
    }

    [Fact]
    public void Rough_parts_are_scaled_to_the_exact_change_and_none_is_made_up()
    {
        var coalitions = new Coalitions(3, affordable: 0);
        double ValueOf(int set) => (coalitions.Has(set, 0) ? 30 : 0) - (coalitions.Has(set, 2) ? 10 : 0);
        double[] values = [.. Enumerable.Range(0, coalitions.Count).Select(ValueOf)];
        var parts = ShapleyValues.Of(coalitions, values, _ => true, exactChange: 24).Parts;
        Assert.Equal([33.0, 0, -9], parts, (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Fact]
    public void A_slow_study_s_mixtures_take_less_than_its_two_ends()
    {
        var old = Repository.Read("examples/campaign-national.yaml");
        old = System.Text.RegularExpressions.Regex.Replace(old, @"samples: \d+", "samples: 32768");
        var study = Given.Study(old);
        double SecondsOf(Study @new) => new StudyDiff(study, @new) is var diff ? diff.Items * diff.SecondsPerItem : 0;
        var changed = Given.Study(old.Edit("people: ", "people: 1"));
        Assert.InRange(SecondsOf(changed) / SecondsOf(study), 2, 4);
    }

    [Fact]
    public void Many_inputs_are_shared_out_by_some_orders_which_workers_may_cut_in_any_way()
    {
        var old = Stock.Edit("max_risk: 0.1", "max_risk: 0.1\n  price_per_dose: 5\n  wastage_rate: 0.1", "64", "8");
        var @new = old.Edit(
                "person: 2",
                "person: 3",
                "100",
                "120",
                "0.7",
                "0.8",
                "max: 60",
                "max: 70",
                "max: 120",
                "max: 90"
            )
            .Edit(
                "sd_days: 10",
                "sd_days: 20",
                "risk: 0.1",
                "risk: 0.05",
                "dose: 5",
                "dose: 6",
                "rate: 0.1",
                "rate: 0.2"
            );
        var report = Of(old, @new);
        Assert.Equal(9, report.Plans[0].Because.Count);
        Assert.Equal("doses_per_person", report.Plans[0].Because[0].Input);
        Assert.Equal(0, report.Plans[0].PartOf("price_per_dose"));
        Assert.Contains("are estimates", report.Findings[^1]);

        StudyDiff Fresh() => new(Given.Study(old), Given.Study(@new));
        var whole = Fresh();
        var parts = Enumerable
            .Range(0, whole.Items)
            .Chunk(100)
            .Select(items => Fresh().RunPart(items[0], items.Length, default));
        var stored = parts.Select(part =>
            System.Text.Json.JsonSerializer.Deserialize(Json.Write(part), whole.PartType, Json.Options)!
        );
        Assert.Equal(Json.Write(report), Json.Write(whole.JoinParts(stored, default)));
    }
}
