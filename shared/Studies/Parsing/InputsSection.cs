using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing.Distributions;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>The <c>inputs</c> of a study: each a constant, a list, a range or a distribution.</summary>
internal sealed class InputsSection
{
    private readonly Checker check;

    public InputsSection(Node node, Model model, Checker check)
    {
        this.check = check;
        Input Named(string name) => model.Inputs.First(input => input.Name == name);
        var names = model.Inputs.Select(input => input.Name).ToList();
        var entries = check.Mapping(node, "inputs", names, meant => Mentioned.TryAdd(Named(meant), 0));
        foreach (var input in model.Inputs)
        {
            if (entries.TryGetValue(input.Name, out var entry) && !entry.Value.IsNull)
            {
                Mentioned[input] = entry.Line;
                Read(entry.Value, $"inputs.{input.Name}", input);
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
