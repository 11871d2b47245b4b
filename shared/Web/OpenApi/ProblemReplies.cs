using Microsoft.OpenApi;
using Microsoft.OpenApi.Reader;

namespace VaxPlan.Web.OpenApi;

/// <summary>Describes what <see cref="Problems"/> writes, under each status that a route can give.</summary>
internal static class ProblemReplies
{
    private const string Name = "Problem";

    private const string Schema = """
        {
          "type": "object",
          "description": "Problem details (RFC 9457).",
          "required": ["status", "detail"],
          "properties": {
            "type": {"type": "string"},
            "title": {"type": "string"},
            "status": {"type": "integer", "format": "int32"},
            "detail": {"type": "string", "description": "What is wrong and how to cure it."},
            "errors": {
              "type": "array",
              "description": "Each mistake in a study or a parameter.",
              "items": {
                "type": "object",
                "title": "InputError",
                "required": ["field", "message"],
                "properties": {
                  "field": {"type": "string", "description": "Where it is, such as inputs.coverage.step."},
                  "message": {"type": "string", "description": "A sentence whose subject is the field."},
                  "line": {"type": ["null", "integer"], "format": "int32", "description": "Counted from 1."}
                }
              }
            }
          }
        }
        """;

    private static readonly Refusal[] Refusals =
    [
        new("400", "A mistake in the study or a parameter, or a study over a limit.", _ => true),
        new("401", "A missing or unknown key, or a token that is refused.", _ => true),
        new("403", "The caller is known, but may not do this.", _ => true),
        new("404", "No such study for this caller.", route => route.NamesStudy),
        new("409", "The study's state does not allow this.", route => route.UsesStore),
        new("413", "The body is too large.", route => route.HasBody),
        new("415", "The body is compressed.", route => route.HasBody),
        new("422", "An answer that would mislead, or a reused Idempotency-Key.", route => route.MayCompute),
        new("429", "A limit on the owner.", _ => true, SaysWhenToRetry: true),
        new("500", "A fault in the server or its workers.", _ => true),
        new("503", "The database or the sign-in provider is not available.", _ => true, SaysWhenToRetry: true),
        new("507", "The disk is full.", route => route.UsesStore),
        new("default", "Any other failure.", _ => true),
    ];

    public static Dictionary<string, IOpenApiHeader> RetryAfter() =>
        new()
        {
            ["Retry-After"] = new OpenApiHeader
            {
                Description = "Seconds to wait first.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.Integer },
            },
        };

    public static void AddTo(OpenApiDocument document)
    {
        document.AddComponent(
            Name,
            OpenApiModelFactory.Parse<OpenApiSchema>(Schema, OpenApiSpecVersion.OpenApi3_1, document, out _, "json")
        );
        foreach (var (path, item) in document.Paths)
        {
            foreach (var (method, operation) in item.Operations!)
            {
                var route = new Route(path, method, HasBody: operation.RequestBody is not null);
                foreach (var refusal in Refusals.Where(each => each.ComesFrom(route)))
                {
                    operation.Responses![refusal.Status] = ReplyOf(refusal, document);
                }
            }
        }
    }

    private static OpenApiResponse ReplyOf(Refusal refusal, OpenApiDocument document) =>
        new()
        {
            Description = refusal.Cause,
            Headers = refusal.SaysWhenToRetry ? RetryAfter() : null,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(Name, document) },
            },
        };

    private sealed record Refusal(
        string Status,
        string Cause,
        Func<Route, bool> ComesFrom,
        bool SaysWhenToRetry = false
    );

    private sealed record Route(string Path, HttpMethod Method, bool HasBody)
    {
        public bool UsesStore => Path.StartsWith("/v1/studies", StringComparison.Ordinal);

        public bool NamesStudy => Path.Contains("{id}");

        public bool MayCompute => HasBody || (Method == HttpMethod.Get && Path.Contains("{id}/"));
    }
}
