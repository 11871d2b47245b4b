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

    public bool IsNumeric => Kind is not (ValueKind.Word or ValueKind.Text or ValueKind.Date);

    /// <summary>The names of <see cref="Terms"/>.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    /// <summary>What its words describe, where they cannot stand alone: the "outage" of "fixed outage".</summary>
    public string? TermNoun { get; init; }

    /// <summary>For a truth value, what it says when it is true and when it is false, as clauses.</summary>
    public (string True, string False)? Clauses { get; init; }

    /// <summary>The title as a heading, a label, an axis or a column.</summary>
    public string Heading => Titles.Heading(Title);

    /// <summary>The heading, with the unit where that adds to it: "Outage's length (days)".</summary>
    public string Label => Unit.FollowsNumbers && !NamesItsUnit ? $"{Heading} ({Unit})" : Heading;

    public bool NamesItsUnit => Unit.FollowsNumbers && Title.Contains(Unit.Name, StringComparison.Ordinal);

    /// <summary>The unit of its means. That of a truth value is the share of scenarios in which it is true.</summary>
    public Unit ShownUnit => Kind == ValueKind.Boolean ? Unit.Share : Unit;

    /// <summary>The title of its mean, which differs only for a truth value.</summary>
    public string MeanTitle => Kind == ValueKind.Boolean ? $"the share of scenarios in which {Says(true)}" : Title;

    public Term? TermNamed(string word) => Terms.FirstOrDefault(term => term.Name == word);

    /// <summary>A truth value as a clause: "the target is missed".</summary>
    public string Says(bool truth)
    {
        var clauses = Clauses ?? ($"{Title} is yes", $"{Title} is no");
        return truth ? clauses.True : clauses.False;
    }
}
