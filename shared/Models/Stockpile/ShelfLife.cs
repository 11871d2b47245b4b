using VaxPlan.Models.Planning;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>
/// Routine use takes u doses a day, oldest first. With a shelf life of L days, doses beyond u·L expire before an outage
/// can reach them, whatever share of production stops. So a stock of I doses protects as one of min(I, u·L) does.
/// </summary>
internal static class ShelfLife
{
    /// <summary>Whether any row of a whole number of vectors has a shelf life.</summary>
    public static bool IsInAny(ModelBatch batch, int from, int to) =>
        !double.IsNaN(batch[ShelfLifeDays][from]) || !batch.IsSame(ShelfLifeDays, from, to);

    /// <summary>u·L, or NaN where doses keep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MostUsable(ModelBatch batch, int row) =>
        RoutineUse.DosesIssued(batch, row)
        * batch.Load(DailyPeople, row)
        * batch.Load(Coverage, row)
        * batch.Load(ShelfLifeDays, row);

    /// <summary>The same in one row.</summary>
    public static double MostUsableIn(ModelBatch batch, int row) =>
        RoutineUse.In(batch, row) * batch[ShelfLifeDays][row];

    /// <summary>u·L in each draw, or NaN where doses keep.</summary>
    public static double[] MostUsable(Draws draws)
    {
        var most = RoutineUse.In(draws);
        var life = draws[ShelfLifeDays];
        for (var draw = 0; draw < most.Length; draw++)
        {
            most[draw] *= life[draw];
        }

        return most;
    }

    /// <summary>min(I, u·L). A stock that is not given stays NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Usable(Lanes stock, Lanes mostUsable) => Select(Below(mostUsable, stock), mostUsable, stock);
}
