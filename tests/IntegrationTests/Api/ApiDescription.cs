extern alias Validator;

using System.Text.Json;
using Validator::Json.Schema;

namespace VaxPlan.IntegrationTests.Api;

/// <summary>One route and method of the OpenAPI document.</summary>
public sealed record Operation(string Path, string Method, JsonNode Node)
{
    public string Id => (string)Node["operationId"]!;

    public JsonObject Replies => Node["responses"]!.AsObject();

    public IEnumerable<JsonNode> Parameters => Node["parameters"]?.AsArray().OfType<JsonNode>() ?? [];
}

/// <summary>The OpenAPI document, as a judge of real replies. A member that it does not name is a fault.</summary>
public sealed class ApiDescription
{
    private readonly JsonSchema replies;

    public ApiDescription(JsonNode document)
    {
        document = JsonNode.Parse(document.ToJsonString().Replace("#/components/schemas/", "#/$defs/"))!;
        Operations =
        [
            .. from path in document["paths"]!.AsObject()
            from method in path.Value!.AsObject()
            select new Operation(path.Key, method.Key, method.Value!),
        ];
        var definitions = document["components"]!["schemas"]!.DeepClone().AsObject();
        foreach (var definition in definitions.Select(each => each.Value!.AsObject()))
        {
            if (definition.ContainsKey("properties"))
            {
                definition.TryAdd("additionalProperties", false);
            }
        }

        // One schema serves for all, with a member for each reply.
        var members =
            from operation in Operations
            from reply in operation.Replies
            from body in reply.Value!["content"]?.AsObject() ?? []
            select KeyValuePair.Create($"{operation.Id} {reply.Key} {body.Key}", body.Value!["schema"]?.DeepClone());
        var all = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["$defs"] = definitions,
            ["properties"] = new JsonObject(members),
        };
        replies = JsonSchema.FromText(all.ToJsonString());
    }

    public List<Operation> Operations { get; }

    public Operation this[string id] => Operations.Single(operation => operation.Id == id);

    /// <summary>Its status and media type must be listed, and any JSON must fit its schema.</summary>
    public async Task CheckAsync(Operation operation, HttpResponseMessage reply)
    {
        var status = $"{(int)reply.StatusCode}";
        var type = reply.Content.Headers.ContentType?.MediaType;
        var what = $"{reply.RequestMessage!.RequestUri} gave {status} as {type}";
        Assert.True(operation.Replies.ContainsKey(status), $"{what}, a status that is not listed.");
        var content = operation.Replies[status]!["content"];
        Assert.True(type is null ? content is null : content?[type] is not null, $"{what}, which is not listed.");
        if (type?.EndsWith("json", StringComparison.Ordinal) != true)
        {
            return;
        }

        var body = JsonElement.Parse(
            $$"""{"{{operation.Id}} {{status}} {{type}}": {{await reply.Content.ReadAsStringAsync()}}}"""
        );
        if (!replies.Evaluate(body).IsValid)
        {
            var details = replies.Evaluate(body, new() { OutputFormat = OutputFormat.List }).Details!;
            var faults = details.SelectMany(
                each => each.Errors ?? [],
                (each, error) => $"{each.InstanceLocation}: {error.Value}"
            );
            Assert.Fail($"{what}, against its schema:\n{string.Join('\n', faults.Take(30))}");
        }
    }
}
