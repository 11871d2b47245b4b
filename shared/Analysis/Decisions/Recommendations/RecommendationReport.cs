using VaxPlan.Analysis.Decisions.Surveys;
using VaxPlan.Models.Planning;

namespace VaxPlan.Analysis.Decisions.Recommendations;

/// <param name="Results">
/// One for each grid point that has a goal. A list of what the plan sets makes no more of them, but each case does.
/// </param>
/// <param name="Budgets">For a study with a budget, one for each combination of its lists.</param>
/// <param name="Notes">What applies to all of them.</param>
internal sealed record RecommendationReport(
    List<Recommendation> Results,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<BudgetResult>? Budgets,
    List<string> Notes
)
{
    /// <summary>Each budget with the plans that share it, or else all the plans with none.</summary>
    public IEnumerable<(BudgetResult? Budget, Recommendation[] Entries)> ByBudget() =>
        Budgets is null
            ? [(null, [.. Results])]
            : Budgets.Cast<BudgetResult?>().Zip(Results.Chunk(Results.Count / Budgets.Count));
}

/// <summary>One plan for all the draws at a grid point. Means are over the possible draws.</summary>
/// <param name="At">The grid point.</param>
/// <param name="Goal">One of max_risk, lowest_cost, target_high_service and target_high_fill.</param>
internal sealed record Recommendation(Dictionary<string, object?> At, string Goal)
{
    /// <summary>What to do. Null where there is a reason instead.</summary>
    public Dictionary<string, object?>? Plan { get; init; }

    /// <summary>A 95% interval for the plan's amount. Its upper end is null if the draws cannot bound it.</summary>
    public Dictionary<string, double?[]>? PlanCi { get; init; }

    /// <summary>The mean of each output under the plan.</summary>
    public Dictionary<string, double>? Expected { get; init; }

    /// <summary>What the plan adds to the stock in hand. Null for a plan that is not bought.</summary>
    public Purchase? Purchase { get; init; }

    /// <summary>The same means if nothing is bought. Null where the study does not say what is held.</summary>
    public Dictionary<string, double>? Today { get; init; }

    /// <summary>The mean stock that counts as in hand. Null likewise.</summary>
    public double? StockInHand { get; init; }

    /// <summary>What would expire unused in dated lots, if any would. It is not counted as in hand.</summary>
    public ExpiringStock? Expiring { get; init; }

    /// <summary>Those of the findings that say what the plan leans on.</summary>
    public List<string> LeansOn { get; init; } = [];

    /// <summary>The plans that were weighed against each other, the chosen one included.</summary>
    public List<PlanOutcome> Alternatives { get; init; } = [];

    /// <summary>What learning each uncertain input first would gain.</summary>
    public List<Information> Information { get; init; } = [];

    /// <summary>What each of the study's surveys would gain. Under a budget they are with that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SurveyValue>? Surveys { get; init; }

    /// <summary>The plan and what follows from it, in plain sentences.</summary>
    public List<string> Findings { get; init; } = [];

    /// <summary>Why there is no plan.</summary>
    public string? Reason { get; init; }

    /// <summary>For a goal that is out of reach, the plan that comes closest.</summary>
    public PlanOutcome? Nearest { get; init; }

    /// <summary>How many draws were looked at.</summary>
    public int Draws { get; init; }

    /// <summary>Those of them that are impossible, which no mean counts.</summary>
    public int Invalid { get; init; }

    /// <summary>How many of those have each problem.</summary>
    public Dictionary<string, int> Problems { get; init; } = [];

    /// <summary>The output whose mean the plan keeps within a limit, if there is one.</summary>
    public string? Limited { get; init; }

    /// <summary>The input or output that tells plans apart. Gains are in its unit.</summary>
    public string Judged { get; init; } = "";

    /// <summary>Plans from too little to more than enough, for charts.</summary>
    public List<PlanOutcome> Curve { get; init; } = [];
}

internal sealed record PlanOutcome(Dictionary<string, object?> Plan, Dictionary<string, double> Expected);

/// <summary>How the cases share a budget. Its figures are null where there is a reason instead.</summary>
/// <param name="At">The value of each list and range.</param>
/// <param name="Budget">The most that the stocks may cost to buy.</param>
internal sealed record BudgetResult(Dictionary<string, object?> At, double Budget)
{
    /// <summary>What the plans cost to buy, at mean prices.</summary>
    public double? Spent { get; init; }

    /// <summary>The sum of the cases' mean yearly costs.</summary>
    public double? ExpectedAnnualCost { get; init; }

    /// <summary>The same if nothing is bought. Null where the study does not say what is held.</summary>
    public double? AnnualCostToday { get; init; }

    /// <summary>Those of the findings that say what the plans lean on.</summary>
    public List<string> LeansOn { get; init; } = [];

    /// <summary>The yearly cost that one more unit of budget would save.</summary>
    public double? MarginalValue { get; init; }

    /// <summary>What learning each uncertain input first would save in a year, over all the cases.</summary>
    public List<Information> Information { get; init; } = [];

    /// <summary>What each of the study's surveys would save in a year, over all the cases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<SurveyValue>? Surveys { get; init; }

    public List<string> Findings { get; init; } = [];

    /// <summary>Why there are no plans.</summary>
    public string? Reason { get; init; }

    /// <summary>Where the cases' limits on risk cannot be afforded, the budget that they need.</summary>
    public double? Needed { get; init; }
}
