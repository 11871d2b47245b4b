using Microsoft.OpenApi;
using VaxPlan.Models;
using VaxPlan.Studies.Schema;

namespace VaxPlan.Web.OpenApi;

/// <summary>
/// The OpenAPI document, a page for trying it whose files all ship with the service, and the schema of study files.
/// None needs a key, which an editor could not send.
/// </summary>
internal static class ApiDocs
{
    private static readonly Lazy<string> SchemaForEditors = new(() => StudySchema.ForEditors());

    public static IServiceCollection AddApiDocs(this IServiceCollection services) =>
        services.AddOpenApi(openApi =>
            openApi
                .AddSchemaTransformer((schema, context, _) => ReplySchemas.CorrectAsync(schema, context.JsonTypeInfo))
                .AddOperationTransformer((operation, _, _) => QueryParameters.DescribeAsync(operation))
                .AddDocumentTransformer((document, _, _) => DescribeServiceAsync(document))
        );

    public static void MapApiDocs(this WebApplication app)
    {
        app.MapOpenApi();
        app.MapGet("/openapi/study.schema.json", () => TypedResults.Text(SchemaForEditors.Value, "application/json"))
            .ExcludeFromDescription();
        app.UseSwaggerUI(page =>
        {
            page.RoutePrefix = "docs";
            page.DocumentTitle = "VaxPlan API";
            page.SwaggerEndpoint("/openapi/v1.json", "VaxPlan");
        });
    }

    /// <summary>Adds to what the framework has found out about a route.</summary>
    public static RouteHandlerBuilder Describe(
        this RouteHandlerBuilder route,
        Action<OpenApiOperation, OpenApiDocument> describe
    ) =>
        route.AddOpenApiOperationTransformer(
            (operation, context, _) =>
            {
                describe(operation, context.Document!);
                return Task.CompletedTask;
            }
        );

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
        StudyBodies.AddSchemasTo(document);
        ProblemReplies.AddTo(document);
        return Task.CompletedTask;
    }
}
