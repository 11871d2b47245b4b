using VaxPlan.Models.Declaration;
using VaxPlan.Models.Planning;
using VaxPlan.Models.Presentation;

namespace VaxPlan.Models.Stockpile.Holdings;

/// <summary>What a vaccine's lots lose before routine use reaches it.</summary>
internal static class LotLosses
{
    /// <summary>Null if it has no lots, or no draw loses any.</summary>
    public static ExpiringStock? In(Draws draws)
    {
        if (Vaccine.Of(draws).Lots is not { } lots)
        {
            return null;
        }

        var uses = RoutineUse.In(draws);
        return lots.FirstLoss(uses.Min()) is { } day
            ? new(draws.Mean(Array.ConvertAll(uses, use => lots.Doses - lots.Counted(use))), day)
            : null;
    }

    public static IEnumerable<string> Sentences(Draws draws)
    {
        if (In(draws) is var (doses, day))
        {
            var all = RoundedFormat.Doses(RoundedFormat.Amount(Vaccine.Of(draws).Lots!.Doses));
            var uses = RoutineUse.In(draws);
            var (onAverage, first) = uses.Min() < uses.Max() ? (" on average", "from as early as") : ("", "from");
            yield return $"Of the {all} in the lots, {RoundedFormat.Amount(Math.Ceiling(doses))}{onAverage} expire "
                + $"before routine use reaches them, {first} {PeriodCalendar.Show(day)}. They are not counted.";
        }
    }
}
