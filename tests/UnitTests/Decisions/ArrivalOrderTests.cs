using MathNet.Numerics.Distributions;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Models.Allocation.Optimisation;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

public class ArrivalOrderTests
{
    private const string Clinic = "doses: 100, high_demand: 30, low_demand: 80";

    [Theory]
    [InlineData("target_high_service: 0.95")]
    [InlineData("target_high_fill: 0.99")]
    public void The_service_if_others_come_first_is_that_of_a_sum_over_every_count(string target)
    {
        const int Reserve = 22;
        var study = Study("allocation", $"{Clinic}, {target}");
        var draws = new GridPoint(study, 0, []).Complete(new StudyDraws(study).All(default));
        var expected = 0.0;
        foreach (
            var (low, high) in Enumerable
                .Range(0, 200)
                .SelectMany(low => Enumerable.Range(0, 100).Select(high => (low, high)))
        )
        {
            var left = 100 - Math.Min(low, 100 - Reserve);
            var served = target.Contains("fill") ? Math.Min(high, left) / 30.0 : Convert.ToDouble(high <= left);
            expected += Poisson.PMF(80, low) * Poisson.PMF(30, high) * served;
        }

        Assert.Equal(
            expected,
            new ArrivalOrder(study.Advise(), draws, default).ServiceIfOthersComeFirst(Reserve),
            0.001
        );
    }

    [Theory]
    [InlineData("theft_nesting", true)]
    [InlineData("partitioned", false)]
    [InlineData("[theft_nesting, partitioned]", true)]
    public void A_reserve_says_when_it_leans_on_the_order(string mechanism, bool leans)
    {
        var inputs = $"{Clinic}, high_uptake: {Uniform(0.8, 1.2)}, target_high_service: 0.95, mechanism: {mechanism}";
        var plan = Study("allocation", inputs, "sampling: {design: sobol, samples: 64}").Only();
        var isTheft = (string?)plan.Plan!["mechanism"] == "theft_nesting";
        Assert.Equal(leans && isTheft, plan.LeansOn.Exists(each => each.Contains("If everyone else comes first")));
        Assert.Equal(leans, isTheft);
    }
}
