using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace VaxPlan.Web.OpenApi;

/// <summary>Describes a route whose <c>format</c> picks the media type of its reply.</summary>
internal static class FileReplies
{
    public static OpenApiSchema Bytes() => new() { Type = JsonSchemaType.String, Format = "binary" };

    /// <summary>The route declares the type of its JSON itself.</summary>
    public static RouteHandlerBuilder ProducesFormats(
        this RouteHandlerBuilder route,
        IEnumerable<(string Name, string MediaType)> formats
    ) =>
        route.Describe(
            (operation, _) =>
            {
                var parameter = operation.Parameters!.First(each => each.Name == "format");
                ((OpenApiSchema)parameter.Schema!).Enum = [.. formats.Select(format => (JsonNode)format.Name)];
                foreach (var type in formats.Select(format => format.MediaType.Split(';')[0]))
                {
                    var isText = type.StartsWith("text/", StringComparison.Ordinal);
                    var schema = isText ? new() { Type = JsonSchemaType.String } : Bytes();
                    operation.Responses!["200"].Content!.TryAdd(type, new() { Schema = schema });
                }
            }
        );
}
