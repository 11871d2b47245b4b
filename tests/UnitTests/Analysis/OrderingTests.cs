using MathNet.Numerics.Statistics;
using VaxPlan.Analysis.Sensitivity.GivenData;
using VaxPlan.UnitTests.Models;

namespace VaxPlan.UnitTests.Analysis;

public class OrderingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(20_000)]
    public void Ranks_are_right_for_ties_for_either_sign_and_for_values_that_differ_in_their_last_digits(int rows)
    {
        var random = new Random(rows);
        double Any() =>
            random.Pick(-1, 1)
            * random.Pick(0, random.Next(5), 1e9 + (random.NextDouble() / 1000), Math.Exp(-700 * random.NextDouble()));
        var values = Enumerable.Range(0, rows).Select(_ => Any()).ToArray();
        var ordering = new Ordering(rows);
        var ranks = new double[rows];
        ordering.Sort(values);
        ordering.Rank(ranks);
        Assert.Equal(values.Ranks(), ranks);
    }
}
