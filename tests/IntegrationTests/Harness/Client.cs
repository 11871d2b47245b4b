namespace VaxPlan.IntegrationTests.Harness;

/// <summary>The API, as one key's owner sees it. Paths are under /v1.</summary>
public sealed class Client(string url, string key = Platform.AnnKey)
{
    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false })
        {
            BaseAddress = new($"{url}/v1/"),
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };

    /// <summary>For running the CLI against the same API.</summary>
    public Dictionary<string, string> Environment => new() { ["VAXPLAN_URL"] = url, ["VAXPLAN_API_KEY"] = key };

    public static async Task<JsonNode> ReadAsync(HttpResponseMessage reply, HttpStatusCode expected)
    {
        var body = await reply.Content.ReadAsStringAsync();
        Assert.True(
            reply.StatusCode == expected,
            $"{reply.RequestMessage!.RequestUri} gave {(int)reply.StatusCode}, not {(int)expected}: {body}"
        );
        return JsonNode.Parse(body is "" ? "{}" : body)!;
    }

    public async Task<JsonNode> GetAsync(string path, HttpStatusCode expected = HttpStatusCode.OK) =>
        await ReadAsync(await Http.GetAsync(path), expected);

    public async Task<JsonNode> PostAsync(string path, string body = "", HttpStatusCode expected = HttpStatusCode.OK) =>
        await ReadAsync(await Http.PostAsync(path, new StringContent(body, null, "application/yaml")), expected);

    public async Task DeleteAsync(Guid id) =>
        await ReadAsync(await Http.DeleteAsync($"studies/{id}"), HttpStatusCode.NoContent);

    public async Task<Guid> SubmitAsync(string study) =>
        (Guid)(await PostAsync("studies", study, HttpStatusCode.Accepted))["id"]!;

    /// <summary>Waits for a study to end, and checks how it did.</summary>
    public async Task<JsonNode> EndAsync(Guid id, string expected = "completed")
    {
        JsonNode study = null!;
        await Eventually.HoldsAsync(async () =>
        {
            study = await GetAsync($"studies/{id}");
            return (string?)study["status"] is not ("queued" or "running");
        });
        Assert.True((string?)study["status"] == expected, $"The study is {study["status"]}: {study["error"]}");
        return study;
    }

    public async Task<Guid> CompleteAsync(string study) => (Guid)(await EndAsync(await SubmitAsync(study)))["id"]!;

    /// <summary>A completed study's file, naming its outputs, since its model may have gained more.</summary>
    public async Task<string> PinnedDefinitionAsync(Guid id)
    {
        var definition = await GetAsync($"studies/{id}/definition");
        var outputs = (await GetAsync($"studies/{id}/summary"))["summary"]!.AsObject();
        definition["outputs"] = new JsonArray([.. outputs.Select(output => JsonValue.Create(output.Key))]);
        return definition.ToJsonString();
    }

    public Task<string> CsvAsync(Guid id, string query = "") =>
        Http.GetStringAsync($"studies/{id}/results?format=csv{query}");
}
