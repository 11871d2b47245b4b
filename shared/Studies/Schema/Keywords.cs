using System.Text.Json.Nodes;

namespace VaxPlan.Studies.Schema;

/// <summary>Adds keywords to a schema in a chain.</summary>
internal static class Keywords
{
    /// <summary>A null value adds nothing.</summary>
    public static JsonObject With(this JsonObject schema, string keyword, JsonNode? value)
    {
        if (value is not null)
        {
            schema[keyword] = value;
        }

        return schema;
    }

    public static JsonObject Meaning(this JsonObject schema, string description) =>
        schema.With("description", description);

    public static JsonObject Within(this JsonObject schema, Interval range) =>
        schema
            .With(range.ExcludesMin ? "exclusiveMinimum" : "minimum", double.IsFinite(range.Min) ? range.Min : null)
            .With(range.ExcludesMax ? "exclusiveMaximum" : "maximum", double.IsFinite(range.Max) ? range.Max : null);
}
