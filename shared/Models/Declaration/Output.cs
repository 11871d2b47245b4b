namespace VaxPlan.Models.Declaration;

/// <summary>One output of a model.</summary>
internal sealed record Output(string Name, string Unit, string Meaning)
{
    public int Index { get; init; }

    public ValueKind Kind { get; init; } = ValueKind.Number;

    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>Optional inputs that must all be given for this output to exist.</summary>
    public IReadOnlyList<Input> NeedsAll { get; init; } = [];

    /// <summary>Optional inputs of which one must be given.</summary>
    public IReadOnlyList<Input> NeedsAny { get; init; } = [];

    /// <summary>Computed only when a study names it under <c>outputs</c>.</summary>
    public bool OnRequest { get; init; }

    /// <summary>The condition on this output that usually means the plan has failed, such as <c>&gt;0.1</c>.</summary>
    public string? Failure { get; init; }

    /// <summary>What a chart of this output could lead its reader to get wrong.</summary>
    public string? Caution { get; init; }

    public string Needs =>
        string.Join(NeedsAny.Count > 0 ? " or " : " and ", NeedsAll.Concat(NeedsAny).Select(input => input.Name));

    public bool AppliesTo(Func<Input, bool> isGiven) =>
        NeedsAll.All(isGiven) && (NeedsAny.Count == 0 || NeedsAny.Any(isGiven));
}
