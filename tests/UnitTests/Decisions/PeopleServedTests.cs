using MathNet.Numerics.Distributions;
using VaxPlan.Analysis.Decisions;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>
/// People are averaged draw by draw. At national scale Poisson noise is negligible, so those served have a closed form
/// in the two demands, which is averaged here over a grid of their quantiles.
/// </summary>
public class PeopleServedTests
{
    private const double Doses = 56e6;
    private const int Levels = 400;

    private static readonly double[] Highs = Demands(95e6, mean: 0.45, sd: 0.05);
    private static readonly double[] Lows = Demands(190e6, mean: 0.2, sd: 0.05);

    [Fact]
    public void A_gain_and_a_runner_up_count_people_where_demand_and_the_share_served_move_against_each_other()
    {
        var entry = Study(
                "allocation",
                "doses: 56 M, high_demand: 95 M, low_demand: 190 M, target_high_service: 0.95, "
                    + "high_uptake: {distribution: beta, mean: 0.45, sd: 0.05}, "
                    + "low_uptake: {distribution: beta, mean: 0.2, sd: 0.05}"
            )
            .Only();
        Assert.Equal("theft_nesting", entry.Plan!["mechanism"]);

        // Under theft nesting both groups share the open doses as they come. Once the priority group's demand is
        // known, just that much is set aside.
        var partition = Convert.ToDouble(entry.Alternatives[0].Plan["reserve"]);
        var underTheft = Mean((high, low) => Math.Min(low, (Doses - entry.Amount()) * low / (high + low)));
        var underPartition = Mean((_, low) => Math.Min(low, Doses - partition));
        var informed = Mean((high, low) => Math.Clamp(Doses - high, 0, low));

        var gain = entry.Information.Single(each => each.Input == "high_uptake").GainInPeople!.Value;
        Near(informed - underTheft, gain, 0.01);
        Assert.True(gain < entry.Expected!["expected_unused_doses"]);
        Assert.Contains("at most, serve about 7.4 million more people", entry.Findings[0]);

        Near(500_000, underTheft - underPartition, 0.01);
        Assert.Contains(entry.Findings, finding => finding.Contains("serves about 500,000 fewer people"));
    }

    [Fact]
    public void A_gain_that_was_stored_without_its_people_is_read_and_written_as_it_was()
    {
        const string Stored = """{"input":"high_uptake","gain":0.2,"gain_ci":[0.1,0.3]}""";
        Assert.Equal(Stored, Json.Write(Json.Read<Information>(Stored)));
    }

    private static double Mean(Func<double, double, double> served) => Highs.SelectMany(_ => Lows, served).Average();

    private static double[] Demands(double people, double mean, double sd)
    {
        var size = (mean * (1 - mean) / (sd * sd)) - 1;
        double Uptake(int level) => Beta.InvCDF(mean * size, (1 - mean) * size, (level + 0.5) / Levels);
        return [.. Enumerable.Range(0, Levels).Select(level => people * Uptake(level))];
    }
}
