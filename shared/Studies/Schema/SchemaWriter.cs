using System.Text.Json.Nodes;

namespace VaxPlan.Studies.Schema;

/// <summary>
/// The parts of a JSON Schema, for one of two readers. An editor must not mark what the parser takes, so it is told of
/// every spelling. A generator of clients needs one plain form of each thing, and forms that exclude each other.
/// </summary>
internal sealed class SchemaWriter(bool isForEditors)
{
    /// <summary>Those that <see cref="Named"/> has made.</summary>
    public JsonObject Definitions { get; } = [];

    public bool IsForEditors => isForEditors;

    private string Alternatives => isForEditors ? "anyOf" : "oneOf";

    public static JsonObject OfType(string type) => new() { ["type"] = type };

    public static JsonObject Matching(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    public static JsonArray ArrayOf(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public static JsonObject ListOf(JsonObject item, int fewest = 0, int? most = null) =>
        OfType("array").With("items", item).With("minItems", fewest > 0 ? fewest : null).With("maxItems", most);

    /// <summary>A reference to a definition, which is made on its first use.</summary>
    public JsonObject Named(string name, Func<JsonObject> make)
    {
        if (!Definitions.ContainsKey(name))
        {
            Definitions[name] = make();
        }

        return new() { ["$ref"] = $"{(isForEditors ? "#/definitions" : "#/components/schemas")}/{name}" };
    }

    /// <summary>Any of some forms, with the usual one first. Nulls are left out.</summary>
    public JsonObject Either(params IEnumerable<JsonObject?> forms)
    {
        IEnumerable<JsonNode> Flattened(JsonObject form) =>
            form.Count == 1 && form[Alternatives] is JsonArray inner ? inner.Select(each => each!.DeepClone()) : [form];

        List<JsonNode> all = [.. forms.OfType<JsonObject>().SelectMany(Flattened)];
        return all is [JsonObject only] ? only : new() { [Alternatives] = new JsonArray([.. all]) };
    }

    public JsonObject? ForEditors(JsonObject form) => isForEditors ? form : null;

    /// <summary>A list, whose only item needs no brackets.</summary>
    public JsonObject ListOrOne(Func<JsonObject> item, int fewest = 0) =>
        Either(ListOf(item(), fewest), ForEditors(item()));

    /// <summary>To an editor the label 2027 is a number, but the parser keeps it as text.</summary>
    public JsonObject Text(int? longest = null) =>
        Either(
            OfType("string").With("maxLength", longest),
            ForEditors(OfType("number")),
            ForEditors(OfType("boolean"))
        );

    public JsonObject Truth() => Either(OfType("boolean"), ForEditors(Matching(AnySpelling(["true", "false"]))));

    public JsonObject Words(IReadOnlyList<string> words) =>
        Either(OfType("string").With("enum", ArrayOf(words)), ForEditors(Matching(AnySpelling(words))));

    /// <summary>A mapping that has no other keys.</summary>
    public JsonObject Mapping(IEnumerable<string> keys, Func<string, JsonObject> schemaOf, params string[] required)
    {
        JsonObject members = [];
        foreach (var key in keys)
        {
            members[key] = isForEditors && !required.Contains(key) ? OrEmpty(schemaOf(key)) : schemaOf(key);
        }

        var mapping = OfType("object").With("properties", members).With("additionalProperties", false);
        if (isForEditors)
        {
            // A key in another spelling is known, though its value is not checked.
            mapping["patternProperties"] = new JsonObject { [AnySpelling(members.Select(each => each.Key))] = true };
        }

        return required.Length > 0 ? Requiring(mapping, required) : mapping;
    }

    public JsonObject Requiring(JsonObject mapping, string[] keys)
    {
        if (!isForEditors)
        {
            return mapping.With("required", ArrayOf(keys));
        }

        // A key in another spelling may be the one that seems to be missing.
        return mapping
            .With("if", new JsonObject { ["propertyNames"] = Matching("^[a-z0-9_.]*$") })
            .With("then", new JsonObject { ["required"] = ArrayOf(keys) });
    }

    /// <summary>The pattern of what <see cref="MessageText.Name"/> reads as one of these names.</summary>
    private static string AnySpelling(IEnumerable<string> names)
    {
        static string Letter(char letter) =>
            letter switch
            {
                '_' => @"[-_\s]+",
                >= 'a' and <= 'z' => $"[{letter}{char.ToUpperInvariant(letter)}]",
                _ => Regex.Escape($"{letter}"),
            };

        return $@"^\s*({string.Join('|', names.Select(name => string.Concat(name.Select(Letter))))})\s*$";
    }

    // A key with nothing after it counts as left out.
    private JsonObject OrEmpty(JsonObject schema)
    {
        if (schema[Alternatives] is JsonArray forms)
        {
            forms.Add(OfType("null"));
            return schema;
        }

        schema.Remove("description", out var description);
        return Either(schema, OfType("null")).With("description", description);
    }
}
