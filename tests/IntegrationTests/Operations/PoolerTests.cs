using Microsoft.EntityFrameworkCore;
using Npgsql;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Faults;
using VaxPlan.IntegrationTests.Findings;
using VaxPlan.Storage;
using VaxPlan.Storage.Schema;

namespace VaxPlan.IntegrationTests.Operations;

public sealed class PoolerTests(PoolerTests.Rig rig) : IClassFixture<PoolerTests.Rig>
{
    private const string OurError = "\"LogLevel\":\"Error\",\"Category\":\"VaxPlan.";

    private static readonly string[] Migrate = [.. Child.Dotnet("ScenarioApi"), "migrate"];

    // With one server connection, whatever holds a connection while it waits for another never ends.
    [Fact]
    public async Task The_platform_migrates_and_computes_through_one_server_connection_and_a_restart()
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address, "default_pool_size = 1");
        await using var platform = new Platform(pooler.Address, rig.Direct.Settings["VAXPLAN_BROKER"]);
        var api = platform.StartAsync("ScenarioApi");
        await Task.WhenAll(api, Child.RunAsync(Migrate, platform.Settings), Child.RunAsync(Migrate, platform.Settings));
        await ExpectACleanSessionAsync(platform);

        var ann = new Client((await api).Url);
        var rows = await ann.SubmitAsync(FaultRig.Study);
        var decided = await ann.SubmitAsync(DecisionStudies.Allocation + FindingsStudies.WithoutRows);
        var scaler = (await Overlay.RenderAsync("production"))
            .All<ScaledObject>()
            .Single(scaled => scaled.Spec.ScaleTargetRef.Name == "allocation-worker");
        Assert.True(await platform.SqlAsync<long>(scaler.Spec.Triggers.Single().Metadata.Query) > 0);

        await RestartWhileAChunkIsStoredAsync(pooler, platform, rows);
        await Eventually.HoldsAsync(() => rig.Direct.SqlAsync<bool>("select not exists (select from backlog)"));
        await Eventually.HoldsAsync((await api).IsReadyAsync);
        Assert.Equal(await Local.CsvAsync(FaultRig.Study), await ann.CsvAsync(rows));
        Assert.Equal(
            DecisionStudies.DecideHere(DecisionStudies.Allocation + FindingsStudies.WithoutRows),
            (await ann.AwaitAsync(decided)).ToJsonString()
        );
        Assert.Equal(0, await rig.Direct.SqlAsync<long>("select count(*) from chunks where attempts > 0"));
        await ann.DeleteAsync(rows);
        Assert.All(platform.Services, service => Assert.DoesNotContain(OurError, service.Process.Output));
    }

    [Fact]
    public async Task Statements_are_prepared_only_on_a_direct_connection()
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address);
        Assert.True(await PreparesAsync(rig.Address));
        Assert.False(await PreparesAsync(pooler.Address));
        Assert.False(await PreparesAsync($"{pooler.Address}?target_session_attrs=read-write"));
    }

    [Fact]
    public async Task A_cancelled_statement_gives_its_server_connection_back()
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address, "default_pool_size = 1");
        await using var source = Database.Open(pooler.Address, "sleeper", 2);
        using var stop = new CancellationTokenSource();
        var sleeping = source.ExecuteAsync("select pg_sleep(600)", [], stop.Token);
        const string Sleeps = """
            select exists (select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep')
            """;
        await Eventually.HoldsAsync(() => rig.Direct.SqlAsync<bool>(Sleeps));

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sleeping);
        Assert.Equal([1], await source.QueryAsync<int>("select 1", [], default));
        Assert.False(await rig.Direct.SqlAsync<bool>(Sleeps));
    }

    [Fact]
    public async Task A_pooler_with_no_room_is_an_outage_that_costs_a_chunk_no_attempt()
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address, "max_client_conn = 1");
        await using var source = Database.Open($"{pooler.Address}?sslmode=disable", "tests", 2);
        await using var only = await source.OpenConnectionAsync();
        var error = await Assert.ThrowsAsync<PostgresException>(() => source.ExecuteAsync("select 1", [], default));
        Assert.True(Database.IsOutage(error));
        Assert.True(Database.StopsEveryWriter(error));
        Assert.False(Database.IsRefusedByPooler(error));
    }

    [Theory]
    [InlineData("pool_mode = statement", "", "pool_mode to transaction")]
    [InlineData("", "?options=-c%20work_mem%3D8MB", "ALTER ROLE")]
    [InlineData("", "?password=mistaken", "Give the pooler this login")]
    [InlineData("", "?dbname=unknown", "Add it to the pooler's databases")]
    public async Task A_refusal_that_no_waiting_cures_is_one_line_with_the_cure(
        string setting,
        string parameters,
        string cure
    )
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address, setting);
        var address = pooler.Address + parameters;
        using var migrate = await new Child(Migrate, [new("VAXPLAN_DATABASE", address)]).ExitAsync();
        Assert.Matches($@"^VAXPLAN_DATABASE .*{cure}.*\n\z", migrate.Errors);
        Assert.Equal(2, migrate.ExitCode);
    }

    // pg_dump and pg_restore would leave an empty search path in the sessions that the services use.
    [Theory]
    [InlineData("backup", "")]
    [InlineData("backup", "ignore_startup_parameters = options")]
    [InlineData("restore", "")]
    public async Task Backup_and_restore_ask_for_the_server_itself(string command, string setting)
    {
        using var pooler = await PgBouncer.StartAsync(rig.Address, setting);
        using var scratch = new Scratch();
        using var script = await new Child(
            [Repository.PathOf("scripts/database"), command, scratch.PathOf("backup")],
            [new("VAXPLAN_DATABASE", pooler.Address)]
        ).ExitAsync();
        Assert.Matches(@"^.*pooler.*PostgreSQL's own host and port.*\n\z", script.Errors);
        Assert.NotEqual(0, script.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    // EF's own migrator would check this, and ours does not.
    [Fact]
    public void Every_change_to_the_schemas_classes_has_its_migration()
    {
        using var db = new VaxPlanDb(VaxPlanDb.OptionsFor(rig.Direct.Source));
        Assert.False(db.Database.HasPendingModelChanges());
    }

    private static async Task<bool> PreparesAsync(string address)
    {
        const string Count = "select count(*) from pg_prepared_statements";
        await using var source = Database.Open(address, "tests", 1);
        long prepared = 0;
        for (var use = 0; use < 10; use++)
        {
            prepared += (await source.QueryAsync<long>(Count, [], default)).Single();
        }

        return prepared > 0;
    }

    private static async Task ExpectACleanSessionAsync(Platform pooled) =>
        Assert.Empty(
            await pooled.Source.QueryAsync<string>(
                """
                select name from pg_settings where source = 'session' and name <> 'application_name'
                union all select name from pg_prepared_statements
                union all select mode from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()
                """,
                [],
                default
            )
        );

    // A trigger holds the third chunk between its rows and its commit, until the pooler has been killed.
    private async Task RestartWhileAChunkIsStoredAsync(PgBouncer pooler, Platform platform, Guid study)
    {
        await using var gate = await rig.Direct.Source.OpenConnectionAsync();
        await gate.ExecuteAsync(
            $"""
            select pg_advisory_lock(13);
            create function hold() returns trigger language plpgsql as $$
            begin perform pg_advisory_xact_lock_shared(13); return null; end $$;
            create trigger hold after update on chunks for each row
                when (new.job_id = '{study}' and new.number = 2 and new.state = 'done') execute function hold()
            """,
            [],
            default
        );
        platform.Launch(Child.Dotnet("AllocationWorker"), null, ("VAXPLAN_THREADS", "4"));
        const string IsHeld = """
            select exists (select from pg_locks join pg_database on oid = database
                where datname = current_database() and locktype = 'advisory' and objid = 13 and not granted)
            """;
        await Eventually.HoldsAsync(() => rig.Direct.SqlAsync<bool>(IsHeld));
        await pooler.RestartAsync();
        await gate.ExecuteAsync("select pg_advisory_unlock(13)", [], default);
    }

    /// <summary>An empty database and a virtual host.</summary>
    public sealed class Rig(Servers servers) : IAsyncLifetime
    {
        public Platform Direct { get; private set; } = null!;

        public string Address => Direct.Settings["VAXPLAN_DATABASE"];

        public async ValueTask InitializeAsync() => Direct = await Platform.CreateAsync(await servers.AnyAsync());

        public ValueTask DisposeAsync() => Direct.DisposeAsync();
    }
}
