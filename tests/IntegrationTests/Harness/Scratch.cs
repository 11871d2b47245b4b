using System.Net.NetworkInformation;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A temporary folder.</summary>
public sealed class Scratch : IDisposable
{
    // Below the ports that scripts/platform draws, and those that the system gives to outgoing connections.
    private const int FirstPort = 10_000;
    private const int Ports = 5000;

    private static int portsGiven = Random.Shared.Next(Ports);

    public string Folder { get; } = Directory.CreateTempSubdirectory("vaxplan-test-").FullName;

    /// <summary>No other test is given it, so it stays free until its service starts, and while that is down.</summary>
    public static int FreePort()
    {
        var port = FirstPort + (Interlocked.Increment(ref portsGiven) % Ports);
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        return listeners.Any(listener => listener.Port == port) ? FreePort() : port;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
