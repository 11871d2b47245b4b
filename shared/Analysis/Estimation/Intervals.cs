using VaxPlan.Models.Numerics;

namespace VaxPlan.Analysis.Estimation;

/// <summary>
/// 95% intervals: value ± t·e, where e is the standard error and t the 97.5th percentile of Student's t with one
/// degree of freedom fewer than there are samples.
/// </summary>
internal static class Intervals
{
    // With fewer samples than this, a share's standard error is itself too uncertain to narrow it at all.
    private const int FewestForAShare = 8;

    public static double[] Of95(double value, double standardError, double samples)
    {
        var reach = StudentsT.Reach95(samples - 1) * standardError;
        return [value - reach, value + reach];
    }

    /// <summary>For a share of variance.</summary>
    public static double[] OfShare(double share, double standardError, double samples) =>
        samples < FewestForAShare ? [Math.Min(0, share), Math.Max(1, share)] : Of95(share, standardError, samples);
}
