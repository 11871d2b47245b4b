using System.IO.Compression;
using System.Text.RegularExpressions;
using VaxPlan.Models;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>Uses the packages outside the checkout, with an empty NuGet cache so that no stale copy can pass.</summary>
[Collection(Sdk.Users)]
public sealed class PackageTests : IDisposable
{
    private readonly Scratch outside = new();

    [Fact]
    public async Task The_installed_tool_runs_and_serves_the_study_that_it_starts_for_each_model()
    {
        await PackAsync("tools/Cli", "VaxPlan.Cli");
        await DotnetAsync("tool", "install", "VaxPlan.Cli", "--tool-path", "tools");
        var tool = outside.PathOf("tools/vaxplan");
        Dictionary<string, string> environment = new()
        {
            ["DOTNET_ROOT"] = Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!),
        };
        Task<string> VaxPlanAsync(params string[] arguments) =>
            Child.RunAsync([tool, .. arguments], environment, outside.Folder);

        string[] serve = [tool, "ui", "--folder", "studies", "--no-browser"];
        using var ui = await LocalUi.WhenReadyAsync(new(serve, environment, outside.Folder));
        Assert.Contains("app.js", await ui.Api.Http.GetStringAsync(ui.Link));
        Assert.NotEmpty((await ui.Api.GetAsync("/app/examples")).AsArray());
        foreach (var model in ModelCatalogue.All)
        {
            var study = await VaxPlanAsync("new", model.Name);
            await VaxPlanAsync("run", outside.Write("study.yaml", study), "--out", $"{model.Name}.csv");
            Assert.Equal(await Local.CsvAsync(study), File.ReadAllText(outside.PathOf($"{model.Name}.csv")));
            Assert.Equal(await Local.CsvAsync(study), await ui.Api.CsvAsync(await ui.Api.CompleteAsync(study)));
        }
    }

    [Fact]
    public async Task A_new_project_runs_the_librarys_example_and_its_culture_leaves_the_messages_alone()
    {
        Assert.Contains("lib/net10.0/VaxPlan.Models.xml", await PackAsync("shared/Models", "VaxPlan.Models"));
        static string Block(string language) =>
            Regex
                .Match(Repository.Read("shared/Models/README.md"), $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Groups[1]
                .Value;
        await CreatePlannerAsync();
        Assert.Equal(Block("text"), await RunPlannerAsync(Block("csharp")));

        // Unlike our own processes, this one has real cultures. Its first line shows that one is in force.
        var underGerman = await RunPlannerAsync(
            """
            using VaxPlan.Models.Allocation;

            System.Globalization.CultureInfo.CurrentCulture = new("de-DE");
            Console.WriteLine(1.5);
            try
            {
                AllocationCalculator.Evaluate(new() { Doses = 1, HighDemand = 1, LowDemand = 1, ReserveShare = 1.5 });
            }
            catch (ArgumentException refusal)
            {
                Console.WriteLine(refusal.Message);
            }
            """
        );
        Assert.Equal("1,5\nreserve_share is 1.5 but must be at least 0 and at most 1.\n", underGerman);
    }

    [Theory]
    [InlineData("Cli")]
    [InlineData("ScenarioApi")]
    public void The_notices_name_every_package_that_is_shipped(string project)
    {
        var named = Regex
            .Matches(Repository.Read("THIRD-PARTY-NOTICES.md"), @"`([\w.]+\*?)`")
            .Select(name => name.Groups[1].Value)
            .ToList();
        var shipped = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(Child.Dotnet(project)[1], "deps.json")))![
            "libraries"
        ]!
            .AsObject()
            .Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0])
            .ToList();
        Assert.NotEmpty(shipped);
        Assert.All(shipped, package =>
            Assert.Contains(named, name =>
                name == package || (name is [.. var start, '*'] && package.StartsWith(start, StringComparison.Ordinal))
            )
        );
    }

    public void Dispose() => outside.Dispose();

    /// <summary>Packs a project into a feed, the only source of our packages, and lists the package's files.</summary>
    private async Task<List<string>> PackAsync(string project, string package)
    {
        await Sdk.RunAsync([
            "dotnet",
            "pack",
            project,
            "--configuration",
            Sdk.Configuration,
            "--no-build",
            "--output",
            outside.PathOf("feed"),
        ]);

        // Dependencies come from the cache that our own build filled, so no network is needed.
        var restored = JsonNode.Parse(Repository.Read("artifacts/obj/Models/project.assets.json"))!["packageFolders"]!
            .AsObject()
            .First()
            .Key;
        outside.Write(
            "nuget.config",
            $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="ours" value="feed" />
                <add key="restored" value="{restored}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="ours"><package pattern="VaxPlan.*" /></packageSource>
                <packageSource key="restored"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );
        using var archive = ZipFile.OpenRead(outside.PathOf($"feed/{package}.{ModelCatalogue.EngineVersion}.nupkg"));
        var files = archive.Entries.Select(entry => entry.FullName).ToList();
        Assert.All(["README.md", "LICENSE", "THIRD-PARTY-NOTICES.md"], file => Assert.Contains(file, files));
        return files;
    }

    private async Task CreatePlannerAsync()
    {
        var version = ModelCatalogue.EngineVersion;
        await DotnetAsync("new", "console", "--output", "planner", "--no-restore", "--no-update-check");
        await DotnetAsync("add", "planner", "package", "VaxPlan.Models", "--version", version, "--no-restore");
    }

    private Task<string> RunPlannerAsync(string program)
    {
        outside.Write("planner/Program.cs", program);
        return DotnetAsync("run", "--project", "planner", "--property:UseAppHost=false");
    }

    private Task<string> DotnetAsync(params string[] arguments) =>
        Sdk.RunAsync(
            ["dotnet", .. arguments],
            outside.Folder,
            KeyValuePair.Create("NUGET_PACKAGES", outside.PathOf("cache"))
        );
}
