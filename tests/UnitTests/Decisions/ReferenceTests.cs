using System.Text.Json.Nodes;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Models.Allocation;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>At 16,384 Sobol samples, against values from a million.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_stock_for_a_risk_and_its_gains_are_the_true_ones()
    {
        var (truth, report) = Run("for_risk");
        var entry = Assert.Single(report.Results);
        Assert.Equal("max_risk", entry.Goal);
        Near((double)truth["stockpile"]!, entry.Amount(), 0.005);
        Assert.InRange(
            (double)truth["stockpile"]!,
            entry.PlanCi!["stockpile"][0]!.Value,
            entry.PlanCi["stockpile"][1]!.Value
        );
        AssertGains(truth, entry);
    }

    [Fact]
    public void The_cheapest_stock_its_cost_and_its_gains_are_the_true_ones()
    {
        var (truth, report) = Run("for_cost");
        var entry = Assert.Single(report.Results);
        Assert.Equal("lowest_cost", entry.Goal);
        Near((double)truth["stockpile"]!, entry.Amount(), 0.02);
        Near((double)truth["expected_annual_cost"]!, entry.Expected!["expected_annual_cost"], 0.003);
        AssertGains(truth, entry);
    }

    [Fact]
    public void A_budget_is_split_for_the_true_lowest_cost()
    {
        var (truth, report) = Run("for_budget");
        var budget = Assert.Single(report.Budgets!);
        Near((double)truth["expected_annual_cost"]!, budget.ExpectedAnnualCost!.Value, 0.003);
        Assert.InRange(budget.Spent!.Value, 0.9999 * budget.Budget, budget.Budget);
        Assert.Equal(["A", "B", "C", "D"], report.Results.Select(entry => entry.At["label"]));
        Assert.All(truth["stockpiles"]!.AsArray().Zip(report.Results), pair =>
            Near((double)pair.First!, pair.Second.Amount(), 0.02)
        );
    }

    [Fact]
    public void The_reserve_under_each_mechanism_is_the_true_one()
    {
        var truth = Truth("for_reserve");
        var advice = StudyOf(truth).Advise();
        Assert.Equal(3, advice.Alternatives.Count);
        foreach (var (expected, plan) in truth["by_mechanism"]!.AsObject().Zip(advice.Alternatives))
        {
            var (rule, word) = plan.Settings.First();
            Assert.Equal(expected.Key, rule.Show(word));
            Near((double)expected.Value!["reserve"]!, plan.Amount(), 0.005);
            Assert.Equal((double)expected.Value["low_fill_rate"]!, plan.Expected[AllocationOutputs.LowFillRate], 0.002);
        }

        Assert.Same(advice.Alternatives[1], advice.Plan);
    }

    private static JsonNode Truth(string name) =>
        JsonNode.Parse(Repository.Read("tests/UnitTests/Reference/recommendations.json"))![name]![0]!;

    private static Study StudyOf(JsonNode truth)
    {
        var study = truth["study"]!.DeepClone();
        study["sampling"] = JsonNode.Parse("""{"design": "sobol", "samples": 16384}""");
        return Given.Study(study.ToJsonString());
    }

    private static (JsonNode Truth, RecommendationReport Report) Run(string name) =>
        (Truth(name), StudyOf(Truth(name)).Recommend(threads: 2));

    private static void AssertGains(JsonNode truth, Recommendation entry)
    {
        var gains = truth["gain"]!.AsObject().ToDictionary(gain => gain.Key, gain => (double)gain.Value!);
        Assert.Equal(gains.Keys, entry.Information.Select(each => each.Input));
        Assert.All(entry.Information, each => Assert.Equal(gains[each.Input], each.Gain, 0.1 * gains.Values.Max()));
    }
}
