using System.Text.Json;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>The instructions of deploy/Dockerfile, by stage.</summary>
internal static class Dockerfile
{
    private static readonly Dictionary<string, List<string[]>> Stages = Parse();

    /// <summary>The API and each worker in services, by the name of its stage, its image and its Deployment.</summary>
    public static IEnumerable<string> Targets =>
        Directory
            .GetDirectories(Repository.PathOf("services"), "*Worker")
            .Select(folder => JsonNamingPolicy.KebabCaseLower.ConvertName(Path.GetFileName(folder)))
            .Append("api");

    /// <summary>The project that a stage runs.</summary>
    public static string ProjectOf(string target) => EntrypointOf(target)[1].Split('.')[1];

    /// <summary>The arguments of each such instruction in a stage and the stages that it is built on.</summary>
    public static IEnumerable<string[]> Instructions(string stage, string keyword) =>
        Stages[stage].Where(words => words[0] == keyword).Select(words => words[1..]);

    /// <summary>The stage that an image such as vaxplan-api:0.2.0 is built from.</summary>
    public static string TargetOf(string image) => image.Split(':')[0]["vaxplan-".Length..];

    public static Dictionary<string, string> EnvironmentOf(string target) =>
        Instructions(target, "ENV")
            .SelectMany(pairs => pairs)
            .Select(pair => pair.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    public static int PortOf(string target) =>
        new Uri(EnvironmentOf(target)["ASPNETCORE_URLS"].Replace("+", "any")).Port;

    public static string[] EntrypointOf(string target) =>
        JsonSerializer.Deserialize<string[]>(string.Join(' ', Instructions(target, "ENTRYPOINT").Single()))!;

    /// <summary>The folder of the build stage that becomes a target's working directory.</summary>
    public static string OutputOf(string target) =>
        Instructions(target, "COPY").Single(words => words is ["--from=build", _, "./"])[1];

    private static Dictionary<string, List<string[]>> Parse()
    {
        Dictionary<string, List<string[]>> stages = [];
        List<string[]> current = [];
        foreach (var words in File.ReadLines(Repository.PathOf("deploy/Dockerfile")).Select(line => line.Split(' ')))
        {
            if (words is ["FROM", var parent, "AS", var name])
            {
                current = [.. stages.GetValueOrDefault(parent, [])];
                stages[name] = current;
            }

            current.Add(words);
        }

        return stages;
    }
}
