namespace VaxPlan.Models.Campaign;

/// <summary>One priority group of a campaign.</summary>
public sealed record CampaignTier
{
    /// <summary>People in the tier, from 0 to 1e10.</summary>
    public required double People { get; init; }

    /// <summary>Multiplies its people, to give its expected demand. Null means 1.</summary>
    public double? Uptake { get; init; }

    /// <summary>Each period's first-time arrivals over the previous period's, above 0. Null means 1.</summary>
    public double? Pace { get; init; }

    /// <summary>The first period in which it may come; those due earlier come then. Null means 1.</summary>
    public int? Opens { get; init; }

    /// <summary>Its part of each delivery, under the policies with pools. The last tier has the rest.</summary>
    public double? Share { get; init; }

    /// <summary>
    /// The worth of serving one of its people, never rising down the tiers. Null means 1 for the last tier, doubling
    /// upwards.
    /// </summary>
    public double? Weight { get; init; }
}
