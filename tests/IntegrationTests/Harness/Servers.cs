using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

[assembly: AssemblyFixture(typeof(Servers))]

// Platforms share the broker's queues, and some tests kill the servers, so only one runs at a time.
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.None)]

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>The URIs of a PostgreSQL, as its superuser, and of a RabbitMQ.</summary>
public sealed record Addresses(string Database, string Broker);

/// <summary>Real servers, started when first needed and shared by all tests.</summary>
public sealed class Servers : IAsyncDisposable
{
    private readonly List<IAsyncDisposable> containers = [];
    private Task<Addresses?>? inContainers;

    public PrivateServers Private { get; } = new();

    /// <summary>From Testcontainers where a Docker engine answers, and otherwise private ones.</summary>
    public async Task<Addresses> AnyAsync()
    {
        inContainers ??= StartContainersAsync();
        return await inContainers ?? await Private.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(containers.Select(container => container.DisposeAsync().AsTask()));
        await Private.DisposeAsync();
    }

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters container)
    {
        foreach (var binding in container.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
        {
            binding.HostIP = "127.0.0.1";
        }
    }

    private async Task<Addresses?> StartContainersAsync()
    {
        using var docker = await new Child(["sh", "-c", "docker version"]).ExitAsync();
        if (docker.ExitCode != 0)
        {
            return null;
        }

        var password = Guid.NewGuid().ToString("N");
        var postgres = new PostgreSqlBuilder("postgres:15")
            .WithPassword(password)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        var rabbit = new RabbitMqBuilder("rabbitmq:4")
            .WithUsername("vaxplan")
            .WithPassword(password)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        containers.AddRange([postgres, rabbit]);
        await Task.WhenAll(postgres.StartAsync(), rabbit.StartAsync());
        return new(
            $"postgresql://postgres:{password}@{postgres.Hostname}:{postgres.GetMappedPublicPort(5432)}/postgres",
            rabbit.GetConnectionString()
        );
    }
}
