using Microsoft.AspNetCore.Builder;
using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile;

namespace VaxPlan.IntegrationTests.Scheduling;

/// <summary>Jobs whose chunks are far slower than planned.</summary>
public class SlowJobTests(Servers servers)
{
    // Hours of work.
    private const string Endless = """
        model: campaign
        keep: findings
        tiers: [{people: 300, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, share: 0.2}, {people: 900}]
        deliveries: [300, 150, 150, 150]
        inputs: {policy: dynamic, return_share: {from: 0, to: 0.6, count: 1000}}
        sampling: {samples: 65536}
        """;

    // Some seconds of work.
    private const string Middling = """
        model: allocation
        inputs:
          doses: 1e6
          high_demand: {from: 299000, to: 302000, count: 200}
          low_demand: {from: 700000, to: 704000, count: 200}
          target_high_service: 0.95
        """;

    // More than a leaf. Of three chunks, the last is the shortest.
    private const string Fast = """
        model: allocation
        inputs:
          doses: 100
          high_demand: {distribution: uniform, min: 20, max: 60}
          low_demand: 70
          mechanism: partitioned
          reserve: 30
        sampling: {design: random, samples: 80000}
        outputs: [high_fill_rate]
        """;

    private const string Small = """
        model: allocation
        inputs: {doses: 100, high_demand: [20, 40], low_demand: 90, target_high_service: 0.9}
        """;

    private const string OneScenario = """
        model: stockpile
        inputs: {daily_people: 55, coverage: 1, ramp_days: 9, outage_mean_days: 90, outage_sd_days: 9, stockpile: 99}
        """;

    [Fact]
    public async Task A_long_chunk_of_one_model_holds_up_no_small_study_of_another_and_those_that_wait_say_why()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);
        var huge = await ann.SubmitAsync(Endless);
        await JoinChunksAsync(platform, huge, chunks: 1);
        Assert.Null((await WaitingAsync(ann, huge, "no_worker"))["worker_seen_at"]);
        Assert.Contains(
            "No worker is running for the campaign model.",
            await Local.RunAsync(["status", $"{huge}"], ann)
        );

        var worker = await platform.StartAsync("AllocationWorker", null, ("VAXPLAN_CUT_SECONDS", "3600"));
        const string IsComputing = "select exists (select from chunks where job_id = $1 and state = 'running')";
        await Eventually.HoldsAsync(() => platform.SqlAsync<bool>(IsComputing, huge));
        await ann.CompleteAsync(Small);
        Assert.True(await platform.SqlAsync<bool>(IsComputing, huge));

        var behind = await ann.SubmitAsync(Middling);
        var waiting = await WaitingAsync(ann, behind, "others_ahead");
        Assert.Equal("Another study is ahead of it.", (string?)waiting["message"]);
        Assert.NotNull(waiting["worker_seen_at"]);

        // The limit is on the work that is measured, whatever the estimate allowed.
        await platform.SqlAsync("update jobs set spent_seconds = 1001 * 3600 where id = $1", huge);
        Assert.Contains("VAXPLAN_MAX_CORE_HOURS", (string?)(await ann.EndAsync(huge, "failed"))["error"]);
        await Eventually.HoldsAsync(async () => (long)(await ann.GetAsync($"studies/{behind}"))["completed"]! > 0);

        worker.Process.Dispose();
        await platform.SqlAsync("update workers set alive_until = now()");
        Assert.Contains("last was heard from at", (string?)(await WaitingAsync(ann, behind, "no_worker"))["message"]);
    }

    [Fact]
    public async Task A_slow_chunk_is_cut_again_to_the_same_digits_and_one_that_cannot_be_is_stopped()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);
        var cut = await ann.SubmitAsync(Fast);
        await JoinChunksAsync(platform, cut, chunks: 3);

        await using var worker = await StartStuckOnceAsync(
            platform,
            AllocationDeclaration.Instance,
            "VAXPLAN_CUT_SECONDS"
        );
        await ann.EndAsync(cut);
        Assert.Equal(await Local.CsvAsync(Fast), await ann.CsvAsync(cut));
        var expected = JsonNode.Parse(await Local.FindingsAsync(Fast))!["summary"]!;
        Assert.Equal(
            expected.ToJsonString(),
            (await ann.GetAsync($"studies/{cut}/summary"))["summary"]!.ToJsonString()
        );

        // The other long chunk was cut too, before it could waste as much.
        const string Shape = "count(*) > 32 and max(number) = count(*) - 1 and max(attempts) = 0";
        Assert.True(await platform.SqlAsync<bool>($"select {Shape} from chunks where job_id = $1", cut));

        await using var other = await StartStuckOnceAsync(
            platform,
            StockpileDeclaration.Instance,
            "VAXPLAN_MAX_CHUNK_SECONDS"
        );
        var stopped = await ann.EndAsync(await ann.SubmitAsync(OneScenario), "failed");
        Assert.Matches("0 to 0 failed once: .*cannot be split.*VAXPLAN_MAX_CHUNK_SECONDS", (string?)stopped["error"]);
        await Task.WhenAll(worker.StopAsync(), other.StopAsync());
    }

    // A worker whose first evaluator is stuck, with one deadline of a second.
    private static async Task<WebApplication> StartStuckOnceAsync(
        Platform platform,
        ModelDeclaration model,
        string deadline
    )
    {
        var stuck = 1;
        var settings = new Dictionary<string, string>(platform.Settings) { [deadline] = "1" };
        var worker = WorkerHost.Build("slow", [model], new(settings.GetValueOrDefault), bound =>
            Interlocked.Decrement(ref stuck) >= 0 ? new StuckEvaluator() : bound.CreateEvaluator()
        );
        worker.Urls.Add("http://127.0.0.1:0");
        await worker.StartAsync();
        return worker;
    }

    private static async Task<JsonNode> WaitingAsync(Client client, Guid id, string reason)
    {
        JsonNode? waiting = null;
        await Eventually.HoldsAsync(async () =>
        {
            waiting = (await client.GetAsync($"studies/{id}"))["waiting"];
            return (string?)waiting?["reason"] == reason;
        });
        return waiting!;
    }

    // As if the estimate had been far too low.
    private static Task JoinChunksAsync(Platform platform, Guid job, int chunks) =>
        platform.SqlAsync(
            """
            with surplus as (delete from chunks where job_id = $1 and number >= $2)
            update chunks set first_item = size * number, end_item = least(items, size * (number + 1))
            from jobs, div(items + $2 - 1, $2) size where id = $1 and job_id = $1 and number < $2
            """,
            job,
            chunks
        );

    private sealed class StuckEvaluator : IEvaluator
    {
        public void Evaluate(ModelBatch batch, CancellationToken cancellation)
        {
            cancellation.WaitHandle.WaitOne();
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
