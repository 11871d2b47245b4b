using MathNet.Numerics.Distributions;

namespace VaxPlan.Models.Allocation.Optimisation;

/// <summary>
/// <see cref="TheftNesting"/> with no table, for appraisals. With M low-priority arrivals before the k-th high-priority
/// one, the class falls short of k reserved doses when N − M passes x. In a large campaign N − M is nearly normal.
/// </summary>
/// <param name="Excess">The mean of N − M − x.</param>
/// <param name="Spread">Its standard deviation.</param>
internal readonly record struct TheftApproximation(double Excess, double Spread)
{
    // At this skewness a service level is off by under 0.001, which moves a reserve by about a dose.
    private const double MostSkewness = 0.01;

    /// <summary>Null where the approximation does not hold.</summary>
    public static double? HighLevel(in DosesAndDemand inputs, long reserve) =>
        Of(inputs, reserve + 1) is var (excess, spread) ? Normal.CDF(excess, spread, 0.5) : null;

    /// <inheritdoc cref="HighLevel"/>
    public static double? HighServed(in DosesAndDemand inputs, long reserve)
    {
        if (Of(inputs, reserve) is not var (excess, spread))
        {
            return null;
        }

        var z = excess / spread;
        var turnedAway = (spread * Normal.PDF(0, 1, z)) + (excess * Normal.CDF(0, 1, z));
        return inputs.HighShare * (inputs.Both.Mean - turnedAway);
    }

    // N is Poisson, and M negative binomial with cumulants k·q/p, k·q/p² and k·q·(1 + q)/p³.
    private static TheftApproximation? Of(in DosesAndDemand inputs, long k)
    {
        var p = inputs.HighShare;
        var q = inputs.LowShare;
        var total = inputs.Both.Mean;
        var variance = total + (k * q / (p * p));
        var spread = Math.Sqrt(variance);
        var mostSkewness = (total + (k * q * (1 + q) / (p * p * p))) / (variance * spread);
        return mostSkewness <= MostSkewness ? new(total - (k * q / p) - inputs.Doses, spread) : null;
    }
}
