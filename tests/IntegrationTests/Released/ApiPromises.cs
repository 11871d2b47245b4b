using System.Net.ServerSentEvents;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>The API's real replies and the analysts' views keep every member, header and column.</summary>
[Collection(SharedPlatform.Name)]
public class ApiPromises(SharedPlatform shared)
{
    private Client Ann => shared.Ann;

    [Fact]
    public async Task Studies_and_their_rows()
    {
        var seen = new Observations("api-studies.json");
        var api = new ApiCalls(Ann, seen);
        Task<JsonNode?> SeeAsync(HttpMethod method, string path, Guid id = default, string? body = null) =>
            api.SendAsync($"{method} {path}", method, path.Replace("ID", $"{id}"), body);

        // An older study, so that the list has a next page whichever tests ran before.
        await Ann.SubmitAsync(SmallStudies.PartlyImpossible);

        Guid id;
        await using (await PausedWorkers.BeginAsync(shared))
        {
            id = (Guid)(await SeeAsync(HttpMethod.Post, "studies", body: SmallStudies.Grid))!["id"]!;
            await SeeAsync(HttpMethod.Get, "studies/ID/report", id);
            await SeeAsync(HttpMethod.Get, "studies/ID/results?after=0", id);
            await SeeAsync(HttpMethod.Post, "studies/ID/cancel", id);
            await SeeAsync(HttpMethod.Post, "studies/ID/retry", id);
        }

        await Ann.EndAsync(id);
        var events = SseParser.Create(await Ann.Http.GetStreamAsync($"studies/{id}/events"));
        seen.AddShape("GET studies/ID/events", JsonNode.Parse((await events.EnumerateAsync().LastAsync()).Data));
        string[] reads =
        [
            "models",
            "studies?limit=1",
            "studies/ID",
            "studies/ID/definition",
            "studies/ID/results?limit=5",
            "studies/ID/results?format=csv",
            "studies/ID/results?format=parquet",
            "studies/ID/results?format=xlsx",
            "studies/ID/results?limit=0",
        ];
        foreach (var path in reads)
        {
            await SeeAsync(HttpMethod.Get, path, id);
        }

        await SeeAsync(HttpMethod.Post, "studies?dry_run=true", body: SmallStudies.Grid);
        await SeeAsync(HttpMethod.Post, "studies?dry_run=false", body: SmallStudies.Misspelt);
        await SeeAsync(HttpMethod.Post, "evaluate", body: SmallStudies.Grid);
        await SeeAsync(HttpMethod.Delete, "studies/ID", id);
        await SeeAsync(HttpMethod.Get, "studies/ID/summary", id);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Analyses()
    {
        var seen = new Observations("api-analyses.json");
        var api = new ApiCalls(Ann, seen);
        await api.OfStudyAsync(
            "a grid",
            SmallStudies.Grid,
            "summary?group_by=doses",
            "sensitivity",
            "profile?output=low_fill_rate",
            "profile?output=chosen_mechanism",
            "discovery?condition=chosen_mechanism=partitioned",
            "report"
        );
        await api.OfStudyAsync("a partly impossible grid", SmallStudies.PartlyImpossible, "sensitivity");
        await api.OfStudyAsync("a partly impossible sample", SmallStudies.PartlyRefused, "sensitivity");
        await api.OfStudyAsync(
            "sobol",
            SmallStudies.Sampled("sobol"),
            "sensitivity",
            $"discovery?condition={SmallStudies.Failure}"
        );
        foreach (var design in new[] { "latin_hypercube", "random", "saltelli", "morris", "one_at_a_time" })
        {
            await api.OfStudyAsync(design, SmallStudies.Sampled(design), "sensitivity");
        }

        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Views_and_results_tables()
    {
        var seen = new Observations("sql.json");
        Guid id;
        await using (await PausedWorkers.BeginAsync(shared))
        {
            id = await Ann.SubmitAsync(SmallStudies.Grid);
            Assert.True(
                await shared.Platform.SqlAsync<bool>("select chunks > 0 from backlog where model = 'allocation'")
            );
        }

        await Ann.EndAsync(id);
        var table = await shared.Platform.SqlAsync<string>(
            "select results_table from study_list where id = $1 and status = 'completed' and completed = 12",
            id
        );
        await seen.AddRelationAsync(shared.Platform, "study_list", "public.study_list");
        await seen.AddRelationAsync(shared.Platform, "backlog", "public.backlog");
        await seen.AddRelationAsync(shared.Platform, "the results of a grid", table);
        seen.AssertNothingReleasedIsLost();
    }
}
