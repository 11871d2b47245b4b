using VaxPlan.Storage.Chunks;

namespace VaxPlan.IntegrationTests.Findings;

public class OvertakingTests(Servers servers)
{
    // Minutes of work, which the test makes into a single chunk.
    private const string Endless = """
        model: allocation
        keep: findings
        inputs:
          doses: 1e6
          high_demand: {from: 299000, to: 302000, count: 3000}
          low_demand: {from: 700000, to: 704000, count: 4000}
          mechanism: best
          target_high_service: 0.95
        """;

    private const string Small = """
        model: allocation
        inputs: {doses: 100, high_demand: [20, 40], low_demand: 90, target_high_service: 0.9}
        """;

    [Fact]
    public async Task A_small_study_completes_while_the_only_thread_is_in_a_long_chunk()
    {
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        var ann = new Client((await platform.StartAsync("ScenarioApi")).Url);
        var huge = await ann.SubmitAsync(Endless);
        await platform.SqlAsync("update studies set chunk_size = scenarios, chunk_seconds = 100 where id = $1", huge);
        await platform.SqlAsync("delete from chunks where study_id = $1 and number > 0", huge);
        await platform.StartAsync("AllocationWorker", null, ("VAXPLAN_THREADS", "1"));
        const string IsComputing = "select exists (select from chunks where study_id = $1 and state = 'running')";
        await Eventually.HoldsAsync(() => platform.SqlAsync<bool>(IsComputing, huge));

        await ann.CompleteAsync(Small);
        Assert.True(await platform.SqlAsync<bool>(IsComputing, huge));
    }

    [Fact]
    public void Only_a_short_job_overtakes_and_only_a_long_chunk_and_with_one_chunk_at_a_time()
    {
        var small = Waiting(seconds: 0.3, chunkSeconds: 0.05);
        var middling = Waiting(seconds: 5, chunkSeconds: 0.2);
        var ofRows = Waiting(seconds: 900, chunkSeconds: 0.2) with { Sent = 3, Running = 2 };
        var ofFindings = ofRows with { ChunkSeconds = 3 };

        Assert.Equal([small], new Rivals([ofFindings, small, middling]).Overtaking);
        Assert.Empty(new Rivals([ofRows, small]).Overtaking);
        Assert.Empty(new Rivals([ofFindings, small with { Sent = 1 }]).Overtaking);

        // What is on a spare thread neither fills the window nor widens it.
        Assert.Equal(0, new Rivals([ofFindings, small with { Running = 1 }]).Room);
        Assert.Equal(1, new Rivals([ofFindings with { Sent = 2 }, small with { Sent = 1 }]).Room);
    }

    private static Contender Waiting(double seconds, double chunkSeconds) =>
        new(new(JobKind.Study, Guid.NewGuid()), "stockpile", null, seconds, chunkSeconds, null, Sent: 0, Running: 0);
}
