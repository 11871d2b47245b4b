namespace VaxPlan.Models.Planning;

/// <param name="Settings">A value for each input that the plan sets. A word is its index.</param>
/// <param name="Expected">Means over the draws, under this plan.</param>
internal sealed record Plan(IReadOnlyDictionary<Input, double> Settings, IReadOnlyDictionary<Output, double> Expected)
{
    /// <inheritdoc cref="Appraisal.People"/>
    public double? People { get; init; }
}

/// <param name="Doses">A whole number of lots.</param>
/// <param name="Cost">At the mean price. Null if there is none.</param>
internal sealed record Purchase(double Doses, double? Cost);

/// <param name="Doses">Their mean number.</param>
/// <param name="From">The first day on which some may.</param>
internal sealed record ExpiringStock(double Doses, DateOnly From);

/// <summary>Where the plan for an endless sample lies, at 95%. An end is null if the draws cannot bound it.</summary>
internal sealed record PlanInterval(Input Input, double Low, double? High)
{
    public PlanInterval Less(double amount) => new(Input, Low - amount, High - amount);

    public bool Holds(double value) => value >= Low && value <= (High ?? double.PositiveInfinity);
}

/// <param name="Plan">The plan that meets it, or else the nearest.</param>
/// <param name="Interval">Null when no plan meets it.</param>
internal sealed record Advice(Goal Goal, Plan Plan, PlanInterval? Interval)
{
    public bool MeetsGoal => Interval is not null;

    /// <summary>What the plan adds to what is held, if plans are bought.</summary>
    public Purchase? Purchase { get; init; }

    /// <summary>The doses to buy, rounded only as far as their interval allows: "1.14 million".</summary>
    public string BoughtInWords =>
        RoundedFormat.Plan(Purchase!.Doses, Interval?.Less(Plan.Settings[Interval.Input] - Purchase.Doses));

    /// <summary>Keeping what is held and buying nothing. Null where the study does not say what is held.</summary>
    public Plan? Today { get; init; }

    /// <summary>What is held, but would expire before it is used.</summary>
    public ExpiringStock? Expiring { get; init; }

    /// <summary>Sentences on why the plan's figures may be wrong.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The best plan under each other rule that was weighed.</summary>
    public IReadOnlyList<Plan> Alternatives { get; init; } = [];

    /// <summary>Plans from too little to more than enough, the chosen one among them.</summary>
    public IReadOnlyList<Plan> Curve { get; init; } = [];

    /// <summary>Why no plan at any price meets the goal, as a clause that follows a colon.</summary>
    public string? WhyOutOfReach { get; init; }

    /// <summary>Whether the search only ran out of plans to try, so that this one is nothing to act on.</summary>
    public bool IsEndOfSearch { get; init; }

    /// <summary>Whether a shared budget made the plan smaller than it would be alone.</summary>
    public bool IsHeldBackByBudget { get; init; }
}

/// <param name="Cases">Each case's plan, in order. If they are unaffordable, the least that keep their limits.</param>
/// <param name="Spent">What the plans cost to buy.</param>
/// <param name="Loss">Their yearly cost together.</param>
/// <param name="MarginalValue">The yearly cost that one more unit of budget would save.</param>
/// <param name="SpentWithoutBudget">What the plans would cost to buy if money were no object.</param>
internal sealed record BudgetAdvice(
    IReadOnlyList<Advice> Cases,
    double Spent,
    double Loss,
    double MarginalValue,
    double SpentWithoutBudget
)
{
    public bool IsAffordable => Cases.All(advice => advice.MeetsGoal);

    /// <summary>The yearly cost of buying nothing. Null where the study does not say what is held.</summary>
    public double? LossToday =>
        Cases.All(advice => advice.Today is not null) && Cases.Count > 0
            ? Cases.Sum(advice => advice.Today!.Expected[(Output)advice.Goal.Judged])
            : null;
}
