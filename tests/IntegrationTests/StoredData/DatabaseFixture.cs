using VaxPlan.IntegrationTests.Decisions;

namespace VaxPlan.IntegrationTests.StoredData;

/// <summary>Makes a release's folder: a dump with every kind of work in it, and each study's rows.</summary>
internal static class DatabaseFixture
{
    /// <summary>Of a larger study, a fixture has the CSV of only the first so many.</summary>
    public const int RowsRecorded = 1000;

    /// <summary>The condition of the further pass that is left half-finished.</summary>
    public const string Narrowing = "ramp_days>175";

    // Several chunks of a few rows each.
    private const string Rows = """
        model: allocation
        inputs:
          doses: 1e8
          high_demand: 3e7
          low_demand: {from: 7e7, to: 7.01e7, count: 50}
          target_high_service: 0.9
        cases: [{label: level}, {label: short, low_uptake: 1.2}]
        outputs: [chosen_mechanism, chosen_reserve, target_met, low_fill_rate]
        """;

    // Several chunks, each with a state of its own.
    private const string Findings = """
        model: stockpile
        keep: findings
        inputs:
          daily_people: 5500
          coverage: 0.9
          ramp_days: {distribution: uniform, min: 60, max: 180}
          outage_distribution: gamma
          outage_mean_days: {distribution: triangular, min: 60, mode: 120, max: 365}
          outage_sd_days: 40
          stockpile: 1500000
        sampling: {design: saltelli, samples: 65536, seed: 1}
        outputs: [shortage_probability]
        """;

    public static async Task RecordAsync(Addresses servers, string folder)
    {
        Assert.False(Directory.Exists(folder), $"{folder} is already recorded.");
        await using var platform = await Platform.CreateAsync(servers);
        var services = await Task.WhenAll(
            platform.StartAsync("ScenarioApi", null, ("VAXPLAN_DECISION_WAIT_SECONDS", "0")),
            platform.StartAsync("StockpileWorker"),
            platform.StartAsync("AllocationWorker")
        );
        var ann = new Client(services[0].Url);
        Dictionary<string, string> studies = [];
        Task<Guid> SubmitAsync(string name, string study)
        {
            var unnamed = study.Split('\n').Where(line => !line.StartsWith("name:", StringComparison.Ordinal));
            studies[name] = $"name: {name}\n{string.Join('\n', unnamed)}";
            return ann.SubmitAsync(studies[name]);
        }

        await SubmitAsync("rows-completed", Rows);
        await SubmitAsync("campaign-completed", Local.Example("campaign-clinic"));
        var decided = await SubmitAsync("decision-completed", DecisionStudies.Stockpile.Replace("512", "16"));
        var explained = await SubmitAsync("findings-completed", Findings);
        await ann.AwaitAsync(decided, DecisionStudies.Cheapest);
        await AwaitChunksAsync(platform, "state <> 'done'");

        await HoldBackSecondChunksAsync(platform);
        await SubmitAsync("rows-running", Rows);
        await SubmitAsync("findings-running", Findings);
        await SubmitAsync("decision-running", DecisionStudies.Allocation);
        var cancelled = await SubmitAsync("rows-cancelled", Rows);
        await ann.GetAsync($"studies/{explained}/summary?where={Narrowing}", HttpStatusCode.Accepted);
        await AwaitChunksAsync(platform, "state <> 'done' and number <> 1");
        await ann.PostAsync($"studies/{cancelled}/cancel");

        Array.ForEach(services[1..], worker => worker.Process.Dispose());
        await SubmitAsync("rows-queued", Rows);
        services[0].Process.Dispose();
        await ReleaseSecondChunksAsync(platform);
        await ExpectHalfFinishedWorkAsync(platform);
        await WriteAsync(platform, studies, folder);
    }

    // They are not due to be sent, so what each job has stored has a gap in it.
    private static Task HoldBackSecondChunksAsync(Platform platform) =>
        platform.SqlAsync(
            """
            create function hold() returns trigger language plpgsql as $$
            begin new.due_at = 'infinity'; return new; end $$;
            create trigger hold before insert on chunks for each row when (new.number = 1) execute function hold()
            """
        );

    private static Task ReleaseSecondChunksAsync(Platform platform) =>
        platform.SqlAsync("drop function hold cascade; update chunks set due_at = null where due_at = 'infinity'");

    private static Task AwaitChunksAsync(Platform platform, string unfinished) =>
        Eventually.HoldsAsync(() =>
            platform.SqlAsync<bool>($"select not exists (select from chunks where {unfinished})")
        );

    // A change in how work is cut could leave these in one chunk, and the fixture would then show nothing.
    private static async Task ExpectHalfFinishedWorkAsync(Platform platform)
    {
        const string Midway = "status = 'running' and completed > 0";
        var studies = await platform.SqlAsync<string[]>($"select array_agg(name) from studies where {Midway}");
        Assert.Superset(new HashSet<string> { "rows-running", "findings-running" }, studies.ToHashSet());
        Assert.Equal(
            ["analysis", "recommendation"],
            await platform.SqlAsync<string[]>($"select array_agg(distinct kind) from decisions where {Midway}")
        );
    }

    private static async Task WriteAsync(Platform platform, Dictionary<string, string> studies, string folder)
    {
        Directory.CreateDirectory(folder);
        var database = new Uri(platform.Settings["VAXPLAN_DATABASE"]);
        var login = database.UserInfo.Split(':');
        await Child.RunAsync(
            ["pg_dump", "--no-owner", "--no-privileges", "--column-inserts", $"--file={folder}/dump.sql"],
            [
                new("PGHOST", database.Host),
                new("PGPORT", $"{database.Port}"),
                new("PGDATABASE", database.AbsolutePath[1..]),
                new("PGUSER", login[0]),
                new("PGPASSWORD", login[1]),
            ]
        );

        foreach (var (name, study) in studies)
        {
            var lines = (await Local.CsvAsync(study)).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            await File.WriteAllLinesAsync($"{folder}/{name}.csv", lines.Take(1 + RowsRecorded));
        }
    }
}
