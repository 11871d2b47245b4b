namespace VaxPlan.Models.Shipments;

/// <summary>One set of inputs to the shipments model. A region's name must be spelt the same everywhere.</summary>
public sealed record ShipmentsScenario
{
    /// <summary>The doses that reach the centre in each of 1 to 400 periods from now. The first is in hand.</summary>
    public required IReadOnlyList<long> Deliveries { get; init; }

    /// <summary>Up to 5,000. Those of one name add up. With none, the logs name them.</summary>
    public IReadOnlyList<ShipmentRegion> Regions { get; init; } = [];

    /// <summary>The first day of the period to plan, which the logs need. Rows from then on are left out.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>How long a period is.</summary>
    public PeriodLength Period { get; init; } = PeriodLength.Week;

    /// <summary>What has arrived in the regions so far.</summary>
    public IReadOnlyList<DosesReceived> Received { get; init; } = [];

    /// <summary>What they have given so far. With nothing, doses go per head.</summary>
    public IReadOnlyList<DosesGiven> Given { get; init; } = [];

    /// <summary>Doses at the centre before the first delivery. Null means 0.</summary>
    public long? CentralStock { get; init; }

    /// <summary>Doses in a pack, which is never split. Null means 1.</summary>
    public int? PackSize { get; init; }

    /// <summary>Periods from shipping until the doses can be given, up to 60. Null means 0.</summary>
    public int? LeadPeriods { get; init; }

    /// <summary>The part of its share per head that a region is sure of, its stock included. Null means 0.5.</summary>
    public double? LeastShare { get; init; }

    /// <summary>Periods from a first dose to its second. Null means one dose each.</summary>
    public int? SecondDoseAfter { get; init; }

    /// <summary>The share who come back for their second dose. Null means 1.</summary>
    public double? SecondDoseUptake { get; init; }

    /// <summary>The share of the doses issued that reach nobody, up to 0.99. Null means 0.</summary>
    public double? WastageRate { get; init; }

    /// <summary>Multiplies every delivery but the first. Null means 1.</summary>
    public double? DeliveredShare { get; init; }

    /// <summary>Periods by which every delivery but the first is late. Null means 0.</summary>
    public int? DeliveryDelay { get; init; }

    /// <summary>Demand to come over the middle of its forecast, for the projection alone. Null means 1.</summary>
    public double? DemandRatio { get; init; }
}

/// <summary>A place that doses are shipped to.</summary>
/// <param name="Name">As in the logs.</param>
public sealed record ShipmentRegion(string Name)
{
    /// <summary>Those who may be vaccinated there, past first doses included. Give it for all or for none.</summary>
    public double? People { get; init; }

    /// <summary>Doses counted there. Null means what the logs leave.</summary>
    public long? Stock { get; init; }

    /// <summary>The most doses that it can use in a period. Null means no limit.</summary>
    public long? Capacity { get; init; }

    /// <summary>Doses already on their way to it. Null means 0.</summary>
    public long? InTransit { get; init; }
}

/// <summary>Doses that arrived in a region.</summary>
/// <param name="Date">The day, or any day of the period.</param>
/// <param name="Region">Its name.</param>
/// <param name="Doses">A negative number is a return.</param>
public sealed record DosesReceived(DateOnly Date, string Region, long Doses);

/// <summary>Doses that a region gave.</summary>
/// <param name="Date">The day, or any day of the period.</param>
/// <param name="Region">Its name.</param>
/// <param name="First">First doses. A negative number is a correction.</param>
public sealed record DosesGiven(DateOnly Date, string Region, long First)
{
    /// <summary>Second doses.</summary>
    public long Second { get; init; }

    /// <summary>People who came for a first dose and got none, if they were counted.</summary>
    public long? TurnedAway { get; init; }
}
