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

    /// <summary>Forecasting and setting a level, apart from <see cref="PeriodAhead"/>.</summary>
    public const int Level = 300;

    public const int PeriodAhead = 10;

    public long Done { get; private set; }

    public void Add(long amount) => Done += amount;
}
