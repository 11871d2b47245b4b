namespace VaxPlan.Models.Declaration;

/// <summary>
/// A choice that a model makes afresh in each scenario. Over a sample it is made as if the draws were known, which a
/// planner cannot do, so the outputs that follow from it are not what any one plan gives.
/// </summary>
/// <param name="Choice">What is chosen, as it sits in a sentence: "the reserve".</param>
internal sealed record Hindsight(string Choice)
{
    /// <summary>Optional inputs, any of which leaves the choice to the model. With none, it always chooses.</summary>
    public IReadOnlyList<Input> WhenGiven { get; init; } = [];

    public bool AppliesTo(Func<Input, bool> isGiven) => WhenGiven.Count == 0 || WhenGiven.Any(isGiven);
}
