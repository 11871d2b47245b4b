using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Dependence;

/// <summary>Ranks in the two forms that a Gaussian copula needs.</summary>
internal static class Ranks
{
    /// <summary>For each rank from 0, the standard normal value in the middle of its share of probability.</summary>
    public static double[] NormalScores(int count) =>
        [.. Enumerable.Range(0, count).Select(rank => -StandardNormal.InverseTail((rank + 0.5) / count))];

    /// <summary>
    /// The ranks of an input's values at rising levels, equal values sharing their mean rank. They are centred and
    /// their squares add up to 1, so that the <see cref="Product"/> of two sets is Spearman's correlation.
    /// </summary>
    public static double[] Grades(UncertainInput input, double[] risingLevels)
    {
        var values = input.IsDiscrete ? Array.ConvertAll(risingLevels, input.Quantile) : risingLevels;
        var grades = new double[values.Length];
        var first = 0;
        for (var end = 1; end <= values.Length; end++)
        {
            if (end == values.Length || values[end] != values[first])
            {
                Array.Fill(grades, (first + end - values.Length) / 2.0, first, end - first);
                first = end;
            }
        }

        var length = Math.Sqrt(Product(grades, grades));
        return length == 0 ? grades : Array.ConvertAll(grades, grade => grade / length);
    }

    public static double Product(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Sorts the values in place, and gives where each of them was.</summary>
    public static int[] Sort(double[] values)
    {
        var places = Enumerable.Range(0, values.Length).ToArray();
        Array.Sort(values, places);
        return places;
    }

    /// <summary>Undoes a <see cref="Sort"/>: puts what belongs to each rank in that rank's place.</summary>
    public static T[] Scatter<T>(T[] byRank, int[] places)
    {
        var scattered = new T[byRank.Length];
        for (var rank = 0; rank < byRank.Length; rank++)
        {
            scattered[places[rank]] = byRank[rank];
        }

        return scattered;
    }
}
