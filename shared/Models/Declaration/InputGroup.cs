namespace VaxPlan.Models.Declaration;

/// <summary>
/// Inputs that repeat for each member of a list under a top-level key of the study, as for each of its tiers. They are
/// among the model's ordinary inputs.
/// </summary>
/// <param name="Key">The top-level key: <c>tiers</c>.</param>
/// <param name="MemberTitle">One member, inside a sentence: "tier".</param>
/// <param name="Meaning">What the list holds, as a sentence with no full stop.</param>
internal sealed record InputGroup(string Key, string MemberTitle, string Meaning)
{
    /// <summary>The key of a member's name, which is for display only.</summary>
    public const string NameKey = "name";

    public required int Fewest { get; init; }

    public required int Most { get; init; }

    /// <summary>This instance's members. Those of a template are examples.</summary>
    public required IReadOnlyList<GroupMember> Members { get; init; }

    /// <summary>Every key that a member may have besides its name. The first member has them all.</summary>
    public IEnumerable<string> FieldKeys => Members[0].Fields.Select(each => each.Key);

    /// <summary>The member, counted from 0, and key at which a study gives an input. Null if none.</summary>
    public (int Member, string Key)? Locate(Input input)
    {
        foreach (var (position, member) in Members.Index())
        {
            if (member.Fields.FirstOrDefault(each => each.Input == input) is { } found)
            {
                return (position, found.Key);
            }
        }

        return null;
    }
}

/// <param name="Name">As the user gave it, or null. It is text, and reaches nothing but titles.</param>
/// <param name="Title">Inside a sentence: "tier 2 (over 75)".</param>
/// <param name="Fields">In the model's order.</param>
internal sealed record GroupMember(string? Name, string Title, IReadOnlyList<GroupField> Fields)
{
    /// <summary>Keys that other members take but this one does not, each with the words that follow it.</summary>
    public IReadOnlyDictionary<string, string> Refused { get; init; } = new Dictionary<string, string>();

    /// <summary>A plausible name, for starter files.</summary>
    public required string ExampleName { get; init; }
}

/// <param name="Key">Inside a member: <c>uptake</c>.</param>
/// <param name="Input">Everywhere else: <c>tier2_uptake</c>.</param>
internal sealed record GroupField(string Key, Input Input);
