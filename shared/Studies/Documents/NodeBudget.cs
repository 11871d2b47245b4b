namespace VaxPlan.Studies.Documents;

/// <summary>Keeps a document within the limits while it is read, and shares its repeated strings.</summary>
internal sealed class NodeBudget(Limits limits)
{
    private readonly HashSet<string> shared = [];

    public long Spent { get; private set; }

    public void Spend(long nodes, int depth, int line)
    {
        // The readers recurse, so the stack sets a ceiling whatever the setting says.
        if (depth > Math.Min(limits.Depth.Value, 500))
        {
            throw new InputException("study", $"is nested more deeply than {limits.Depth}. A study needs four levels at most.", line);
        }

        if ((Spent += nodes) > limits.Nodes.Value)
        {
            throw new InputException("study", $"holds more values, with any aliases expanded, than {limits.Nodes}. Use ranges instead of long lists.", line);
        }
    }

    public string Share(string text)
    {
        if (shared.TryGetValue(text, out var known))
        {
            return known;
        }

        if (shared.Count < 10_000)
        {
            shared.Add(text);
        }

        return text;
    }
}
