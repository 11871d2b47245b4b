using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Sampling;

namespace VaxPlan.Studies.Parsing;

/// <summary>The <c>inputs</c> of a study: each a constant, a list, a range or a distribution.</summary>
internal sealed class InputsSection
{
    public InputsSection(Node node, Model model, Checker check)
    {
        Input Named(string name) => model.Inputs.First(input => input.Name == name);
        var entries = check.Mapping(node, "inputs", [.. model.Inputs.Select(input => input.Name)], meant =>
            Mentioned.TryAdd(Named(meant), 0)
        );
        foreach (var input in model.Inputs)
        {
            if (entries.TryGetValue(input.Name, out var entry) && !entry.Value.IsNull)
            {
                Mentioned[input] = entry.Line;
                Read(entry.Value, $"inputs.{input.Name}", input, check);
            }
        }
    }

    /// <summary>The line of each input that the user meant to give, even wrongly, so that it is not also called missing.</summary>
    public Dictionary<Input, int> Mentioned { get; } = [];

    public Dictionary<Input, double> Constants { get; } = [];

    public List<Axis> Axes { get; } = [];

    public List<UncertainInput> Uncertain { get; } = [];

    public Dictionary<Input, HashSet<double>> Words { get; } = [];

    public bool Varies(Input input) =>
        Axes.Exists(axis => axis.Input == input) || Uncertain.Exists(uncertain => uncertain.Input == input);

    private void Read(Node node, string field, Input input, Checker check)
    {
        IEnumerable<double>? values = null;
        if (node.Items is not null)
        {
            if (check.Values(node, field, input) is { } list)
            {
                Axes.Add(new ListAxis(input, list));
                values = list;
                if (
                    list.Order().ToList() is var sorted
                    && Enumerable.Range(1, sorted.Count - 1).FirstOrDefault(i => sorted[i] == sorted[i - 1])
                        is > 0
                            and var repeat
                )
                {
                    check.Notes.Add(
                        $"{field} lists {input.Show(sorted[repeat])} more than once, so it counts that much more in averages."
                    );
                }
            }
        }
        else if (node.Entries is null)
        {
            if (check.Value(node, field, input) is { } constant)
            {
                values = [Constants[input] = constant];
            }
        }
        else if (!node.Entries.Exists(entry => Wording.Nearest(entry.Key, ["distribution"]) is not null))
        {
            if (RangeParser.Parse(node, field, input, check) is { } range)
            {
                Axes.Add(range);
            }
        }
        else if (new DistributionParser(node, field, input, check).Parse() is { } uncertain)
        {
            values = uncertain.Choices;
            if (uncertain.Constant is { } only)
            {
                Constants[input] = only;
                check.Notes.Add(
                    $"The distribution of {input.Name} allows only {input.Show(only)}, so it is a constant."
                );
            }
            else
            {
                Uncertain.Add(uncertain);
            }
        }

        if (input.Kind == ValueKind.Word)
        {
            Words[input] = [.. values ?? []];
        }
    }
}
