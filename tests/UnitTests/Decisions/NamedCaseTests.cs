using VaxPlan.UnitTests.Formats;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>No case is merged with another, or left out in silence.</summary>
public class NamedCaseTests
{
    private static readonly string Stock =
        $"daily_people: 100, coverage: 1, ramp_days: 30, outage_sd_days: 20, outage_mean_days: {Uniform(30, 200)}";

    [Theory]
    [InlineData("{label: N, stockpile: 3}, {label: E, stockpile: 1}, {label: S, stockpile: 1}", "N; E; S")]
    [InlineData("{label: N}, {label: E}", "N; E")]
    [InlineData("{stockpile: 3}, {stockpile: 1}", "case 1; case 2")]
    [InlineData("{label: N, stockpile: 3}, {stockpile: 1}", "N; case 2")]
    [InlineData("{label: N, stockpile: 3}, {label: N, stockpile: 1}, {label: S}", "N, case 1; N, case 2; S")]
    public void Cases_with_the_same_plan_each_get_it_under_a_name_of_their_own(string cases, string names)
    {
        var study = WithCases("stockpile", $"{Stock}, max_risk: 0.1", cases);
        var plans = study.Recommend().Results;
        Assert.Equal(names, string.Join("; ", plans.Select(plan => study.Vocabulary.Place(plan.At))));
        Assert.Single(plans.DistinctBy(plan => plan.Amount()));
    }

    [Fact]
    public void A_case_keeps_its_own_rule()
    {
        var study = WithCases(
            "allocation",
            $"doses: 60, high_demand: 20, low_demand: 70, high_uptake: {Uniform(0.5, 1.5)}, target_high_service: 0.9",
            "{label: N, mechanism: partitioned}, {label: E, mechanism: theft_nesting}"
        );
        Assert.Equal(
            ["partitioned", "theft_nesting"],
            study.Recommend().Results.Select(plan => plan.Plan!["mechanism"])
        );
    }

    [Fact]
    public void Twins_are_told_apart_under_a_budget_and_as_options()
    {
        const string Twins = "{label: N, stockpile: 5}, {label: N, stockpile: 5}";
        var shared = WithCases("stockpile", $"{Stock}, {Costs}", Twins, "budget: 100000").Recommend();
        Assert.Equal(["case 1", "case 2"], shared.Results.Select(plan => plan.At["cases"]));

        var compared = WithCases("stockpile", Stock, Twins).Compare("label", null, "shortage_probability").Results[0];
        Assert.Single(compared.Options, option => option.Option.SequenceEqual(compared.Best!));
    }

    [Fact]
    public async Task A_case_with_no_goal_is_named_even_beside_a_single_plan()
    {
        var study = WithCases("stockpile", Stock, "{label: N, max_risk: 0.1}, {label: E, stockpile: 5}");
        Assert.StartsWith("There is no plan for the case “E”", Assert.Single(study.Recommend().Notes));
        Assert.Contains("There is no plan for the case", Reported.Opening(await Reported.HtmlAsync(study)));
    }

    private static Study WithCases(string model, string inputs, string cases, string more = "") =>
        Study(model, inputs, $"cases: [{cases}]\nsampling: {{samples: 16}}\n{more}");
}
