namespace VaxPlan.Models.Campaign;

/// <summary>The campaign model's answers.</summary>
public sealed record CampaignResult
{
    /// <summary>In the scenario's order.</summary>
    public required IReadOnlyList<CampaignTierResult> Tiers { get; init; }

    /// <summary>Weighted people served over weighted expected demand; 1 with no demand.</summary>
    public double WeightedFillRate { get; init; }

    /// <summary>The same, with each dose less the cost of its wait since period 1.</summary>
    public double WorthServed { get; init; }

    /// <summary>Mean second doses that cannot be given when they fall due; null with one dose each.</summary>
    public double? LateSecondDoses { get; init; }

    /// <summary>Mean doses left at the end of the campaign, once all second doses are given.</summary>
    public double ExpectedUnusedDoses { get; init; }

    /// <summary>The largest standard error that simulation leaves in a fill rate.</summary>
    public double StandardError { get; init; }

    /// <summary>The campaign period by period, on average.</summary>
    public required IReadOnlyList<CampaignPeriod> Periods { get; init; }
}

/// <summary>How one tier fares over the whole campaign.</summary>
public sealed record CampaignTierResult
{
    /// <summary>Expected people served over expected demand; 1 with no demand.</summary>
    public double FillRate { get; init; }

    /// <summary>The probability that none of the tier is ever turned away.</summary>
    public double ServiceLevel { get; init; }

    /// <summary>The mean period, counted from 1, in which its served people are served; null if none is.</summary>
    public double? MeanPeriod { get; init; }

    /// <summary>Under the dynamic policy, the doses kept from the tier in period 1; null under the others.</summary>
    public long? HeldBack { get; init; }
}

/// <summary>One period of a campaign. Its lists have a value for each tier.</summary>
public sealed record CampaignPeriod
{
    /// <summary>Doses that arrive at its start.</summary>
    public long Delivered { get; init; }

    /// <summary>Mean doses in stock once they have arrived.</summary>
    public double Stock { get; init; }

    /// <summary>Mean doses of the room for first doses that each tier may not take.</summary>
    public required IReadOnlyList<double> HeldBack { get; init; }

    /// <summary>Mean people served.</summary>
    public required IReadOnlyList<double> Served { get; init; }

    /// <summary>Mean people turned away. One who comes back can count in several periods.</summary>
    public required IReadOnlyList<double> TurnedAway { get; init; }

    /// <summary>Mean doses left at its end.</summary>
    public double Left { get; init; }

    /// <summary>Mean second doses given.</summary>
    public double SecondDoses { get; init; }

    /// <summary>Mean first doses that may be given with no second dose late.</summary>
    public double RoomForFirstDoses { get; init; }

    /// <summary>Mean doses that reach nobody.</summary>
    public double Wasted { get; init; }
}
