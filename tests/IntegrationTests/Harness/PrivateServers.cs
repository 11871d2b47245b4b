namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A PostgreSQL and a RabbitMQ of our own, run by scripts/servers, which a test may kill or alter.</summary>
public sealed class PrivateServers(params string[] postgresOptions) : IAsyncDisposable
{
    // For a killed server's children to notice.
    private static readonly TimeSpan TimeToDie = TimeSpan.FromMilliseconds(500);

    public Scratch State { get; } = new();

    /// <summary>Calling this again starts whichever has died, at its old address.</summary>
    public async Task<Addresses> StartAsync()
    {
        // A killed process loses nothing that it has written, so waiting for the disk would test nothing.
        var lines = (await ScriptAsync(["up", "-c", "fsync=off", .. postgresOptions])).Split('\n');
        return new Addresses(Database: lines[0], Broker: lines[1]);
    }

    /// <summary>Sends SIGKILL to postgres or rabbitmq, and waits until it is gone.</summary>
    public async Task KillAsync(string server)
    {
        await Child.RunAsync(["kill", "-KILL", File.ReadAllText(State.PathOf($"pids/{server}.pid")).Trim()]);
        await Task.Delay(TimeToDie);
    }

    /// <summary>Holds postgres or rabbitmq still, with its connections open, while something is done.</summary>
    public async Task WhileFrozenAsync(string server, Func<Task> meanwhile)
    {
        await ScriptAsync(["freeze", server]);
        try
        {
            await meanwhile();
        }
        finally
        {
            await ScriptAsync(["thaw", server]);
        }
    }

    public void WipeBroker() => Directory.Delete(State.PathOf("rabbitmq/data"), recursive: true);

    public Task<string> RabbitmqctlAsync(params string[] command) => ScriptAsync(["rabbitmqctl", .. command]);

    public async ValueTask DisposeAsync()
    {
        await ScriptAsync(["down"]);
        State.Dispose();
    }

    private Task<string> ScriptAsync(string[] arguments) =>
        Child.RunAsync([Repository.PathOf("scripts/servers"), .. arguments], [new("VAXPLAN_STATE", State.Folder)]);
}
