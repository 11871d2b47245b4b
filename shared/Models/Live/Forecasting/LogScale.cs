namespace VaxPlan.Models.Live.Forecasting;

/// <summary>The scale on which demand moves: logs, shifted so that a step from 1 dose to 2 is no doubling.</summary>
internal static class LogScale
{
    private const double Shift = 5;

    public static double Of(double doses) => Math.Log(Shift + doses);

    public static double Doses(double level) => Math.Max(0, Math.Exp(level) - Shift);

    /// <summary>The variance, on this scale, of a Poisson count with this mean.</summary>
    public static double CountVariance(double doses) => doses / ((Shift + doses) * (Shift + doses));
}
