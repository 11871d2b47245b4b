namespace VaxPlan.IntegrationTests.Released;

/// <summary>Calls the API, and notes each reply's status, type, headers and JSON.</summary>
internal sealed class ApiCalls(Client client, Observations seen)
{
    private static readonly string[] PromisedHeaders =
    [
        "Location",
        "Content-Disposition",
        "Retry-After",
        "VaxPlan-Partial",
        "VaxPlan-Engine-Version",
    ];

    /// <summary>Gives the reply's body if that is JSON.</summary>
    public async Task<JsonNode?> SendAsync(string call, HttpMethod method, string path, string? body = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(body);
        using var reply = await client.Http.SendAsync(request);
        var type = reply.Content.Headers.ContentType?.MediaType ?? "none";
        var headers = reply.Headers.Concat(reply.Content.Headers).Select(header => header.Key);
        var promised = PromisedHeaders.Intersect(headers, StringComparer.OrdinalIgnoreCase);
        seen.Add(call, $"status {(int)reply.StatusCode}", $"type {type}");
        seen.Add(call, promised.Select(name => $"header {name}"));

        var isJson = type.EndsWith("json", StringComparison.Ordinal);
        var json = isJson ? JsonNode.Parse(await reply.Content.ReadAsStringAsync()) : null;
        seen.AddShape(call, json);
        return json;
    }

    /// <summary>Completes a study, and reads some routes under it.</summary>
    public async Task<Guid> OfStudyAsync(string name, string study, params string[] routes)
    {
        var id = await client.CompleteAsync(study);
        foreach (var route in routes)
        {
            var call = $"{route} of {name}";
            var reply = await SendAsync(call, HttpMethod.Get, $"studies/{id}/{route}");
            if (reply?["method"] is { } method)
            {
                seen.Add(call, $"method {method}");
            }
        }

        return id;
    }
}
