namespace VaxPlan.IntegrationTests.Ui;

public sealed class UiStudyTests(SharedLocalUi local) : IClassFixture<SharedLocalUi>
{
    private Client Api => local.Ui.Api;

    [Fact]
    public Task A_diff_is_that_of_the_command_line() => Versions.ExpectDiffAsync(Api);

    [Fact]
    public Task Clones_keep_their_line_of_versions() => Versions.ExpectLineAsync(Api);

    [Fact]
    public async Task Rows_analyses_and_decisions_are_those_of_the_command_line()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("study.yaml", UiStudies.Uncertain);
        var id = await Api.CompleteAsync(UiStudies.Uncertain);
        Assert.Equal(await Local.CsvAsync(UiStudies.Uncertain), await Api.CsvAsync(id));

        var page = await Api.GetAsync($"studies/{id}/results?after=99&limit=2&columns=scenario");
        Assert.Equal("[[100],[101]]", page["rows"]!.ToJsonString());

        string[] options = ["--json", "--condition", "shortage_probability>0.1"];
        var here = JsonNode.Parse(await Local.RunAsync(["analyze", file, .. options]))!;
        var served = JsonNode.Parse(await Local.RunAsync(["analyze", $"{id}", .. options], Api))!;
        Assert.All(["summary", "recommendation", "sensitivity", "discovery"], part =>
            Assert.Equal(here[part]!.ToJsonString(), served[part]!.ToJsonString())
        );

        await Local.RunAsync(["run", file, "--report", scratch.PathOf("report.html")]);
        var report = await Api.Http.GetStringAsync($"studies/{id}/report");
        Assert.Equal(File.ReadAllText(scratch.PathOf("report.html")), report);
    }

    [Fact]
    public async Task There_is_no_team_to_share_with()
    {
        var id = await Api.CompleteAsync(Local.Example("hpv-stockpile"));
        await Api.PostAsync($"studies/{id}/share", expected: HttpStatusCode.Conflict);
        Assert.Empty((await Api.GetAsync("studies?shared=true"))["studies"]!.AsArray());
    }

    [Fact]
    public async Task A_campaign_gets_its_comparison_and_its_periods()
    {
        var id = await Api.CompleteAsync(Local.Example("campaign-clinic"));
        var run = JsonNode.Parse(await Local.RunAsync(["run", "examples/campaign-clinic.yaml", "--json"]))!;
        var comparison = await Api.GetAsync($"studies/{id}/comparison");
        Assert.Equal(run["comparison"]!.ToJsonString(), comparison.ToJsonString());
        Assert.Equal("dynamic", (string?)(await Api.GetAsync($"studies/{id}/periods?scenario=4"))["at"]!["policy"]);
    }

    [Fact]
    public async Task A_long_study_shows_progress_lets_a_short_one_by_and_can_be_cancelled_retried_and_deleted()
    {
        var id = await Api.SubmitAsync(UiStudies.Endless);
        await Eventually.HoldsAsync(async () => (long)(await Api.GetAsync($"studies/{id}"))["completed"]! > 0);
        Assert.True((double)(await Api.GetAsync($"studies/{id}"))["estimated_seconds_left"]! > 0);
        var ahead = await Api.GetAsync($"studies/{id}/results?after=9000000&limit=1&columns=scenario");
        Assert.Equal("[[9000001]]", ahead["rows"]!.ToJsonString());
        await Api.GetAsync($"studies/{id}/summary", HttpStatusCode.Conflict);
        await Api.CompleteAsync(UiStudies.Uncertain);

        Assert.Equal("cancelled", (string?)(await Api.PostAsync($"studies/{id}/cancel"))["status"]);
        await Api.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await Eventually.HoldsAsync(async () => (string?)(await Api.GetAsync($"studies/{id}"))["status"] == "running");
        await Api.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Conflict);

        using var events = await Api.Http.GetAsync($"studies/{id}/events", HttpCompletionOption.ResponseHeadersRead);
        await Api.DeleteAsync(id);
        Assert.Contains("\"status\":\"running\"", await events.Content.ReadAsStringAsync());
        await Api.GetAsync($"studies/{id}", HttpStatusCode.NotFound);
        Assert.Empty(Directory.GetDirectories(local.Scratch.Folder, $"*{id}"));
    }

    [Fact]
    public async Task A_dozen_long_studies_run_together_and_the_next_says_why_it_waits()
    {
        List<Guid> ahead = [];
        while (ahead.Count < 12)
        {
            ahead.Add(await Api.SubmitAsync(UiStudies.Endless));
            await ExpectRunningAsync(ahead[^1]);
        }

        var last = await Api.SubmitAsync(UiStudies.Endless);
        var waiting = (await Api.GetAsync($"studies/{last}"))["waiting"]!;
        Assert.Equal("others_ahead", (string?)waiting["reason"]);

        await Task.WhenAll(ahead.Select(Api.DeleteAsync));
        await ExpectRunningAsync(last);
        await Api.DeleteAsync(last);

        Task ExpectRunningAsync(Guid id) =>
            Eventually.HoldsAsync(async () => (string?)(await Api.GetAsync($"studies/{id}"))["status"] == "running");
    }

    [Fact]
    public async Task A_study_of_billions_gives_a_stretch_of_its_rows_and_refuses_them_all()
    {
        var billions = UiStudies.Uncertain.Replace("sobol, samples: 512", "random, samples: 2000000000");
        var id = await Api.SubmitAsync($"{billions}\nkeep: findings");
        await Api.PostAsync($"studies/{id}/cancel");
        await Api.GetAsync($"studies/{id}/results?format=csv", HttpStatusCode.BadRequest);

        // Its page offers no link that would be refused.
        var all = await Api.Http.GetStringAsync($"/app/studies/{id}/rows");
        Assert.Contains("For a download, the filter leaves too many scenarios", all);
        Assert.DoesNotContain("format=csv", all);
        Assert.Contains("format=csv", await Api.Http.GetStringAsync($"/app/studies/{id}/rows?filter=scenario<9"));

        var last = await Api.CsvAsync(id, "&columns=scenario&where=scenario>1999999997");
        Assert.Equal(
            ["scenario", "1999999998", "1999999999"],
            last.Trim('\ufeff').TrimEnd().Split(["\r\n", "\n"], default)
        );
    }

    [Fact]
    public async Task A_repeat_under_one_idempotency_key_finds_the_first_study()
    {
        async Task<JsonNode> SubmitAsync(string study, HttpStatusCode expected)
        {
            using var content = new StringContent(study) { Headers = { { "Idempotency-Key", "once" } } };
            return await Client.ReadAsync(await Api.Http.PostAsync("studies", content), expected);
        }

        var first = await SubmitAsync(UiStudies.Uncertain, HttpStatusCode.Accepted);
        var second = await SubmitAsync(UiStudies.Uncertain, HttpStatusCode.Accepted);
        Assert.Equal((Guid)first["id"]!, (Guid)second["id"]!);
        await SubmitAsync(UiStudies.Endless, HttpStatusCode.UnprocessableEntity);
    }

    [Theory]
    [InlineData("../../elsewhere", "elsewhere")]
    [InlineData("Вакцины", "study")]
    [InlineData("CON: 50%?", "con-50")]
    public async Task No_name_takes_a_study_out_of_its_folder(string name, string stem)
    {
        var id = await Api.CompleteAsync(UiStudies.Uncertain.Replace("Uncertain demand", $"'{name}'"));
        Assert.True(File.Exists(local.Scratch.PathOf($"{stem}-{id}/study.json")));
        Assert.Equal(name, (string?)(await Api.GetAsync("studies?limit=1"))["studies"]![0]!["name"]);
    }

    [Fact]
    public async Task Only_ui_loads_the_web_framework()
    {
        static string Loaded(Child process) => File.ReadAllText($"/proc/{process.Id}/maps");
        using var scratch = new Scratch();
        using var run = Local.Start(["run", scratch.Write("study.yaml", UiStudies.Endless), "--threads", "1"]);
        await Eventually.HoldsAsync(() => Loaded(run).Contains("VaxPlan.Engine.dll"));
        Assert.DoesNotMatch(@"AspNetCore|VaxPlan\.Web", Loaded(run));
        Assert.Contains("AspNetCore", Loaded(local.Ui.Process));
    }
}
