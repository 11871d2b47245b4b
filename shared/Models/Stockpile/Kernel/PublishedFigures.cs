using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Kernel;

/// <summary>Lloyd's figures, which count whole days, for one scenario with a drain, copied to every lane.</summary>
internal readonly struct PublishedFigures<T>(Drawdown drawdown, T outage, double maxRisk, double step) : IThreshold
    where T : struct, IOutage<T>
{
    // The paper takes demand three standard deviations above and below its mean.
    private const double HighDemand = 3;
    private const double LowDemand = -3;

    // Keeps a whole number of days whole after rounding.
    private const double Nudge = 1e-9;

    // Lots grow by a power of two, which keeps them multiples of the step, until the answer can be counted in them.
    private const double LotGrowth = 1024;

    public double MinimumSupply(double stock) =>
        stock - drawdown.RampDeficit[0] - (drawdown.Drain[0] * WholeDays(outage.Mean[0]));

    public double ShortageProbability(double stock) =>
        Survival(WholeDays((DaysCovered(stock, HighDemand) + DaysCovered(stock, LowDemand)) / 2));

    /// <summary>NaN if even the most that can be used before it expires is not enough.</summary>
    public double RequiredStockpile(double mostUsable)
    {
        if (double.IsNaN(maxRisk) || (!double.IsNaN(mostUsable) && !IsEnough(mostUsable)))
        {
            return double.NaN;
        }

        var guess = drawdown.StockUsed(outage.RoughQuantile(Of(maxRisk)), Lanes.Zero)[0];
        var lots = MonotoneSearch.Smallest(this, (long)(guess / step), RequiredStock<T>.MostLots);
        return lots < RequiredStock<T>.MostLots
            ? lots * step
            : new PublishedFigures<T>(drawdown, outage, maxRisk, step * LotGrowth).RequiredStockpile(mostUsable);
    }

    public bool IsMet(long value) => IsEnough(value * step);

    /// <summary>Whether the mean of S, between the days covered at high and low demand, is below the limit.</summary>
    private bool IsEnough(double stock)
    {
        var from = WholeDays(DaysCovered(stock, HighDemand));
        var to = WholeDays(DaysCovered(stock, LowDemand));
        var most = Survival(from);
        if (to > from)
        {
            // The difference can cancel, so it is held between the two values of S that it averages.
            var mean = (Excess(from) - Excess(to)) / (to - from);
            return Math.Clamp(mean, Math.Min(Survival(to), most), most) < maxRisk;
        }

        return most < maxRisk;
    }

    private static double WholeDays(double days) => Math.Floor(days + Nudge);

    private double Survival(double days) => Math.Min(1, outage.Tail(Of(days), withExcess: false).Survival[0]);

    private double Excess(double days) => outage.Tail(Of(days), withExcess: true).Excess[0];

    // Solves m·y² + s·z·y = K for y = √(T + t_m), by the form of the root in which nothing cancels.
    private double DaysCovered(double stock, double z)
    {
        var drain = drawdown.Drain[0];
        var noise = drawdown.Noise[0] * z;
        var cover = drawdown.Cover(Of(stock))[0];
        var root = Math.Sqrt((noise * noise) + (4 * drain * cover));
        var y = noise > 0 ? 2 * cover / (root + noise) : (root - noise) / (2 * drain);
        return (y * y) - drawdown.LowPointDay[0];
    }
}
