using VaxPlan.IntegrationTests.Api;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Decisions;

/// <summary>Platforms that begin with no worker, so that what is queued stays so.</summary>
public class ReportJobQueueTests(Servers servers)
{
    private static readonly (string, string) NoWaiting = ("VAXPLAN_DECISION_WAIT_SECONDS", "0");

    [Fact]
    public async Task Without_a_worker_decisions_wait_in_the_backlog_within_a_limit_until_they_are_stopped_or_done()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var api = await platform.StartAsync("ScenarioApi", null, NoWaiting, ("VAXPLAN_MAX_UNFINISHED_DECISIONS", "2"));
        var ann = new Client(api.Url);
        async Task<long> BacklogOfDecisionsAsync()
        {
            var backlog = await platform.AsAnalystAsync("select chunks from backlog where model = 'stockpile'");
            var ofRows = await platform.SqlAsync<long>(
                "select count(*) from chunks join studies on id = job_id where status = 'queued'"
            );
            return backlog.Sum(row => (long)row["chunks"]!) - ofRows;
        }

        var id = await ann.SubmitAsync(Stockpile);
        using var waiting = await ann.Http.GetAsync($"studies/{id}/recommendation");
        var progress = await Client.ReadAsync(waiting, HttpStatusCode.Accepted);
        progress.AsObject().Remove("waiting");
        Assert.Equal("""{"status":"queued","items":20,"completed":0}""", progress.ToJsonString());
        Assert.NotNull(waiting.Headers.RetryAfter?.Delta);
        await Eventually.HoldsAsync(async () =>
        {
            var pending = await ann.GetAsync($"studies/{id}/recommendation", HttpStatusCode.Accepted);
            return (string?)pending["waiting"]?["reason"] == "no_worker";
        });
        var chunks = await platform.SqlAsync<long>("select count(*) from chunks join decisions on id = job_id");
        Assert.InRange(chunks, 1, 20);
        Assert.Equal(chunks, await BacklogOfDecisionsAsync());

        // At the limit, what is queued can still be asked after, and neither a submission nor another owner is refused.
        await ann.GetAsync($"studies/{id}/{Cheapest}", HttpStatusCode.Accepted);
        var refused = ann.GetAsync($"studies/{id}/{Cheapest}&where=label%3DSouth", HttpStatusCode.TooManyRequests);
        Assert.Contains("VAXPLAN_MAX_UNFINISHED_DECISIONS", await refused.DetailAsync());
        await ann.GetAsync($"studies/{id}/{Cheapest}", HttpStatusCode.Accepted);
        var surplus = await ann.SubmitAsync(Stockpile);
        Assert.Equal(0, await platform.DecisionsAsync(surplus));
        var bob = new Client(api.Url, Platform.BobKey);
        var bobs = await bob.SubmitAsync(Stockpile);
        Assert.Equal(1, await platform.DecisionsAsync(bobs));
        await bob.DeleteAsync(bobs);
        await ann.DeleteAsync(surplus);

        // An open page does not undo a cancellation. A retry does, and so does asking again.
        await ann.PostAsync($"studies/{id}/cancel");
        Assert.Contains("was stopped", await ann.Http.GetStringAsync($"/app/studies/{id}/recommendation"));
        Assert.Equal(0, await BacklogOfDecisionsAsync());
        await ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        Assert.Equal(chunks, await BacklogOfDecisionsAsync());
        await ann.PostAsync($"studies/{id}/cancel");
        await ann.GetAsync($"studies/{id}/{Cheapest}", HttpStatusCode.Accepted);
        await ann.GetAsync($"studies/{id}/recommendation", HttpStatusCode.Accepted);
        Assert.Equal(2, await platform.DecisionsAsync(id, "status = 'queued'"));

        // As if an API of another version had taken the comparison.
        await platform.SqlAsync("update decisions set engine_version = '9.9.9' where kind = 'comparison'");
        await platform.StartAsync("StockpileWorker");
        Assert.Equal(DecideHere(Stockpile), (await ann.AwaitAsync(id)).ToJsonString());
        await Eventually.HoldsAsync(async () => await BacklogOfDecisionsAsync() == 0);
        Assert.Equal(1, await platform.DecisionsAsync(id, "status = 'failed' and error like '%once%version 9.9.9%'"));
        Assert.Equal("cancelled", (string?)(await ann.GetAsync($"studies/{id}"))["status"]);
    }

    [Fact]
    public async Task Studies_stored_by_the_first_release_get_a_recommendation_when_asked_which_its_analysts_can_read()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        await platform.SqlAsync(StoredData.StoredFormatTests.DumpOf("0.1.0"));

        // The rights that the first release gave, which a dump leaves out.
        await platform.SqlAsync(
            """
            do $$ begin
                if to_regrole('vaxplan_analyst') is null then create role vaxplan_analyst nologin; end if;
            end $$;
            grant usage on schema public, results to vaxplan_analyst;
            grant select on public.study_list, public.backlog to vaxplan_analyst
            """
        );
        var api = platform.StartAsync("ScenarioApi", null, NoWaiting);
        var worker = await platform.StartAsync("StockpileWorker");
        var admin = new Client((await api).Url, Platform.AdminKey);

        foreach (var name in new[] { "stockpile-queued", "stockpile-cancelled" })
        {
            var id = await platform.SqlAsync<Guid>("select id from public.studies where name = $1", name);
            var definition = await platform.SqlAsync<string>(
                "select json from public.definitions where study_id = $1",
                id
            );
            var report = await admin.AwaitAsync(id);
            Assert.Equal(DecideHere(definition), report.ToJsonString());

            var plans = await platform.AsAnalystAsync(
                "select stockpile from public.study_recommendation where study_id = $1",
                id
            );
            Assert.Equal((double)report["results"]![0]!["plan"]!["stockpile"]!, (double)plans.Single()["stockpile"]!);
        }

        Assert.NotEmpty(await platform.AsAnalystAsync("select from public.study_information"));
        Assert.NotEmpty(await platform.AsAnalystAsync("select from public.backlog"));
        Assert.Empty(await platform.AsAnalystAsync("select from public.study_budget, public.study_comparison"));

        // A program that asks for a report still gets one while there is no worker to make the recommendation.
        var completed = await platform.SqlAsync<Guid>("select id from public.studies where name = 'stockpile-queued'");
        await admin.EndAsync(completed);
        worker.Process.Dispose();
        await platform.SqlAsync("delete from public.decisions");
        Assert.Contains("is waiting for a worker", await admin.Http.GetStringAsync($"studies/{completed}/report"));
    }
}
