using System.Collections.Concurrent;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>The command-line tool, whose <c>run</c> gives the undisturbed rows that a platform's must equal.</summary>
public static class Local
{
    private static readonly ConcurrentDictionary<string, string> Known = [];

    public static string Example(string name) => Repository.Read($"examples/{name}.yaml");

    public static Child Start(IEnumerable<string> arguments, Client? api = null) =>
        new([.. Child.Dotnet("Cli"), .. arguments], api?.Environment);

    public static Task<string> RunAsync(IEnumerable<string> arguments, Client? api = null) =>
        Child.RunAsync([.. Child.Dotnet("Cli"), .. arguments], api?.Environment);

    public static async Task<string> CsvAsync(string study)
    {
        if (!Known.TryGetValue(study, out var csv))
        {
            using var scratch = new Scratch();
            await RunAsync(["run", scratch.Write("study.yaml", study), "--out", scratch.PathOf("rows.csv")]);
            csv = File.ReadAllText(scratch.PathOf("rows.csv"));
            Known[study] = csv;
        }

        return csv;
    }
}
