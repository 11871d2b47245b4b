using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

[assembly: AssemblyFixture(typeof(Servers))]

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>The URIs of a PostgreSQL, as its superuser, and of a RabbitMQ.</summary>
public sealed record Addresses(string Database, string Broker);

/// <summary>
/// Real servers, started when first needed and shared by the tests that do them no harm. They come from Testcontainers
/// where a Docker engine answers, and are otherwise private ones.
/// </summary>
public sealed class Servers : IAsyncDisposable
{
    // Five platforms may be busy at once, each with some forty connections.
    private static readonly string[] PostgresOptions = ["-c", "max_connections=400"];

    private readonly List<IAsyncDisposable> running = [];
    private readonly Lazy<Task<Addresses>> started;
    private Func<string[], Task> rabbitmqctl = null!;

    public Servers() => started = new(StartAsync);

    /// <summary>Each caller gets its own virtual host, as platforms that run at once must share no queue.</summary>
    public async Task<Addresses> AnyAsync()
    {
        var shared = await started.Value;
        var virtualHost = $"test-{Guid.NewGuid():N}";
        await rabbitmqctl(["add_vhost", virtualHost]);
        await rabbitmqctl(["set_permissions", "--vhost", virtualHost, "vaxplan", ".*", ".*", ".*"]);
        return shared with { Broker = $"{shared.Broker.TrimEnd('/')}/{virtualHost}" };
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(running.Select(each => each.DisposeAsync().AsTask()));

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters container)
    {
        foreach (var binding in container.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
        {
            binding.HostIP = "127.0.0.1";
        }
    }

    private async Task<Addresses> StartAsync()
    {
        using var docker = await new Child(["sh", "-c", "docker version"]).ExitAsync();
        return await (docker.ExitCode == 0 ? StartContainersAsync() : StartPrivateAsync());
    }

    private Task<Addresses> StartPrivateAsync()
    {
        var servers = new PrivateServers(PostgresOptions);
        running.Add(servers);
        rabbitmqctl = servers.RabbitmqctlAsync;
        return servers.StartAsync();
    }

    private async Task<Addresses> StartContainersAsync()
    {
        var password = Guid.NewGuid().ToString("N");
        var postgres = new PostgreSqlBuilder("postgres:15")
            .WithPassword(password)
            .WithCommand(PostgresOptions)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        var rabbit = new RabbitMqBuilder("rabbitmq:4")
            .WithUsername("vaxplan")
            .WithPassword(password)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        running.AddRange([postgres, rabbit]);
        rabbitmqctl = command => rabbit.ExecAsync(["rabbitmqctl", .. command]);
        await Task.WhenAll(postgres.StartAsync(), rabbit.StartAsync());

        // Roles belong to the server, so two databases that migrate at once would both try to make this one.
        await postgres.ExecScriptAsync("create role vaxplan_analyst nologin");
        return new(
            $"postgresql://postgres:{password}@{postgres.Hostname}:{postgres.GetMappedPublicPort(5432)}/postgres",
            rabbit.GetConnectionString()
        );
    }
}
