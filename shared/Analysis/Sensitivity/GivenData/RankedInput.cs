namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>One input's cells, and the smooth curves over them that every output is fitted on.</summary>
internal sealed class RankedInput
{
    // The degree is this many times the cube root of the rows. It is at least 8, which follows two full waves, if there
    // are rows enough. Each further degree adds noise, and beyond the highest no smooth response gains anything.
    private const double DegreePerCubeRoot = 0.8;
    private const int UsualDegree = 8;
    private const int HighestDegree = 20;
    private const int FewestRowsPerDegree = 8;

    // A mean of its own for each value needs a few rows of each.
    private const int FewestRowsPerValue = 4;

    public RankedInput(Ordering values, bool isWord)
    {
        Bins = new(values);
        Smooth = new(Bins);
        var rows = values.Rows.Length;
        var degree = DegreeFor(rows);
        HasFewValues = isWord || Bins.Count <= Math.Min((2 * degree) + 1, rows / FewestRowsPerValue);

        // A polynomial with as many terms as there are values gives each its own mean.
        var highest = HasFewValues ? Bins.Count - 1 : degree;
        RaiseDegree();
        Straight = Smooth.Copy();
        for (var power = 2; power <= highest; power++)
        {
            RaiseDegree();
        }

        // A response in proportion to a long-tailed input is no polynomial of its rank.
        TryAdd(VectorMath.Times(Smooth.Roots, Bins.Means));
    }

    public RankBins Bins { get; }

    /// <summary>A straight line in the input's rank.</summary>
    public CurveBasis Straight { get; }

    /// <summary>Polynomials of the input's rank, and the input itself.</summary>
    public CurveBasis Smooth { get; }

    /// <summary>Whether the curves already give each of its values a mean of its own.</summary>
    public bool HasFewValues { get; }

    public bool Varies => Bins.Count > 1;

    private static int DegreeFor(int rows)
    {
        var wanted = Math.Clamp((int)(DegreePerCubeRoot * Math.Cbrt(rows)), UsualDegree, HighestDegree);
        return Math.Min(wanted, rows / FewestRowsPerDegree);
    }

    private void RaiseDegree() => TryAdd(VectorMath.Times(Smooth.Last, Bins.Ranks));

    private void TryAdd(double[] curve)
    {
        if (Smooth.Novelty(curve) is { } novelty)
        {
            Smooth.Add(novelty);
        }
    }
}
