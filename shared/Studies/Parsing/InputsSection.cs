using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>
/// The inputs of a study, under <c>inputs</c> or in the members of a group: each a constant, a list, a range or a
/// distribution.
/// </summary>
internal sealed class InputsSection
{
    private readonly Checker check;
    private readonly Dictionary<Input, (string Field, int Line)> places = [];

    public InputsSection(Node node, Model model, Checker check, GroupSection? group = null, int line = 0)
    {
        this.check = check;
        Input Named(string name) => model.Inputs.First(input => input.Name == name);
        var names = model.Inputs.Select(input => input.Name).ToList();
        var entries = check.Mapping(
            node,
            "inputs",
            names,
            meant => Mentioned.TryAdd(Named(meant), 0),
            name => WhyNoInput(model, name)
        );
        foreach (var input in model.Inputs)
        {
            var entry = entries.GetValueOrDefault(input.Name, new(input.Name, line, default));
            var field = $"inputs.{input.Name}";
            if (group?.PlaceOf(input) is { } inMember && IsInMember(input, inMember, entry))
            {
                entry = inMember.Entry;
                field = inMember.Field;
            }

            places[input] = (field, entry.Line);
            if (!entry.Value.IsNull)
            {
                Mentioned[input] = entry.Line;
                Read(entry.Value, field, input);
            }
        }
    }

    /// <summary>The line of each input that the user meant to give, even wrongly, which is thus not missing.</summary>
    public Dictionary<Input, int> Mentioned { get; } = [];

    public Dictionary<Input, double> Constants { get; } = [];

    public List<Axis> Axes { get; } = [];

    public List<UncertainInput> Uncertain { get; } = [];

    /// <summary>The words that each word-valued input may take.</summary>
    public Dictionary<Input, HashSet<double>> Words { get; } = [];

    /// <summary>Where the study gives an input, or should.</summary>
    public (string Field, int Line) Locate(Input input) =>
        (places[input].Field, Mentioned.GetValueOrDefault(input, places[input].Line));

    public bool Varies(Input input) =>
        Axes.Exists(axis => axis.Input == input) || Uncertain.Exists(uncertain => uncertain.Input == input);

    /// <summary>Whether the input was given with a mistake, which has been named already.</summary>
    public bool WasRefused(Input input) =>
        Mentioned.ContainsKey(input) && !Constants.ContainsKey(input) && !Varies(input);

    /// <summary>Adds an input that is drawn elsewhere in the study. It replaces a constant.</summary>
    public void Take(UncertainInput uncertain, int line)
    {
        var input = uncertain.Input;
        Constants.Remove(input);
        Mentioned[input] = line;
        KeepWords(input, uncertain.Choices ?? []);
        Uncertain.Insert(Uncertain.Count(other => other.Input.Index < input.Index), uncertain);
    }

    private static string? WhyNoInput(Model model, string name)
    {
        if (TopLevel.Keys.Concat(BindingParser.KeysOf(model.Declaration)).Contains(name))
        {
            return "is no input. Move it out of `inputs`, to the top level of the study.";
        }

        var number = string.Concat(name.SkipWhile(char.IsLetter).TakeWhile(char.IsAsciiDigit));
        var group = model.Declaration.Groups.FirstOrDefault(each => name.StartsWith($"{each.MemberTitle}{number}_"));
        var count = group is null ? 0 : model.MembersOf(group).Count;
        return group is not null && int.TryParse(number, out var member) && member > count
            ? $"is for {group.MemberTitle} {member}, but `{group.Key}` lists {count}. Add it there."
            : null;
    }

    // A member's input belongs in that member, unless it is given only under inputs.
    private bool IsInMember(Input input, GroupPlace inMember, Entry underInputs)
    {
        if (inMember.WasMeant)
        {
            Mentioned.TryAdd(input, inMember.Entry.Line);
        }

        if (underInputs.Value.IsNull)
        {
            return true;
        }

        if (!inMember.Entry.Value.IsNull)
        {
            check.Fail(inMember.Field, inMember.Entry.Line, $"is given as inputs.{input.Name} too. Remove one.");
        }

        return false;
    }

    private void Read(Node node, string field, Input input)
    {
        if (node.Items is not null)
        {
            ReadList(node, field, input);
        }
        else if (node.Entries is null)
        {
            ReadConstant(node, field, input);
        }
        else if (DistributionParser.IsMeant(node))
        {
            ReadDistribution(node, field, input);
        }
        else if (new RangeParser(node, field, input, check).Parse() is { } range)
        {
            Axes.Add(range);
        }
    }

    private void ReadConstant(Node node, string field, Input input)
    {
        if (check.Value(node, field, input) is { } constant)
        {
            Constants[input] = constant;
            KeepWords(input, [constant]);
        }
    }

    private void ReadList(Node node, string field, Input input)
    {
        if (ListParser.Parse(node, field, input, check) is { } axis)
        {
            Axes.Add(axis);
            KeepWords(input, axis.Values());
        }
    }

    private void ReadDistribution(Node node, string field, Input input)
    {
        if (DistributionParser.Parse(node, field, input, check) is not { } uncertain)
        {
            return;
        }

        KeepWords(input, uncertain.Choices ?? []);
        if (uncertain.Constant is { } only)
        {
            Constants[input] = only;
            check.Notes.Add($"The distribution of {input.Name} allows only {input.Show(only)}, so it is a constant.");
        }
        else
        {
            Uncertain.Add(uncertain);
        }
    }

    private void KeepWords(Input input, IEnumerable<double> values)
    {
        if (input.Kind == ValueKind.Word)
        {
            Words[input] = [.. values];
        }
    }
}
