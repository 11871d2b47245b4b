namespace VaxPlan.Models.Declaration;

/// <summary>What inputs and outputs have in common.</summary>
/// <param name="Name">As in files, JSON and SQL.</param>
/// <param name="Unit">What its numbers measure.</param>
/// <param name="Meaning">Its definition, as a sentence with no full stop.</param>
internal abstract record Quantity(string Name, Unit Unit, string Meaning)
{
    /// <summary>For people: a singular phrase that sits inside a sentence, such as "the outage's length".</summary>
    public required string Title { get; init; }

    /// <summary>Its position among the model's inputs, or among its outputs. Grids vary later inputs faster.</summary>
    public int Index { get; init; }

    public ValueKind Kind { get; init; } = ValueKind.Number;

    /// <summary>The values of a word-valued quantity. Inside a model, each is its position here.</summary>
    public IReadOnlyList<Term> Terms
    {
        get;
        init
        {
            field = value;
            Words = [.. value.Select(term => term.Name)];
        }
    } = [];

    /// <summary>The names of <see cref="Terms"/>.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    /// <summary>The title as a heading, a label, an axis or a column.</summary>
    public string Heading => Titles.Heading(Title);

    /// <summary>The heading, with the unit where that adds to it: "Outage's length (days)".</summary>
    public string Label =>
        Unit.FollowsNumbers && !Title.Contains(Unit.Name, StringComparison.Ordinal) ? $"{Heading} ({Unit})" : Heading;
}
