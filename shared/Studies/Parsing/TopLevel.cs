using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Parsing;

/// <summary>The top-level keys of a study file. One that is left out has a null node and line 0.</summary>
internal sealed class TopLevel(Node root, Checker check)
{
    /// <summary>The first three are the ones that an error gives as examples.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["model", "inputs", "name", "cases", "sampling", "outputs", "correlations", "draws", "budget"];

    private readonly Dictionary<string, Entry> entries = check.Mapping(root, "", Keys);

    public Node this[string key] => entries.GetValueOrDefault(key).Value;

    public int LineOf(string key) => entries.GetValueOrDefault(key).Line;
}
