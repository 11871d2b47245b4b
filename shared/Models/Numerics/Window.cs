namespace VaxPlan.Models.Numerics;

/// <summary>The counts, ends included, that hold all but a negligible part of a distribution.</summary>
internal readonly record struct Window(long First, long Last)
{
    public long Length => Last - First + 1;

    /// <summary>Nine standard deviations each way, and a margin for the skew of small counts.</summary>
    public static Window Around(double mean, double sd, double extraBelow = 0, double extraAbove = 0) =>
        new(
            (long)Math.Clamp(mean - (9 * sd) - extraBelow, 0, 1e18),
            (long)Math.Min(mean + (9 * sd) + 17 + extraAbove, 1e18)
        );

    /// <summary>For the failures before the k-th success, whose upper tail is geometric.</summary>
    public static Window NegativeBinomial(double k, double success, double failure) =>
        Around(k * failure / success, Math.Sqrt(k * failure) / success, extraAbove: 36 * failure / success);
}
