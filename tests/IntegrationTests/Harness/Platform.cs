using System.Security.Cryptography;
using System.Text;
using Npgsql;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Harness;

public sealed record Service(Child Process, string Url)
{
    public async Task<bool> IsReadyAsync() => await Platform.ProbeAsync($"{Url}/health/ready") == HttpStatusCode.OK;
}

/// <summary>A database of its own, and the services that a test starts on it as real processes.</summary>
public sealed class Platform : IAsyncDisposable
{
    public const string AnnKey = "ann-0123456789abcdef";
    public const string BobKey = "bob-0123456789abcdef";
    public const string AdminKey = "admin-0123456789abcdef";

    private static readonly HttpClient Probe = new(new SocketsHttpHandler { UseProxy = false });

    private readonly List<Service> services = [];

    public Platform(string database, string broker)
    {
        static string Hash(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
        Source = Database.Open(database, "tests", 10);
        Settings = new()
        {
            ["VAXPLAN_DATABASE"] = database,
            ["VAXPLAN_BROKER"] = broker,
            ["VAXPLAN_KEYS"] = $"ann:{Hash(AnnKey)},bob:{Hash(BobKey)},root:{Hash(AdminKey)}:admin",
            ["VAXPLAN_THREADS"] = "1",
        };
    }

    /// <summary>The environment of services started from now on.</summary>
    public Dictionary<string, string> Settings { get; }

    public NpgsqlDataSource Source { get; }

    public IReadOnlyList<Service> Services => services;

    public static async Task<Platform> CreateAsync(Addresses servers)
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var admin = Database.Open(servers.Database, "tests", 1);
        await admin.ExecuteAsync($"create database {name}", [], default);
        return new($"{servers.Database[..servers.Database.LastIndexOf('/')]}/{name}", servers.Broker);
    }

    public static async Task<HttpStatusCode?> ProbeAsync(string url)
    {
        try
        {
            using var reply = await Probe.GetAsync(url);
            return reply.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    /// <summary>Starts ScenarioApi, StockpileWorker or AllocationWorker, and waits until it is ready.</summary>
    public Task<Service> StartAsync(
        string project,
        string? url = null,
        params (string Name, string Value)[] settings
    ) => StartAsync(Child.Dotnet(project), url, settings);

    public async Task<Service> StartAsync(string[] command, string? url, (string Name, string Value)[] settings)
    {
        var service = Launch(command, url, settings);
        var process = service.Process;
        await Eventually.HoldsAsync(() =>
        {
            Assert.False(process.HasExited, $"{command[^1]} ended: {process.Errors}{process.Output}");
            return service.IsReadyAsync();
        });
        return service;
    }

    /// <summary>Starts a service that may never become ready.</summary>
    public Service Launch(string[] command, string? url = null, params (string Name, string Value)[] settings)
    {
        url ??= $"http://127.0.0.1:{Scratch.FreePort()}";
        var environment = new Dictionary<string, string>(Settings) { ["ASPNETCORE_URLS"] = url };
        foreach (var (name, value) in settings)
        {
            environment[name] = value;
        }

        var service = new Service(new Child(command, environment), url);
        services.Add(service);
        return service;
    }

    /// <summary>The first value of the first row.</summary>
    public async Task<T> SqlAsync<T>(string sql, params object[] values) =>
        (await Source.QueryAsync<T>(sql, values, default)).First();

    public Task SqlAsync(string sql, params object[] values) => Source.ExecuteAsync(sql, values, default);

    public async ValueTask DisposeAsync()
    {
        services.ForEach(service => service.Process.Dispose());
        await Source.DisposeAsync();
    }
}
