using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Managed;

[Collection(nameof(ManagedServers))]
public class SetUpTests(ManagedServers servers)
{
    private static readonly string[] Migrate = [.. Child.Dotnet("ScenarioApi"), "migrate"];

    [Fact]
    public async Task The_manuals_SQL_needs_no_superuser_and_lets_the_API_migrate_and_the_scaler_read()
    {
        await using var platform = servers.PlatformOn(await servers.CreateDatabaseAsync("by_the_manual"));
        await Child.RunAsync(Migrate, platform.Settings);

        var address = servers.DocumentedUri("SCALER_DATABASE", "by_the_manual");
        await using var scaler = Database.Open($"{address}&sslrootcert={servers.RightAuthority}", "tests", 1);
        Assert.Equal([0], await scaler.QueryAsync<long>("select count(*) from public.backlog", [], default));
    }

    [Theory]
    [InlineData("usage_alone", "grant usage on schema public to usage_alone")]
    [InlineData("no_rights", "")]
    public async Task A_migration_without_the_rights_gives_the_SQL_that_grants_them(string name, string rights)
    {
        await servers.AsAdministratorAsync(
            $"""
            create role {name} login password '{ManagedServers.Password}';
            create database {name};
            \connect {name}
            {rights}
            """
        );
        Dictionary<string, string> environment = new() { ["VAXPLAN_DATABASE"] = servers.UriOf(name, name) };
        using var refused = await new Child(Migrate, environment).ExitAsync();
        Assert.Equal(2, refused.ExitCode);
        Assert.Matches(@"(?m)^VAXPLAN_DATABASE .*and run: .*\n\z", refused.Errors);

        await servers.AsAdministratorAsync($"\\connect {name}\n{refused.Errors.Split("and run: ")[1]}");
        await Child.RunAsync(Migrate, environment);
    }
}
