namespace VaxPlan.IntegrationTests.Cli;

public sealed class PrecompiledTests : IDisposable
{
    private const string Study = """
        model: stockpile
        inputs:
          daily_people: {distribution: normal, mean: 5500, sd: 200}
          daily_people_sd: 950
          coverage: {distribution: beta, mean: 0.75, sd: 0.1}
          ramp_days: 100
          outage_distribution: {distribution: choice, values: [truncated_normal, gamma, lognormal]}
          outage_mean_days: {distribution: gamma, mean: 180, sd: 60}
          outage_sd_days: 50
          stockpile: 1000000
        sampling: {samples: 256, sampler: 2}
        """;

    private readonly Scratch copy = new();

    [Fact]
    public async Task A_system_that_has_no_precompiled_code_gives_the_very_same_answer()
    {
        var built = Child.Dotnet("Cli")[1];
        var deps = File.ReadAllText(Path.ChangeExtension(built, "deps.json"));
        Assert.SkipUnless(deps.Contains("runtimeTargets"), "This build has no precompiled code.");

        // The copy has nothing under runtimes/, so it runs only if a system that is not named there looks elsewhere.
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(built)!))
        {
            File.Copy(file, copy.PathOf(Path.GetFileName(file)));
        }

        copy.Write("VaxPlan.Cli.deps.json", deps.Replace("\"rid\": \"", "\"rid\": \"other-"));
        var study = copy.Write("study.yaml", Study);
        Task<string> RunAsync(string program) => Child.RunAsync(["dotnet", program, "run", study, "--json"], []);
        Assert.Equal(await RunAsync(built), await RunAsync(copy.PathOf("VaxPlan.Cli.dll")));
    }

    public void Dispose() => copy.Dispose();
}
