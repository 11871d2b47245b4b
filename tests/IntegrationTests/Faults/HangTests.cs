using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Faults;

/// <summary>Whoever waits for a frozen process gives up. These mostly wait, so they run beside the others.</summary>
public class HangTests(Servers servers)
{
    [Fact]
    public async Task Processes_that_migrate_at_once_all_succeed_even_if_one_freezes_with_the_lock()
    {
        await using var fresh = await Platform.CreateAsync(await servers.AnyAsync());
        string[] migrate = [.. Child.Dotnet("ScenarioApi"), "migrate"];

        // The first migration makes this schema, and so waits to see whether we do.
        await using var gate = await fresh.Source.OpenConnectionAsync();
        await gate.ExecuteAsync("begin; create schema results", [], default);
        using var first = new Child(migrate, fresh.Settings);
        const string IsCaught = """
            select exists (select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock')
            """;
        await Eventually.HoldsAsync(() => fresh.SqlAsync<bool>(IsCaught));
        await first.WhileFrozenAsync(async () =>
        {
            await gate.ExecuteAsync("rollback", [], default);
            await Task.WhenAll(Child.RunAsync(migrate, fresh.Settings), Child.RunAsync(migrate, fresh.Settings));
        });

        Assert.Equal(0, (await first.ExitAsync()).ExitCode);
        Assert.Equal(0, await fresh.SqlAsync<long>("select count(*) from study_list"));
    }

    [Fact]
    public async Task A_command_gives_up_on_an_API_that_takes_connections_and_answers_nothing()
    {
        using var frozen = new System.Net.Sockets.TcpListener(IPAddress.Loopback, 0);
        frozen.Start();
        var environment = new Client($"http://{frozen.LocalEndpoint}").Environment;
        environment["VAXPLAN_SILENCE_SECONDS"] = "1";

        using var cli = await new Child([.. Child.Dotnet("Cli"), "list"], environment).ExitAsync();
        Assert.Equal(1, cli.ExitCode);
        Assert.Contains("It has not answered for 1 s", cli.Errors);
    }
}
