using System.Collections.Concurrent;

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>The command-line tool, whose undisturbed rows and findings a platform must equal.</summary>
public static class Local
{
    private static readonly ConcurrentDictionary<(string What, string Study), Task<string>> Known = [];
    private static readonly string[] Analyze = ["analyze", "--json", "--no-recommendation"];

    public static string Example(string name) => Repository.Read($"examples/{name}.yaml");

    public static Child Start(IEnumerable<string> arguments, Client? api = null) =>
        new([.. Child.Dotnet("Cli"), .. arguments], api?.Environment);

    public static Task<string> RunAsync(IEnumerable<string> arguments, Client? api = null) =>
        Child.RunAsync([.. Child.Dotnet("Cli"), .. arguments], api?.Environment);

    public static Task<string> CsvAsync(string study) => Known.GetOrAdd(("rows", study), async _ =>
        {
            using var scratch = new Scratch();
            await RunAsync(["run", scratch.Write("study.yaml", study), "--out", scratch.PathOf("rows.csv")]);
            return File.ReadAllText(scratch.PathOf("rows.csv"));
        });

    /// <summary>The JSON of a study's summary and sensitivity, computed here under some flags of analyze.</summary>
    public static Task<string> FindingsAsync(string study, params string[] flags) =>
        Known.GetOrAdd(($"findings {string.Join(' ', flags)}", study), async _ =>
        {
            using var scratch = new Scratch();
            return await RunAsync([.. Analyze, scratch.Write("study.yaml", study), .. flags]);
        });

    /// <summary>The same for a stored study, as its platform has them.</summary>
    public static Task<string> FindingsAsync(Client api, Guid id, params string[] flags) =>
        RunAsync([.. Analyze, $"{id}", .. flags], api);
}
