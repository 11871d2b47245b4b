using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using VaxPlan.Models;

namespace VaxPlan.Web.Http;

/// <summary>The OpenAPI document, and a page for trying it whose files all ship with the service.</summary>
internal static class ApiDocs
{
    private const string Example = """
        {"name": "Stock for a 10% risk", "model": "stockpile", "inputs": {"daily_people": 5500, "coverage": [0.6, 0.8],
         "ramp_days": 120, "outage_mean_days": 120, "outage_sd_days": 40, "max_risk": 0.1}}
        """;

    public static IServiceCollection AddApiDocs(this IServiceCollection services) =>
        services.AddOpenApi(openApi =>
            openApi
                .AddOperationTransformer((operation, _, _) => DescribeProblemsAsync(operation))
                .AddDocumentTransformer((document, _, _) => DescribeServiceAsync(document))
        );

    public static void MapApiDocs(this WebApplication app)
    {
        app.MapOpenApi();
        app.UseSwaggerUI(page =>
        {
            page.RoutePrefix = "docs";
            page.DocumentTitle = "VaxPlan API";
            page.SwaggerEndpoint("/openapi/v1.json", "VaxPlan");
        });
    }

    /// <summary>The body is read by hand, to report every mistake at once, so its description is too.</summary>
    public static RouteHandlerBuilder AcceptsStudy(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer((operation, _, _) => DescribeStudyAsync(operation));

    private static Task DescribeServiceAsync(OpenApiDocument document)
    {
        document.Info = new()
        {
            Title = "VaxPlan",
            Version = ModelCatalogue.EngineVersion,
            Description = "Vaccine planning studies.",
        };
        document.Servers = [];
        document.Components ??= new();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["key"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
        };
        document.Security = [new() { [new("key", document)] = [] }];
        return Task.CompletedTask;
    }

    private static Task DescribeProblemsAsync(OpenApiOperation operation)
    {
        operation.Responses ??= [];
        operation.Responses["default"] = new OpenApiResponse
        {
            Description = "Problem details (RFC 9457). A 400 lists each mistake under `errors`.",
        };
        return Task.CompletedTask;
    }

    private static Task DescribeStudyAsync(OpenApiOperation operation)
    {
        static OpenApiSchema File() => new() { Type = JsonSchemaType.String, Format = "binary" };
        var parts = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["study"] = File(),
                ["cases"] = File(),
                ["draws"] = File(),
            },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description =
                "A study file. GET /v1/models lists the inputs. "
                + "Each file that it names is a further part, called after the key that uses it.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/json"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object },
                    Example = JsonNode.Parse(Example),
                },
                ["application/yaml"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
                ["multipart/form-data"] = new() { Schema = parts },
            },
        };
        return Task.CompletedTask;
    }
}
