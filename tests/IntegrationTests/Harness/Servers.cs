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
    private readonly Scratch state = new();
    private readonly List<IAsyncDisposable> containers = [];
    private Task<Addresses?>? inContainers;

    /// <summary>From Testcontainers where a Docker engine answers, and otherwise private ones.</summary>
    public async Task<Addresses> AnyAsync() => await (inContainers ??= StartContainersAsync()) ?? await PrivateAsync();

    /// <summary>Processes that a test may kill. Calling this again starts whichever has died, at its old address.</summary>
    public async Task<Addresses> PrivateAsync() =>
        (await ScriptAsync("up")).Split('\n') is [var database, var broker, ..]
            ? new(database, broker)
            : throw new InvalidOperationException();

    /// <summary>Sends SIGKILL to postgres or rabbitmq, and waits until it is gone.</summary>
    public async Task KillAsync(string server)
    {
        await Child.RunAsync(["kill", "-KILL", File.ReadAllText(state.PathOf($"pids/{server}.pid")).Trim()]);
        await Task.Delay(500);
    }

    public void WipeBroker() => Directory.Delete(state.PathOf("rabbitmq/data"), recursive: true);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(containers.Select(container => container.DisposeAsync().AsTask()));
        await ScriptAsync("down");
        state.Dispose();
    }

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters container) =>
        container
            .HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings)
            .ToList()
            .ForEach(binding => binding.HostIP = "127.0.0.1");

    private Task<string> ScriptAsync(string command) =>
        Child.RunAsync([Repository.PathOf("scripts/servers"), command], [new("VAXPLAN_STATE", state.Folder)]);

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
