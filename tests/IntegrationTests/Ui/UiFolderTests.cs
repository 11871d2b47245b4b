using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.Models;

namespace VaxPlan.IntegrationTests.Ui;

/// <summary>What <c>vaxplan ui</c> stores, and what it does with a folder that is not as it left it.</summary>
public sealed class UiFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_kill_loses_no_study_and_a_second_process_is_kept_out_only_while_the_first_lives()
    {
        Guid completed;
        Guid cancelled;
        Guid running;
        string report;
        using (var first = await LocalUi.StartAsync(scratch.Folder))
        {
            completed = await first.Api.CompleteAsync(UiStudies.Uncertain);
            report = await first.Api.Http.GetStringAsync($"studies/{completed}/report");
            using var second = await new Child(LocalUi.Command(scratch.Folder)).ExitAsync();
            Assert.Equal(1, second.ExitCode);
            Assert.Contains("Another `vaxplan ui`", second.Errors);

            cancelled = await first.Api.SubmitAsync(UiStudies.Endless);
            await first.Api.PostAsync($"studies/{cancelled}/cancel");
            running = await first.Api.SubmitAsync(UiStudies.Endless);
        }

        var halfWritten = Path.Combine(PlaceOf(running), "vaxplan-state.json.0123.vaxplan-part");
        File.WriteAllText(halfWritten, "{\"format\": 1, \"i");
        var findings = Directory.GetFiles(Path.Combine(PlaceOf(completed), "findings"));
        var written = findings.Select(File.GetLastWriteTimeUtc).ToList();

        using var ui = await LocalUi.StartAsync(scratch.Folder);
        await Eventually.HoldsAsync(async () => await StatusAsync(ui, running) == "running");
        await ui.Api.DeleteAsync(running);
        Assert.False(Directory.Exists(Path.GetDirectoryName(halfWritten)));
        Assert.Equal("cancelled", await StatusAsync(ui, cancelled));
        Assert.Equal(report, await ui.Api.Http.GetStringAsync($"studies/{completed}/report"));
        Assert.Equal(written, findings.Select(File.GetLastWriteTimeUtc));

        // A kept finding that no longer says what the engine said is computed again.
        foreach (var file in findings)
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace("512", "513"));
        }

        Assert.Equal(report, await ui.Api.Http.GetStringAsync($"studies/{completed}/report"));
    }

    [Fact]
    public async Task A_folder_of_the_first_format_opens_whole()
    {
        await CopyFixtureAsync();
        using var ui = await LocalUi.StartAsync(scratch.Folder);
        var studies = (await ui.Api.GetAsync("studies"))["studies"]!.AsArray();
        Assert.Equal(["Left running", "Cancelled", "Completed"], studies.Select(study => (string?)study!["name"]));
        Assert.Equal(["cancelled", "completed"], studies.Skip(1).Select(study => (string?)study!["status"]));

        await ui.Api.PostAsync($"studies/{studies[1]!["id"]}/retry", expected: HttpStatusCode.Accepted);
        foreach (var id in studies.Select(study => (Guid)study!["id"]!))
        {
            var study = await ui.Api.EndAsync(id);
            var definition = await ui.Api.PinnedDefinitionAsync(id);
            Assert.Equal(await Local.CsvAsync(definition), await ui.Api.CsvAsync(id));
            var summary = await ui.Api.GetAsync($"studies/{id}/summary");
            Assert.Equal((long)study["scenarios"]!, (long)summary["scenarios"]!);
            Assert.Contains("<svg", await ui.Api.Http.GetStringAsync($"studies/{id}/report"));
            await ui.Api.ExpectHandoverAsync(id);
        }

        var completed = IdOf("completed*");
        var slower = await ui.Api.GetAsync($"studies/{completed}/definition");
        slower["inputs"]!["ramp_days"] = 60;
        var diff = await ui.Api.GetAsync($"studies/{await ui.Api.CloneAsync(completed, $"{slower}")}/diff");
        Assert.Equal("ramp_days", (string?)diff["plans"]![0]!["because"]![0]!["input"]);
        Assert.True((double)diff["plans"]![0]!["because"]![0]!["change"]! > 0);
    }

    [Fact]
    public async Task A_study_of_another_engine_version_says_so()
    {
        await CopyFixtureAsync();
        Edit("completed*", "vaxplan-state.json", "\"computed_by\": \"0.2.0\"", "\"computed_by\": \"0.1.9\"");
        using var ui = await LocalUi.StartAsync(scratch.Folder);
        var study = await ui.Api.GetAsync($"studies/{IdOf("completed*")}");
        Assert.Equal(ModelCatalogue.EngineVersion, (string?)study["computed_by"]![0]);
        Assert.Contains("first computed by engine version 0.1.9", study["notes"]!.ToJsonString());
        Assert.Contains("0.1.9", await ui.Api.Http.GetStringAsync($"studies/{study["id"]}/report"));
    }

    [Theory]
    [InlineData("true", "warnings", "Run this study again before acting on it")]
    [InlineData("false", "notes", "All that you see now is computed again")]
    public async Task A_study_from_before_the_limit_of_shelf_life_is_computed_again_or_else_warns(
        string isLong,
        string member,
        string words
    )
    {
        Guid id;
        using (var first = await LocalUi.StartAsync(scratch.Folder))
        {
            id = await first.Api.CompleteAsync(Local.Example("stockpile-costs"));
        }

        var version = $"\"computed_by\": \"{ModelCatalogue.EngineVersion}\"";
        Edit($"*{id}", "vaxplan-state.json", version, $"\"computed_by\": \"0.2.0\", \"is_long\": {isLong}");
        using var ui = await LocalUi.StartAsync(scratch.Folder);
        var study = await ui.Api.GetAsync($"studies/{id}");
        Assert.Contains(words, study[member]!.ToJsonString());
        Assert.Equal(bool.Parse(isLong), study["warnings"]!.AsArray().Count > 0);
    }

    [Fact]
    public async Task A_long_study_keeps_its_first_findings_and_makes_any_others_in_the_background()
    {
        await CopyFixtureAsync();
        var id = IdOf("left-running*");
        Edit("left-running*", "vaxplan-state.json", "\"invalid\"", "\"is_long\": true, \"invalid\"");
        using (var first = await LocalUi.StartAsync(scratch.Folder))
        {
            await first.Api.EndAsync(id);
        }

        var version = $"\"computed_by\": \"{ModelCatalogue.EngineVersion}\"";
        Edit("left-running*", "vaxplan-state.json", version, "\"computed_by\": \"0.1.9\"");
        using var ui = await LocalUi.StartAsync(scratch.Folder);
        var study = await ui.Api.GetAsync($"studies/{id}");
        Assert.Equal("0.1.9", (string?)study["computed_by"]![0]);
        Assert.Contains("findings come from engine version 0.1.9", study["warnings"]!.ToJsonString());
        Assert.Equal(8, (int)(await ui.Api.GetAsync($"studies/{id}/summary"))["scenarios"]!);

        var narrowed = $"studies/{id}/summary?where=doses>60";
        Assert.Equal(8, (int)(await ui.Api.GetAsync(narrowed, HttpStatusCode.Accepted))["items"]!);
        await Eventually.HoldsAsync(async () => (await ui.Api.Http.GetAsync(narrowed)).StatusCode == HttpStatusCode.OK);
        Assert.Equal(4, (int)(await ui.Api.GetAsync(narrowed))["scenarios"]!);

        var place = PlaceOf(id);
        await ui.Api.DeleteAsync(id);
        Assert.False(Directory.Exists(place));
    }

    [Fact]
    public async Task What_it_cannot_read_is_named_and_left_alone_as_are_the_users_own_files()
    {
        await CopyFixtureAsync();
        var completed = IdOf("completed*");
        await Child.RunAsync(["cp", "-r", PlaceOf(completed), scratch.PathOf("copy")]);
        Edit("cancelled*", "vaxplan-state.json", "\"format\": 1", "\"format\": 2");
        Edit("left-running*", "vaxplan-state.json", "}", "");
        Directory.CreateDirectory(scratch.PathOf("mine/findings"));
        var ours = Directory.GetFiles(PlaceOf(completed), "*", SearchOption.AllDirectories);
        scratch.Write("study.json", "mine");
        scratch.Write("mine/study.json", "mine");
        scratch.Write(Path.Combine(PlaceOf(completed), "notes.txt"), "mine");
        scratch.Write(Path.Combine(PlaceOf(completed), "findings/mine.json"), "mine");
        var expected = Contents().ExceptBy(ours, file => file.Key).ToDictionary();

        using var ui = await LocalUi.StartAsync(scratch.Folder);
        Assert.Single((await ui.Api.GetAsync("studies"))["studies"]!.AsArray());
        await ui.Api.GetAsync($"studies/{completed}/summary");
        await ui.Api.DeleteAsync(completed);
        Assert.Equal(expected, Contents());
        Assert.All(["is a copy of", "later version", "is damaged"], cause => Assert.Contains(cause, ui.Process.Errors));
    }

    [Fact]
    public async Task A_damaged_state_is_named_at_the_start_or_else_when_its_study_is_opened()
    {
        await CopyFixtureAsync();
        string[] impossible =
        [
            """{"outputs": ["no_such_output"]}""",
            """{"outputs": [null]}""",
            """{"outputs": []}""",
            """{"outputs": ["required_stockpile", "required_stockpile"]}""",
            """{"notes": [null]}""",
            """{"model": "no_such_model"}""",
            """{"status": 9}""",
            """{"scenarios": -1}""",
            """{"name": null}""",
        ];
        string[] ofAnotherStudy =
        [
            """{"scenarios": 7}""",
            """{"outputs": ["expected_annual_cost"]}""",
            """{"model": "allocation", "outputs": ["low_fill_rate"]}""",
        ];
        var leftOut = Array.ConvertAll(impossible, CopyWithState);
        var failing = Array.ConvertAll(ofAnotherStudy, CopyWithState);

        using var ui = await LocalUi.StartAsync(scratch.Folder);
        foreach (var id in leftOut)
        {
            await ui.Api.GetAsync($"studies/{id}", HttpStatusCode.NotFound);
            await Eventually.HoldsAsync(() => ui.Process.Errors.Contains(id.ToString()));
        }

        foreach (var id in failing)
        {
            Assert.Contains("is damaged", (string?)(await ui.Api.EndAsync(id, "failed"))["error"]);
            await ui.Api.GetAsync($"studies/{id}/report", HttpStatusCode.Conflict);
        }
    }

    [Fact]
    public async Task An_edited_definition_is_never_shown_as_the_study_that_was_run()
    {
        await CopyFixtureAsync();
        var id = IdOf("completed*");
        Edit("completed*", "study.json", "7000", "7001");
        using var ui = await LocalUi.StartAsync(scratch.Folder);
        Assert.Contains("has been changed", (string?)(await ui.Api.EndAsync(id, "failed"))["error"]);
        await ui.Api.GetAsync($"studies/{id}/summary", HttpStatusCode.Conflict);

        Edit("completed*", "study.json", "7001", "7000");
        await ui.Api.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        await ui.Api.EndAsync(id);
    }

    [Fact]
    public async Task A_read_only_folder_is_read_and_every_change_is_refused_with_its_cause()
    {
        await CopyFixtureAsync();
        using var ui = await StartAfterMountingAsync("""mount --bind -o ro "$0" "$0" """);
        var finished = await ui.Api.EndAsync(IdOf("left-running*"));
        Assert.Contains("not saved", finished["notes"]!.ToJsonString());
        Assert.NotEmpty((await ui.Api.GetAsync($"studies/{IdOf("completed*")}/recommendation"))["results"]!.AsArray());

        var refused = await ui.Api.PostAsync("studies", UiStudies.Uncertain, HttpStatusCode.Conflict);
        Assert.Contains("Read-only file system", (string?)refused["detail"]);
        await Client.ReadAsync(await ui.Api.Http.DeleteAsync($"studies/{finished["id"]}"), HttpStatusCode.Conflict);
        Assert.Equal(3, (await ui.Api.GetAsync("studies"))["studies"]!.AsArray().Count);
        Assert.Contains("read but not saved", ui.Process.Errors);
    }

    [Fact]
    public async Task A_full_disk_still_gives_answers_refuses_a_new_study_whole_and_is_cured_by_deleting()
    {
        // Three pages of memory: one for each of a study's two files, and one to replace either.
        using var ui = await StartAfterMountingAsync("""mount -t tmpfs -o nr_blocks=3 none "$0" """);
        var id = await ui.Api.CompleteAsync(UiStudies.Uncertain);
        Assert.Contains("Recommendation", await ui.Api.Http.GetStringAsync($"studies/{id}/report"));

        var refused = await ui.Api.PostAsync("studies", UiStudies.Uncertain, HttpStatusCode.InsufficientStorage);
        Assert.Contains("is full", (string?)refused["detail"]);
        Assert.Single(Directory.GetDirectories($"/proc/{ui.Process.Id}/root{scratch.Folder}"));

        await ui.Api.DeleteAsync(id);
        await ui.Api.CompleteAsync(UiStudies.Uncertain);
    }

    public void Dispose() => scratch.Dispose();

    private static async Task<string?> StatusAsync(LocalUi ui, Guid id) =>
        (string?)(await ui.Api.GetAsync($"studies/{id}"))["status"];

    /// <summary>The mount is seen by that process alone, and ends with it. In it, $0 is the folder.</summary>
    private async Task<LocalUi> StartAfterMountingAsync(string mount)
    {
        string[] apart = ["unshare", "--mount", "--map-root-user"];
        using var probe = await new Child([.. apart, "true"]).ExitAsync();
        Assert.SkipWhen(probe.ExitCode != 0, "This system lets no process have mounts of its own.");
        string[] shell = ["sh", "-c", $"{mount} && exec \"$@\"", scratch.Folder];
        return await LocalUi.WhenReadyAsync(new([.. apart, .. shell, .. LocalUi.Command(scratch.Folder)]));
    }

    private Task<string> CopyFixtureAsync() =>
        Child.RunAsync(["cp", "-r", Repository.PathOf("tests/IntegrationTests/Ui/Folders/format-1/."), scratch.Folder]);

    /// <summary>The fixture's completed study once more, with an id of its own and these members changed.</summary>
    private Guid CopyWithState(string members)
    {
        var id = Guid.NewGuid();
        var original = PlaceOf("completed*");
        var state = JsonNode.Parse(File.ReadAllText(Path.Combine(original, "vaxplan-state.json")))!;
        state["id"] = id;
        foreach (var (name, value) in JsonNode.Parse(members)!.AsObject())
        {
            state[name] = value?.DeepClone();
        }

        var copy = Directory.CreateDirectory(scratch.PathOf($"{id}")).FullName;
        File.Copy(Path.Combine(original, "study.json"), Path.Combine(copy, "study.json"));
        File.WriteAllText(Path.Combine(copy, "vaxplan-state.json"), state.ToJsonString());
        return id;
    }

    private string PlaceOf(Guid id) => PlaceOf($"*{id}");

    private string PlaceOf(string pattern) => Directory.GetDirectories(scratch.Folder, pattern).Single();

    private Guid IdOf(string pattern) =>
        (Guid)JsonNode.Parse(File.ReadAllText(Path.Combine(PlaceOf(pattern), "vaxplan-state.json")))!["id"]!;

    private void Edit(string pattern, string name, string before, string after)
    {
        var file = Path.Combine(PlaceOf(pattern), name);
        Assert.Contains(before, File.ReadAllText(file));
        File.WriteAllText(file, File.ReadAllText(file).Replace(before, after));
    }

    private Dictionary<string, string> Contents() =>
        Directory
            .GetFiles(scratch.Folder, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file) != ".vaxplan.lock")
            .ToDictionary(file => file, File.ReadAllText);
}
