using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Parsing;

/// <summary>Reads <c>correlations: [{between: [a, b], rank: 0.7}, …]</c>, each entry by itself.</summary>
internal sealed class CorrelationsParser(Model model, InputsSection inputs, CaseTable cases, Checker check)
{
    private const string Example = "{between: [FIRST, SECOND], rank: 0.7}";

    public static readonly string[] Keys = ["between", "rank"];

    public List<Correlation> Parse(Node node)
    {
        if (node.IsScalar && !node.IsEmpty)
        {
            check.Fail("correlations", node.Line, $"is {node.Describe()} but must list entries like {Example}.");
            return [];
        }

        // A single entry may stand without its list, as a single output may.
        var items = node.Entries is null ? node.Items : [node];
        List<Correlation> correlations = [];
        foreach (var (index, item) in (items ?? []).Index())
        {
            var field = $"correlations[{index}]";
            if (ReadEntry(item, field) is not { } correlation)
            {
                continue;
            }

            if (correlations.Exists(other => other.Names(correlation.First) && other.Names(correlation.Second)))
            {
                var pair = $"{correlation.First.Name} and {correlation.Second.Name}";
                check.Fail(field, item.Line, $"is a second correlation of {pair}. Remove one.");
            }
            else
            {
                correlations.Add(correlation);
            }
        }

        return correlations;
    }

    private Correlation? ReadEntry(Node node, string field)
    {
        if (node.Entries is null)
        {
            check.Fail(field, node.Line, $"is {node.Describe()} but must be a mapping like {Example}.");
            return null;
        }

        var given = check.Mapping(node, field, Keys);
        var pair = ReadPair(given.GetValueOrDefault("between").Value, $"{field}.between", node.Line);
        var rank = ReadRank(given.GetValueOrDefault("rank").Value, $"{field}.rank", node.Line);
        return pair is [{ } first, { } second] && rank is not null ? new(first, second, rank.Value) : null;
    }

    private List<Input?> ReadPair(Node node, string field, int line)
    {
        if (node.Items is not { Count: 2 } names)
        {
            check.Fail(field, line, $"must list exactly two inputs, as in {Example}. Give each pair its own entry.");
            return [];
        }

        var pair = names.Select((name, i) => ReadInput(name, $"{field}[{i}]")).ToList();
        if (pair[0] is { } first && first == pair[1])
        {
            check.Fail(field, line, $"names {first.Name} twice. Name two different inputs.");
            return [];
        }

        return pair;
    }

    private Input? ReadInput(Node node, string field)
    {
        if (check.Word(node, field, [.. model.Inputs.Select(input => input.Name)]) is not { } index)
        {
            return null;
        }

        var input = model.Inputs[index];
        if (inputs.WasRefused(input))
        {
            return null;
        }

        var mistake = inputs.Uncertain.Find(uncertain => uncertain.Input == input) switch
        {
            _ when cases.Distributions.ContainsKey(input) =>
                "has distributions in the cases, and each of those is drawn by itself. Remove this correlation, or "
                    + "give the input one distribution under inputs.",
            null => "has no distribution. Give it one under inputs, or remove this correlation.",
            GivenInput => "comes from the draws, and they already say how it moves. Remove this correlation.",
            _ when input.Kind == ValueKind.Word => "takes words, and they have no ranks. "
                + "Use cases or draws for words that go with other values.",
            _ => null,
        };
        if (mistake is null)
        {
            return input;
        }

        check.Fail(field, node.Line, $"is {input.Name}, which {mistake}");
        return null;
    }

    private double? ReadRank(Node node, string field, int line)
    {
        if (node.IsEmpty)
        {
            check.Fail(field, line, "is missing. Give Spearman's rank correlation, from -1 to 1.");
            return null;
        }

        var rank = check.Number(node, field);
        if (rank is < -1 or > 1)
        {
            check.Fail(field, node.Line, $"is {node.Describe()} but must be from -1 to 1, such as 0.7.");
            return null;
        }

        return rank;
    }
}
