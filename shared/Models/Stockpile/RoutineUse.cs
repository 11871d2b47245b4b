using VaxPlan.Models.Planning;
using static VaxPlan.Models.Stockpile.StockpileInputs;

namespace VaxPlan.Models.Stockpile;

/// <summary>u, the doses that leave the store each day, wasted ones included.</summary>
internal static class RoutineUse
{
    /// <summary>D, the doses issued for each person who is vaccinated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes DosesIssued(ModelBatch batch, int row) =>
        batch.Load(DosesPerPerson, row) / (Lanes.One - batch.Load(WastageRate, row));

    public static double DosesIssued(double dosesPerPerson, double wastage) => dosesPerPerson / (1 - wastage);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double In(ModelBatch batch, int row) =>
        DosesIssued(batch[DosesPerPerson][row], batch[WastageRate][row])
        * batch[DailyPeople][row]
        * batch[Coverage][row];

    /// <summary>In each draw.</summary>
    public static double[] In(Draws draws)
    {
        var doses = draws[DosesPerPerson];
        var wastage = draws[WastageRate];
        var people = draws[DailyPeople];
        var coverage = draws[Coverage];
        var uses = new double[draws.Count];
        for (var draw = 0; draw < uses.Length; draw++)
        {
            uses[draw] = DosesIssued(doses[draw], wastage[draw]) * people[draw] * coverage[draw];
        }

        return uses;
    }
}
