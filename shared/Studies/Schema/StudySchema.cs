using System.Text.Json.Nodes;
using VaxPlan.Models;

namespace VaxPlan.Studies.Schema;

/// <summary>
/// The study file as a JSON Schema, made from the models' declarations and the parsers' keys. It judges each value by
/// itself, so a study that passes may still be refused for what its values mean together.
/// </summary>
internal static class StudySchema
{
    /// <summary>The definition of a study of any model.</summary>
    public const string Name = "Study";

    /// <summary>In draft 7, which every editor knows.</summary>
    public static string ForEditors(IReadOnlyList<ModelDeclaration>? models = null)
    {
        models ??= ModelCatalogue.All;
        var writer = new SchemaWriter(isForEditors: true);
        JsonObject Having(JsonObject model) => new() { ["model"] = model };

        // With a choice among the models, an editor would report a mistake once for each of them.
        JsonObject WhenNamed(ModelDeclaration model) =>
            new()
            {
                ["if"] = new JsonObject
                {
                    ["properties"] = Having(writer.Words([model.Name])),
                    ["required"] = SchemaWriter.ArrayOf(["model"]),
                },
                ["then"] = new ModelSchema(model, writer).Reference(),
            };

        var names = writer.Words([.. models.Select(model => model.Name)]).Meaning("The model that the study runs.");
        var root = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "VaxPlan study",
            ["description"] = $"A study file of VaxPlan {ModelCatalogue.EngineVersion}.",
            ["type"] = "object",
            ["properties"] = Having(names),
            ["allOf"] = new JsonArray([.. models.Select(WhenNamed)]),
        };
        return writer.Requiring(root, ["model"]).With("definitions", writer.Definitions).ToJsonString();
    }

    /// <summary>The components of an OpenAPI document, by name.</summary>
    public static JsonObject ForGenerators()
    {
        var writer = new SchemaWriter(isForEditors: false);
        var models = ModelCatalogue.All.ToDictionary(
            model => model.Name,
            model => new ModelSchema(model, writer).Reference()
        );
        var byModel = new JsonObject
        {
            ["propertyName"] = "model",
            ["mapping"] = new JsonObject(
                models.Select(each => KeyValuePair.Create(each.Key, each.Value["$ref"]?.DeepClone()))
            ),
        };
        writer.Named(Name, () => writer.Either(models.Values).With("discriminator", byModel));
        return writer.Definitions;
    }

    /// <summary>As a generated class is called: <c>log_uniform</c> is <c>LogUniform</c>.</summary>
    public static string TypeName(string name) =>
        string.Concat(name.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
