using MathNet.Numerics.Distributions;
using VaxPlan.Models.Campaign.RandomVariates;

namespace VaxPlan.UnitTests.Models.Campaigns;

public class SamplerTests
{
    private const int Draws = 400_000;

    // Bins end at these standard scores, so that both tails are tested apart from the middle.
    private static readonly double[] Scores = [.. Enumerable.Range(-14, 29).Select(step => step / 4.0)];

    [Theory]
    [InlineData(0.02)]
    [InlineData(3)]
    [InlineData(9.99)]
    [InlineData(10)]
    [InlineData(47.3)]
    [InlineData(1e4)]
    [InlineData(1e9)]
    [InlineData(1e11)]
    public void Poisson_counts_follow_their_distribution(double mean)
    {
        var random = new RandomStream(1, 0, 0);
        var sampler = new PoissonSampler(mean);
        AssertFits(() => sampler.Draw(ref random), mean, mean, count => mean / (count + 1));
    }

    [Theory]
    [InlineData(5, 0.3)]
    [InlineData(25, 0.39)]
    [InlineData(25, 0.5)]
    [InlineData(60, 0.8)]
    [InlineData(1000, 0.01)]
    [InlineData(5000, 0.4)]
    [InlineData(2e9, 0.5)]
    [InlineData(1e11, 0.993)]
    [InlineData(1e11, 3e-11)]
    [InlineData(1e11, 2e-10)]
    public void Binomial_counts_follow_their_distribution(double trials, double chance)
    {
        var random = new RandomStream(2, 0, 0);
        AssertFits(
            () => BinomialSampler.Draw((long)trials, chance, ref random),
            trials * chance,
            trials * chance * (1 - chance),
            count => Math.Max(0, trials - count) / (count + 1) * chance / (1 - chance)
        );
    }

    [Fact]
    public void Certain_counts_are_exact()
    {
        var random = new RandomStream(3, 0, 0);
        Assert.Equal(0, new PoissonSampler(0).Draw(ref random));
        foreach (var trials in new[] { 0, 7, 1_000_000_000 })
        {
            Assert.Equal(0, BinomialSampler.Draw(trials, 0, ref random));
            Assert.Equal(trials, BinomialSampler.Draw(trials, 1, ref random));
        }
    }

    // Pearson's test, against probabilities built from the ratio of each to the one before.
    private static void AssertFits(Func<long> draw, double mean, double variance, Func<double, double> ratio)
    {
        var spread = Math.Sqrt(variance);
        double[] ends = [.. Scores.Select(score => Math.Floor(mean + (score * spread)) + 0.5).Distinct()];
        int BinOf(double count) => ~Array.BinarySearch(ends, count);

        var expected = new double[ends.Length + 1];
        var mass = 1.0;
        for (var count = Math.Max(0, Math.Floor(mean - (7 * spread))); count < mean + (7 * spread) + 20; count++)
        {
            expected[BinOf(count)] += mass;
            mass *= ratio(count);
        }

        var seen = new double[expected.Length];
        for (var i = 0; i < Draws; i++)
        {
            seen[BinOf(draw())]++;
        }

        var scale = Draws / expected.Sum();
        var bins = seen.Zip(expected, (found, part) => (Found: found, Due: part * scale)).ToList();
        Assert.DoesNotContain(bins, bin => bin.Due == 0 && bin.Found > 0);
        bins.RemoveAll(bin => bin.Due == 0);
        var misfit = bins.Sum(bin => Math.Pow(bin.Found - bin.Due, 2) / bin.Due);
        Assert.InRange(ChiSquared.CDF(bins.Count - 1, misfit), 0, 0.9995);
    }
}
