using VaxPlan.Models.Numerics;

namespace VaxPlan.Studies.Sampling.Curves;

/// <summary>
/// The quantiles of a uniform or a triangular distribution. They take only correctly rounded steps, so a lane gives
/// the same bits as a lone value.
/// </summary>
/// <param name="Peak">Where the mode lies between them, from 0 to 1. Null for a uniform distribution.</param>
internal sealed record LinearDensity(double Min, double Max, double? Peak)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Quantile(Vector<double> probability)
    {
        var share = Peak is { } peak ? Triangular(probability, peak) : probability;
        return new Vector<double>(Min) + ((Max - Min) * share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Triangular(Vector<double> probability, double peak)
    {
        var one = Vector<double>.One;
        var isRising = LaneMath.Below(probability, new(peak));
        var root = Vector.SquareRoot(LaneMath.Select(isRising, probability * peak, (one - probability) * (1 - peak)));
        return LaneMath.Select(isRising, root, one - root);
    }
}
