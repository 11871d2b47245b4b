using System.Net.ServerSentEvents;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>The API's real replies and the analysts' views keep every member, header and column.</summary>
[Collection(SharedPlatform.Name)]
public class ApiPromises(SharedPlatform shared)
{
    private static readonly string[] PromisedHeaders =
    [
        "Location",
        "Content-Disposition",
        "VaxPlan-Partial",
        "VaxPlan-Engine-Version",
    ];

    private Client Ann => shared.Ann;

    [Fact]
    public async Task Studies_and_their_rows()
    {
        var seen = new Observations("api-studies.json");
        async Task<JsonNode?> SeeAsync(HttpMethod method, string path, Guid id = default, string? body = null)
        {
            var reply = await SendAsync(seen, $"{method} {path}", method, path.Replace("ID", $"{id}"), body);
            seen.AddShape($"{method} {path}", reply);
            return reply;
        }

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
        await SeeAsync(HttpMethod.Post, "periods?scenario=4", body: Local.Example("campaign-clinic"));
        await SeeAsync(HttpMethod.Delete, "studies/ID", id);
        await SeeAsync(HttpMethod.Get, "studies/ID/summary", id);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Analyses()
    {
        var seen = new Observations("api-analyses.json");
        async Task SeeAsync(string name, string study, params string[] routes)
        {
            var id = await Ann.CompleteAsync(study);
            foreach (var route in routes)
            {
                var call = $"{route} of {name}";
                var reply = await SendAsync(seen, call, HttpMethod.Get, $"studies/{id}/{route}", null);
                seen.AddShape(call, reply);
                if (reply?["method"] is { } method)
                {
                    seen.Add(call, $"method {method}");
                }
            }
        }

        await SeeAsync(
            "a grid",
            SmallStudies.Grid,
            "summary?group_by=doses",
            "sensitivity",
            "profile?output=low_fill_rate",
            "profile?output=chosen_mechanism",
            "discovery?condition=chosen_mechanism=partitioned",
            "report"
        );
        await SeeAsync("a partly impossible grid", SmallStudies.PartlyImpossible, "sensitivity");
        await SeeAsync("a partly impossible sample", SmallStudies.PartlyRefused, "sensitivity");
        await SeeAsync(
            "sobol",
            SmallStudies.Sampled("sobol"),
            "sensitivity",
            $"discovery?condition={SmallStudies.Failure}"
        );
        foreach (var design in new[] { "latin_hypercube", "random", "saltelli", "morris", "one_at_a_time" })
        {
            await SeeAsync(design, SmallStudies.Sampled(design), "sensitivity");
        }

        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Views_and_results_tables()
    {
        var seen = new Observations("sql.json");
        async Task SeeAsync(string name, string relation)
        {
            var columns = await shared.Platform.SqlAsync<string[]>(
                """
                select array_agg(attname || ' ' || format_type(atttypid, atttypmod))
                from pg_attribute where attrelid = $1::regclass and attnum > 0
                """,
                relation
            );
            seen.Add(name, columns);
            seen.Add(name, await AnalystMayReadAsync(relation) ? "readable by vaxplan_analyst" : "private");
        }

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
        await SeeAsync("study_list", "public.study_list");
        await SeeAsync("backlog", "public.backlog");
        await SeeAsync("the results of a grid", table);
        seen.AssertNothingReleasedIsLost();
    }

    private Task<bool> AnalystMayReadAsync(string relation) =>
        shared.Platform.SqlAsync<bool>("select has_table_privilege('vaxplan_analyst', $1, 'select')", relation);

    /// <summary>Notes the reply's status, type and headers, and gives its body if that is JSON.</summary>
    private async Task<JsonNode?> SendAsync(
        Observations seen,
        string call,
        HttpMethod method,
        string path,
        string? body
    )
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(body);
        using var reply = await Ann.Http.SendAsync(request);
        var type = reply.Content.Headers.ContentType?.MediaType ?? "none";
        var headers = reply.Headers.Concat(reply.Content.Headers).Select(header => header.Key);
        seen.Add(call, $"status {(int)reply.StatusCode}", $"type {type}");
        seen.Add(
            call,
            PromisedHeaders.Intersect(headers, StringComparer.OrdinalIgnoreCase).Select(name => $"header {name}")
        );
        return type.EndsWith("json", StringComparison.Ordinal)
            ? JsonNode.Parse(await reply.Content.ReadAsStringAsync())
            : null;
    }
}
