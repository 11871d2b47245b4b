using VaxPlan.Analysis.Decisions;
using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileOutputs;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Models;

public class SmallDrainTests
{
    [Theory]
    [InlineData("truncated_normal")]
    [InlineData("exponential")]
    [InlineData("lognormal")]
    [InlineData("gamma")]
    public void A_small_suppliers_failure_keeps_its_risk_and_has_it_roughly_for_gains(string outage)
    {
        // The others cover from a little more than the demand to a little less.
        var inputs =
            $"outage_distribution: {outage}, daily_people: 2000, daily_people_sd: {Uniform(100, 900)}, "
            + $"coverage: {Uniform(0.78, 0.84)}, ramp_days: {Uniform(0, 120)}, outage_mean_days: {Uniform(60, 400)}, "
            + $"outage_sd_days: {Uniform(10, 90)}, stockpile: {{distribution: log_uniform, min: 100, max: 1e6}}";
        var ofSupplier = Study("stockpile", inputs, "suppliers: [{name: Small, share: 0.2, outages_per_year: 0.1}]");
        var exact = Evaluate(Study("stockpile", $"{inputs}, interrupted_share: 0.2"), isRough: false);
        var quick = Evaluate(ofSupplier, isRough: false);
        var rough = Evaluate(ofSupplier, isRough: true);

        for (var draw = 0; draw < exact[0].Length; draw++)
        {
            Assert.Equal(exact[0][draw], quick[0][draw], 2e-13);
            Assert.Equal(exact[1][draw], quick[1][draw], 1e-8);
            Assert.Equal(exact[0][draw], rough[0][draw], 0.01);
        }

        Near(exact[0].Average(), rough[0].Average(), 0.002);
        Near(exact[1].Average(), rough[1].Average(), 0.002);
        Assert.Contains(exact[0].Zip(quick[0]), risk => risk is { First: > 0, Second: 0 });
        Assert.NotEqual(quick[0], rough[0]);
    }

    private static double[][] Evaluate(Study study, bool isRough) =>
        new DrawEvaluator(study.Model, [ShortageProbability, ExpectedUnmetDoses], default)
        {
            IsRough = isRough,
        }.Evaluate(new GridPoint(study, 0, []).Complete(new StudyDraws(study).All(default)));
}
