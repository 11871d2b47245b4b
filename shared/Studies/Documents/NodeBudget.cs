namespace VaxPlan.Studies.Documents;

/// <summary>Keeps a document within the limits while it is read, and shares its repeated strings.</summary>
internal sealed class NodeBudget(Limits limits)
{
    // Lists and mappings besides the rows of a table. A study needs a few for each input.
    private const int SpareContainers = 1000;

    // Several times as many entries as any model has inputs.
    private const int LargestMapping = 200;

    // The readers recurse, so the stack sets a ceiling whatever the setting says.
    private const int DeepestEver = 500;

    // Keys and words repeat from the first rows on. Later strings are mostly labels, which do not.
    private const int MostShared = 10_000;

    private readonly HashSet<string> shared = [];
    private long containers;

    public long Spent { get; private set; }

    public void Spend(long nodes, int depth, int line)
    {
        if (depth > Math.Min(limits.Depth.Value, DeepestEver))
        {
            throw new InputException(
                "study",
                $"is nested more deeply than {limits.Depth}. A study needs four levels at most.",
                line
            );
        }

        Spent += nodes;
        if (Spent > limits.Nodes.Value)
        {
            throw new InputException(
                "study",
                $"holds more values, with any aliases expanded, than {limits.Nodes}. "
                    + "Use ranges instead of long lists.",
                line
            );
        }
    }

    /// <summary>Lists and mappings cost far more memory than values, and only cases need many of them.</summary>
    public List<T> Open<T>(int line)
    {
        containers++;
        if (containers > limits.Cases.Value + SpareContainers)
        {
            throw new InputException(
                "study",
                $"holds more lists and mappings than {limits.Cases} allows for cases. Split the study.",
                line
            );
        }

        return [];
    }

    /// <summary>One list may take only a part of the budget, since it needs twice its room as it grows.</summary>
    public void Add(List<Node> items, Node item)
    {
        if (items.Count >= Math.Max(limits.Nodes.Value / 4, limits.Cases.Value + 1))
        {
            throw new InputException(
                "study",
                $"has a list longer than a quarter of {limits.Nodes}. Use a range instead.",
                item.Line
            );
        }

        items.Add(item);
    }

    /// <summary>Adds an entry to a mapping, which in a study never has more than a model has inputs.</summary>
    public static void Add(List<Entry> entries, Entry entry)
    {
        if (entries.Count >= LargestMapping)
        {
            throw new InputException(
                "study",
                $"has a mapping of more than {LargestMapping} entries. Write cases as a list.",
                entry.Line
            );
        }

        entries.Add(entry);
    }

    public string Share(string text)
    {
        if (shared.TryGetValue(text, out var known))
        {
            return known;
        }

        if (shared.Count < MostShared)
        {
            shared.Add(text);
        }

        return text;
    }
}
