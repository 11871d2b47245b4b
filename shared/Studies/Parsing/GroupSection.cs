using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Parsing;

/// <summary>A model's repeated inputs, such as its <c>tiers</c>. Their number decides which inputs there are.</summary>
internal sealed class GroupSection
{
    private readonly List<Member> members = [];

    private GroupSection(Model model) => Model = model;

    /// <summary>With the study's own members.</summary>
    public Model Model { get; private set; }

    /// <summary>Null if the members cannot even be counted, and the model's inputs are thus unknown.</summary>
    public static GroupSection? Read(TopLevel top, Model template, Checker check)
    {
        var section = new GroupSection(template);
        if (template.Group is not { } group)
        {
            return section;
        }

        var node = top[group.Key];
        if (FaultOfList(node, group) is { } fault)
        {
            check.Fail(group.Key, top.LineOf(group.Key), fault);
            return null;
        }

        var items = node.Items!;
        section.Model = template.WithMembers([.. items.Select(NameOf)]);
        foreach (var (position, member) in section.Model.Group!.Members.Index())
        {
            section.members.Add(ReadMember(items[position], $"{group.Key}[{position}]", member, group, check));
        }

        return section;
    }

    /// <summary>Each input's entry in the members of a study that has not been checked.</summary>
    public static IEnumerable<Entry> EntriesByInput(Node list, Model template)
    {
        if (template.Group is not { } group || FaultOfList(list, group) is not null)
        {
            return [];
        }

        var items = list.Items!;
        var members = template.WithMembers(new string?[items.Count]).Group!.Members;
        return items.Zip(members).SelectMany(pair => EntriesByInput(pair.First, pair.Second));
    }

    /// <summary>Where a member gives an input, or would. Null for an input of no member.</summary>
    public GroupPlace? PlaceOf(Input input)
    {
        if (Model.Group?.Locate(input) is not var (position, key))
        {
            return null;
        }

        var member = members[position];
        var entry = member.Entries.GetValueOrDefault(key, new(key, member.Line, default));
        return new($"{member.Field}.{key}", entry, member.IsUnreadable || member.Misspelt.Contains(key));
    }

    private static IEnumerable<Entry> EntriesByInput(Node item, GroupMember member) =>
        from entry in item.Entries ?? []
        join field in member.Fields on MessageText.Name(entry.Key) equals field.Key
        select entry with
        {
            Key = field.Input.Name,
        };

    private static string? FaultOfList(Node node, InputGroup group)
    {
        var first = group.Members[0];
        var required = first.Fields.Where(each => each.Input.Required);
        var example = string.Concat(required.Select(each => $", {each.Key}: {each.Input.Example}"));
        var cure =
            $"List {group.Fewest} to {group.Most}, each on a line like "
            + $"`- {{{InputGroup.NameKey}: {first.ExampleName}{example}}}`.";
        return node.ItemCount switch
        {
            null when node.IsEmpty => $"is missing. {cure}",
            null => $"is {node.Describe()} but must be a list. {cure}",
            int count when count < group.Fewest || count > group.Most =>
                $"has {MessageText.Count(count, group.MemberTitle)}. {cure}",
            _ => null,
        };
    }

    // A name with a mistake is left out here, and named when its member is read.
    private static string? NameOf(Node item)
    {
        var node = item.Entries?.Find(entry => MessageText.Name(entry.Key) == InputGroup.NameKey).Value ?? default;
        return Checker.ReadText(node, out var name) is null ? name : null;
    }

    private static Member ReadMember(Node item, string field, GroupMember member, InputGroup group, Checker check)
    {
        check.ItemTitles[field] = member.Title;
        HashSet<string> misspelt = [];
        var entries = check.Mapping(item, field, [InputGroup.NameKey, .. group.FieldKeys], key => misspelt.Add(key));
        foreach (var (key, entry) in entries.Where(pair => !pair.Value.Value.IsNull))
        {
            var complaint =
                key == InputGroup.NameKey
                    ? Checker.ReadText(entry.Value, out _)
                    : member.Refused.GetValueOrDefault(key);
            if (complaint is not null)
            {
                check.Fail($"{field}.{key}", entry.Line, complaint);
            }
        }

        return new(field, item.Line, entries, misspelt, IsUnreadable: item.Entries is null && !item.IsEmpty);
    }

    private sealed record Member(
        string Field,
        int Line,
        Dictionary<string, Entry> Entries,
        HashSet<string> Misspelt,
        bool IsUnreadable
    );
}

/// <param name="Field">Such as <c>tiers[1].uptake</c>.</param>
/// <param name="Entry">With a null value and its member's line if it is left out.</param>
/// <param name="WasMeant">Whether a mistake that has been named may be why it seems to be left out.</param>
internal sealed record GroupPlace(string Field, Entry Entry, bool WasMeant);
