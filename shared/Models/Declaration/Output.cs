namespace VaxPlan.Models.Declaration;

/// <summary>One output of a model.</summary>
internal sealed record Output(string Name, Unit Unit, string Meaning) : Quantity(Name, Unit, Meaning)
{
    /// <summary>Optional inputs that must all be given for this output to exist.</summary>
    public IReadOnlyList<Input> NeedsAll { get; init; } = [];

    /// <summary>Optional inputs of which one must be given.</summary>
    public IReadOnlyList<Input> NeedsAny { get; init; } = [];

    /// <summary>The title that a release's catalogue gave it, and still gives, if it has been reworded since.</summary>
    public string? ReleasedTitle { get; init; }

    /// <summary>Computed only when a study names it under <c>outputs</c>.</summary>
    public bool OnRequest { get; init; }

    /// <summary>The condition on this output that usually means the plan has failed, such as <c>&gt;0.1</c>.</summary>
    public string? Failure { get; init; }

    /// <summary>An input that, if a study fixes it, takes the place of that condition's number.</summary>
    public Input? Acceptable { get; init; }

    /// <summary>What a chart of this output could lead its reader to get wrong.</summary>
    public string? Caution { get; init; }

    /// <summary>The choice, made in each scenario, that this output follows from.</summary>
    public Hindsight? Hindsight { get; init; }

    /// <summary>Why it may be empty although all that it needs is given.</summary>
    public Obstacle? Obstacle { get; init; }

    /// <summary>What rows must share before their values can be compared or averaged.</summary>
    public Basis? Basis { get; init; }

    /// <summary>The inputs that it needs, in words; empty when it needs none.</summary>
    public string Needs
    {
        get
        {
            var names = NeedsAll.Concat(NeedsAny).Select(input => input.Name).ToList();
            var last = NeedsAny.Count > 0 ? "or" : "and";
            return names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names[..^1])} {last} {names[^1]}";
        }
    }

    public bool AppliesTo(Func<Input, bool> isGiven) =>
        NeedsAll.All(isGiven) && (NeedsAny.Count == 0 || NeedsAny.Any(isGiven));
}
