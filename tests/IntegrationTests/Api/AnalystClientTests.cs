namespace VaxPlan.IntegrationTests.Api;

/// <summary>The ways in which analysts come to the API each give the plan that the command line does.</summary>
[Collection(SharedPlatform.Name)]
public sealed class AnalystClientTests(SharedPlatform shared) : IDisposable
{
    private const string Page = "reading-results.md";

    // Debian's packages are for its own Python, which another on the PATH may hide.
    private static readonly string Python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    private static readonly Lazy<Task<JsonNode>> PlanOfTheManual = new(() =>
        PlanAsync("examples/stockpile-budget.yaml")
    );

    private readonly Scratch scratch = new();

    private Dictionary<string, string> Environment =>
        new(shared.Ann.Environment) { ["no_proxy"] = "127.0.0.1", ["TZ"] = "UTC" };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_generated_client_submits_a_study_and_reads_its_plan()
    {
        var packages = Repository.PathOf("artifacts/client/node_modules");
        Assert.True(Directory.Exists(packages), "scripts/test installs the generator.");
        Directory.CreateSymbolicLink(scratch.PathOf("node_modules"), packages);
        foreach (var file in new[] { "client.ts", "package.json", "tsconfig.json" })
        {
            scratch.Write(file, Repository.Read($"tests/IntegrationTests/Api/client/{file}"));
        }

        scratch.Write("v1.json", await shared.Ann.Http.GetStringAsync("/openapi/v1.json"));
        Task<string> NodeAsync(params string[] arguments) =>
            Child.RunAsync(["node", .. arguments], Environment, scratch.Folder);
        await NodeAsync("node_modules/.bin/openapi-typescript", "v1.json", "--output", "api.ts");
        await NodeAsync("node_modules/.bin/tsc");
        var printed = JsonNode.Parse(await NodeAsync("client.js"))!;

        var expected = await PlanAsync(scratch.Write("study.json", printed["study"]!.ToJsonString()));
        Assert.Equal(4, expected.AsArray().Count);
        Assert.Equal(Stocks(expected), Stocks(printed["plan"]!));
        Assert.Contains("inputs.coverag", printed["refusals"]!.AsArray().GetValues<string>());
        Assert.Contains("inputs.mechanism", printed["refusals"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public async Task The_manuals_Python_submits_a_study_and_reads_its_plan_and_rows()
    {
        var script = $"""
            {Manual.Block(Page, "python", "/plan")}
            {Manual.Block(Page, "python", "read_csv")}
            assert len(rows) == study["scenarios"]
            print(plan.to_json(orient="records"))
            """;
        await PrintsThePlanAsync([Python, scratch.Write("plan.py", script)]);
    }

    [Fact]
    public async Task The_manuals_R_submits_a_study_and_reads_its_plan()
    {
        var script = $"""
            {Manual.Block(Page, "r", "/plan")}
            cat(jsonlite::toJSON(plan, digits = NA))
            """;
        await PrintsThePlanAsync(["Rscript", "--vanilla", scratch.Write("plan.R", script)]);
    }

    [Theory]
    [InlineData("python")]
    [InlineData("r")]
    public async Task The_manuals_examples_show_why_a_study_is_refused(string language)
    {
        Directory.CreateDirectory(scratch.PathOf("examples"));
        scratch.Write("examples/stockpile-budget.yaml", "model: stockpil");
        var script = scratch.Write("script", Manual.Block(Page, language, "/plan"));
        using var run = await new Child(
            [language == "r" ? "Rscript" : Python, script],
            Environment,
            scratch.Folder
        ).ExitAsync();
        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains("Did you mean stockpile?", run.Errors);
    }

    private static async Task<JsonNode> PlanAsync(string study)
    {
        using var folder = new Scratch();
        await Local.RunAsync(["run", study, "--plan", folder.PathOf("plan.json")]);
        return JsonNode.Parse(File.ReadAllText(folder.PathOf("plan.json")))!;
    }

    private static List<(string?, double)> Stocks(JsonNode plan) =>
        [.. plan.AsArray().Select(row => ((string?)row!["label"], (double)row["stockpile"]!))];

    private async Task PrintsThePlanAsync(string[] command)
    {
        var printed = await Child.RunAsync(command, Environment);
        var lastLine = printed.TrimEnd().Split('\n')[^1];
        Assert.Equal(Stocks(await PlanOfTheManual.Value), Stocks(JsonNode.Parse(lastLine)!));
    }
}
