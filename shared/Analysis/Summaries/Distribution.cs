namespace VaxPlan.Analysis.Summaries;

/// <summary>Squares are of departures from the mean, so a large offset costs no digits.</summary>
internal readonly record struct Moments(long Count, double Mean, double Squares, double Min, double Max)
{
    /// <summary>
    /// Of two sets together. With d the gap between their means, the squares are both sets' and d²·n₁·n₂ / (n₁ + n₂).
    /// </summary>
    public static Moments operator +(Moments left, Moments right)
    {
        if (left.Count == 0)
        {
            return right;
        }

        var count = left.Count + right.Count;
        var gap = right.Mean - left.Mean;
        var share = (double)right.Count / count;
        return new(
            count,
            left.Mean + (gap * share),
            left.Squares + right.Squares + (gap * gap * left.Count * share),
            Math.Min(left.Min, right.Min),
            Math.Max(left.Max, right.Max)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments OfSorted(ReadOnlySpan<double> values)
    {
        // The median is within one standard deviation of the mean, so the subtraction at the end is harmless.
        var median = values[values.Length / 2];
        var sum = 0.0;
        var squares = 0.0;
        foreach (var value in values)
        {
            sum += value - median;
            squares += (value - median) * (value - median);
        }

        return new(
            values.Length,
            median + (sum / values.Length),
            Math.Max(0, squares - (sum * sum / values.Length)),
            values[0],
            values[^1]
        );
    }
}

/// <summary>Sorted values: all of them, or some that each stand for an equal share.</summary>
internal sealed record Distribution(Moments Moments, double[] Values)
{
    /// <summary>Interpolated between ranks, as Excel, R, NumPy and PostgreSQL do by default.</summary>
    public double Quantile(double probability)
    {
        var rank = probability * (Moments.Count - 1);
        var below = AtRank((long)rank);
        var above = AtRank((long)Math.Ceiling(rank));
        return below + ((above - below) * (rank - (long)rank));
    }

    /// <summary>How many of the originals a value stands for.</summary>
    public long WeightOf(int index) => RankOf(index + 1) - RankOf(index);

    private long RankOf(int index) => index * Moments.Count / Values.Length;

    private double AtRank(long rank) => Values[rank * Values.Length / Moments.Count];
}
