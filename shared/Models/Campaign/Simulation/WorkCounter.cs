namespace VaxPlan.Models.Campaign.Simulation;

/// <summary>
/// A count of work that stands in for a clock, so that a scenario stops after the same run on any machine. Its unit is
/// about a nanosecond of one core, and each cost is for one tier.
/// </summary>
internal sealed class WorkCounter
{
    public const long Second = 1_000_000_000;

    /// <summary>Starting a run and adding it to the totals.</summary>
    public const int Run = 60;

    /// <summary>Drawing a period's arrivals and serving them at once.</summary>
    public const int Period = 70;

    /// <summary>Drawing a period's companions, or its returners.</summary>
    public const int FurtherCount = 50;

    public const int Cut = 90;

    public const int Visit = 15;

    /// <summary>A period's step of demand.</summary>
    public const int Step = 90;

    /// <summary>For all tiers together: finding the room for first doses, for each period of the gap.</summary>
    public const int PeriodOfGap = 8;

    // Forecasting and setting a level, and what each period ahead adds to that.
    private const int Level = 300;
    private const int PeriodAhead = 10;

    // Weighing one period ahead against the others, of which a long campaign tries only about so many.
    private const int Horizon = 70;
    private const int MostHorizons = 14;

    public long Done { get; private set; }

    public static int OfLevel(int periodsAhead, bool isSteady) =>
        Level + (PeriodAhead * periodsAhead) + (isSteady ? 0 : OfHorizons(periodsAhead));

    public void Add(long amount) => Done += amount;

    private static int OfHorizons(int periodsAhead) =>
        (PeriodAhead * periodsAhead) + (Horizon * Math.Min(periodsAhead, MostHorizons));
}
