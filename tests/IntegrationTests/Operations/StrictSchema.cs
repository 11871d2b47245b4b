using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using k8s.Models;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>Reads a manifest, refusing an unknown kind, an unknown or missing field, and a mistyped value.</summary>
internal static class StrictSchema
{
    private static readonly Dictionary<string, string[]> Required = File.ReadLines(
            Repository.PathOf("tests/IntegrationTests/Operations/required-fields.txt")
        )
        .Where(line => !line.StartsWith('#'))
        .Select(line => line.Split(' '))
        .ToDictionary(words => $"V1{words[0]}", words => words[1..]);

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { MarkRequired } },
    };

    public static object Read(JsonNode manifest) =>
        manifest.Deserialize(
            $"{manifest["apiVersion"]} {manifest["kind"]}" switch
            {
                "v1 Namespace" => typeof(V1Namespace),
                "v1 ConfigMap" => typeof(V1ConfigMap),
                "v1 Secret" => typeof(V1Secret),
                "v1 Service" => typeof(V1Service),
                "apps/v1 Deployment" => typeof(V1Deployment),
                "apps/v1 StatefulSet" => typeof(V1StatefulSet),
                "policy/v1 PodDisruptionBudget" => typeof(V1PodDisruptionBudget),
                "networking.k8s.io/v1 Ingress" => typeof(V1Ingress),
                "networking.k8s.io/v1 NetworkPolicy" => typeof(V1NetworkPolicy),
                "keda.sh/v1alpha1 ScaledObject" => typeof(ScaledObject),
                "keda.sh/v1alpha1 TriggerAuthentication" => typeof(TriggerAuthentication),
                var other => throw new JsonException($"{other} is not a known kind."),
            },
            Options
        )!;

    private static void MarkRequired(JsonTypeInfo type)
    {
        foreach (var field in Required.GetValueOrDefault(type.Type.Name, []))
        {
            type.Properties.Single(property => property.Name == field).IsRequired = true;
        }
    }
}
