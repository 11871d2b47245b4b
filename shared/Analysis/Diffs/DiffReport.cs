namespace VaxPlan.Analysis.Diffs;

/// <summary>What changed from one study to another.</summary>
/// <param name="Inputs">Those that differ. Sampling is not among them.</param>
/// <param name="Plans">Every plan of either study, changed or not.</param>
/// <param name="Findings">The same in plain sentences, the answer first.</param>
internal sealed record DiffReport(List<InputChange> Inputs, List<PlanChange> Plans, List<string> Findings);

/// <summary>An input, or a top-level key such as a table, that two studies give differently.</summary>
/// <param name="Input">Its name in a study file.</param>
/// <param name="Label">The case whose own value it is, or null for the study's.</param>
/// <param name="Old">As a study file would give it, or in a few words if that is long. Null if it has none.</param>
/// <param name="New">Likewise.</param>
internal sealed record InputChange(string Input, string? Label, object? Old, object? New)
{
    /// <summary>What to call it inside a sentence.</summary>
    public required string Title { get; init; }

    public required string OldText { get; init; }

    public required string NewText { get; init; }
}

/// <summary>One plan before and after.</summary>
/// <param name="At">Its case and listed values, and any tier or region.</param>
/// <param name="Old">On the same draws as the new one. Null if there was none.</param>
/// <param name="New">The new study's own. Null if there is none.</param>
/// <param name="Measure">The member of both whose change is accounted for.</param>
/// <param name="Because">Parts that add up to that change, the largest first.</param>
internal sealed record PlanChange(
    Dictionary<string, object?> At,
    Dictionary<string, object?>? Old,
    Dictionary<string, object?>? New,
    string Measure,
    List<Cause> Because
)
{
    /// <summary>Either old or new, if the other study has no such case, listed value, tier or region.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OnlyIn { get; init; }

    /// <summary>Why a study that has it gives no plan there.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }

    /// <summary>What the old study gives on its own draws, where that is something else.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, object?>? OldOnOwnDraws { get; init; }

    [JsonIgnore]
    public bool HasChanged => !AreAlike(Old, New) || OnlyIn is not null;

    public static bool AreAlike(Dictionary<string, object?>? one, Dictionary<string, object?>? other) =>
        one is null || other is null
            ? one == other
            : one.Count == other.Count && one.All(figure => Equals(figure.Value, other.GetValueOrDefault(figure.Key)));

    /// <summary>Null unless both sides have that number.</summary>
    public double? ChangeIn(string figure) =>
        (New?.GetValueOrDefault(figure) as double?) - (Old?.GetValueOrDefault(figure) as double?);
}

/// <summary>One input's part of a plan's change.</summary>
/// <param name="Input">Its name in a study file.</param>
/// <param name="Label">The case whose own value it is, if it is one case's.</param>
/// <param name="Change">In the plan's measure.</param>
internal sealed record Cause(string Input, string? Label, double Change)
{
    /// <summary>Its part of the change in each of the plan's other numbers, if it has any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, double>? Others { get; init; }

    public double ChangeIn(string figure) => Others?.GetValueOrDefault(figure, Change) ?? Change;
}
