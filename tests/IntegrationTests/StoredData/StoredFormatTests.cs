using VaxPlan.Storage.Schema;

namespace VaxPlan.IntegrationTests.StoredData;

/// <summary>Each folder here holds a pg_dump made by one version, and the CSV that it gave for each study.</summary>
public class StoredFormatTests(Servers servers)
{
    public static TheoryData<string> Versions =>
        [
            .. Directory
                .GetDirectories(Repository.PathOf("tests/IntegrationTests/StoredData"))
                .Select(folder => Path.GetFileName(folder)),
        ];

    /// <summary>A version's dump, without the commands that only psql knows.</summary>
    public static string DumpOf(string version)
    {
        var lines = File.ReadLines(Repository.PathOf($"tests/IntegrationTests/StoredData/{version}/dump.sql"));
        return string.Join('\n', lines.Where(line => !line.StartsWith('\\')));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_stored_database_migrates_reads_whole_and_finishes_its_studies(string version)
    {
        var folder = Repository.PathOf($"tests/IntegrationTests/StoredData/{version}");
        await using var platform = await Platform.CreateAsync(await servers.AnyAsync());
        await platform.SqlAsync(DumpOf(version));
        Assert.Equal(
            ["cancelled", "completed", "queued"],
            await platform.SqlAsync<string[]>("select array_agg(distinct status) from public.studies")
        );

        var services = await Task.WhenAll(
            platform.StartAsync("ScenarioApi"),
            platform.StartAsync("StockpileWorker"),
            platform.StartAsync("AllocationWorker")
        );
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
            Assert.Equal(expected.Split(',', '\n'), (await admin.CsvAsync(id)).Split(',', '\n'), IsSameCell);
            Assert.Equal(
                (long)study["scenarios"]!,
                (long)(await admin.GetAsync($"studies/{id}/summary"))["scenarios"]!
            );
        }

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
            studies.Count(study => (string?)study!["model"] == "allocation"),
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

    // Rows that are computed now may differ from the old ones in their last digits, on another processor.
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
