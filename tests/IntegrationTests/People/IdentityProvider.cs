using System.Text.Json;

namespace VaxPlan.IntegrationTests.People;

/// <summary>npm's oidc-provider as a process, which a test may stop and start.</summary>
/// <param name="http">A client that trusts its certificate.</param>
/// <param name="callback">Where it sends browsers back to.</param>
/// <param name="signingKey">A PEM file.</param>
/// <param name="tlsFolder">Holds server.crt and server.key. Null for plain HTTP.</param>
public sealed class IdentityProvider(HttpClient http, string callback, string signingKey, string? tlsFolder = null)
    : IDisposable
{
    public const string Secret = "the-client-secret";
    public const string Audience = "urn:vaxplan:api";

    private Child? process;

    public string Issuer { get; } = $"{(tlsFolder is null ? "http" : "https")}://127.0.0.1:{Scratch.FreePort()}";

    public async Task StartAsync()
    {
        Assert.True(
            Directory.Exists(Repository.PathOf("artifacts/provider/node_modules")),
            "scripts/test installs the provider."
        );
        var settings = new Dictionary<string, string?>
        {
            ["issuer"] = Issuer,
            ["callback"] = callback,
            ["secret"] = Secret,
            ["signingKey"] = signingKey,
            ["tlsFolder"] = tlsFolder,
        };
        var started = process = new([
            "node",
            "tests/IntegrationTests/People/provider/provider.mjs",
            JsonSerializer.Serialize(settings),
        ]);
        await Eventually.HoldsAsync(() =>
        {
            Assert.False(started.HasExited, started.Errors);
            return started.Output.Contains("listening");
        });
    }

    /// <summary>An access token, for a member of the team unless the claims say otherwise.</summary>
    public async Task<string> TokenAsync(string subject, string claims = "{}", string audience = Audience)
    {
        var payload = JsonNode.Parse(claims)!.AsObject();
        payload.TryAdd("sub", subject);
        payload.TryAdd("groups", new JsonArray("users"));
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{Issuer}/token");
        request.Headers.Add("claims", payload.ToJsonString());
        request.Headers.ConnectionClose = true;
        request.Content = new FormUrlEncodedContent([
            new("grant_type", "client_credentials"),
            new("client_id", "vaxplan"),
            new("client_secret", Secret),
            new("resource", audience),
        ]);
        return (string)(await Client.ReadAsync(await http.SendAsync(request), HttpStatusCode.OK))["access_token"]!;
    }

    public async Task WhileStoppedAsync(Func<Task> meanwhile)
    {
        Dispose();
        try
        {
            await meanwhile();
        }
        finally
        {
            await StartAsync();
        }
    }

    public void Dispose() => process?.Dispose();
}
