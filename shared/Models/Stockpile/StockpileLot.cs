namespace VaxPlan.Models.Stockpile;

/// <summary>A lot that is held or on order. What would expire before routine use reaches it is not counted.</summary>
public sealed record StockpileLot
{
    /// <summary>Doses in the lot.</summary>
    public required double Doses { get; init; }

    /// <summary>The first day on which it cannot be used.</summary>
    public required DateOnly Expires { get; init; }
}
