using VaxPlan.Models.Numerics;

namespace VaxPlan.Models.Live.Forecasting;

/// <summary>The doses that will be wanted: a lognormal less one dose, cut off at 0 and at a ceiling.</summary>
/// <param name="Median">The median, before the ceiling.</param>
/// <param name="Spread">The standard deviation of ln(1 + doses), above 0.</param>
/// <param name="Ceiling">The people who are left to be served, or infinity.</param>
internal readonly record struct DemandDistribution(double Median, double Spread, double Ceiling)
{
    public double Quantile(double probability)
    {
        double doses = ((1 + Median) * Math.Exp(-Spread * StandardNormal.InverseTail(probability))) - 1;
        return Math.Clamp(doses, 0, Ceiling);
    }

    /// <summary>The mean of the lesser of demand and <paramref name="doses"/>, which may be infinite.</summary>
    public double ExpectedUse(double doses)
    {
        double usable = Math.Min(doses, Ceiling);
        return usable <= 0 ? 0 : Math.Clamp(LimitedMean(usable) - LimitedMean(0), 0, usable);
    }

    private double Score(double doses) => Math.Log((1 + doses) / (1 + Median)) / Spread;

    // E min(Y, 1 + doses) for the lognormal Y.
    private double LimitedMean(double doses)
    {
        double mean = (1 + Median) * Math.Exp(Spread * Spread / 2);
        if (double.IsPositiveInfinity(doses))
        {
            return mean;
        }

        double score = Score(doses);
        return (mean * StandardNormal.Tail(Spread - score)) + ((1 + doses) * StandardNormal.Tail(score));
    }
}
