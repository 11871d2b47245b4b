using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.UnitTests.Studies;

public class SamplingTests
{
    [Fact]
    public void Unscrambled_Sobol_points_equal_SciPy_s()
    {
        var rows = File.ReadAllLines(Repository.PathOf("tests/UnitTests/Reference/sobol-points.csv"))
            .Select(line => line.Split(',').Select(long.Parse).ToArray())
            .ToList();
        Assert.Equal((40, 65), (rows.Count, rows[0].Length));
        Assert.All(rows, row =>
            Assert.Equal(
                row[1..],
                Enumerable
                    .Range(0, 64)
                    .Select(dimension => (long)(new SobolDimension(dimension, null)[row[0]] * (1 << 30)))
            )
        );
    }

    [Theory]
    [InlineData("sobol", 1024)]
    [InlineData("latin_hypercube", 1000)]
    [InlineData("latin_hypercube", 3)]
    public void Each_of_n_strata_gets_one_point_and_the_seed_changes_them(string design, int samples)
    {
        double[] Draw(int seed) =>
            Sampled("{distribution: uniform, min: 0, max: 1}", $"design: {design}, samples: {samples}, seed: {seed}")
                .Column("ramp_days");
        Assert.Equal(Enumerable.Range(0, samples), Draw(1).Select(value => (int)(value * samples)).Order());
        Assert.Empty(Draw(1).Intersect(Draw(2)));
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin_hypercube")]
    [InlineData("random")]
    [InlineData("saltelli")]
    [InlineData("morris")]
    public void Whole_numbers_and_words_are_sampled_evenly_and_independently(string design)
    {
        var study = Given.Study(
            Given.Allocation(
                "reserve: {distribution: uniform, min: 3, max: 7}",
                "mechanism: {distribution: choice, values: [partitioned, standard_nesting, theft_nesting]}"
            ) + $"sampling: {{design: {design}, samples: 16384}}\noutputs: [chosen_reserve]"
        );
        var rows = study.Rows();
        var cells = Enumerable
            .Range(0, rows.Count)
            .CountBy(row => (rows.Cell(study.Columns[1], row), rows.Cell(study.Columns[2], row)))
            .ToList();
        Assert.Equal(15, cells.Count);
        Assert.All(cells, cell => Assert.Equal(1.0 / 15, (double)cell.Value / rows.Count, 0.007));
    }

    [Theory]
    [InlineData("uniform, min: 2, max: 8", 5, 1.7320508)]
    [InlineData("log_uniform, min: 1, max: 100", 21.497577, 24.969618)]
    [InlineData("triangular, min: 0, mode: 0, max: 18", 6, 4.2426407)]
    [InlineData("pert, min: 1, mode: 4, max: 13", 5, 2.1380899)]
    [InlineData("normal, mean: 50, sd: 5", 50, 5)]
    [InlineData("normal, mean: 0, sd: 10", 7.9788456, 6.0281027)]
    [InlineData("normal, mean: 50, sd: 5, min: 45, max: 55", 50, 2.6978005)]
    [InlineData("lognormal, mean: 40, sd: 10", 40, 10)]
    [InlineData("gamma, mean: 5, sd: 12", 5, 12)]
    [InlineData("gamma, mean: 500, sd: 0.1", 500, 0.1)]
    [InlineData("beta, mean: 0.3, sd: 0.4", 0.3, 0.4)]
    [InlineData("beta, mean: 0.9, sd: 0.0002", 0.9, 0.0002)]
    [InlineData("choice, values: [10, 0], weights: [1, 3]", 2.5, 4.330127)]
    public void Each_distribution_has_its_mean_and_spread(string distribution, double mean, double sd)
    {
        var values = Sampled($"{{distribution: {distribution}}}", "samples: 65536").Column("ramp_days");
        Assert.Equal(mean, values.Mean(), 5e-4 * sd);
        Assert.Equal(sd, values.PopulationStandardDeviation(), 3e-3 * sd);
    }

    [Fact]
    public void The_unscrambled_origin_is_a_bound_only_where_the_distribution_has_one()
    {
        Assert.Equal(3, Sampled("{distribution: uniform, min: 3, max: 5}", "scramble: false").Column("ramp_days")[0]);
        Assert.InRange(
            Sampled("{distribution: normal, mean: 500, sd: 1}", "scramble: false").Column("ramp_days")[0],
            496,
            497
        );
    }

    // A stored, half-finished study is resumed with these bits, so they may never change.
    [Theory]
    [InlineData("sobol", 0.39798467291984707)]
    [InlineData("latin_hypercube", 0.9790123584039975)]
    [InlineData("random", 0.2977732695871964)]
    [InlineData("saltelli", 0.2130834317067638)]
    [InlineData("morris", 0.2951801093877293)]
    public void A_seed_gives_the_draws_that_it_always_has(string design, double draw) =>
        Assert.Equal(
            draw,
            Sampled("{distribution: uniform, min: 0, max: 1}", $"design: {design}, samples: 100, seed: 7")
                .Column("ramp_days")[77]
        );

    [Fact]
    public void Tabled_quantiles_invert_their_distributions()
    {
        UncertainInput Of(string distribution) => Sampled(distribution, "samples: 1").Sample!.Inputs[0];
        var (gamma, beta) = (
            Of("{distribution: gamma, mean: 2, sd: 4}"),
            Of("{distribution: beta, mean: 0.25, sd: 0.25}")
        );
        foreach (var probability in new[] { 1e-3, 0.0123, 0.5, 0.777, 1 - 1e-6 })
        {
            Assert.Equal(probability, Gamma.CDF(0.25, 0.125, gamma.Quantile(probability)), 1e-8);
            Assert.Equal(probability, Beta.CDF(0.5, 1.5, beta.Quantile(probability)), 1e-8);
        }
    }

    [Fact]
    public void The_user_is_told_of_a_cut_a_constant_and_an_awkward_sample_size()
    {
        var study = Given.Study(
            Given.Stockpile(
                "coverage: {distribution: normal, mean: 0.9, sd: 0.1}",
                "ramp_days: {distribution: uniform, min: 7, max: 7}"
            ) + "sampling: {samples: 1000}"
        );
        Assert.Collection(
            study.Notes,
            note => Assert.Matches("coverage is cut.*15.87%", note),
            note => Assert.Matches("ramp_days.*constant", note),
            note => Assert.Contains("power of two", note)
        );
        Assert.Equal(1000, study.Column("coverage").Where(value => value is > 0 and < 1).Distinct().Count());
        Assert.DoesNotContain(study.Columns, column => column.Name == "ramp_days");
    }

    private static Study Sampled(string distribution, string sampling) =>
        Given.Study(
            Given.Stockpile($"ramp_days: {distribution}") + $"sampling: {{{sampling}}}\noutputs: [ramp_deficit]"
        );
}
