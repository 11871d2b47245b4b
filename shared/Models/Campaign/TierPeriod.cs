namespace VaxPlan.Models.Campaign;

/// <summary>What a planner sees of one tier in one period.</summary>
internal struct TierPeriod
{
    /// <summary>Doses in stock at its start that the tier may not take.</summary>
    public long HeldBack;

    /// <summary>People who come for the first time.</summary>
    public long Newcomers;

    public long Returners;

    public long Served;

    public readonly long TurnedAway => Newcomers + Returners - Served;
}
