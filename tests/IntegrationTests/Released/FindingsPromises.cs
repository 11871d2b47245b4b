using VaxPlan.IntegrationTests.Decisions;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>A study that keeps only its findings answers as it did, and so do the views of findings.</summary>
[Collection(SharedPlatform.ForAnalyses)]
public class FindingsPromises(SharedPlatform shared)
{
    private const string Since = "0.2.0";

    private static readonly string Study = $"keep: findings\n{SmallStudies.Sampled("saltelli")}";

    private Client Ann => shared.Ann;

    [Fact]
    public async Task Routes()
    {
        var seen = new Observations("api-findings.json", Since);
        var api = new ApiCalls(Ann, seen);
        await api.SendAsync("dry run", HttpMethod.Post, "studies?dry_run=true", Study);
        var id = await api.OfStudyAsync(
            "a study of findings",
            Study,
            "summary",
            "sensitivity",
            "profile",
            "discovery",
            "report",
            "results?limit=5",
            "results?format=csv"
        );
        await api.SendAsync("status", HttpMethod.Get, $"studies/{id}");
        seen.AssertSeen("status", ".results_table present");
        seen.AssertSeen("summary of a study of findings", "status 200");

        const string Pass = "summary?group_by=outage_distribution&where=coverage>0.7";
        await using (await PausedWorkers.BeginAsync(shared))
        {
            await api.SendAsync("a further pass, waiting", HttpMethod.Get, $"studies/{id}/{Pass}");
        }

        seen.AssertSeen("a further pass, waiting", "status 202", "header Retry-After");
        seen.AddShape("a further pass", await Ann.AwaitAsync(id, Pass));
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Commands()
    {
        var seen = new Observations("keep-findings.json", Since);
        using var cli = new CommandLine(seen) { Environment = Ann.Environment };
        cli.Write("findings.yaml", Study);

        Assert.Equal("findings", (string?)(await cli.JsonAsync("check findings.yaml --json"))["keep"]);
        var study = await cli.JsonAsync("submit findings.yaml --wait --json");
        Assert.Null(study["results_table"]);

        cli.Id = (Guid)study["id"]!;
        var narrowed = await cli.JsonAsync("analyze ID --json --group-by outage_distribution");
        Assert.Equal(2, narrowed["groups"]!.AsArray().Count);
        Assert.Equal(await Local.CsvAsync(Study), await cli.RunAsync("results ID"));
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Views()
    {
        var seen = new Observations("sql-findings.json", Since);
        foreach (var view in new[] { "study_summary", "study_sensitivity" })
        {
            await seen.AddRelationAsync(shared.Platform, view, $"public.{view}");
            seen.AssertSeen(view, "study_id uuid", "output text", "readable by vaxplan_analyst");
        }

        seen.AssertNothingReleasedIsLost();
    }
}
