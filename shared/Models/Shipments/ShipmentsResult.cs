namespace VaxPlan.Models.Shipments;

/// <summary>What to ship now, and what is projected to follow. Projections are null before any counts.</summary>
public sealed record ShipmentsResult
{
    /// <summary>In the order of their names.</summary>
    public required IReadOnlyList<RegionShipment> Regions { get; init; }

    /// <summary>Doses that stay at the centre.</summary>
    public required long Keep { get; init; }

    /// <summary>Stock on hand before this period's delivery, the centre's included.</summary>
    public required long Stock { get; init; }

    /// <summary>In this period, overdue ones included.</summary>
    public required long SecondDosesDue { get; init; }

    /// <summary>The most first doses that the country can give in this period with no second dose late.</summary>
    public required long RoomForFirstDoses { get; init; }

    /// <summary>Expected doses given up to the period of arrival, less those of shipping per head.</summary>
    public required double? GainOverPerHead { get; init; }

    /// <summary>Projected first doses in the periods that the deliveries list.</summary>
    public required double? FirstDoses { get; init; }

    /// <summary>Those over the demand for them.</summary>
    public required double? FillRate { get; init; }

    /// <summary>Projected second doses that cannot be given in the period in which they are due.</summary>
    public required double? LateSecondDoses { get; init; }

    /// <summary>Projected doses left anywhere once all who were started have had their last.</summary>
    public required double? UnusedDoses { get; init; }

    /// <summary>The plan in sentences, the decision first. The wording may change between versions.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    /// <summary>Why the plan may be wrong, such as a ledger below 0.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>One region's row of the plan.</summary>
public sealed record RegionShipment
{
    /// <summary>As it was given.</summary>
    public required string Name { get; init; }

    /// <summary>Doses to ship, in whole packs.</summary>
    public required long Ship { get; init; }

    /// <summary>Its stock on hand.</summary>
    public required long Stock { get; init; }

    /// <summary>In this period, overdue ones included.</summary>
    public required long SecondDosesDue { get; init; }

    /// <summary>How long its stock lasts at this period's use. Null with no forecast, or no use.</summary>
    public required double? WeeksOfStock { get; init; }

    /// <summary>The 10th, 50th and 90th percentiles of first doses wanted now. Null before any counts.</summary>
    public required (double P10, double P50, double P90)? Demand { get; init; }
}
