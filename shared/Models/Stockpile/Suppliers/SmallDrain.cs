using VaxPlan.Models.Numerics;
using VaxPlan.Models.Stockpile.Outages;
using static VaxPlan.Models.Numerics.LaneMath;

namespace VaxPlan.Models.Stockpile.Suppliers;

/// <summary>
/// When a small supplier fails the others cover nearly all demand, and its noise outweighs the drain. No rule of
/// <see cref="LaneRisk"/> fits that, and <see cref="AdaptiveRisk{T}"/> is twenty times as slow. These avoid it.
/// </summary>
internal static class SmallDrain
{
    // A hundredth of the floors of their units.
    private const double NegligibleChance = 1e-13;
    private const double NegligibleDoses = 1e-9;

    // Cells of the outage's length, even in its normal score. The outer two take in the tails.
    private const int CellsEachSide = 9;
    private const double CellWidth = 0.5;

    // Moving each cell to its middle adds width²/12 to the variance (Sheppard), which drawing them in takes off again.
    private const double Inwards = 1 - (CellWidth * CellWidth / 24);

    // For each cell but the last, the chances of passing its middle and its end.
    private static readonly (double Middle, double End)[] Cells =
    [
        .. Enumerable
            .Sequence(-CellsEachSide, CellsEachSide - 1, 1)
            .Select(cell =>
                (StandardNormal.Tail(cell * CellWidth * Inwards), StandardNormal.Tail((cell + 0.5) * CellWidth))
            ),
    ];

    private static readonly double LastMiddle = StandardNormal.Tail(CellsEachSide * CellWidth);

    /// <summary>The lanes whose stock outlasts any outage under any noise, well within the model's accuracy.</summary>
    [MethodImpl(Hot)]
    public static Mask OutOfDanger<T>(in Drawdown drawdown, in T outage, Lanes stock)
        where T : struct, IOutage<T>
    {
        var longest = outage.RoughQuantile(Of(NegligibleChance / 100));
        var beyond = outage.Tail(longest, withExcess: true);
        return AtMost(drawdown.StockUsed(longest, Of(NoiseQuadrature.Reach)), stock)
            & AtMost(beyond.Survival, Of(NegligibleChance))
            & AtMost(beyond.Excess * (drawdown.Drain + drawdown.Noise), Of(NegligibleDoses));
    }

    /// <summary>The mean risk over some lengths of outage, in which noise makes it smooth. It has no slope.</summary>
    [MethodImpl(Hot)]
    public static Risk Roughly<T>(in Drawdown drawdown, in T outage, Lanes stock)
        where T : struct, IOutage<T>
    {
        var probability = Lanes.Zero;
        var unmet = Lanes.Zero;
        var left = Lanes.One;
        foreach (var (middle, end) in Cells)
        {
            var beyond = outage.Tail(outage.RoughQuantile(Of(end)), withExcess: false).Survival;
            var risk = drawdown.RiskAfter(outage.RoughQuantile(Of(middle)), stock);
            probability += (left - beyond) * risk.Probability;
            unmet += (left - beyond) * risk.UnmetDoses;
            left = beyond;
        }

        var last = drawdown.RiskAfter(outage.RoughQuantile(Of(LastMiddle)), stock);
        return new(probability + (left * last.Probability), Lanes.Zero, unmet + (left * last.UnmetDoses));
    }
}
