using VaxPlan.Analysis.Estimation;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>An output's least and greatest value, which tell whether it varies by more than its rounding.</summary>
internal struct Extent()
{
    private double min = double.PositiveInfinity;
    private double max = double.NegativeInfinity;

    /// <summary>Cells without a value.</summary>
    public long Empty { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        var least = min;
        var most = max;
        var empty = 0;
        foreach (var value in values)
        {
            // Nearly every value lies within the extent so far. NaN does not.
            if (!(value >= least && value <= most))
            {
                least = double.MinNumber(least, value);
                most = double.MaxNumber(most, value);
                empty += double.IsNaN(value) ? 1 : 0;
            }
        }

        min = least;
        max = most;
        Empty += empty;
    }

    public void Absorb(Extent later)
    {
        min = Math.Min(min, later.min);
        max = Math.Max(max, later.max);
        Empty += later.Empty;
    }

    public readonly bool IsConstant(Output output) => Rounding.IsConstant(output, min, max);
}
