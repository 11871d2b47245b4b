namespace VaxPlan.Studies.Documents;

/// <summary>Keeps a document within the limits while it is read, and shares its repeated strings.</summary>
internal sealed class NodeBudget(Limits limits)
{
    private const int SpareContainers = 1000;
    private const int LargestMapping = 200;

    private readonly HashSet<string> shared = [];
    private long containers;

    public long Spent { get; private set; }

    public void Spend(long nodes, int depth, int line)
    {
        // The readers recurse, so the stack sets a ceiling whatever the setting says.
        if (depth > Math.Min(limits.Depth.Value, 500))
        {
            throw new InputException(
                "study",
                $"is nested more deeply than {limits.Depth}. A study needs four levels at most.",
                line
            );
        }

        if ((Spent += nodes) > limits.Nodes.Value)
        {
            throw new InputException(
                "study",
                $"holds more values, with any aliases expanded, than {limits.Nodes}. Use ranges instead of long lists.",
                line
            );
        }
    }

    /// <summary>Lists and mappings cost far more memory than values, and only cases need many of them.</summary>
    public List<T> Open<T>(int line) =>
        ++containers <= limits.Cases.Value + SpareContainers
            ? []
            : throw new InputException(
                "study",
                $"holds more lists and mappings than {limits.Cases} allows for cases. Split the study.",
                line
            );

    /// <summary>One list may take only a part of the budget, since it needs twice its room as it grows.</summary>
    public void Add(List<Node> items, Node item) =>
        items.Add(
            items.Count < Math.Max(limits.Nodes.Value / 4, limits.Cases.Value + 1)
                ? item
                : throw new InputException(
                    "study",
                    $"has a list longer than a quarter of {limits.Nodes}. Use a range instead.",
                    item.Line
                )
        );

    /// <summary>Adds an entry to a mapping, which in a study never has more than a model has inputs.</summary>
    public static void Add(List<Entry> entries, Entry entry) =>
        entries.Add(
            entries.Count < LargestMapping
                ? entry
                : throw new InputException(
                    "study",
                    $"has a mapping of more than {LargestMapping} entries. Write cases as a list.",
                    entry.Line
                )
        );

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
