using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Managed;

/// <summary>
/// Servers as a provider runs them: TLS under a private authority, an administrator who is no superuser, and a schema
/// public that is the provider's. PostgreSQL has the least room for locks, so that few studies stand for many.
/// </summary>
public sealed class ManagedServers : IAsyncLifetime
{
    /// <summary>Of every role made here. Its symbols must survive each URI.</summary>
    public const string Password = @"p@ss/w:rd+%41\n";

    private readonly PrivateServers servers = new("-c", "max_locks_per_transaction=10", "-c", "max_connections=40");
    private Addresses addresses = null!;
    private Task? setUp;

    public string RightAuthority => servers.State.PathOf("right.pem");

    public string WrongAuthority => servers.State.PathOf("wrong.pem");

    /// <summary>A bundle, in which the right authority is not the first.</summary>
    public string BothAuthorities => servers.State.PathOf("both.pem");

    public int Port => new Uri(addresses.Database).Port;

    /// <summary>The port that speaks only TLS 1.3.</summary>
    public string Broker
    {
        get
        {
            var port = File.ReadAllText(servers.State.PathOf("settings/rabbitmq-tls-port")).Trim();
            return $"amqps://{new Uri(addresses.Broker).UserInfo}@127.0.0.1:{port}";
        }
    }

    public async ValueTask InitializeAsync()
    {
        using var right = new Authority("right");
        using var wrong = new Authority("wrong");
        File.WriteAllText(RightAuthority, right.Pem);
        File.WriteAllText(WrongAuthority, wrong.Pem);
        File.WriteAllText(BothAuthorities, wrong.Pem + right.Pem);
        right.IssueToLoopback(servers.State.PathOf("tls"));
        addresses = await servers.StartAsync();

        // A new server has nothing of VaxPlan's, which the script made for a local platform.
        await AsSuperuserAsync("template1", "drop database vaxplan");
        await AsSuperuserAsync(
            "template1",
            $"""
            drop role vaxplan, vaxplan_analyst;
            create role provider;
            create role administrator login createrole createdb password '{Password}' in role provider;
            alter schema public owner to provider;
            revoke all on schema public from public
            """
        );
    }

    public string UriOf(string role, string database) =>
        $"postgresql://{role}:{Uri.EscapeDataString(Password)}@127.0.0.1:{Port}/{database}";

    public async Task AsSuperuserAsync(string database, string sql)
    {
        var server = addresses.Database[..addresses.Database.LastIndexOf('/')];

        // The first TLS connection of a process can outlast the services' short timeout on a busy machine.
        await using var source = Database.Open($"{server}/{database}?connect_timeout=0&command_timeout=0", "tests", 1);
        await source.ExecuteAsync(sql, [], default);
    }

    public async Task AsAdministratorAsync(string sql)
    {
        using var scratch = new Scratch();
        var script = scratch.Write("script.sql", sql);
        await Child.RunAsync(
            [
                "psql",
                "--no-psqlrc",
                "--set=ON_ERROR_STOP=1",
                "--file",
                script,
                $"postgresql://127.0.0.1:{Port}/postgres",
            ],
            [new("PGUSER", "administrator"), new("PGPASSWORD", Password)]
        );
    }

    /// <summary>Makes a database by the manual's SQL for production, and gives the manual's URI for it.</summary>
    public async Task<string> CreateDatabaseAsync(string name)
    {
        var manual = Manual.Block("operations.md", "sql", "create database").Replace("'...'", $"'{Password}'");
        setUp ??= AsAdministratorAsync(manual);
        await setUp;

        var withoutRoles = manual.Split('\n').Where(line => !line.Contains("create role"));
        await AsAdministratorAsync(
            string.Join('\n', withoutRoles)
                .Replace("create database vaxplan", $"create database {name}")
                .Replace("connect vaxplan", $"connect {name}")
        );
        return DocumentedUri("VAXPLAN_DATABASE", name);
    }

    /// <summary>A URI from the manual's Secret, with its blanks filled in.</summary>
    public string DocumentedUri(string setting, string database)
    {
        var secret = Manual.Block("operations.md", "sh", "secret generic vaxplan-servers");
        return secret
            .Split($"{setting}='")[1]
            .Split('\'')[0]
            .Replace("...", Uri.EscapeDataString(Password))
            .Replace("HOST:5432/vaxplan", $"127.0.0.1:{Port}/{database}");
    }

    /// <summary>A platform that trusts the right authority in the way that the manual gives.</summary>
    public Platform PlatformOn(string database)
    {
        var platform = new Platform($"{database}&sslrootcert={RightAuthority}", Broker);
        platform.Settings["VAXPLAN_DATABASE"] = database;
        platform.Settings["SSL_CERT_FILE"] = RightAuthority;
        return platform;
    }

    public ValueTask DisposeAsync() => servers.DisposeAsync();
}

[CollectionDefinition(nameof(ManagedServers))]
public sealed class ManagedServersUsers : ICollectionFixture<ManagedServers>;
