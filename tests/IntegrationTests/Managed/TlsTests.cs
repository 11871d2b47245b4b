using Npgsql;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Managed;

[Collection(nameof(ManagedServers))]
public class TlsTests(ManagedServers servers)
{
    private const string TlsVersion = "select coalesce(version, 'none') from pg_stat_ssl where pid = pg_backend_pid()";

    [Theory]
    [InlineData("sslmode=disable", "none")]
    [InlineData("sslmode=require", "TLSv1.3")]
    [InlineData("sslmode=require&sslrootcert=RIGHT", "TLSv1.3")]
    [InlineData("sslmode=require&sslrootcert=RIGHT&host=localhost", "TLSv1.3")]
    [InlineData("sslmode=verify-ca&sslrootcert=RIGHT&host=localhost", "TLSv1.3")]
    [InlineData("sslmode=verify-full&sslrootcert=BOTH&channel_binding=require", "TLSv1.3")]
    [InlineData("sslmode=verify-full&sslrootcert=RIGHT&ssl_max_protocol_version=TLSv1.2", "TLSv1.2")]
    public async Task The_database_is_reached_under_the_right_authority(string parameters, string version)
    {
        await using var source = Database.Open(DatabaseWith(parameters), "tests", 1);
        Assert.Equal([version], await source.QueryAsync<string>(TlsVersion, [], default));
    }

    [Theory]
    [InlineData("sslmode=require&sslrootcert=WRONG")]
    [InlineData("ssl=true&sslrootcert=WRONG")]
    [InlineData("sslmode=verify-ca&sslrootcert=WRONG")]
    [InlineData("sslmode=verify-full&sslrootcert=WRONG")]
    [InlineData("sslmode=verify-full&sslrootcert=RIGHT&host=localhost")]
    [InlineData("sslmode=verify-full")]
    [InlineData("sslrootcert=system")]
    public Task A_database_under_another_authority_or_name_is_refused(string parameters) =>
        AssertRefusedAsync(DatabaseWith(parameters));

    [Fact]
    public Task A_connection_string_that_requires_TLS_checks_its_root_certificate_too() =>
        AssertRefusedAsync(
            $"Host=127.0.0.1;Port={servers.Port};Database=postgres;Username=administrator;"
                + $"Password={ManagedServers.Password};SSL Mode=Require;Root Certificate={servers.WrongAuthority}"
        );

    // These need a process each, since the system's authorities are read once. The right one is among them.
    [Theory]
    [InlineData("sslrootcert=system", "WRONG", "password authentication failed")]
    [InlineData("sslrootcert=system&host=localhost", "", "remote certificate")]
    [InlineData("sslmode=require&sslrootcert=WRONG", "", "remote certificate")]
    [InlineData("sslmode=require", "WRONG", "remote certificate")]
    public async Task The_password_goes_only_to_a_server_that_the_named_authority_vouches_for(
        string parameters,
        string pgsslrootcert,
        string failure
    )
    {
        Dictionary<string, string> environment = new()
        {
            ["VAXPLAN_DATABASE"] = DatabaseWith($"{parameters}&password=mistaken"),
            ["SSL_CERT_FILE"] = servers.RightAuthority,
            ["PGSSLROOTCERT"] = WithPaths(pgsslrootcert),
        };
        using var migrate = await new Child([.. Child.Dotnet("ScenarioApi"), "migrate"], environment).ExitAsync();
        Assert.Equal(2, migrate.ExitCode);
        Assert.Matches($@"(?m)^VAXPLAN_DATABASE .*{failure}.*\n\z", migrate.Errors);
        Assert.DoesNotContain("mistaken", migrate.Errors);
    }

    [Theory]
    [InlineData("127.0.0.1", "", "RIGHT", true)]
    [InlineData("127.0.0.1", "?cacertfile=BOTH", "WRONG", true)]
    [InlineData("127.0.0.1", "", "WRONG", false)]
    [InlineData("127.0.0.1", "?cacertfile=WRONG", "RIGHT", false)]
    [InlineData("localhost", "", "RIGHT", false)]
    [InlineData("localhost", "?cacertfile=RIGHT", "RIGHT", false)]
    public async Task A_broker_of_TLS_1_3_is_reached_only_under_the_right_authority_and_name(
        string host,
        string parameters,
        string systemAuthority,
        bool trusted
    )
    {
        var broker = servers.Broker.Replace("127.0.0.1", host) + WithPaths(parameters);
        await using var platform = new Platform(DatabaseWith("sslmode=disable"), broker);
        platform.Settings["SSL_CERT_FILE"] = WithPaths(systemAuthority);
        var worker = platform.Launch(Child.Dotnet("AllocationWorker"));

        await Eventually.HoldsAsync(async () =>
            worker.Process.Output.Contains("AuthenticationException") || await worker.IsReadyAsync()
        );
        Assert.Equal(trusted, await worker.IsReadyAsync());
        Assert.Equal(trusted, !worker.Process.Output.Contains("remote certificate"));
    }

    private static async Task AssertRefusedAsync(string address)
    {
        await using var source = Database.Open(address, "tests", 1);
        var error = await Assert.ThrowsAsync<NpgsqlException>(() => source.ExecuteAsync("select 1", [], default));
        Assert.Contains("remote certificate", Database.Describe(error));
        Assert.False(Database.IsOutage(error));
    }

    private string DatabaseWith(string parameters) =>
        $"{servers.UriOf("administrator", "postgres")}?{WithPaths(parameters)}";

    private string WithPaths(string text) =>
        text.Replace("RIGHT", servers.RightAuthority)
            .Replace("WRONG", servers.WrongAuthority)
            .Replace("BOTH", servers.BothAuthorities);
}
