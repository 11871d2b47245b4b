using VaxPlan.Models;
using VaxPlan.Studies.Documents;

namespace VaxPlan.Studies.Parsing;

/// <summary>The top-level keys of a study file. One that is left out has a null node and line 0.</summary>
internal sealed class TopLevel(Node root, Checker check)
{
    /// <summary>The first three are the ones that an error gives as examples.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [
        "model",
        "inputs",
        "name",
        "cases",
        "sampling",
        "outputs",
        "correlations",
        "draws",
        "budget",
        "keep",
        "currency",
        CarriedWarnings.Key,
        .. ModelCatalogue.All.SelectMany(OwnKeysOf).Distinct(),
    ];

    private readonly Dictionary<string, Entry> entries = check.Mapping(root, "", Keys);

    public Node this[string key] => entries.GetValueOrDefault(key).Value;

    public int LineOf(string key) => entries.GetValueOrDefault(key).Line;

    /// <summary>Refuses the keys that only other models have.</summary>
    public void CheckKeysFor(Model model)
    {
        foreach (var owner in ModelCatalogue.All)
        {
            foreach (var key in OwnKeysOf(owner).Except(OwnKeysOf(model)).Where(key => !this[key].IsNull))
            {
                check.Fail(
                    key,
                    LineOf(key),
                    $"is not used by the {model.Name} model. Remove it, or write `model: {owner.Name}`."
                );
            }
        }
    }

    public static IEnumerable<string> OwnKeysOf(Model model) =>
        new[] { model.Group?.Key, model.Series?.Key }
            .OfType<string>()
            .Concat(model.Series is null ? [] : CalendarParser.Keys);
}
