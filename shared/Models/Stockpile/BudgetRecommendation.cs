namespace VaxPlan.Models.Stockpile;

/// <summary>How one budget is best split among several vaccines.</summary>
public sealed record BudgetRecommendation
{
    /// <summary>Each vaccine's stock, in the order given.</summary>
    public required IReadOnlyList<StockpileRecommendation> Vaccines { get; init; }

    /// <summary>
    /// False when the budget cannot keep every vaccine within its own limit on risk. The stocks are then the smallest
    /// that would, and <see cref="Spent"/> is the budget that they need. No budget will do if a vaccine has a
    /// <see cref="StockpileRecommendation.WhyOutOfReach"/>.
    /// </summary>
    public bool IsAffordable { get; init; }

    /// <summary>What the purchases cost, at mean prices.</summary>
    public double Spent { get; init; }

    /// <summary>The sum of the vaccines' mean yearly costs.</summary>
    public double ExpectedAnnualCost { get; init; }

    /// <summary>The yearly cost that one more unit of budget would save; 0 when the budget is ample.</summary>
    public double MarginalValue { get; init; }

    /// <summary>The sum of their mean yearly costs if nothing is bought. Null unless one has stock in hand.</summary>
    public double? AnnualCostToday { get; init; }
}
