using MathNet.Numerics.Distributions;

namespace VaxPlan.Analysis.Estimation;

/// <summary>
/// 95% intervals: value ± t·e, where e is the standard error and t the 97.5th percentile of Student's t with one
/// degree of freedom fewer than there are samples.
/// </summary>
internal static class Intervals
{
    // With fewer samples than this, a share's standard error is itself too uncertain to narrow it at all.
    private const int FewestForAShare = 8;

    // Finding t takes a search, and an analysis asks for the same one many times in a row.
    private static Percentile last = Percentile.For(1);

    public static double[] Of95(double value, double standardError, double samples)
    {
        var reach = StudentsT(Math.Max(1, samples - 1)) * standardError;
        return [value - reach, value + reach];
    }

    /// <summary>For a share of variance.</summary>
    public static double[] OfShare(double share, double standardError, double samples) =>
        samples < FewestForAShare ? [Math.Min(0, share), Math.Max(1, share)] : Of95(share, standardError, samples);

    private static double StudentsT(double degrees)
    {
        var known = last;
        if (known.Degrees != degrees)
        {
            known = Percentile.For(degrees);
            last = known;
        }

        return known.T;
    }

    private sealed record Percentile(double Degrees, double T)
    {
        public static Percentile For(double degrees) => new(degrees, StudentT.InvCDF(0, 1, degrees, 0.975));
    }
}
