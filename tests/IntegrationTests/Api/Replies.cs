namespace VaxPlan.IntegrationTests.Api;

/// <summary>The one thing that a test wants from a reply.</summary>
internal static class Replies
{
    public static async Task<string?> DetailAsync(this Task<JsonNode> problem) => (string?)(await problem)["detail"];

    public static async Task<string?> DetailAsync(this Task<HttpResponseMessage> reply, HttpStatusCode expected) =>
        await Client.ReadAsync(await reply, expected).DetailAsync();

    /// <summary>The id of a study that must have been accepted.</summary>
    public static async Task<Guid> AcceptedIdAsync(this Task<HttpResponseMessage> reply)
    {
        var study = await Client.ReadAsync(await reply, HttpStatusCode.Accepted);
        return (Guid)study["id"]!;
    }
}
