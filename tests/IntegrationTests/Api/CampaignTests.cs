namespace VaxPlan.IntegrationTests.Api;

/// <summary>A model of which each study has an instance of its own, on the platform and in the CLI.</summary>
[Collection(SharedPlatform.ForAnalyses)]
public sealed class CampaignTests(SharedPlatform shared) : IDisposable
{
    private const string Study = """
        model: campaign
        tiers:
          - {name: "<i>staff</i>'; --", people: 40, uptake: {distribution: beta, mean: 0.7, sd: 0.1}, share: 0.3}
          - {people: 120}
        deliveries: {file: weeks.csv, column: Doses, date: Sent}
        inputs: {policy: [theft_nesting, dynamic], precision: 0.02}
        sampling: {design: sobol, samples: 8}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_replay_is_the_same_here_and_on_the_platform()
    {
        const string Live = """
            model: campaign
            as_of: 2031-03-24
            tiers: [{name: staff, people: 400}, {name: others, people: 900}]
            deliveries: [100]
            received: [{date: 2031-03-03, doses: 300}]
            given:
              date: [2031-03-03, 2031-03-10, 2031-03-17]
              tier: [staff, staff, staff]
              first: [30, 40, 45]
            inputs: {return_share: [0, 0.5], precision: 0.05}
            """;
        var file = scratch.Write("live.yaml", Live);
        var id = (Guid)(await JsonAsync("submit", file, "--wait"))["id"]!;

        var local = await JsonAsync("replay", file, "--where", "return_share=0.5");

        Assert.Equal(0.5, (double)local["at"]!["return_share"]!);
        Assert.Equal(45, (double)local["groups"]![0]!["periods"]![1]!["demand"]!["came"]!);
        AssertSame(local, await JsonAsync("replay", $"{id}", "--where", "return_share=0.5"));
        AssertSame(local, await shared.Ann.GetAsync($"studies/{id}/replay?where=return_share%3D0.5"));
    }

    [Fact]
    public async Task Rows_periods_and_the_comparison_are_the_same_here_and_on_the_platform()
    {
        scratch.Write("weeks.csv", "Sent,Doses\n2031-03-18,20\n2031-03-03,30\n2031-03-09,20\n");
        var file = scratch.Write("study.yaml", Study);
        var id = (Guid)(await JsonAsync("submit", file, "--wait"))["id"]!;
        var local = await JsonAsync("run", file, "--out", scratch.PathOf("rows.csv"));
        Assert.Equal(File.ReadAllText(scratch.PathOf("rows.csv")), await shared.Ann.CsvAsync(id));

        var periods = await JsonAsync("periods", file, "--scenario", "9");
        Assert.Equal("dynamic", (string?)periods["at"]!["policy"]);
        Assert.Equal(3, periods["rows"]!.AsArray().Count);
        Assert.Equal("2031-03-17", (string?)periods["dates"]![2]);
        var definition = await shared.Ann.GetAsync($"studies/{id}/definition");
        AssertSame(periods, await JsonAsync("periods", $"{id}", "--scenario", "9"));
        AssertSame(periods["rows"], (await shared.Ann.PostAsync("periods?scenario=9", $"{definition}"))["rows"]);
        var refusal = await shared.Ann.GetAsync($"studies/{id}/periods?scenario=16", HttpStatusCode.BadRequest);
        Assert.Contains("from 0 to 15", (string?)refusal["detail"]);

        // It was queued with the study, before anyone asked.
        var queued = $"select count(*) from decisions where study_id = '{id}' and is_default";
        Assert.Equal(1, await shared.Platform.SqlAsync<long>(queued));
        Assert.Contains("against first come", (string?)local["comparison"]!["results"]![0]!["findings"]![1]);
        AssertSame(local["comparison"], (await JsonAsync("analyze", $"{id}"))["comparison"]);
        AssertSame(local["comparison"], await shared.Ann.GetAsync($"studies/{id}/comparison"));

        Task<long> RowsAsync(string view) =>
            shared.Platform.SqlAsync<long>($"select count(*) from public.{view} where study_id = '{id}'");
        Assert.Equal(2, await RowsAsync("study_comparison"));
        Assert.Equal(0, await RowsAsync("study_information"));

        var report = await shared.Ann.Http.GetStringAsync($"studies/{id}/report");
        Assert.Matches("(?s)<h2>Comparison</h2>.*against first come.*<h2>Statistics", report);
        Assert.DoesNotContain("<i>", report);

        var page = scratch.PathOf("report.html");
        foreach (var (command, subject) in new[] { ("run", file), ("analyze", file), ("analyze", $"{id}") })
        {
            await JsonAsync(command, subject, "--no-recommendation", "--report", page);
            Assert.Contains("<h2>Findings</h2>", File.ReadAllText(page));
            Assert.DoesNotContain("<h2>Comparison</h2>", File.ReadAllText(page));
        }
    }

    [Fact]
    public async Task A_worker_never_gives_one_study_the_deliveries_of_another()
    {
        foreach (var doses in new[] { 0, 1000 })
        {
            var id = await shared.Ann.CompleteAsync(
                $"model: campaign\ntiers: [{{people: 5}}, {{people: 5}}]\ndeliveries: [{doses}]"
            );
            var results = await shared.Ann.GetAsync($"studies/{id}/results?columns=tier1_fill_rate");
            Assert.Equal(doses == 0 ? 0 : 1, (double)results["rows"]![0]![0]!, tolerance: 0.01);
        }
    }

    private static void AssertSame(JsonNode? expected, JsonNode? actual) =>
        Assert.Equal(expected!.ToJsonString(), actual!.ToJsonString());

    private async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse(await Local.RunAsync([.. arguments, "--json"], shared.Ann))!;
}
