using Npgsql;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Managed;

[Collection(nameof(ManagedServers))]
public sealed class BackupTests : IDisposable
{
    // More than the server has room to lock, as the test checks.
    private const int Copies = 400;

    // Takes all the server's room for locks and gives back 250, so that it runs out with few tables.
    private const string LeaveFewLocks = """
        do $$
        begin
            for i in 1..1000000 loop
                perform pg_advisory_lock(0, i);
            end loop;
        exception when out_of_memory then
            for i in 1..250 loop
                perform pg_advisory_unlock(0, i);
            end loop;
        end $$
        """;

    // Each has one row of the first study's table.
    private const string AddCopies = """
        do $$
        declare
            first jobs := (select jobs from jobs where kind = 'study');
            another jobs := first;
        begin
            for i in 1..COPIES loop
                another.id := gen_random_uuid();
                another.results_table := 'results.study_' || replace(another.id::text, '-', '');
                insert into jobs (
                    id, study_id, results_table, kind, model, status, items, completed, engine_version, chunk_size,
                    estimated_seconds, owner, name, invalid, has_findings, computed_by, notes, completed_before_start,
                    indexed)
                select another.id, another.id, another.results_table, kind, model, status, items, completed,
                    engine_version, chunk_size, estimated_seconds, owner, name, invalid, has_findings, computed_by,
                    notes, completed_before_start, indexed
                from jobs where id = first.id;
                execute format('create table %s as select scenario from %s limit 1',
                    another.results_table, first.results_table);
                commit;
            end loop;
        end $$
        """;

    private const string LockEveryTable = """
        do $$
        declare name text;
        begin
            for name in select results_table from studies loop
                execute format('lock table %s in access share mode', name);
            end loop;
        end $$
        """;

    private readonly ManagedServers servers;
    private readonly Scratch folder = new();

    public BackupTests(ManagedServers servers)
    {
        this.servers = servers;

        // The manual's commands then run as they stand, and write outside the checkout.
        Directory.CreateDirectory(folder.PathOf("scripts"));
        var script = folder.Write(
            "scripts/database",
            $"#!/bin/sh\nexec '{Repository.PathOf("scripts/database")}' \"$@\""
        );
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    [Fact]
    public async Task More_studies_than_can_be_locked_at_once_are_backed_up_and_restored_by_the_manual()
    {
        await using var old = servers.PlatformOn(await servers.CreateDatabaseAsync("many"));
        await using var lockHolder = await old.Source.OpenConnectionAsync();
        await lockHolder.ExecuteAsync(LeaveFewLocks, [], default);
        var services = await Task.WhenAll(old.StartAsync("ScenarioApi"), old.StartAsync("AllocationWorker"));
        var ann = new Client(services[0].Url);
        var id = await ann.CompleteAsync(Local.Example("influenza-mechanisms"));
        var csv = await ann.CsvAsync(id);
        services[1].Process.Dispose();
        await using (var command = old.Source.CreateCommand(AddCopies.Replace("COPIES", $"{Copies}")))
        {
            command.CommandTimeout = 0;
            await command.ExecuteNonQueryAsync();
        }

        await BackUpWhileDeletingAsync(old, ann, id);
        services[0].Process.Dispose();
        var refusal = await Assert.ThrowsAsync<PostgresException>(() => old.SqlAsync(LockEveryTable));
        Assert.Equal(PostgresErrorCodes.OutOfMemory, refusal.SqlState);

        // On Kubernetes, init containers will have migrated the new database already.
        await using var restored = servers.PlatformOn(await servers.CreateDatabaseAsync("many_restored"));
        await Child.RunAsync([.. Child.Dotnet("ScenarioApi"), "migrate"], restored.Settings);
        await Child.RunAsync(Documented("restore"), restored.Settings, folder.Folder);
        Assert.Equal(csv, await new Client((await restored.StartAsync("ScenarioApi")).Url).CsvAsync(id));
        Assert.Equal(
            Copies + 1,
            await restored.SqlAsync<long>(
                "select count(*) from studies where has_table_privilege('vaxplan_analyst', results_table, 'select')"
            )
        );
    }

    [Fact]
    public async Task A_plain_dump_of_the_first_release_is_restored_but_never_over_studies()
    {
        await using var old = await FirstReleaseAsync("first");
        await Child.RunAsync(
            ["pg_dump", "--format=custom", "--no-owner", "--no-privileges", "--file=vaxplan-backup", "first"],
            [
                new("PGHOST", "127.0.0.1"),
                new("PGPORT", $"{servers.Port}"),
                new("PGUSER", "vaxplan"),
                new("PGPASSWORD", ManagedServers.Password),
            ],
            folder.Folder
        );

        await using var restored = servers.PlatformOn(await servers.CreateDatabaseAsync("first_restored"));
        await Child.RunAsync(Documented("restore"), restored.Settings, folder.Folder);
        Assert.Equal(await ContentsAsync(old), await ContentsAsync(restored));

        Assert.Contains("holds 6 studies, so nothing was changed", await FailAsync("restore", restored));
        Assert.Equal(await ContentsAsync(old), await ContentsAsync(restored));
    }

    [Fact]
    public async Task A_backup_or_a_restore_that_fails_leaves_nothing_that_passes_for_whole()
    {
        await using var old = await FirstReleaseAsync("troubled");
        old.Settings["SSL_CERT_FILE"] = servers.WrongAuthority;
        Assert.Contains("certificate verify failed", await FailAsync("backup", old));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Folder, "vaxplan*"));

        old.Settings["SSL_CERT_FILE"] = servers.RightAuthority;
        old.Settings["VAXPLAN_DATABASE"] += "&sslrootcert=system&command_timeout=30";
        await Child.RunAsync(Documented("backup"), old.Settings, folder.Folder);
        Assert.Contains("already exists", await FailAsync("backup", old));

        await using var restored = servers.PlatformOn(await servers.CreateDatabaseAsync("troubled_restored"));
        var part = Directory.GetFiles(folder.PathOf("vaxplan-backup"), "results-*").Single();
        File.Move(part, folder.PathOf("mislaid"));
        Assert.Contains("has 0 of its 6 tables", await FailAsync("restore", restored));
        Assert.True(await restored.SqlAsync<bool>("select to_regclass('studies') is null"));

        File.Move(folder.PathOf("mislaid"), part);
        await Child.RunAsync(Documented("restore"), restored.Settings, folder.Folder);
        Assert.Equal(await ContentsAsync(old), await ContentsAsync(restored));
    }

    public void Dispose() => folder.Dispose();

    private static string[] Documented(string command) =>
        ["bash", "-ec", Manual.Block("reliability.md", "sh", $"database {command}")];

    // Every row of every table, as text.
    private static Task<string[]> ContentsAsync(Platform platform) =>
        platform.SqlAsync<string[]>(
            """
            select array_agg(
                query_to_xml(format('select t::text from %I.%I t order by 1', schemaname, tablename), true, false, '')
                    ::text
                order by tablename)
            from pg_tables where schemaname in ('public', 'results')
            """
        );

    // A lock of ours holds the backup after it has its snapshot and before it has read any study's table.
    private async Task BackUpWhileDeletingAsync(Platform platform, Client owner, Guid study)
    {
        await using var blocker = await platform.Source.OpenConnectionAsync();
        await blocker.ExecuteAsync("begin; lock table \"__EFMigrationsHistory\"", [], default);
        var backup = Child.RunAsync(Documented("backup"), platform.Settings, folder.Folder);
        await Eventually.HoldsAsync(async () =>
            backup.IsCompleted
            || await platform.SqlAsync<bool>("select exists (select from pg_locks where not granted)")
        );
        await owner.DeleteAsync(study);
        await blocker.ExecuteAsync("rollback", [], default);
        await backup;
        await Eventually.HoldsAsync(() =>
            platform.SqlAsync<bool>($"select to_regclass('results.study_{study:N}') is null")
        );
    }

    private async Task<Platform> FirstReleaseAsync(string database)
    {
        var platform = servers.PlatformOn(await servers.CreateDatabaseAsync(database));
        await platform.SqlAsync(StoredData.StoredFormatTests.DumpOf("0.1.0"));
        return platform;
    }

    private async Task<string> FailAsync(string command, Platform platform)
    {
        using var script = await new Child(Documented(command), platform.Settings, folder.Folder).ExitAsync();
        Assert.Equal(1, script.ExitCode);
        return script.Errors;
    }
}
