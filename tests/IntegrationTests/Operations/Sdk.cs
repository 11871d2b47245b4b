using System.Reflection;

namespace VaxPlan.IntegrationTests.Operations;

internal static class Sdk
{
    /// <summary>The collection of tests that pack or publish, which write to the same folders.</summary>
    public const string Users = "SDK";

    /// <summary>The tests' own, so that publishing and packing can reuse what was built with them.</summary>
    public static string Configuration { get; } =
        typeof(Sdk).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    /// <summary>Runs a command of the .NET SDK that reports to nobody and leaves no build server behind.</summary>
    public static Task<string> RunAsync(
        IEnumerable<string> command,
        string? folder = null,
        params KeyValuePair<string, string>[] environment
    ) =>
        Child.RunAsync(
            command,
            [
                new("DOTNET_CLI_TELEMETRY_OPTOUT", "1"),
                new("DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE", "1"),
                new("DOTNET_NOLOGO", "1"),
                new("MSBUILDDISABLENODEREUSE", "1"),
                new("UseSharedCompilation", "false"),
                .. environment,
            ],
            folder
        );
}
