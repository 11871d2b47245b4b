namespace VaxPlan.Studies.Parsing;

/// <summary>The members of a model's groups, such as <c>tiers</c>. Their number decides its inputs.</summary>
internal sealed class GroupSection
{
    private readonly Model model;
    private readonly Dictionary<GroupMember, Member> members = [];

    /// <summary>The model is bound to the names that <see cref="ReadNames"/> found.</summary>
    public GroupSection(TopLevel top, Model model, Checker check)
    {
        this.model = model;
        foreach (var group in model.Declaration.Groups)
        {
            foreach (var (member, item) in model.MembersOf(group).Zip(top[group.Key].Items ?? []))
            {
                members[member] = ReadMember(item, member, check);
            }
        }
    }

    /// <summary>A name or null for each member. Null if they cannot be counted.</summary>
    public static List<string?>? ReadNames(TopLevel top, InputGroup group, ModelDeclaration model, Checker check)
    {
        if (FaultOfList(top[group.Key], group, model) is { } fault)
        {
            check.Fail(group.Key, top.LineOf(group.Key), fault);
            return null;
        }

        return top[group.Key].Items?.ConvertAll(NameOf) ?? [];
    }

    /// <summary>Each input's entry in the members of a study that has not been checked.</summary>
    public static IEnumerable<Entry> EntriesByInput(Node list, InputGroup group, ModelDeclaration model)
    {
        if (list.Items is not { } items || FaultOfList(list, group, model) is not null)
        {
            return [];
        }

        var members = model.Bind(new() { Members = { [group] = new string?[items.Count] } }).MembersOf(group);
        return items.Zip(members).SelectMany(pair => EntriesByInput(pair.First, pair.Second));
    }

    /// <summary>Where a member gives an input, or would. Null for an input of no member.</summary>
    public GroupPlace? PlaceOf(Input input)
    {
        if (model.Locate(input) is not var (owner, key))
        {
            return null;
        }

        var member = members[owner];
        var entry = member.Entries.GetValueOrDefault(key, new(key, member.Line, default));
        return new($"{member.Field}.{key}", entry, member.IsUnreadable || member.Misspelt.Contains(key));
    }

    private static IEnumerable<Entry> EntriesByInput(Node item, GroupMember member) =>
        from entry in item.Entries ?? []
        join field in member.Fields on MessageText.Name(entry.Key) equals field.Key
        select entry with
        {
            Key = field.Value.Name,
        };

    private static string? FaultOfList(Node node, InputGroup group, ModelDeclaration model)
    {
        var first = model.Example.MembersOf(group)[0];
        var required = first.Fields.Where(each => each.Value.Required);
        var example = string.Concat(required.Select(each => $", {each.Key}: {each.Value.Example}"));
        var cure =
            $"List {group.Fewest} to {group.Most}, each on a line like "
            + $"`- {{{InputGroup.NameKey}: {first.ExampleName}{example}}}`.";
        return node.ItemCount switch
        {
            null when node.IsEmpty => group.Fewest > 0 ? $"is missing. {cure}" : null,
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

    private Member ReadMember(Node item, GroupMember member, Checker check)
    {
        var field = $"{member.Group.Key}[{member.Position}]";
        check.ItemTitles[field] = member.Title;
        HashSet<string> misspelt = [];
        string[] keys = [InputGroup.NameKey, .. model.KeysOf(member.Group)];
        var entries = check.Mapping(item, field, keys, key => misspelt.Add(key));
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
