using System.Diagnostics;
using System.Text;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>A process that a test started. It never inherits a developer's own VaxPlan settings.</summary>
public sealed class Child : IDisposable
{
    private static readonly string[] SettingPrefixes = ["VAXPLAN_", "OTEL_", "PG"];

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public Child(
        IEnumerable<string> command,
        IEnumerable<KeyValuePair<string, string>>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(command.First(), command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Repository.Root,
        };
        foreach (var name in start.Environment.Keys.Where(IsASettingOfOurs).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    public string Output => Read(output);

    public string Errors => Read(errors);

    /// <summary>The command that runs one of our projects, built in the same configuration as the tests.</summary>
    public static string[] Dotnet(string project)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        return ["dotnet", Repository.PathOf($"artifacts/bin/{project}/{configuration}/VaxPlan.{project}.dll")];
    }

    /// <summary>Runs a command that must succeed, and gives its standard output.</summary>
    public static async Task<string> RunAsync(
        IEnumerable<string> command,
        IEnumerable<KeyValuePair<string, string>>? environment = null,
        string? folder = null
    )
    {
        using var child = await new Child(command, environment, folder).ExitAsync();
        Assert.True(
            child.ExitCode == 0,
            $"{string.Join(' ', command)} exited with {child.ExitCode}:\n{child.Output}{child.Errors}"
        );
        return child.Output;
    }

    public async Task<Child> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(6));
        return this;
    }

    public Task SignalAsync(string signal) => RunAsync(["kill", $"-{signal}", $"{Id}"]);

    /// <summary>Holds the process still, with its connections open, while something is done.</summary>
    public async Task WhileFrozenAsync(Func<Task> meanwhile)
    {
        await SignalAsync("STOP");
        try
        {
            await meanwhile();
        }
        finally
        {
            await SignalAsync("CONT");
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }

    private static bool IsASettingOfOurs(string name) =>
        SettingPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : $"{line}\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
