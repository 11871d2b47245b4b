namespace VaxPlan.Models.Stockpile.Holdings;

/// <param name="Position">Among the table's rows, from 0.</param>
/// <param name="Doses">In the lot.</param>
/// <param name="Expires">On that day it can no longer be used.</param>
internal sealed record Lot(int Position, double Doses, DateOnly Expires);

/// <summary>A vaccine's dated lots. Routine use takes them from one day on, earliest expiry first.</summary>
internal sealed class Lots(IReadOnlyList<Lot> lots, DateOnly asOf)
{
    private readonly Lot[] live = [.. lots.Where(lot => lot.Expires > asOf).OrderBy(lot => lot.Expires)];

    public IReadOnlyList<Lot> All => lots;

    /// <summary>In those that had not yet expired on that day.</summary>
    public double Doses => live.Sum(lot => lot.Doses);

    /// <summary>The doses that are used before they expire, at so many a day.</summary>
    public double Counted(double dailyUse) => Use(dailyUse).Used;

    /// <summary>The first day on which some expire unused. Null if none do.</summary>
    public DateOnly? FirstLoss(double dailyUse) => Use(dailyUse).FirstLoss;

    private (double Used, DateOnly? FirstLoss) Use(double dailyUse)
    {
        var used = 0.0;
        DateOnly? firstLoss = null;
        foreach (var (_, doses, expires) in live)
        {
            var wantedByThen = dailyUse * (expires.DayNumber - asOf.DayNumber);
            firstLoss ??= used + doses > wantedByThen && doses > 0 ? expires : null;
            used = Math.Min(used + doses, wantedByThen);
        }

        return (used, firstLoss);
    }
}
