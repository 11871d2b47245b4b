namespace VaxPlan.IntegrationTests.Released;

/// <summary>The routes, commands and flags for sharing a study still do what they did.</summary>
[Collection(SharedPlatform.Name)]
public class SharingPromises(SharedPlatform shared)
{
    [Fact]
    public async Task Share_list_and_unshare()
    {
        var seen = new Observations("sharing.json", since: "0.3.0");
        var bob = new Client(shared.Api.Url, Platform.BobKey);
        var id = await shared.Ann.CompleteAsync(SmallStudies.Grid);
        using var owner = new CommandLine(seen) { Environment = shared.Ann.Environment, Id = id };
        using var reader = new CommandLine(seen) { Environment = bob.Environment, Id = id };

        Assert.True((bool)(await owner.JsonAsync("share ID --json"))["shared"]!);
        Assert.Matches($"{id} +completed .* ann ", await reader.RunAsync("list --shared"));
        await reader.RunAsync("delete ID # shared by another", expectedStatus: 2);
        Assert.DoesNotContain("shared", await owner.RunAsync("unshare ID"));

        var (asOwner, asReader) = (new ApiCalls(shared.Ann, seen), new ApiCalls(bob, seen));
        await asOwner.SendAsync("POST studies/ID/share", HttpMethod.Post, $"studies/{id}/share");
        await asReader.SendAsync("GET studies?shared=true", HttpMethod.Get, "studies?shared=true&limit=1");
        await asReader.SendAsync("DELETE studies/ID of another", HttpMethod.Delete, $"studies/{id}");
        await asOwner.SendAsync("POST studies/ID/unshare", HttpMethod.Post, $"studies/{id}/unshare");
        seen.AssertSeen("POST studies/ID/share", "status 200");
        seen.AssertSeen("GET studies?shared=true", ".studies[].read_only boolean", ".studies[].owner_name string");
        seen.AssertSeen("DELETE studies/ID of another", "status 403");
        seen.AssertSeen("POST studies/ID/unshare", "status 200");
        seen.AssertNothingReleasedIsLost();
    }
}
