using MathNet.Numerics.Distributions;
using VaxPlan.Analysis.Decisions;
using static VaxPlan.UnitTests.Decisions.Decide;

namespace VaxPlan.UnitTests.Decisions;

/// <summary>
/// With a fixed outage and no ramp, the stock used is people × days. For lognormal people and days that is lognormal
/// too, before and after either is learnt, so every gain has a closed form.
/// </summary>
public class GainTests
{
    private const double PeopleSd = 0.2;
    private const double DaysSd = 0.4;

    private static readonly string Known = "coverage: 1, ramp_days: 0, outage_distribution: fixed";
    private static readonly string Lognormals =
        $"daily_people: {Lognormal(1000, PeopleSd)}, outage_mean_days: {Lognormal(100, DaysSd)}";

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(0.01, 0)]
    [InlineData(0.1, 0.7)]
    [InlineData(0.1, -0.5)]
    public void Gains_under_a_limit_match_their_closed_form(double risk, double rank)
    {
        var correlations =
            rank == 0 ? "" : $"correlations: [{{between: [daily_people, outage_mean_days], rank: {rank}}}]";
        var entry = Study(
                "stockpile",
                $"{Known}, {Lognormals}, max_risk: {risk}",
                $"sampling: {{samples: 16384}}\n{correlations}"
            )
            .Only();
        AssertGains(entry.Information, risk, 2 * Math.Sin(Math.PI * rank / 6), 0.03);
    }

    [Fact]
    public void Gains_from_given_draws_follow_their_dependence()
    {
        const double Correlation = 0.7;
        var normal = new Normal(new Random(1));
        var rows = Enumerable
            .Range(0, 8000)
            .Select(_ =>
            {
                var people = normal.Sample();
                var days = (Correlation * people) + (Math.Sqrt(1 - (Correlation * Correlation)) * normal.Sample());
                return $"{1000 * Math.Exp(PeopleSd * people):F4},{100 * Math.Exp(DaysSd * days):F4}";
            });
        var study = Given.StudyWithFiles(
            $"model: stockpile\ninputs: {{{Known}, max_risk: 0.1}}\ndraws: draws.csv",
            ("draws", $"daily_people,outage_mean_days\n{string.Join('\n', rows.Order())}")
        );
        AssertGains(study.Only().Information, 0.1, Correlation, 0.1);
    }

    [Fact]
    public void Intervals_cover_the_true_gains()
    {
        var covered = 0;
        for (var seed = 1; seed <= 25; seed++)
        {
            var entry = Study(
                    "stockpile",
                    $"{Known}, {Lognormals}, max_risk: 0.1",
                    $"sampling: {{samples: 64, seed: {seed}}}"
                )
                .Only();
            covered += entry
                .Information.Zip(TrueGains(0.1, 0))
                .Count(pair => pair.First.GainCi[0] <= pair.Second && pair.Second <= pair.First.GainCi[1]);
        }

        Assert.InRange(covered, 46, 50);
    }

    [Fact]
    public void An_input_with_few_values_is_learnt_exactly_and_an_idle_one_gains_nothing()
    {
        const string Days = "outage_mean_days: {distribution: choice, values: [10, 20, 100], weights: [0.5, 0.3, 0.2]}";
        var entry = Study(
                "stockpile",
                $"{Known}, daily_people: 10, {Days}, price_per_dose: {Uniform(1, 9)}, max_risk: 0.1"
            )
            .Only();
        Assert.Equal(1000, entry.Amount());
        Assert.Equal(1000 - 310, entry.Information.GainOf("outage_mean_days"), 1e-6);
        Assert.Equal(0, entry.Information.GainOf("price_per_dose"));
        Assert.EndsWith(
            "Finding out the outage's length first would, at most, save about 690 doses.",
            entry.Findings[0]
        );
        Assert.Contains(entry.Findings, finding =>
            finding.Contains("no gain") && finding.Contains("the price of a dose")
        );
    }

    [Fact]
    public void Learning_the_priority_uptake_frees_the_reserve_that_was_held_against_it()
    {
        // The others are always short, so each dose not reserved serves one of them. The reserve drops from the 95th
        // percentile of demand to the demand itself.
        const string Campaign =
            "doses: 1e8, high_demand: 4e7, low_demand: 2e8, mechanism: partitioned, target_high_service: 0.95";
        var entry = Study("allocation", $"{Campaign}, high_uptake: {Uniform(0.5, 1.5)}").Only();
        Assert.Equal(0.45 * 4e7 / 2e8, entry.Information.GainOf("high_uptake"), 0.002);
        Assert.Contains("would, at most, serve about 18 million more people", entry.Findings[0]);
    }

    private static string Lognormal(double median, double logSd)
    {
        var mean = median * Math.Exp(logSd * logSd / 2);
        return $"{{distribution: lognormal, mean: {mean}, sd: {mean * Math.Sqrt(Math.Exp(logSd * logSd) - 1)}}}";
    }

    private static double[] TrueGains(double risk, double correlation)
    {
        var z = Normal.InvCDF(0, 1, 1 - risk);
        double Stock(double learnt, double other)
        {
            var explained = learnt + (correlation * other);
            return 1e5
                * Math.Exp((explained * explained / 2) + (z * other * Math.Sqrt(1 - (correlation * correlation))));
        }

        var spread = Math.Sqrt((PeopleSd * PeopleSd) + (DaysSd * DaysSd) + (2 * correlation * PeopleSd * DaysSd));
        var ignorant = 1e5 * Math.Exp(z * spread);
        return [ignorant - Stock(PeopleSd, DaysSd), ignorant - Stock(DaysSd, PeopleSd)];
    }

    private static void AssertGains(List<Information> gains, double risk, double correlation, double share)
    {
        var truth = TrueGains(risk, correlation);
        Assert.Equal(truth[0], gains.GainOf("daily_people"), share * truth.Max());
        Assert.Equal(truth[1], gains.GainOf("outage_mean_days"), share * truth.Max());
    }
}
