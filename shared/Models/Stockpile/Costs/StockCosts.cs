using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile.Costs;

/// <summary>
/// What a stock of I doses costs in a year: price·(h·I + expired) + f·c·(unmet doses). Routine use of u doses a day
/// rotates it, oldest first, so only what exceeds u·L expires. The cost is convex in I. Up to u·L one more dose
/// spares a missed one with the probability of a shortage, and beyond that it spares none.
/// </summary>
/// <param name="Price">Of one dose.</param>
/// <param name="HoldingRate">h, a year's storage and capital as a share of the price.</param>
/// <param name="LossPerUnmetDose">f·c: outages a year times the loss for each dose short.</param>
/// <param name="DailyUse">u, doses a day.</param>
/// <param name="ShelfLife">L in days, or NaN if doses keep.</param>
internal readonly record struct StockCosts(
    double Price,
    double HoldingRate,
    double LossPerUnmetDose,
    double DailyUse,
    double ShelfLife
)
{
    /// <summary>
    /// A smaller risk is below the accuracy of the integrals and counts as none. That also gives the search for the
    /// cheapest stock an end when holding it is free.
    /// </summary>
    public const double NegligibleRisk = 1e-12;

    private const double DaysInYear = 365;

    /// <summary>The inputs without which there is no yearly cost.</summary>
    public static IReadOnlyList<Input> Needs { get; } =
    [PricePerDose, OutagesPerYear, HoldingCostRate, ShortageCostPerDose];

    /// <summary>u·L, the largest stock of which nothing expires.</summary>
    public double Rotated => double.IsNaN(ShelfLife) ? double.PositiveInfinity : DailyUse * ShelfLife;

    /// <summary>The yearly cost of one more dose while all are rotated.</summary>
    public double OfRotatedDose => Price * HoldingRate;

    /// <summary>The yearly cost of one more dose beyond that, which is thrown away once in each shelf life.</summary>
    public double OfExpiringDose => Price * (HoldingRate + (DaysInYear / ShelfLife));

    public static StockCosts Of(ModelBatch batch, Vaccine vaccine, int row) =>
        new(
            batch[PricePerDose][row],
            batch[HoldingCostRate][row],
            vaccine.Rate(batch[OutagesPerYear][row]) * batch[ShortageCostPerDose][row],
            RoutineUse.In(batch, row),
            batch[ShelfLifeDays][row]
        );

    public double ExpiredPerYear(double stock) =>
        double.IsNaN(ShelfLife) ? 0 : DaysInYear * Math.Max(0, (stock / ShelfLife) - DailyUse);

    public double Annual(double stock, double unmetDoses) =>
        (Price * ((HoldingRate * stock) + ExpiredPerYear(stock))) + (LossPerUnmetDose * unmetDoses);

    /// <summary>What one more dose saves in a year, less what it costs to keep: minus the slope of the cost.</summary>
    public double NetSaving(double stock, double risk) =>
        stock < Rotated ? (LossPerUnmetDose * Math.Max(0, risk - NegligibleRisk)) - OfRotatedDose : -OfExpiringDose;
}
