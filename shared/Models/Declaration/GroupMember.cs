namespace VaxPlan.Models.Declaration;

/// <summary>One member of a study's group. The model declares its inputs as it is bound.</summary>
/// <param name="position">Counted from 0.</param>
/// <param name="name">As the user gave it, or null.</param>
internal sealed class GroupMember(InputGroup group, int position, string? name)
{
    private readonly string number = ValueFormat.Whole(position + 1);

    public InputGroup Group => group;

    public int Position => position;

    /// <summary>It is text, and reaches nothing but titles and the rows of logs.</summary>
    public string? Name { get; } = string.IsNullOrWhiteSpace(name) ? null : name;

    /// <summary>Inside a sentence: "tier 2 (over 75)".</summary>
    public string Title => Name is null ? Numbered : $"{Numbered} ({ValueFormat.Printable(Name)})";

    /// <summary>As a log names it: "over 75", or else "tier 2".</summary>
    public string NameOrNumber => Name ?? Numbered;

    /// <summary>What the names of its inputs and outputs start with.</summary>
    public string Prefix => $"{group.MemberTitle}{number}_";

    public string ExampleName => group.ExampleNames.ElementAtOrDefault(position) ?? Numbered;

    /// <summary>Its inputs by their keys inside it, in the model's order.</summary>
    public OrderedDictionary<string, Input> Fields { get; } = [];

    /// <summary>Keys that other members take but this one does not, each with the words that follow it.</summary>
    public Dictionary<string, string> Refused { get; } = [];

    private string Numbered => $"{group.MemberTitle} {number}";

    /// <summary>Adds an input to the model's. It is named here by its key, such as <c>uptake</c>.</summary>
    public Input Declare(List<Input> inputs, Input field) =>
        Fields[field.Name] = inputs.Declare(field with { Name = Prefix + field.Name });
}
