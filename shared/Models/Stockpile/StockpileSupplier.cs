namespace VaxPlan.Models.Stockpile;

/// <summary>One maker of a vaccine. Suppliers fail one at a time. What is null takes the scenario's value.</summary>
public sealed record StockpileSupplier
{
    /// <summary>For the sentences on what a plan leans on.</summary>
    public string? Name { get; init; }

    /// <summary>Its share of production, in (0, 1]. What the shares leave of 1 never fails.</summary>
    public required double Share { get; init; }

    /// <summary>Its own mean outages a year.</summary>
    public double? OutagesPerYear { get; init; }

    /// <summary>The mean length of its outage, in days.</summary>
    public double? OutageMeanDays { get; init; }

    /// <summary>That length's standard deviation, above 0.</summary>
    public double? OutageSdDays { get; init; }

    /// <summary>Days from its restart to full production.</summary>
    public double? RampDays { get; init; }

    /// <summary>Its production grows as time to this power, above 0.</summary>
    public double? RampExponent { get; init; }
}
