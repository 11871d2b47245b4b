using System.Net.ServerSentEvents;
using VaxPlan.IntegrationTests.Api;
using VaxPlan.IntegrationTests.Decisions;

namespace VaxPlan.IntegrationTests.People;

[Collection(TeamRig.Name)]
public class SharingTests(TeamRig team)
{
    private Client Ann => team.With(Platform.AnnKey);

    private Client Bob => team.With(Platform.BobKey);

    [Fact]
    public async Task A_reader_reads_all_and_changes_nothing_until_the_study_is_private_again()
    {
        var id = await Ann.CompleteAsync(DecisionStudies.Stockpile);
        var path = $"studies/{id}";
        var plan = await Ann.GetAsync($"{path}/recommendation");
        await Bob.PostAsync($"{path}/share", expected: HttpStatusCode.NotFound);
        Assert.Equal((true, false), Flags(await Ann.PostAsync($"{path}/share")));
        Assert.True(
            await team.Platform.SqlAsync<bool>("select shared and owner_name = 'ann' from study_list where id = $1", id)
        );

        Assert.Equal((true, true), Flags(await Bob.GetAsync(path)));
        Assert.Equal(await Ann.CsvAsync(id), await Bob.CsvAsync(id));
        Assert.Equal($"{plan}", $"{await Bob.GetAsync($"{path}/recommendation")}");
        await Bob.GetAsync($"{path}/summary?where=scenario<10");
        await Bob.GetAsync($"{path}/definition");
        Assert.Equal(await Ann.Http.GetStringAsync($"{path}/report"), await Bob.Http.GetStringAsync($"{path}/report"));

        // A script that works through its own list must not meet a colleague's study there.
        Assert.DoesNotContain($"{id}", $"{await Bob.GetAsync("studies")}");
        Assert.Contains($"{id}", $"{await Bob.GetAsync("studies?shared=true")}");
        Assert.DoesNotContain($"{id}", $"{await Ann.GetAsync("studies?shared=true")}");

        // From the OpenAPI document, so that a new route cannot be forgotten.
        var changes = (await Bob.GetAsync("/openapi/v1.json"))["paths"]!
            .AsObject()
            .Where(route => route.Key.Contains("{id}"))
            .SelectMany(route => route.Value!.AsObject().Select(operation => (Method: operation.Key, Path: route.Key)))
            .Where(route => route.Method != "get")
            .ToList();
        Assert.True(changes.Count >= 5);
        foreach (var (method, route) in changes)
        {
            var reply = await Bob.Http.SendAsync(new(HttpMethod.Parse(method), route.Replace("{id}", $"{id}")));
            await Client.ReadAsync(reply, HttpStatusCode.Forbidden);
        }

        Assert.Equal((false, false), Flags(await Ann.PostAsync($"{path}/unshare")));
        await Bob.GetAsync(path, HttpStatusCode.NotFound);
        await Bob.GetAsync($"{path}/results", HttpStatusCode.NotFound);
        Assert.DoesNotContain($"{id}", $"{await Bob.GetAsync("studies?shared=true")}");
    }

    [Fact]
    public async Task A_reader_starts_no_work_but_the_study_s_own_answer()
    {
        var id = await Ann.CompleteAsync($"{DecisionStudies.Stockpile}\nkeep: findings");
        var path = $"studies/{id}";
        await Ann.GetAsync($"{path}/recommendation");
        await Ann.PostAsync($"{path}/share");
        var pass = $"{path}/summary?where=scenario<10";
        Assert.Contains("clone", await Bob.GetAsync(pass, HttpStatusCode.Forbidden).DetailAsync());
        Assert.Equal(1, await team.Platform.SqlAsync<long>("select count(*) from decisions where study_id = $1", id));

        await Eventually.HoldsAsync(async () => (await Ann.Http.GetAsync(pass)).StatusCode == HttpStatusCode.OK);
        await Bob.GetAsync(pass);

        // As after an upgrade.
        await team.Platform.SqlAsync("update decisions set engine_version = '0.2.0' where study_id = $1", id);
        Assert.NotEmpty((await Bob.GetAsync($"{path}/recommendation")).AsObject());
    }

    [Fact]
    public async Task A_reader_cannot_undo_a_cancel_and_their_events_end_with_the_sharing()
    {
        var id = await Ann.SubmitAsync(
            """
            {model: allocation, inputs: {doses: 100, low_demand: 70, target_high_service: 0.95,
              high_demand: {distribution: uniform, min: 20, max: 40}}}
            """
        );
        var path = $"studies/{id}";
        await Ann.PostAsync($"{path}/share");
        var events = SseParser.Create(await Bob.Http.GetStreamAsync($"{path}/events"));
        await Ann.PostAsync($"{path}/unshare");
        var seen = await events.EnumerateAsync().ToListAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.NotEmpty(seen);
        Assert.All(seen, each => Assert.Equal((true, true), Flags(JsonNode.Parse(each.Data)!)));

        await Ann.PostAsync($"{path}/share");
        await Ann.PostAsync($"{path}/cancel");
        await Bob.GetAsync($"{path}/recommendation", HttpStatusCode.Forbidden);
        Assert.Equal(
            "cancelled",
            await team.Platform.SqlAsync<string>("select status from decisions where study_id = $1", id)
        );
    }

    private static (bool Shared, bool ReadOnly) Flags(JsonNode study) =>
        ((bool)study["shared"]!, (bool)study["read_only"]!);
}
