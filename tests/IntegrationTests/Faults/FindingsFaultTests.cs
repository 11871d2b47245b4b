using VaxPlan.IntegrationTests.Decisions;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>Each fault meets a study that keeps only findings, and a further pass over another, midway.</summary>
[Collection(ServerFaults.Name)]
public sealed class FindingsFaultTests(FaultRig rig) : IAsyncLifetime
{
    // Enough scenarios that its states are thinned and merged, where a wrong order would change a digit.
    private const string Study = """
        model: allocation
        keep: findings
        inputs:
          doses: [90, 110]
          high_demand: {distribution: uniform, min: 20, max: 60}
          low_demand: {distribution: uniform, min: 50, max: 90}
          mechanism: partitioned
          reserve: 30
        sampling: {design: saltelli, samples: 131072, seed: 1}
        outputs: [low_fill_rate]
        """;

    // The pause comes after a chunk's state is written and before it commits, so most faults land there.
    private const string SlowChunks = """
        create function linger() returns trigger language plpgsql as $$ begin perform pg_sleep(0.2); return new; end $$;
        create trigger linger before update on chunks for each row when (new.state = 'done') execute function linger();
        """;

    private const string Pass = "summary?group_by=doses&where=high_demand>40";

    private Guid completed;
    private Guid running;

    public async ValueTask InitializeAsync()
    {
        await rig.ReviveAsync();
        completed = await rig.Ann.CompleteAsync(Study);
        await rig.Platform.SqlAsync(SlowChunks);
        running = await rig.Ann.SubmitAsync(Study);
        await rig.Ann.GetAsync($"studies/{completed}/{Pass}", HttpStatusCode.Accepted);
        await Eventually.HoldsAsync(async () =>
            await rig.ChunksAsync(running, "state = 'done'") > 0
            && await rig.Platform.DecisionsAsync(completed, "completed > 0") > 0
        );
    }

    public async ValueTask DisposeAsync() => await rig.Platform.SqlAsync("drop function if exists linger cascade");

    [Fact]
    public async Task Workers_killed_change_no_digit()
    {
        Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
        await ExpectBothUnfinishedAsync();
        await rig.ReviveAsync();
        await ExpectUndisturbedFindingsAsync();
    }

    [Fact]
    public async Task The_API_and_both_servers_killed_change_no_digit()
    {
        rig.Api.Process.Dispose();
        await ExpectBothUnfinishedAsync();
        await Task.WhenAll(rig.Servers.KillAsync("postgres"), rig.Servers.KillAsync("rabbitmq"));
        await rig.Servers.StartAsync();
        await rig.ReviveAsync();
        await rig.RestartServersAsync();
        await ExpectUndisturbedFindingsAsync();
    }

    [Fact]
    public async Task The_servers_frozen_and_a_worker_that_wakes_when_all_is_done_change_no_digit()
    {
        await rig.Workers[0]
            .Process.WhileFrozenAsync(async () =>
            {
                await ExpectBothUnfinishedAsync();
                await rig.Servers.WhileFrozenAsync("rabbitmq", () =>
                    rig.Servers.WhileFrozenAsync("postgres", FaultRig.OutlastALeaseAsync)
                );
                await rig.Ann.EndAsync(running);
                await rig.Ann.AwaitAsync(completed, Pass);
            });

        await rig.ExpectAConsumerForEachWorkerAsync();
        await ExpectUndisturbedFindingsAsync();
    }

    private async Task ExpectBothUnfinishedAsync()
    {
        Assert.NotEqual(0, await rig.ChunksAsync(running, "state = 'waiting'"));
        Assert.Equal(1, await rig.Platform.DecisionsAsync(completed, "status = 'running'"));
    }

    private async Task ExpectUndisturbedFindingsAsync()
    {
        var study = await rig.Ann.EndAsync(running);
        Assert.Equal((long)study["scenarios"]!, (long)study["completed"]!);
        await rig.ExpectUndisturbedFindingsAsync(running, Study);

        var expected = JsonNode.Parse(await Local.FindingsAsync(Study, "--group-by=doses", "--where=high_demand>40"))!;
        var narrowed = await rig.Ann.AwaitAsync(completed, Pass);
        Assert.All(["scenarios", "summary", "groups"], member =>
            Assert.Equal(expected[member]!.ToJsonString(), narrowed[member]!.ToJsonString())
        );
    }
}
