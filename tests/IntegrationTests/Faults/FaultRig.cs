using RabbitMQ.Client;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>
/// A platform on servers that may be killed. The product has no hooks for tests: a trigger that the database adds to
/// each results table slows every write, so that a study is caught midway, and fails the writes that a test names.
/// </summary>
public sealed class FaultRig : IAsyncLifetime
{
    /// <summary>Some two dozen chunks, and every kind of column.</summary>
    public const string Study = """
        name: faults
        model: allocation
        inputs:
          doses: 1e6
          high_demand: {from: 299000, to: 302000, count: 40}
          low_demand: {from: 700000, to: 704000, count: 50}
          target_high_service: 0.95
        cases: [{label: level}, {label: short, low_uptake: 1.2}]
        """;

    private const int LeaseSeconds = 3;

    // The advisory lock by which a write shows that it hangs.
    private const string Hanging = "13";

    private const string Saboteur = $"""
        create table faults (scenario bigint, effect text);
        create function sabotage() returns trigger language plpgsql as $$
        declare fault text := (select effect from faults where scenario in (select scenario from written) limit 1);
        begin
            perform pg_sleep(0.12);
            if fault = 'hang' then
                perform pg_advisory_xact_lock_shared({Hanging});
                while exists (select from faults) loop perform pg_sleep(0.05); end loop;
            elsif fault is not null then
                raise 'sabotaged' using errcode = fault;
            end if;
            return null;
        end $$;
        create function arm() returns event_trigger language plpgsql as $$
        declare made text := (
            select min(object_identity) from pg_event_trigger_ddl_commands() where schema_name = 'results');
        begin
            if made is not null then
                execute format('create trigger sabotage after insert on %s referencing new table as written '
                    'execute function sabotage()', made);
            end if;
        end $$;
        create event trigger arm on ddl_command_end when tag in ('CREATE TABLE') execute function arm();
        """;

    public PrivateServers Servers { get; } = new();

    public Platform Platform { get; private set; } = null!;

    public Service Api { get; private set; } = null!;

    public Service[] Workers { get; } = new Service[2];

    public Client Ann => field ??= new(Api.Url);

    /// <summary>What PostgreSQL calls the sessions of one of <see cref="Workers"/>.</summary>
    public static string NameOfWorker(int number) => $"worker-{number}";

    /// <summary>An outage this long lets every lease run out, which nobody can ask the database meanwhile.</summary>
    public static Task OutlastALeaseAsync() => Task.Delay(TimeSpan.FromSeconds(LeaseSeconds + 1));

    public async ValueTask InitializeAsync()
    {
        Platform = await Platform.CreateAsync(await Servers.StartAsync());
        Platform.Settings["VAXPLAN_BROKER"] += "?heartbeat=3";
        Platform.Settings["VAXPLAN_LEASE_SECONDS"] = $"{LeaseSeconds}";
        Platform.Settings["VAXPLAN_RESEND_SECONDS"] = "2";
        Platform.Settings["VAXPLAN_MAX_ATTEMPTS"] = "3";
        await ReviveAsync();
        await Platform.SqlAsync(Saboteur);
    }

    /// <summary>Starts whichever of our services is not running. The API keeps its address.</summary>
    public Task ReviveAsync(int workers = 2) =>
        Task.WhenAll(Enumerable.Range(0, workers).Select(ReviveWorkerAsync).Append(ReviveApiAsync()));

    /// <summary>Submits the study, and returns when some chunks are stored and others are being worked on.</summary>
    public async Task<Guid> StartStudyAsync()
    {
        await ReviveAsync();
        await MendAsync();
        var id = await Ann.SubmitAsync(Study);
        await Eventually.HoldsAsync(async () =>
            await ChunksAsync(id, "state = 'done'") > 1 && await ChunksAsync(id, "state = 'running'") > 0
        );
        Assert.NotEqual(0, await ChunksAsync(id, "state = 'waiting'"));
        return id;
    }

    /// <summary>Writes of a scenario will raise an SQLSTATE, or hang, until <see cref="MendAsync"/>.</summary>
    public Task SabotageAsync(long scenario, string effect) =>
        Platform.SqlAsync("insert into faults values ($1, $2)", scenario, effect);

    public Task MendAsync() => Platform.SqlAsync("delete from faults");

    public Task UntilAWriteHangsAsync() =>
        Eventually.HoldsAsync(() =>
            Platform.SqlAsync<bool>($"select exists (select from pg_locks where objid = {Hanging})")
        );

    public Task<long> ChunksAsync(Guid id, string where) =>
        Platform.SqlAsync<long>($"select count(*) from chunks where job_id = $1 and {where}", id);

    public async Task ExpectUndisturbedRowsAsync(Guid id)
    {
        var study = await Ann.EndAsync(id);
        Assert.Equal(4000, (long)study["completed"]!);
        Assert.Equal(4000, await Platform.SqlAsync<long>($"select count(*) from {study["results_table"]}"));
        Assert.Equal(await Local.CsvAsync(Study), await Ann.CsvAsync(id));
        await ExpectUndisturbedFindingsAsync(id, Study);
    }

    /// <summary>Every digit of a completed study's summary and sensitivity must be the CLI's.</summary>
    public async Task ExpectUndisturbedFindingsAsync(Guid id, string study)
    {
        var expected = JsonNode.Parse(await Local.FindingsAsync(study))!;
        var summary = await Ann.GetAsync($"studies/{id}/summary");
        var sensitivity = await Ann.GetAsync($"studies/{id}/sensitivity");
        Assert.Equal(expected["summary"]!.ToJsonString(), summary["summary"]!.ToJsonString());
        Assert.Equal(expected["sensitivity"]!.ToJsonString(), sensitivity.ToJsonString());
    }

    public async Task RestartServersAsync()
    {
        await Servers.StartAsync();
        Platform.Source.Clear();
        await Eventually.HoldsAsync(async () => (await Ann.Http.GetAsync("studies?limit=1")).IsSuccessStatusCode);
    }

    public Task<IConnection> ConnectToBrokerAsync() =>
        new ConnectionFactory { Uri = new(Platform.Settings["VAXPLAN_BROKER"]) }.CreateConnectionAsync();

    /// <summary>One left over from a lost connection would take chunks and drop them, and so slow a study.</summary>
    public async Task ExpectAConsumerForEachWorkerAsync()
    {
        await Task.WhenAll(Workers.Select(worker => Eventually.HoldsAsync(worker.IsReadyAsync)));
        await using var connection = await ConnectToBrokerAsync();
        await using var channel = await connection.CreateChannelAsync();
        await Eventually.HoldsAsync(async () =>
            await channel.ConsumerCountAsync("vaxplan-allocation") == Workers.Length
        );
    }

    public async ValueTask DisposeAsync()
    {
        await Platform.DisposeAsync();
        await Servers.DisposeAsync();

        // Outages are when a connection string is likeliest to reach a log.
        string[] secrets = [Platform.AnnKey, PasswordIn("VAXPLAN_DATABASE"), PasswordIn("VAXPLAN_BROKER")];
        var logs = Platform.Services.Select(service => service.Process.Output + service.Process.Errors);
        Assert.DoesNotContain(logs, log => secrets.Any(log.Contains));
    }

    public string PasswordIn(string setting) => new Uri(Platform.Settings[setting]).UserInfo.Split(':')[1];

    private async Task ReviveApiAsync()
    {
        if (Api is not { Process.HasExited: false })
        {
            Api = await Platform.StartAsync("ScenarioApi", Api?.Url);
        }
    }

    private async Task ReviveWorkerAsync(int number)
    {
        if (Workers[number] is not { Process.HasExited: false })
        {
            var database = $"{Platform.Settings["VAXPLAN_DATABASE"]}?application_name={NameOfWorker(number)}";
            Workers[number] = await Platform.StartAsync("AllocationWorker", null, ("VAXPLAN_DATABASE", database));
        }
    }
}
