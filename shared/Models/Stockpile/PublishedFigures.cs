using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile;

/// <summary>Lloyd's figures, which count whole days, for one scenario with a drain, copied to every lane.</summary>
internal readonly struct PublishedFigures<T>(Drawdown drawdown, T outage, double maxRisk, double step) : IThreshold
    where T : struct, IOutage<T>
{
    public double MinimumSupply(double stock) =>
        stock - drawdown.RampDeficit[0] - (drawdown.Drain[0] * WholeDays(outage.Mean[0]));

    public double ShortageProbability(double stock) =>
        Survival(WholeDays((DaysCovered(stock, 3) + DaysCovered(stock, -3)) / 2));

    public double RequiredStockpile()
    {
        if (double.IsNaN(maxRisk))
        {
            return double.NaN;
        }

        // Lots grow in size until the answer can be counted in them.
        var guess = drawdown.StockUsed(outage.RoughQuantile(Of(maxRisk)), Lanes.Zero)[0];
        var lots = MonotoneSearch.Smallest(this, (long)(guess / step), RequiredStock<T>.MostLots);
        return lots < RequiredStock<T>.MostLots
            ? lots * step
            : new PublishedFigures<T>(drawdown, outage, maxRisk, step * 1024).RequiredStockpile();
    }

    /// <summary>Whether the mean of S between the days covered in a high and in a low demand is below the limit.</summary>
    public bool IsMet(long value)
    {
        var from = WholeDays(DaysCovered(value * step, 3));
        var to = WholeDays(DaysCovered(value * step, -3));
        var (most, least) = (Survival(from), Survival(to));
        return (to > from ? Math.Clamp((Excess(from) - Excess(to)) / (to - from), Math.Min(least, most), most) : most)
            < maxRisk;
    }

    // The nudge keeps a whole number of days whole after rounding.
    private static double WholeDays(double days) => Math.Floor(days + 1e-9);

    private double Survival(double days) => Math.Min(1, outage.Tail(Of(days), withExcess: false).Survival[0]);

    private double Excess(double days) => outage.Tail(Of(days), withExcess: true).Excess[0];

    private double DaysCovered(double stock, double z)
    {
        var (drain, noise, cover) = (drawdown.Drain[0], drawdown.Noise[0] * z, drawdown.Cover(Of(stock))[0]);
        var root = Math.Sqrt((noise * noise) + (4 * drain * cover));
        var y = noise > 0 ? 2 * cover / (root + noise) : (root - noise) / (2 * drain);
        return (y * y) - drawdown.LowPointDay[0];
    }
}
