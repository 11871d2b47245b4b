using System.Text;
using VaxPlan.Engine;
using VaxPlan.Models.Declaration;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Curves;

namespace VaxPlan.UnitTests.Studies;

public class SamplerTests
{
    private const string Gamma = "gamma, mean: 180, sd: 60";

    [Theory]
    [InlineData("normal, mean: 5500, sd: 200")]
    [InlineData("normal, mean: 0, sd: 10")]
    [InlineData("normal, mean: 50, sd: 1e-9")]
    [InlineData("normal, mean: 50, sd: 5, min: 70")]
    [InlineData("normal, mean: 50, sd: 5, min: 200")]
    [InlineData("lognormal, meanlog: 0, sdlog: 8, max: 1000")]
    [InlineData("log_uniform, min: 1e-20, max: 1000")]
    [InlineData("pert, min: 0, mode: 0, max: 180")]
    [InlineData("percentiles, p10: 40, p25: 41, p50: 90, p90: 300")]
    [InlineData(Gamma)]
    [InlineData("gamma, shape: 0.001, scale: 1")]
    [InlineData("gamma, shape: 0.05, scale: 1")]
    [InlineData("gamma, shape: 1e9, scale: 1e-7")]
    [InlineData("beta, alpha: 0.01, beta: 0.02")]
    [InlineData("beta, alpha: 0.5, beta: 3000")]
    [InlineData("beta, alpha: 1e8, beta: 3")]
    public void The_two_samplers_agree_in_the_bulk_and_in_the_tails(string distribution)
    {
        var direct = Drawing(distribution, "sampler: 1").Sample!.Inputs[0];
        var polynomial = Drawing(distribution, "sampler: 2").Sample!.Inputs[0];
        var tails = Enumerable.Range(0, 2300).Select(step => Math.Exp(-step / 100.0) / 2).ToList();
        var bulk = Enumerable.Range(0, 20_011).Select(step => step / 20_011.0);
        double[] levels = [.. bulk, .. tails, .. tails.Select(tail => 1 - tail)];
        var values = levels.ToArray();
        polynomial.Quantiles(values);
        foreach (var (level, value) in levels.Zip(values))
        {
            Assert.Equal(polynomial.Quantile(level), value);
            Assert.Equal(direct.Quantile(level), value, 1e-12 * value);
        }
    }

    // From mpmath at 40 digits.
    [Theory]
    [InlineData("normal, mean: 5500, sd: 200", 2e-10, 4249.194458567971)]
    [InlineData("normal, mean: 5500, sd: 200", 0.0003, 4813.677119275346)]
    [InlineData("gamma, shape: 9, scale: 20", 2e-10, 7.189591001452712)]
    [InlineData("gamma, shape: 9, scale: 20", 0.37, 154.62555930879103)]
    [InlineData("gamma, shape: 9, scale: 20", 0.9997, 459.66790361787787)]
    [InlineData("gamma, shape: 9, scale: 20", 0.9999999990686774, 797.9330804327251)]
    [InlineData("gamma, shape: 0.05, scale: 1", 0.0003, 2.0378971886931254e-71)]
    [InlineData("gamma, shape: 0.05, scale: 1", 0.6, 2.1369335722068535e-05)]
    [InlineData("gamma, shape: 0.05, scale: 1", 0.999, 2.736458598728676)]
    [InlineData("beta, alpha: 0.5, beta: 3000", 1e-06, 2.618212053238863e-16)]
    [InlineData("beta, alpha: 0.5, beta: 3000", 0.5, 7.582618102114889e-05)]
    [InlineData("beta, alpha: 0.5, beta: 3000", 0.9995, 0.0020174080675044895)]
    [InlineData("pert, min: 0, mode: 60, max: 180", 0.001, 3.4189343672489394)]
    [InlineData("pert, min: 0, mode: 60, max: 180", 0.81, 101.12298408498381)]
    public void Polynomial_quantiles_are_the_true_ones(string distribution, double level, double expected) =>
        Assert.Equal(1, Drawing(distribution, "sampler: 2").Sample!.Inputs[0].Quantile(level) / expected, 2e-9);

    [Fact]
    public void Ordinary_curves_leave_only_their_far_tails_to_the_slow_way()
    {
        Curve[] curves =
        [
            Curve.Normal(5500, 200),
            Curve.LognormalByMean(40, 60),
            Curve.LogUniform(1, 1000),
            Curve.Pert(60, 100, 180),
            Curve.Gamma(0.7, 2),
            Curve.Beta(13, 4),
        ];
        foreach (var curve in curves)
        {
            var calls = 0;
            var inverse = new PolynomialInverse(level =>
            {
                calls++;
                return curve.Quantile(level);
            });
            calls = 0;
            inverse.Apply([.. Enumerable.Range(0, 10_000).Select(step => (step + 0.5) / 10_000)]);
            Assert.InRange(calls, 1, 10);
        }
    }

    [Theory]
    [InlineData("design: sobol, samples: 4000000000")]
    [InlineData("design: sobol, samples: 20001, scramble: false")]
    [InlineData("design: sobol, samples: 1000")]
    [InlineData("design: latin_hypercube, samples: 65536")]
    [InlineData("design: latin_hypercube, samples: 5")]
    [InlineData("design: random, samples: 20001")]
    [InlineData("design: saltelli, samples: 20001")]
    [InlineData("design: saltelli, samples: 4096, scramble: false")]
    [InlineData("design: morris, samples: 20001")]
    [InlineData("design: one_at_a_time")]
    public void A_draw_follows_from_its_scenario_number_whatever_the_batch(string sampling)
    {
        var inputs = Given.Allocation(
            "doses: [100, 101]",
            "high_demand: {distribution: triangular, min: 10, mode: 20, max: 70}",
            "low_demand: {distribution: normal, mean: 70, sd: 30}",
            "reserve: {distribution: uniform, min: 3, max: 70}"
        );
        var study = Stored($"{inputs}sampling: {{{sampling}, sampler: 2}}");
        var sample = study.Sample!;
        var evaluator = new ScenarioEvaluator(study, 1500);
        foreach (var count in new[] { 1, 7, 1500 }.Select(count => (int)Math.Min(count, study.Scenarios)))
        {
            foreach (var first in new[] { 0, sample.Runs - (count / 2), study.Scenarios - count })
            {
                var rows = evaluator.Evaluate(first, count, new NoModel(), default);
                foreach (var input in sample.Inputs.Select(uncertain => uncertain.Input))
                {
                    var drawn = rows.Numbers(ResultColumn.Find(study, input.Name, "test"))[..count];
                    Assert.Equal(Enumerable.Range(0, count).Select(row => study.ValueIn(first + row, input)), drawn);
                }
            }
        }
    }

    [Fact]
    public void A_study_that_was_stored_with_no_sampler_keeps_the_first_and_a_new_run_of_it_gets_the_second()
    {
        var direct = Drawing(Gamma, "samples: 20000, sampler: 1").Column("ramp_days");
        var text = Text(Gamma, "samples: 20000");
        var old = Stored(text);
        Assert.Equal(direct, old.Column("ramp_days"));
        Assert.DoesNotContain("sampler", StudyDefinition.Write(old));

        var fresh = Given.Study(text);
        Assert.Equal(Sampler.Polynomial, fresh.Sample!.Plan.Sampler);
        Assert.NotEqual(direct, fresh.Column("ramp_days"));
        var restored = StudyDefinition.Restore(StudyDefinition.WriteUtf8(fresh), ["ramp_deficit"]);
        Assert.Equal(fresh.Column("ramp_days"), restored.Column("ramp_days"));
    }

    // A worker of 0.1.0 refuses a key that it does not know.
    [Theory]
    [InlineData(Gamma, "samples: 16384")]
    [InlineData("triangular, min: 1, mode: 2, max: 9", "samples: 1000000")]
    public void A_definition_names_no_sampler_where_the_second_would_gain_nothing(string curve, string sampling) =>
        Assert.DoesNotContain("sampler", StudyDefinition.Write(Drawing(curve, sampling)));

    [Fact]
    public void A_sampler_from_a_later_release_is_refused() =>
        Assert.Contains("sampling.sampler", Given.Refusal(Text(Gamma, "sampler: 3")));

    private static string Text(string distribution, string sampling) =>
        Given.Stockpile($"ramp_days: {{distribution: {distribution}}}")
        + $"sampling: {{{sampling}}}\noutputs: [ramp_deficit]";

    private static Study Drawing(string distribution, string sampling) => Given.Study(Text(distribution, sampling));

    private static Study Stored(string text)
    {
        var document = StudyDocument.Read(Encoding.UTF8.GetBytes(text), Limits.None);
        return StudyParser.Parse(document, Limits.None, pinnedOutputs: []);
    }

    private sealed class NoModel : IEvaluator
    {
        public void Evaluate(ModelBatch batch, CancellationToken cancellation) { }
    }
}
