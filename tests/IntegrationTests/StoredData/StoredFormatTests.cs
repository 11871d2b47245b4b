using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Released;
using VaxPlan.Storage.Schema;

namespace VaxPlan.IntegrationTests.StoredData;

/// <summary>Each folder here holds a pg_dump made by one version, and the CSV that it gave for each study.</summary>
public class StoredFormatTests(Servers servers)
{
    // Between the values of a CSV, or of JSON.
    private static readonly char[] Separators = [.. ",\n:[]{}"];

    public static TheoryData<string> Versions =>
        [
            .. Directory
                .GetDirectories(Repository.PathOf("tests/IntegrationTests/StoredData"))
                .Select(folder => Path.GetFileName(folder))
                .Union(new[] { Releases.BeingRecorded }.OfType<string>()),
        ];

    /// <summary>A version's dump, without the commands that only psql knows, and leaving no setting behind.</summary>
    public static string DumpOf(string version)
    {
        var lines = File.ReadLines(Repository.PathOf($"tests/IntegrationTests/StoredData/{version}/dump.sql"));
        return string.Join('\n', lines.Where(line => !line.StartsWith('\\')).Append("reset all;"));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_stored_database_migrates_reads_whole_and_finishes_its_studies(string version)
    {
        var folder = Repository.PathOf($"tests/IntegrationTests/StoredData/{version}");
        if (version == Releases.BeingRecorded)
        {
            await DatabaseFixture.RecordAsync(await servers.AnyAsync(), folder);
        }

        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        await platform.SqlAsync(DumpOf(version));
        var statuses = await platform.SqlAsync<string[]>("select array_agg(status) from public.studies");
        Assert.All(["cancelled", "completed", "queued"], status => Assert.Contains(status, statuses));

        var inFlight = await DecisionsAsync(platform, "status in ('queued', 'running')");
        var services = await Task.WhenAll(
            platform.StartAsync("ScenarioApi"),
            platform.StartAsync("StockpileWorker"),
            platform.StartAsync("AllocationWorker")
        );

        // Nobody has to ask for them again.
        await Eventually.HoldsAsync(async () =>
            !inFlight.Except(await DecisionsAsync(platform, "status = 'completed'")).Any()
        );
        Assert.Empty(await DecisionsAsync(platform, "status = 'failed'"));

        var admin = new Client(services[0].Url, Platform.AdminKey);
        var studies = (await admin.GetAsync("studies"))["studies"]!.AsArray();
        Assert.Equal(Directory.GetFiles(folder, "*.csv").Length, studies.Count);
        foreach (var study in studies)
        {
            var id = (Guid)study!["id"]!;
            if ((string?)study["status"] == "cancelled")
            {
                await admin.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
            }

            await admin.EndAsync(id);
            var expected = File.ReadAllText($"{folder}/{study["name"]}.csv");
            AssertSameButForRounding(
                expected,
                await admin.CsvAsync(id, $"&where=scenario<{DatabaseFixture.RowsRecorded}")
            );

            await ExpectTheFindingsOfTheCliAsync(admin, id, (string)study["name"]!);
            await admin.ExpectHandoverAsync(id);

            // Those named for their rows were made to be slow.
            if (((string)study["name"]!).Split('-') is [not "rows", "completed"])
            {
                await ExpectItsDiffAsync(admin, id);
            }
        }

        await Eventually.HoldsAsync(() => platform.SqlAsync<bool>("select not exists (select from public.backlog)"));

        // The same database shows that retention takes finished studies by age, and only those.
        await platform.SqlAsync(
            """
            update studies
            set finished_at = now() - case model when 'stockpile' then interval '31 days' else interval '29 days' end
            """
        );
        await platform.StartAsync("ScenarioApi", null, ("VAXPLAN_RETENTION_DAYS", "30"));
        await Eventually.HoldsAsync(async () =>
            await platform.SqlAsync<long>("select count(*) from studies where model = 'stockpile'") == 0
        );
        Assert.Equal(
            studies.Count(study => (string?)study!["model"] != "stockpile"),
            await platform.SqlAsync<long>("select count(*) from pg_tables where schemaname = 'results'")
        );
    }

    [Fact]
    public void The_migrations_match_the_model()
    {
        using var db = new VaxPlanDb.DesignTime().CreateDbContext([]);
        Assert.False(
            Microsoft.EntityFrameworkCore.RelationalDatabaseFacadeExtensions.HasPendingModelChanges(db.Database)
        );
    }

    // Against itself, and against a clone with one of its fixed inputs changed.
    private static async Task ExpectItsDiffAsync(Client admin, Guid id)
    {
        var same = await admin.AwaitAsync(id, $"diff?from={id}");
        Assert.Empty(same["inputs"]!.AsArray());
        Assert.NotEmpty(same["plans"]!.AsArray());
        Assert.All(same["plans"]!.AsArray(), plan => Assert.Equal($"{plan!["old"]}", $"{plan["new"]}"));

        var definition = await admin.GetAsync($"studies/{id}/definition");
        var inputs = definition["inputs"]!.AsObject();
        var name = Array.Find(["daily_people", "ramp_days", "low_uptake", "group_size"], key =>
            inputs[key] is JsonValue
        )!;
        inputs[name] = 2 * (double)inputs[name]!;
        var clone = await admin.CloneAsync(id, $"{definition}");
        var diff = await admin.AwaitAsync(clone, "diff");
        Assert.Equal(name, (string?)Assert.Single(diff["inputs"]!.AsArray())!["input"]);
        Assert.Contains(diff["plans"]!.AsArray(), plan => $"{plan!["old"]}" != $"{plan["new"]}");
        await admin.DeleteAsync(clone);
    }

    // The first release had none.
    private static async Task<string[]> DecisionsAsync(Platform platform, string where) =>
        await platform.SqlAsync<bool>("select to_regclass('public.decisions') is null")
            ? []
            : await platform.SqlAsync<string[]>($"select array(select study_id || kind from decisions where {where})");

    private static async Task ExpectTheFindingsOfTheCliAsync(Client admin, Guid id, string name)
    {
        var definition = await admin.PinnedDefinitionAsync(id);
        async Task ExpectAsync(params string[] flags)
        {
            var here = Local.FindingsAsync(definition, flags);
            var stored = await Local.FindingsAsync(admin, id, flags);
            AssertSameButForRounding(WithoutNotes(await here), WithoutNotes(stored));
        }

        await ExpectAsync();
        if (name == "findings-completed")
        {
            await ExpectAsync("--where", DatabaseFixture.Narrowing);
        }

        if (name.StartsWith("decision-", StringComparison.Ordinal))
        {
            var recommendation = await admin.AwaitAsync(id);
            AssertSameButForRounding(DecisionStudies.DecideHere(definition), recommendation.ToJsonString());
        }
    }

    // A stored study's notes also say which engine versions computed it, as a warning if it keeps no rows.
    private static string WithoutNotes(string json)
    {
        var findings = JsonNode.Parse(json)!.AsObject();
        findings.Remove("notes");
        findings["warnings"]!
            .AsArray()
            .RemoveAll(warning => $"{warning}".Contains("findings come from engine version"));

        // Findings that 0.2.0 kept still name the risk as it did.
        return findings.ToJsonString().Replace("risk of shortage if an outage happens", "risk of shortage");
    }

    // Numbers that are computed now may differ from the old ones in their last digits, on another processor.
    private static void AssertSameButForRounding(string expected, string actual) =>
        Assert.Equal(expected.Split(Separators), actual.Split(Separators), IsSameCell);

    private static bool IsSameCell(string old, string now)
    {
        if (old == now)
        {
            return true;
        }

        return double.TryParse(old, out var number)
            && Math.Abs(double.Parse(now) - number) <= 1e-9 * (1 + Math.Abs(number));
    }
}
