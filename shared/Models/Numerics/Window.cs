namespace VaxPlan.Models.Numerics;

/// <summary>The counts, ends included, that hold all but a negligible part of a distribution.</summary>
internal readonly record struct Window(long First, long Last)
{
    // A normal tail beyond nine standard deviations is 1e-19.
    private const double Sds = 9;

    // Small counts are skewed. Without these extra counts a Poisson window could miss 1% of the probability; with them
    // it misses 1e-19 at any mean.
    private const double SkewMargin = 17;

    // A geometric tail falls by e^−36, which is 2e-16, over this many of its means.
    private const double GeometricMeans = 36;

    // Keeps the ends, and sums of them, within a long.
    private const double LargestCount = 1e18;

    public static Window Empty => new(0, -1);

    public long Length => Last - First + 1;

    public static Window Poisson(double mean) => Around(mean, Math.Sqrt(mean));

    /// <summary>When successes are nearly certain, it is the lower tail that is skewed.</summary>
    public static Window Binomial(long trials, double success, double failure)
    {
        var mean = trials * success;
        var window = Around(mean, Math.Sqrt(mean * failure), extraBelow: SkewMargin);
        return window with { Last = Math.Min(window.Last, trials) };
    }

    /// <summary>For the failures before the k-th success, whose upper tail is geometric.</summary>
    public static Window NegativeBinomial(double k, double success, double failure)
    {
        var mean = k * failure / success;
        var sd = Math.Sqrt(k * failure) / success;
        return Around(mean, sd, extraAbove: GeometricMeans * failure / success);
    }

    private static Window Around(double mean, double sd, double extraBelow = 0, double extraAbove = 0)
    {
        var first = mean - (Sds * sd) - extraBelow;
        var last = mean + (Sds * sd) + SkewMargin + extraAbove;
        return new((long)Math.Clamp(first, 0, LargestCount), (long)Math.Min(last, LargestCount));
    }
}
