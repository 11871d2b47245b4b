using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>A frozen process keeps its connections and its locks, so nobody is told that it is gone.</summary>
[Collection(FreezeFaults.Name)]
public sealed class FreezeTests(FaultRig rig) : IAsyncDisposable
{
    private const int Gate = 12;

    // More than the sockets' buffers hold, so that the session is left in mid-statement, waiting to send the rest.
    private const string Flood = "for i in 1..64 loop raise notice '%', repeat('x', 1 << 20); end loop;";

    [Fact]
    public async Task A_database_frozen_for_longer_than_a_lease_uses_up_no_attempt()
    {
        var id = await rig.StartStudyAsync();

        // Too short for any statement to time out, so that no service meets an error.
        await rig.Servers.WhileFrozenAsync("postgres", FaultRig.OutlastALeaseAsync);
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task A_database_that_stays_frozen_gives_503_and_uses_up_no_attempt()
    {
        // Without TLS there is no handshake to time out, when a statement is cancelled.
        await rig.ReviveAsync();
        var inClear = $"{rig.Platform.Settings["VAXPLAN_DATABASE"]}?sslmode=disable";
        var replica = await rig.Platform.StartAsync("ScenarioApi", null, ("VAXPLAN_DATABASE", inClear));
        using var stop = replica.Process;
        var id = await rig.StartStudyAsync();
        var other = new Client(replica.Url);
        await other.GetAsync($"studies/{id}");
        await rig.Servers.WhileFrozenAsync("postgres", async () =>
        {
            var readingInClear = other.GetAsync($"studies/{id}", HttpStatusCode.ServiceUnavailable);
            var reading = rig.Ann.GetAsync($"studies/{id}", HttpStatusCode.ServiceUnavailable);
            var submitting = rig.Ann.PostAsync("studies", FaultRig.Study, HttpStatusCode.ServiceUnavailable);
            await ExpectOfEachServiceAsync("ready", HttpStatusCode.ServiceUnavailable);
            await Task.WhenAll(reading, readingInClear, submitting);
            await ExpectOfEachServiceAsync("live", HttpStatusCode.OK);
        });

        await rig.RestartServersAsync();
        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    [Fact]
    public async Task A_frozen_broker_is_noticed_and_studies_are_accepted_meanwhile()
    {
        var midway = await rig.StartStudyAsync();
        var meanwhile = Guid.Empty;
        await rig.Servers.WhileFrozenAsync("rabbitmq", async () =>
        {
            meanwhile = await rig.Ann.SubmitAsync(FaultRig.Study);
            foreach (var worker in rig.Workers)
            {
                await Eventually.HoldsAsync(async () => !await worker.IsReadyAsync());
            }

            Assert.True(await rig.Api.IsReadyAsync());
        });

        await rig.ExpectUndisturbedRowsAsync(midway);
        await rig.ExpectUndisturbedRowsAsync(meanwhile);
        await rig.ExpectAConsumerForEachWorkerAsync();
        Assert.Equal(0, await rig.ChunksAsync(midway, "attempts > 0"));
    }

    [Theory]
    [InlineData("between two statements")]
    [InlineData("within a statement")]
    public async Task A_worker_frozen_with_its_study_locked_loses_the_lock(string when)
    {
        var id = await rig.StartStudyAsync();
        var statements = when == "within a statement" ? Flood : "";
        await using var gate = await CatchAsync(FaultRig.NameOfWorker(0), "completed on jobs", statements);
        await rig.Workers[0]
            .Process.WhileFrozenAsync(async () =>
            {
                await gate.ExecuteAsync("rollback", [], default);
                await rig.Ann.EndAsync(id);
            });

        await rig.ExpectUndisturbedRowsAsync(id);
        await rig.ExpectAConsumerForEachWorkerAsync();
    }

    [Fact]
    public async Task An_API_frozen_as_it_dispatches_leaves_the_work_to_another_replica()
    {
        await rig.ReviveAsync();
        var database = $"{rig.Platform.Settings["VAXPLAN_DATABASE"]}?application_name=replica";
        using var replica = (
            await rig.Platform.StartAsync("ScenarioApi", null, ("VAXPLAN_DATABASE", database))
        ).Process;
        var id = await rig.StartStudyAsync();
        await using var gate = await CatchAsync("replica", "state on chunks", statements: "");
        await replica.WhileFrozenAsync(async () =>
        {
            await gate.ExecuteAsync("rollback", [], default);
            await rig.Ann.EndAsync(id);
        });

        await rig.ExpectUndisturbedRowsAsync(id);
        Assert.Equal(0, await rig.ChunksAsync(id, "attempts > 0"));
    }

    public async ValueTask DisposeAsync() => await rig.Platform.SqlAsync("drop function if exists catch cascade");

    /// <summary>
    /// Returns once an application has changed a column of a table, and waits at a gate with that row locked. When
    /// the connection given back ends its transaction, the gate opens and the session runs some statements.
    /// </summary>
    private async Task<Npgsql.NpgsqlConnection> CatchAsync(string application, string updated, string statements)
    {
        var gate = await rig.Platform.Source.OpenConnectionAsync();
        await gate.ExecuteAsync($"begin; select pg_advisory_xact_lock({Gate})", [], default);
        await rig.Platform.SqlAsync(
            $"""
            create function catch() returns trigger language plpgsql as $$
            begin perform pg_advisory_xact_lock({Gate}); {statements} return null; end $$;
            create trigger catch after update of {updated} for each row
            when (current_setting('application_name') = '{application}') execute function catch()
            """
        );
        await Eventually.HoldsAsync(() =>
            rig.Platform.SqlAsync<bool>($"select exists (select from pg_locks where objid = {Gate} and not granted)")
        );
        return gate;
    }

    private async Task ExpectOfEachServiceAsync(string health, HttpStatusCode expected)
    {
        var services = rig.Workers.Append(rig.Api);
        var statuses = await Task.WhenAll(services.Select(each => Platform.ProbeAsync($"{each.Url}/health/{health}")));
        Assert.All(statuses, status => Assert.Equal(expected, status));
    }
}
