using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;
using VaxPlan.Models;
using VaxPlan.Studies.Schema;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Web.OpenApi;

/// <summary>A study is read by hand, to report every mistake at once, so it is described by hand too.</summary>
internal static class StudyBodies
{
    private const string Example = """
        {"name": "Stock for a 10% risk", "model": "stockpile", "inputs": {"daily_people": 5500, "coverage": [0.6, 0.8],
         "ramp_days": 120, "outage_mean_days": 120, "outage_sd_days": 40, "max_risk": 0.1}}
        """;

    public static RouteHandlerBuilder AcceptsStudy(this RouteHandlerBuilder route) =>
        route.Describe((operation, document) => operation.RequestBody = BodyIn(document));

    public static RouteHandlerBuilder ProducesStudy(this RouteHandlerBuilder route) =>
        route
            .Produces<object>()
            .Describe(
                (operation, document) =>
                    operation.Responses!["200"].Content!["application/json"].Schema = StudyIn(document)
            );

    public static void AddSchemasTo(OpenApiDocument document)
    {
        foreach (var (name, schema) in StudySchema.ForGenerators())
        {
            var json = schema!.ToJsonString();
            document.AddComponent(
                name,
                OpenApiModelFactory.Parse<OpenApiSchema>(json, OpenApiSpecVersion.OpenApi3_1, document, out _, "json")
            );
        }
    }

    private static OpenApiSchemaReference StudyIn(OpenApiDocument document) => new(StudySchema.Name, document);

    private static OpenApiRequestBody BodyIn(OpenApiDocument document)
    {
        var series = ModelCatalogue.All.SelectMany(model => model.Series, (_, each) => each.Key);
        var parts = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = NamedFile
                .TableKeys(ModelCatalogue.All)
                .Union(series)
                .Prepend("study")
                .ToDictionary(key => key, IOpenApiSchema (_) => FileReplies.Bytes()),
            AdditionalProperties = FileReplies.Bytes(),
        };
        return new()
        {
            Required = true,
            Description = "A study file. Each file that it names is a further part, called after the key that uses it.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new()
                {
                    Schema = new OpenApiSchemaReference(StudySchema.Name, document) { Type = JsonSchemaType.Object },
                    Example = JsonNode.Parse(Example),
                },
                ["application/yaml"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
                ["multipart/form-data"] = new() { Schema = parts },
            },
        };
    }
}
