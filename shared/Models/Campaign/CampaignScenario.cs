namespace VaxPlan.Models.Campaign;

/// <summary>One set of inputs to the campaign model. The dynamic policy knows all of them.</summary>
public sealed record CampaignScenario
{
    /// <summary>From 2 to 8 tiers, highest priority first.</summary>
    public required IReadOnlyList<CampaignTier> Tiers { get; init; }

    /// <summary>The doses that arrive at the start of each of 1 to 400 periods, each from 0 to 2e9.</summary>
    public required IReadOnlyList<long> Deliveries { get; init; }

    /// <summary>The three policies with pools need a share for every tier but the last.</summary>
    public CampaignPolicy Policy { get; init; } = CampaignPolicy.Dynamic;

    /// <summary>Mean people who come together, from 1 to 100. Null means 1.</summary>
    public double? GroupSize { get; init; }

    /// <summary>The chance that a person who is turned away tries again next period. Null means 0.</summary>
    public double? ReturnShare { get; init; }

    /// <summary>Multiplies every delivery, which is then rounded down. Null means 1.</summary>
    public double? DeliveredShare { get; init; }

    /// <summary>From this period on, counted from 1, whoever comes is served. Null means never.</summary>
    public int? ReleasePeriod { get; init; }

    /// <summary>The wanted standard error of a fill rate, at most 0.1. Null means 0.002, or 0.005 with noise.</summary>
    public double? Precision { get; init; }

    /// <summary>Periods from a first dose to its second, from 1 to 400. Null means one dose each.</summary>
    public int? SecondDoseAfter { get; init; }

    /// <summary>The share of people who come back for their second dose. Null means 1.</summary>
    public double? SecondDoseUptake { get; init; }

    /// <summary>The share of the doses issued that reach nobody, at most 0.99. Null means 0.</summary>
    public double? WastageRate { get; init; }

    /// <summary>
    /// The standard deviation of each period's lasting step in the log of a tier's arrivals, at most 2. Null means 0.
    /// </summary>
    public double? DemandNoise { get; init; }

    /// <summary>The share of a dose's worth that is lost for each period of delay. Null means 0.</summary>
    public double? WaitingCost { get; init; }

    /// <summary>Doses in stock before the first delivery. Null means 0.</summary>
    public long? StockNow { get; init; }
}
