namespace VaxPlan.Models.Stockpile;

/// <summary>The stockpile model's answers. One is null when the scenario lacks an input that it needs.</summary>
public sealed record StockpileResult
{
    /// <summary>The probability that supply is below zero at the low point.</summary>
    public double? ShortageProbability { get; init; }

    /// <summary>Mean supply at the low point, in doses. A negative value is a backlog.</summary>
    public double? ExpectedMinimumSupply { get; init; }

    /// <summary>Mean shortfall at the low point, in doses, counting no shortage as 0.</summary>
    public double? ExpectedUnmetDoses { get; init; }

    /// <summary>The stockpile times the price.</summary>
    public double? StockpileCost { get; init; }

    /// <summary>
    /// The smallest multiple of the step whose shortage probability is within the limit. Null also when
    /// <see cref="ShelfLifeSuffices"/> is false.
    /// </summary>
    public double? RequiredStockpile { get; init; }

    /// <summary>The required stockpile times the price.</summary>
    public double? RequiredCost { get; init; }

    /// <summary>t_m, days from restart until production catches up with demand.</summary>
    public double LowPointDay { get; init; }

    /// <summary>d, doses drawn from stock between restart and the low point.</summary>
    public double RampDeficit { get; init; }

    /// <summary>The probability of at least one shortage in a year.</summary>
    public double? AnnualShortageProbability { get; init; }

    /// <summary>Doses that expire each year, with the oldest always used first.</summary>
    public double? ExpiredDosesPerYear { get; init; }

    /// <summary>The mean yearly cost of holding, expiry and shortage.</summary>
    public double? ExpectedAnnualCost { get; init; }

    /// <summary>The multiple of the step with the lowest expected annual cost.</summary>
    public double? CheapestStockpile { get; init; }

    /// <summary>That lowest cost.</summary>
    public double? CheapestAnnualCost { get; init; }

    /// <summary>u·L, the doses used within the shelf life. Any more expire, and lower no risk.</summary>
    public double? MostUsableStockpile { get; init; }

    /// <summary>False when the limit on risk needs more stock than that, and so is out of reach.</summary>
    public bool? ShelfLifeSuffices { get; init; }

    /// <summary>The doses in hand that would be used before they expire.</summary>
    public double? UsableStockToday { get; init; }

    /// <summary>The probability of a shortage in an outage, if nothing is bought.</summary>
    public double? ShortageProbabilityToday { get; init; }

    /// <summary>The mean yearly cost if nothing is bought.</summary>
    public double? AnnualCostToday { get; init; }
}
