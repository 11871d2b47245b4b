namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A PostgreSQL and a RabbitMQ of our own, run by scripts/servers, which a test may kill or alter.</summary>
public sealed class PrivateServers(params string[] postgresOptions) : IAsyncDisposable
{
    public Scratch State { get; } = WithPortsChosen();

    /// <summary>Calling this again starts whichever has died, at its old address.</summary>
    public async Task<Addresses> StartAsync()
    {
        // A killed process loses nothing that it has written, so waiting for the disk would test nothing.
        var lines = (await ScriptAsync(["up", "-c", "fsync=off", .. postgresOptions])).Split('\n');
        return new Addresses(Database: lines[0], Broker: lines[1]);
    }

    /// <summary>Sends SIGKILL to postgres or rabbitmq, and waits until it is gone.</summary>
    public Task KillAsync(string server) => ScriptAsync(["kill", server]);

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

    // Servers that start side by side and each drew their own ports might draw the same.
    private static Scratch WithPortsChosen()
    {
        var state = new Scratch();
        Directory.CreateDirectory(state.PathOf("settings"));
        foreach (var listener in new[] { "postgres", "rabbitmq", "rabbitmq-tls", "erlang", "epmd" })
        {
            state.Write($"settings/{listener}-port", $"{Scratch.FreePort()}\n");
        }

        return state;
    }

    private Task<string> ScriptAsync(string[] arguments) =>
        Child.RunAsync([Repository.PathOf("scripts/servers"), .. arguments], [new("VAXPLAN_STATE", State.Folder)]);
}
