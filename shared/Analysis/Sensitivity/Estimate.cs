using System.Runtime.CompilerServices;

namespace VaxPlan.Analysis.Sensitivity;

/// <summary>What a method makes of one output: effects, or the reason that there are none. It is incomplete if rows without a value were left out.</summary>
internal sealed record Estimate(
    List<InputEffect> Effects,
    bool Constant = false,
    string? Refused = null,
    string? Note = null,
    bool Incomplete = false
)
{
    /// <summary>Below this many samples no interval can be trusted, whatever its width.</summary>
    public const int FewSamples = 32;

    public static Estimate OfConstant { get; } = new([], Constant: true);

    public static Estimate Refusal(string why) => new([], Refused: why);

    /// <summary>A 95% interval, by Student's t.</summary>
    public static double[] Interval(double value, double standardError, double samples)
    {
        var degrees = Math.Max(1, samples - 1.0);
        var t = 1.96 + (2.4 / degrees) + (3 / (degrees * degrees)) + (5.4 / Math.Pow(degrees, 5));
        return [value - (t * standardError), value + (t * standardError)];
    }

    /// <summary>For a share of variance, which very few samples cannot narrow at all.</summary>
    public static double[] ShareInterval(double share, double standardError, double samples) =>
        samples < 8 ? [Math.Min(0, share), Math.Max(1, share)] : Interval(share, standardError, samples);
}

/// <summary>The least and greatest value of an output, which tell whether it varies by more than its rounding.</summary>
internal struct Extent()
{
    private double min = double.PositiveInfinity;
    private double max = double.NegativeInfinity;

    /// <summary>Cells without a value.</summary>
    public long Empty { get; private set; }

    public readonly bool HasValues => min <= max;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        var (least, most, empty) = (min, max, 0);
        foreach (var value in values)
        {
            if (!(value >= least && value <= most))
            {
                (least, most, empty) = (
                    double.MinNumber(least, value),
                    double.MaxNumber(most, value),
                    empty + (double.IsNaN(value) ? 1 : 0)
                );
            }
        }

        (min, max, Empty) = (least, most, Empty + empty);
    }

    public readonly bool IsConstant(Output output) => Rounding.IsConstant(output, min, max);
}

/// <summary>Takes the rows of one grid point, or of a whole grid, and estimates each output's sensitivity.</summary>
internal interface IEstimator : IDisposable
{
    void Add(ResultBatch batch, int from, int count);

    /// <summary>An estimate for each output, in order.</summary>
    IReadOnlyList<Estimate> Finish();
}
