namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A PgBouncer on loopback, in transaction mode and otherwise as installed, in front of a database.</summary>
public sealed class PgBouncer : IDisposable
{
    private readonly Scratch folder = new();
    private readonly int port = Scratch.FreePort();
    private readonly string configuration;
    private Child? process;

    private PgBouncer(Uri server, string[] settings)
    {
        var login = server.UserInfo.Split(':').Select(part => $"\"{Uri.UnescapeDataString(part)}\"");
        configuration = folder.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            {server.Segments[^1]} = host={server.Host} port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {folder.Write("logins", $"{string.Join(' ', login)}\n")}
            pool_mode = transaction
            {string.Join('\n', settings)}

            """
        );
        Address = $"postgresql://{server.UserInfo}@127.0.0.1:{port}{server.AbsolutePath}";
    }

    public string Address { get; }

    public static async Task<PgBouncer> StartAsync(string database, params string[] settings)
    {
        var pooler = new PgBouncer(new(database), settings);
        await HandOverAsync(pooler.folder);
        await pooler.RestartAsync();
        return pooler;
    }

    /// <summary>Lets PgBouncer read a folder. It will not run as root, and becomes nobody.</summary>
    public static async Task HandOverAsync(Scratch files)
    {
        if (Environment.IsPrivilegedProcess)
        {
            await Child.RunAsync(["chown", "-R", "nobody", files.Folder]);
        }
    }

    /// <summary>Kills it, with whatever is under way, and starts it at the same address.</summary>
    public async Task RestartAsync()
    {
        process?.Dispose();
        var program = File.Exists("/usr/sbin/pgbouncer") ? "/usr/sbin/pgbouncer" : "pgbouncer";
        string[] user = Environment.IsPrivilegedProcess ? ["--user=nobody"] : [];
        var started = process = new([program, .. user, configuration]);
        await Eventually.HoldsAsync(() =>
        {
            Assert.False(started.HasExited, started.Errors);
            return started.Errors.Contains("process up");
        });
    }

    public void Dispose()
    {
        process?.Dispose();
        folder.Dispose();
    }
}
