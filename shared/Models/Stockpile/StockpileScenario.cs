namespace VaxPlan.Models.Stockpile;

/// <summary>
/// One set of inputs to the stockpile model. Give <see cref="Stockpile"/>, <see cref="MaxRisk"/> or both.
/// </summary>
public sealed record StockpileScenario
{
    /// <summary>D, doses in a full course, above 0. Null means 1.</summary>
    public double? DosesPerPerson { get; init; }

    /// <summary>λ, mean people who become due each day, above 0.</summary>
    public required double DailyPeople { get; init; }

    /// <summary>σ, the standard deviation of the people due each day. Null means 0.</summary>
    public double? DailyPeopleSd { get; init; }

    /// <summary>α, the share of them who are vaccinated, in (0, 1].</summary>
    public required double Coverage { get; init; }

    /// <summary>β, full production over demand at full coverage, no less than the coverage. Null means 1.1.</summary>
    public double? CapacityRatio { get; init; }

    /// <summary>t_M, days from restart to full production.</summary>
    public required double RampDays { get; init; }

    /// <summary>r, above 0: production grows as time to this power. Null means 1, a straight line.</summary>
    public double? RampExponent { get; init; }

    /// <summary>φ, the share of capacity that stops, in (0, 1]. Null means all of it.</summary>
    public double? InterruptedShare { get; init; }

    /// <summary>The distribution of the outage's length.</summary>
    public OutageDistribution OutageDistribution { get; init; }

    /// <summary>η, the outage's mean length in days.</summary>
    public required double OutageMeanDays { get; init; }

    /// <summary>σ_T, its standard deviation in days, above 0. Exponential and fixed outages need none.</summary>
    public double? OutageSdDays { get; init; }

    /// <summary>I, doses held when the outage starts.</summary>
    public double? Stockpile { get; init; }

    /// <summary>The largest acceptable probability of shortage, in [1e-6, 1).</summary>
    public double? MaxRisk { get; init; }

    /// <summary>The lot size in doses, of which the required stockpile is a multiple. Null means 1.</summary>
    public double? StockpileStep { get; init; }

    /// <summary>The price of a dose, in any currency.</summary>
    public double? PricePerDose { get; init; }

    /// <summary>f, mean outages a year. The stock is taken to be refilled between them.</summary>
    public double? OutagesPerYear { get; init; }

    /// <summary>h, the yearly cost of storage and capital, as a share of the price.</summary>
    public double? HoldingCostRate { get; init; }

    /// <summary>c, the loss for each dose short at the low point, in the price's currency.</summary>
    public double? ShortageCostPerDose { get; init; }

    /// <summary>
    /// L, how many days a dose may stay in stock. Doses beyond what is used in that time lower no risk. Null means that
    /// no dose expires.
    /// </summary>
    public double? ShelfLifeDays { get; init; }

    /// <summary>Doses held or on order today. A recommendation says what to buy on top of them.</summary>
    public double? StockInHand { get; init; }

    /// <summary>The share of the doses issued that reach nobody, in [0, 0.99]. Null means 0.</summary>
    public double? WastageRate { get; init; }

    /// <summary>Who makes the vaccine, in place of <see cref="InterruptedShare"/>. The same in every draw.</summary>
    public IReadOnlyList<StockpileSupplier>? Suppliers { get; init; }

    /// <summary>Dated lots, in place of <see cref="StockInHand"/>. The same in every draw.</summary>
    public IReadOnlyList<StockpileLot>? Lots { get; init; }

    /// <summary>The day on which the lots were counted, and from which routine use takes them.</summary>
    public DateOnly? AsOf { get; init; }
}
