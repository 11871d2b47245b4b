using System.Text.Json.Serialization.Metadata;
using Microsoft.OpenApi;

namespace VaxPlan.Web.OpenApi;

/// <summary>Mends what the framework infers from a reply's type, where that would mislead a generated client.</summary>
internal static class ReplySchemas
{
    private const JsonSchemaType Cell =
        JsonSchemaType.Number | JsonSchemaType.String | JsonSchemaType.Boolean | JsonSchemaType.Null;

    public static Task CorrectAsync(OpenApiSchema schema, JsonTypeInfo type)
    {
        // It takes every parameter of a constructor for required, even one that is left out when it is null.
        foreach (var member in type.Properties.Where(member => member.ShouldSerialize is not null))
        {
            schema.Required?.Remove(member.Name);
        }

        if (type.Type.IsEnum)
        {
            schema.Type ??= JsonSchemaType.String;
        }

        // Rows, grid points and plans hold cells. With no type for those, a client takes such a mapping for empty.
        if (type.ElementType == typeof(object) && type.Kind == JsonTypeInfoKind.Dictionary)
        {
            schema.AdditionalProperties = new OpenApiSchema { Type = Cell };
        }
        else if (type.ElementType == typeof(object))
        {
            schema.Items = new OpenApiSchema { Type = Cell };
        }

        return Task.CompletedTask;
    }
}
