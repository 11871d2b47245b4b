namespace VaxPlan.Analysis.Sensitivity.GivenData;

/// <summary>
/// An orthonormal set of curves over an input's cells, on which an output is fitted by least squares. A curve holds
/// its value in each cell times the root of the cell's size, so that a sum over rows is a plain dot product.
/// </summary>
internal sealed class CurveBasis
{
    // A curve that keeps less of its squares than this is already in the set, but for rounding.
    private const double Redundant = 1e-9;

    private readonly List<double[]> curves = [];

    // For the jump just before each cell, the squares that the set cannot yet follow.
    private readonly double[] jumpSquares;

    /// <summary>Starts with the constant alone.</summary>
    public CurveBasis(RankBins cells)
    {
        Roots = Array.ConvertAll(cells.Sizes, Math.Sqrt);
        Leverages = new double[cells.Count];
        jumpSquares = new double[cells.Count];
        var rows = 0.0;
        for (var cell = cells.Count - 1; cell >= 0; cell--)
        {
            rows += cells.Sizes[cell];
            jumpSquares[cell] = rows;
        }

        Add(Novelty([.. Roots])!);
    }

    private CurveBasis(CurveBasis other)
    {
        Roots = other.Roots;
        Leverages = [.. other.Leverages];
        jumpSquares = [.. other.jumpSquares];
        curves = [.. other.curves];
    }

    /// <summary>The root of each cell's size.</summary>
    public double[] Roots { get; }

    /// <summary>The weight that each cell has in its own fitted value, from 0 to 1.</summary>
    public double[] Leverages { get; }

    public int Count => curves.Count;

    public double[] Last => curves[^1];

    public CurveBasis Copy() => new(this);

    /// <summary>Leaves of some values only what no curve can follow.</summary>
    public void RemoveFrom(double[] values)
    {
        foreach (var curve in curves)
        {
            VectorMath.Remove(curve, values);
        }
    }

    /// <summary>Turns a curve into the part of it that is new, with squares that sum to 1. Null if none is.</summary>
    public double[]? Novelty(double[] curve)
    {
        var before = VectorMath.Dot(curve, curve);
        RemoveFrom(curve);
        var after = VectorMath.Dot(curve, curve);
        if (!(after > Redundant * before))
        {
            return null;
        }

        VectorMath.Scale(curve, 1 / Math.Sqrt(after));
        return curve;
    }

    /// <param name="curve">A <see cref="Novelty"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] curve)
    {
        curves.Add(curve);
        var alongJump = 0.0;
        for (var cell = curve.Length - 1; cell >= 0; cell--)
        {
            alongJump += Roots[cell] * curve[cell];
            jumpSquares[cell] -= alongJump * alongJump;
            Leverages[cell] += curve[cell] * curve[cell];
        }
    }

    /// <summary>The curve that is 0 before a cell and 1 from there on.</summary>
    public double[] Jump(int cell)
    {
        var jump = new double[Roots.Length];
        Roots.AsSpan(cell).CopyTo(jump.AsSpan(cell));
        return jump;
    }

    /// <summary>The jump that would take most from the squares of what the set leaves, and how much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Cell, double Gain) BestJump(double[] residuals)
    {
        // A jump has the squares of at least one row, so what is left of a redundant one is far below this.
        const double FewestSquares = 1e-6;
        var best = 0;
        var bestGain = 0.0;
        var alongJump = 0.0;
        for (var cell = residuals.Length - 1; cell > 0; cell--)
        {
            alongJump += Roots[cell] * residuals[cell];
            if (alongJump * alongJump > bestGain * jumpSquares[cell] && jumpSquares[cell] > FewestSquares)
            {
                best = cell;
                bestGain = alongJump * alongJump / jumpSquares[cell];
            }
        }

        return (best, bestGain);
    }
}
