namespace VaxPlan.Studies.Parsing;

/// <summary>The top-level keys of a study file. One that is left out has a null node and line 0.</summary>
internal sealed class TopLevel(Node root, IReadOnlyList<ModelDeclaration> models, Checker check)
{
    /// <summary>Those of every model. The first three are the ones that an error gives as examples.</summary>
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
        "surveys",
        "keep",
        "currency",
        CarriedWarnings.Key,
    ];

    private readonly Dictionary<string, Entry> entries = check.Mapping(
        root,
        "",
        [.. Keys.Union(models.SelectMany(BindingParser.KeysOf))]
    );

    public Node this[string key] => entries.GetValueOrDefault(key).Value;

    public int LineOf(string key) => entries.GetValueOrDefault(key).Line;

    /// <summary>Refuses the keys that only other models have.</summary>
    public void CheckKeysFor(ModelDeclaration model)
    {
        foreach (var owner in models)
        {
            var foreign = BindingParser.KeysOf(owner).Except(BindingParser.KeysOf(model));
            foreach (var key in foreign.Where(key => !this[key].IsNull))
            {
                check.Fail(
                    key,
                    LineOf(key),
                    $"is not used by the {model.Name} model. Remove it, or write `model: {owner.Name}`."
                );
            }
        }
    }
}
