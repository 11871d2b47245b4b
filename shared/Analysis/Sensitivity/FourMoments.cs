namespace VaxPlan.Analysis.Sensitivity;

/// <summary>
/// A mean and the sums of the second, third and fourth powers of departures from it, merged as in Pébay (2008).
/// Math.NET's RunningStatistics does the same, but keeps its sums to itself, so they cannot go between workers.
/// </summary>
internal struct FourMoments
{
    private double squares;
    private double cubes;
    private double fourths;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    public readonly double StandardDeviation => Math.Sqrt(squares / (Count - 1));

    /// <summary>Of the values themselves, and NaN if they are all equal.</summary>
    public readonly double ExcessKurtosis => (Count * fourths / (squares * squares)) - 3;

    public void Add(double value) => Absorb(new() { Count = 1, Mean = value });

    public void Absorb(FourMoments later)
    {
        if (later.Count == 0)
        {
            return;
        }

        var count = Count + later.Count;
        var p = (double)Count / count;
        var q = (double)later.Count / count;
        var gap = later.Mean - Mean;
        var between = gap * gap * Count * q;
        fourths +=
            later.fourths
            + (between * gap * gap * ((p * p) - (p * q) + (q * q)))
            + (6 * gap * gap * ((p * p * later.squares) + (q * q * squares)))
            + (4 * gap * ((p * later.cubes) - (q * cubes)));
        cubes += later.cubes + (between * gap * (p - q)) + (3 * gap * ((p * later.squares) - (q * squares)));
        squares += later.squares + between;
        Mean += gap * q;
        Count = count;
    }
}
