using VaxPlan.Analysis;
using VaxPlan.Storage;
using static VaxPlan.IntegrationTests.Findings.FindingsStudies;

namespace VaxPlan.IntegrationTests.Findings;

[Collection(SharedPlatform.ForAnalyses)]
public class FindingsTests(SharedPlatform shared)
{
    // Each scenario is slow enough that a chunk is a small part of a leaf.
    private const string Slow = """
        model: allocation
        inputs:
          doses: 100
          high_demand: {from: 20, to: 60, count: 128}
          low_demand: {from: 50, to: 150, count: 128}
          mechanism: best
          target_high_service: 0.9
        """;

    // Some seconds of work in all, so that it can be caught midway.
    private const string Slower = """
        model: allocation
        inputs:
          doses: 1e6
          high_demand: {from: 299000, to: 302000, count: 128}
          low_demand: {from: 700000, to: 704000, count: 256}
          target_high_service: 0.95
        """;

    public static TheoryData<string> Studies =>
        [
            Grid(stocks: 5),
            Grid(stocks: 150) + WithoutRows,
            Sampled("sobol", 140_000) + WithoutRows,
            Sampled("latin_hypercube", 50_000),
            Sampled("random", 50_000) + WithoutRows,
            Sampled("saltelli", 40_000) + WithoutRows,
            Sampled("morris", 30_000) + WithoutRows,
            Sampled("one_at_a_time", 1024) + WithoutRows,
            Slow + WithoutRows,
        ];

    private Client Ann => shared.Ann;

    private Platform Platform => shared.Platform;

    [Theory]
    [MemberData(nameof(Studies))]
    public async Task A_study_completes_with_the_findings_that_one_process_reaches_and_no_state_left(string study)
    {
        var id = await Ann.CompleteAsync(study);
        var stored = await Platform.SqlAsync<string>("select report from findings where study_id = $1", id);
        Assert.Equal(await HereAsync(study, _ => AnalysisRequests.Illustrated), JsonNode.Parse(stored)!.ToJsonString());
        await Eventually.HoldsAsync(async () =>
            await Platform.SqlAsync<long>("select count(*) from partial_states where job_id = $1", id) == 0
        );

        var summary = await Ann.GetAsync($"studies/{id}/summary");
        Assert.Equal(await HereAsync(study, parsed => AnalysisRequests.Summary(parsed)), summary.ToJsonString());
        var drivers = await Ann.GetAsync($"studies/{id}/sensitivity");
        Assert.Equal(JsonNode.Parse(stored)!["sensitivity"]!.ToJsonString(), drivers.ToJsonString());
        Assert.Equal(0, await Platform.SqlAsync<long>("select count(*) from analyses where study_id = $1", id));
    }

    [Fact]
    public async Task A_new_question_is_a_further_pass_without_rows_and_is_answered_at_once_with_them()
    {
        const string Question = "summary?group_by=label&where=stockpile>5000";
        var study = Grid(stocks: 5);
        var expected = await HereAsync(study, parsed =>
            AnalysisRequests.Summary(parsed, ["label"], ["stockpile>5000"])
        );
        var withRows = await Ann.CompleteAsync(study);
        Assert.Equal(expected, (await Ann.GetAsync($"studies/{withRows}/{Question}")).ToJsonString());

        var id = await Ann.CompleteAsync(study + WithoutRows);
        using var first = await Ann.Http.GetAsync($"studies/{id}/{Question}");
        Assert.Equal(150_000, (long)(await Client.ReadAsync(first, HttpStatusCode.Accepted))["items"]!);
        Assert.NotNull(first.Headers.RetryAfter?.Delta);
        Assert.Equal(expected, (await Ann.AwaitPassAsync($"studies/{id}/{Question}")).ToJsonString());

        string[] flags = ["--where", "coverage>0.6", "--condition", "shortage_probability>0.5"];
        Assert.Equal(await Local.FindingsAsync(study, flags), await Local.FindingsAsync(Ann, id, flags));
    }

    [Fact]
    public async Task A_further_pass_refuses_as_any_analysis_does_and_before_any_work_if_it_can()
    {
        var id = await Ann.CompleteAsync(Sampled("saltelli", 8192) + WithoutRows);
        await Ann.GetAsync($"studies/{id}/sensitivity?where=coverage>0.6", HttpStatusCode.UnprocessableEntity);
        await Ann.GetAsync($"studies/{id}/summary?group_by=nothing", HttpStatusCode.BadRequest);
        const string Passes = "select count(*) from decisions where study_id = $1 and kind = 'analysis'";
        Assert.Equal(0, await Platform.SqlAsync<long>(Passes, id));

        var tooMany = await Ann.AwaitPassAsync($"studies/{id}/summary?group_by=coverage", HttpStatusCode.BadRequest);
        Assert.Equal("group_by", (string?)tooMany["errors"]![0]!["field"]);
    }

    [Fact]
    public async Task Rows_that_are_not_kept_are_recomputed_as_far_as_a_limit()
    {
        var small = Sampled("sobol", 512);
        var id = await Ann.CompleteAsync(small + WithoutRows);
        Assert.Equal(await Local.CsvAsync(small), await Ann.CsvAsync(id));
        Assert.Null((await Ann.GetAsync($"studies/{id}"))["results_table"]);
        Assert.True(await Platform.SqlAsync<bool>("select results_table is null from study_list where id = $1", id));
        Assert.True(await Platform.SqlAsync<bool>("select to_regclass($1) is null", $"results.study_{id:N}"));

        // Its rows need no worker, so it is stopped at once.
        var huge = await Ann.SubmitAsync(Grid(stocks: 3_000_000) + WithoutRows);
        await Ann.PostAsync($"studies/{huge}/cancel");
        var page = await Ann.GetAsync($"studies/{huge}/results?after=89999999997&limit=5");
        Assert.Equal([89_999_999_998, 89_999_999_999], page["rows"]!.AsArray().Select(row => (long)row![0]!));
        Assert.False((bool)page["partial"]!);
        var some = await Ann.CsvAsync(huge, "&columns=scenario&where=scenario>5e10&where=scenario<=50000000002");
        Assert.Equal(
            ["scenario", "50000000001", "50000000002"],
            some.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );
        var refused = await Ann.GetAsync($"studies/{huge}/results?format=csv", HttpStatusCode.BadRequest);
        Assert.Contains("VAXPLAN_MAX_RECOMPUTE_SCENARIOS", (string?)refused["detail"]);
        await Ann.DeleteAsync(huge);
    }

    [Fact]
    public async Task A_running_study_shows_its_summary_so_far_from_a_bounded_number_of_states()
    {
        var id = await Ann.SubmitAsync(Slower + WithoutRows);
        const string Done = "select count(*) from chunks where job_id = $1 and state = 'done'";
        await Eventually.HoldsAsync(async () => await Platform.SqlAsync<long>(Done, id) >= 18);
        await Ann.PostAsync($"studies/{id}/cancel");

        var study = await Ann.GetAsync($"studies/{id}");
        var summary = await Ann.GetAsync($"studies/{id}/summary");
        Assert.True((bool)summary["partial"]!);
        Assert.Equal((long)study["completed"]!, (long)summary["scenarios"]!);
        Assert.Equal(16, await Platform.SqlAsync<int>("select max(chunks) from partial_states where job_id = $1", id));
        Assert.Equal(
            await Platform.SqlAsync<long>(Done, id),
            await Platform.SqlAsync<long>("select sum(chunks) from partial_states where job_id = $1", id)
        );
        await Ann.GetAsync($"studies/{id}/sensitivity", HttpStatusCode.Conflict);
        await Ann.GetAsync($"studies/{id}/summary?where=high_demand>30", HttpStatusCode.Conflict);

        // The page keeps its controls, so that the condition can be taken back.
        var narrowed = await Ann.Http.GetStringAsync($"/app/studies/{id}/charts?where=high_demand>30");
        Assert.Matches("(?s)name=\"where\".*class=\"notice\".*only its usual summary and charts", narrowed);
        Assert.DoesNotContain("<figure", narrowed);

        await Ann.DeleteAsync(id);
        await Eventually.HoldsAsync(async () =>
            await Platform.SqlAsync<long>("select count(*) from partial_states where job_id = $1", id) == 0
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData(WithoutRows)]
    public async Task A_study_that_completed_without_findings_is_given_them(string keep)
    {
        var id = await Ann.CompleteAsync(Grid(stocks: 3) + keep);
        const string Report = "select coalesce((select report from findings where study_id = $1), '')";
        var expected = await Platform.SqlAsync<string>(Report, id);
        await Platform.SqlAsync(
            """
            with lost as (delete from findings where study_id = $1)
            update studies set has_findings = false where id = $1
            """,
            id
        );
        await Eventually.HoldsAsync(async () => await Platform.SqlAsync<string>(Report, id) != "");
        Assert.Equal(expected, await Platform.SqlAsync<string>(Report, id));
    }

    [Fact]
    public async Task The_pass_that_was_to_give_them_is_started_again_if_it_failed()
    {
        var id = await Ann.CompleteAsync(Grid(stocks: 3) + WithoutRows);
        const string HasFindings = "select has_findings from studies where id = $1";
        const string LoseThem = """
            with lost as (delete from findings where study_id = $1),
                failed as (
                    update decisions set status = 'failed', error = 'a test', report = null, completed = 0
                    where study_id = $1 and kind = 'analysis' returning id),
                undone as (update chunks set state = 'waiting' from failed where job_id = failed.id)
            update studies set has_findings = false where id = $1
            """;

        // The first time there is no pass yet to fail.
        for (var time = 0; time < 2; time++)
        {
            await Platform.SqlAsync(LoseThem, id);
            await Eventually.HoldsAsync(() => Platform.SqlAsync<bool>(HasFindings, id));
        }

        const string Passes = "select string_agg(status, ' ') from decisions where study_id = $1 and kind = 'analysis'";
        Assert.Equal("completed", await Platform.SqlAsync<string>(Passes, id));
    }

    [Fact]
    public async Task Findings_of_an_earlier_version_still_open_with_a_warning_about_recomputed_rows()
    {
        var id = await Ann.CompleteAsync(Sampled("sobol", 256) + WithoutRows);
        var before = await Ann.GetAsync($"studies/{id}/summary");
        await Platform.SqlAsync(
            """
            with older as (update findings set engine_version = '0.1.9' where study_id = $1)
            update studies set engine_version = '0.1.9', computed_by = '{0.1.9}' where id = $1
            """,
            id
        );
        Assert.Equal(before.ToJsonString(), (await Ann.GetAsync($"studies/{id}/summary")).ToJsonString());
        Assert.Contains("version 0.1.9", (string?)(await Ann.GetAsync($"studies/{id}"))["warnings"]![0]);
        using var rows = await Ann.Http.GetAsync($"studies/{id}/results");
        Assert.Equal([Models.ModelCatalogue.EngineVersion], rows.Headers.GetValues("VaxPlan-Engine-Version"));
    }

    [Theory]
    [InlineData("inputs: {shelf_life_days: 90, ", "0.2.0", true)]
    [InlineData("cases: [{shelf_life_days: 90}, {label: B}]\ninputs: {", "0.2.0", true)]
    [InlineData("inputs: {shelf_life_days: 90, ", "0.3.0", false)]
    [InlineData("inputs: {", "0.2.0", false)]
    public async Task Rows_from_before_the_limit_of_shelf_life_carry_a_warning_and_the_manual_s_query_finds_them(
        string start,
        string version,
        bool isAffected
    )
    {
        var id = await Ann.CompleteAsync(
            $"model: stockpile\n{start}daily_people: 100, coverage: 1, ramp_days: 0, outage_distribution: fixed, "
                + "outage_mean_days: 200, stockpile: 30000}"
        );
        await Platform.SqlAsync(
            "update studies set engine_version = $2, computed_by = array[$2] where id = $1",
            id,
            version
        );

        var listed = (await Ann.GetAsync("studies"))["studies"]!.AsArray().Single(study => (Guid)study!["id"]! == id)!;
        string[] shown =
        [
            listed["warnings"]!.ToJsonString(),
            (await Ann.GetAsync($"studies/{id}"))["warnings"]!.ToJsonString(),
            await Ann.Http.GetStringAsync($"studies/{id}/events"),
            await Ann.Http.GetStringAsync($"studies/{id}/report"),
        ];
        Assert.All(shown, text => Assert.Equal(isAffected, text.Contains("Run this study again before acting on it")));

        var query = Manual.Block("operations.md", "sql", "shelf_life_days").TrimEnd(';', '\n');
        Assert.Equal(isAffected, await Platform.SqlAsync<bool>($"select $1 in (select id from ({query}) found)", id));
    }

    [Theory]
    [InlineData("saltelli")]
    [InlineData("morris")]
    [InlineData("sobol")]
    [InlineData("one_at_a_time")]
    public async Task An_analyst_reads_every_figure_of_the_summary_and_the_sensitivity_in_SQL(string design)
    {
        var id = await Ann.CompleteAsync(Sampled(design, 256) + WithoutRows);
        var summary = (await Ann.GetAsync($"studies/{id}/summary"))["summary"]!["shortage_probability"]!.AsObject();
        var row = Assert.Single(await AsAnalystAsync("study_summary", id));
        Assert.Equal("shortage_probability", (string?)row["output"]);
        Assert.All(summary, figure => AssertSame(figure.Value, row[figure.Key]));

        var results = (await Ann.GetAsync($"studies/{id}/sensitivity"))["results"]!.AsArray();
        var effects = results.SelectMany(result => result!["inputs"]!.AsArray()).ToList();
        var rows = await AsAnalystAsync("study_sensitivity", id);
        Assert.Equal(4, rows.Count);
        foreach (var (effect, ofView) in effects.Zip(rows))
        {
            foreach (
                var (name, value) in effect!
                    .AsObject()
                    .Where(member => !member.Key.EndsWith("_input", StringComparison.Ordinal))
            )
            {
                var inView =
                    value is JsonArray
                        ? new JsonArray(
                            ofView[$"{name[..^3]}_low"]!.DeepClone(),
                            ofView[$"{name[..^3]}_high"]!.DeepClone()
                        )
                        : ofView[name];
                AssertSame(value, inView);
            }
        }

        await Ann.DeleteAsync(id);
        Assert.Empty(await AsAnalystAsync("study_summary", id));
    }

    [Fact]
    public async Task A_study_with_nothing_to_explain_is_in_the_summary_view_alone()
    {
        var id = await Ann.CompleteAsync(
            Slow.Split("  high_demand")[0]
                + "  high_demand: 40\n  low_demand: 90\n  mechanism: best\n  target_high_service: 0.9"
        );
        Assert.Empty(await AsAnalystAsync("study_sensitivity", id));
        var word = (await AsAnalystAsync("study_summary", id)).Single(row =>
            (string?)row["output"] == "chosen_mechanism"
        );
        Assert.Null(word["mean"]);
        Assert.Equal(1, word["shares"]!.AsObject().Sum(share => (double)share.Value!));
    }

    private static void AssertSame(JsonNode? expected, JsonNode? actual) =>
        Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected} is {actual} in the view");

    private async Task<List<JsonNode>> AsAnalystAsync(string view, Guid id)
    {
        await using var connection = await Platform.Source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync("set local role vaxplan_analyst", [], default);
        var rows = await connection.QueryAsync<string>(
            $"select row_to_json(each)::text from {view} each where study_id = $1",
            [id],
            default
        );
        return rows.ConvertAll(row => JsonNode.Parse(row)!);
    }
}
