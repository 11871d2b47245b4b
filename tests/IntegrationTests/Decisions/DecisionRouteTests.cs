using VaxPlan.Analysis.Decisions;
using VaxPlan.IntegrationTests.Api;
using VaxPlan.Storage.ReportJobs;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Decisions;

[Collection(SharedPlatform.ForAnalyses)]
public class DecisionRouteTests(SharedPlatform shared)
{
    private Client Ann => shared.Ann;

    [Theory]
    [InlineData(Stockpile, 4)]
    [InlineData(Allocation, 3)]
    [InlineData(Budget, 4)]
    [InlineData(OwnOutages, 3)]
    public async Task The_workers_recommend_to_the_digit_what_the_engine_does_here(string study, int plans)
    {
        var id = await Ann.SubmitAsync(study);
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id, "is_default"));

        var report = await Ann.AwaitAsync(id);
        Assert.Equal(plans, report["results"]!.AsArray().Count(entry => entry!["plan"] is not null));
        Assert.Equal(DecideHere(study), report.ToJsonString());
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id));
    }

    [Fact]
    public async Task The_workers_make_a_diff_which_only_those_who_can_read_both_studies_get()
    {
        var (old, clone) = await Versions.ExpectDiffAsync(Ann);
        Assert.Equal(1, await shared.Platform.DecisionsAsync(clone, "kind = 'diff'"));

        var bob = new Client(shared.Api.Url, Platform.BobKey);
        await Ann.PostAsync($"studies/{clone}/share");
        await bob.GetAsync($"studies/{clone}/diff", HttpStatusCode.NotFound);
        await Ann.PostAsync($"studies/{old}/share");
        await bob.GetAsync($"studies/{clone}/diff");

        await Ann.DeleteAsync(old);
        await Ann.GetAsync($"studies/{clone}/diff", HttpStatusCode.NotFound);
        Assert.DoesNotContain("What changed", await Ann.Http.GetStringAsync($"studies/{clone}/memo"));
        await Ann.DeleteAsync(clone);
    }

    [Fact]
    public async Task The_report_leads_with_the_recommendation()
    {
        var id = await Ann.CompleteAsync(Stockpile);
        var plan = $"{(await Ann.AwaitAsync(id))["results"]![0]!["findings"]![0]}";
        var report = WebUtility.HtmlDecode(await Ann.Http.GetStringAsync($"studies/{id}/report"));
        Assert.Contains(plan, report.Split("<details class=\"fold\">")[0]);
    }

    [Fact]
    public async Task The_command_line_gives_the_same_decisions_for_a_stored_study_as_for_its_file()
    {
        using var scratch = new Scratch();
        var id = await Ann.CompleteAsync(Stockpile);
        string[] options = ["--compare", "stockpile", "--minimize", "stockpile_cost", "--json"];
        var answers = await Task.WhenAll(
            Local.RunAsync(["analyze", $"{id}", .. options], Ann),
            Local.RunAsync(["analyze", scratch.Write("study.yaml", Stockpile), .. options])
        );

        var stored = JsonNode.Parse(answers[0])!;
        var local = JsonNode.Parse(answers[1])!;
        Assert.Equal(local["recommendation"]!.ToJsonString(), stored["recommendation"]!.ToJsonString());
        Assert.Equal(local["comparison"]!.ToJsonString(), stored["comparison"]!.ToJsonString());
    }

    [Theory]
    [InlineData(Stockpile, "stockpile", "expected_minimum_supply", "shortage_probability>0.01", "max_risk=0.2")]
    [InlineData(Allocation, "doses", "low_fill_rate", "expected_unused_doses<=500", "")]
    [InlineData(Budget, "label", "cheapest_annual_cost", "", "")]
    [InlineData(OwnOutages, "label", "cheapest_annual_cost", "", "")]
    [InlineData(Certain, "reserve", "low_fill_rate", "high_fill_rate>=0.6", "")]
    public async Task The_workers_compare_to_the_digit_as_the_engine_does_here(
        string study,
        string compare,
        string maximize,
        string require,
        string where
    )
    {
        var id = await Ann.SubmitAsync(study);
        var conditions = $"require={Uri.EscapeDataString(require)}&where={Uri.EscapeDataString(where)}";
        var report = await Ann.AwaitAsync(id, $"comparison?compare={compare}&maximize={maximize}&{conditions}");

        var request = new DecisionRequest { Where = [where], Comparison = new([compare], maximize, null, [require]) };
        Assert.Equal(DecideHere(study, request), report.ToJsonString());
        Assert.NotNull(report["results"]![0]!["best"]);
    }

    [Fact]
    public async Task Equal_requests_made_at_once_are_computed_and_stored_once()
    {
        var id = await Ann.SubmitAsync(Stockpile);
        string[] spellings = [Cheapest, "comparison?minimize=Stockpile%20Cost&compare=stockpile,stockpile&where="];
        var reports = await Task.WhenAll(Enumerable.Range(0, 16).Select(i => Ann.AwaitAsync(id, spellings[i % 2])));

        Assert.Single(reports.Select(report => report.ToJsonString()).Distinct());
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id, "kind = 'comparison'"));
    }

    [Fact]
    public async Task A_study_keeps_its_recommendation_and_only_its_newest_other_decisions()
    {
        var id = await Ann.SubmitAsync(Stockpile);
        await Ann.AwaitAsync(id);
        var first = await Ann.AwaitAsync(id, Cheapest);
        await shared.Platform.SqlAsync(
            """
            insert into decisions
            select (json_populate_record(real, json_build_object(
                'id', gen_random_uuid(), 'request_hash', n, 'finished_at', now()))).*
            from decisions real, generate_series(2, $2) n where study_id = $1 and kind = 'comparison'
            """,
            id,
            ReportJobQueue.KeptForStudy
        );

        await Ann.AwaitAsync(id, "recommendation?where=label%3DSouth");
        Assert.Equal(ReportJobQueue.KeptForStudy, await shared.Platform.DecisionsAsync(id, "not is_default"));
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id, "is_default"));
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id, "kind = 'comparison' and length(request_hash) > 2"));
        Assert.Equal(first.ToJsonString(), (await Ann.AwaitAsync(id, Cheapest)).ToJsonString());
    }

    [Theory]
    [InlineData("comparison", 400, "compare is missing")]
    [InlineData("comparison?compare=coverage&minimize=stockpile_cost", 400, "is uncertain, not a choice")]
    [InlineData("comparison?compare=stockpile", 400, "maximize is missing")]
    [InlineData("comparison?compare=stockpile&maximise=stockpile_cost", 400, "Did you mean maximize?")]
    [InlineData(Cheapest + "&require=coverage%3E0.6", 400, "require is")]
    [InlineData(Cheapest + "&where=stockpile%3D1000000", 422, "only one option")]
    [InlineData(Cheapest + "&require=shortage_probability%3C0.5%00", 400, "require holds a null character")]
    [InlineData(Cheapest + "&where=max_risk%3D0.2%00", 400, "where holds a null character")]
    [InlineData("recommendation?where=nonsense%3D1", 400, "nonsense")]
    [InlineData("recommendation?where=coverage%3E0.6", 422, "A plan must serve every draw")]
    public async Task A_wrong_argument_is_named_and_queues_nothing(string route, int status, string complaint)
    {
        var id = await Ann.SubmitAsync(Stockpile);
        Assert.Contains(complaint, await Ann.GetAsync($"studies/{id}/{route}", (HttpStatusCode)status).DetailAsync());
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id, "not is_default"));
        await Ann.DeleteAsync(id);
    }

    [Fact]
    public async Task A_study_with_no_recommendation_answers_null()
    {
        var id = await Ann.SubmitAsync(Certain);
        using var reply = await Ann.Http.GetAsync($"studies/{id}/recommendation");
        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        Assert.Equal("application/json", reply.Content.Headers.ContentType?.MediaType);
        Assert.Equal("null", await reply.Content.ReadAsStringAsync());
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id));
    }

    [Fact]
    public async Task A_study_with_too_many_plans_is_accepted_and_gives_those_that_are_chosen()
    {
        var id = await Ann.CompleteAsync(Vast);
        var refusal = await Ann.AwaitAsync(id, expected: HttpStatusCode.UnprocessableEntity).DetailAsync();
        Assert.Contains("Choose some with `where`", refusal);
        Assert.Contains("Choose some with <code>where</code>", await Ann.Http.GetStringAsync($"studies/{id}/report"));

        var chosen = await Ann.AwaitAsync(id, "recommendation?where=daily_people%3C1003");
        Assert.Equal(DecideHere(Vast, new() { Where = ["daily_people<1003"] }), chosen.ToJsonString());
    }

    [Fact]
    public async Task A_comparison_of_one_grid_point_is_shared_out_in_chunks_to_the_same_digits()
    {
        const string Clinic = """
            model: campaign
            tiers: [{people: 300, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, share: 0.2}, {people: 900}]
            deliveries: [300, 150, 150, 150]
            inputs: {policy: [theft_nesting, dynamic]}
            sampling: {samples: 64}
            """;
        var id = await Ann.SubmitAsync(Clinic);
        var request = new DecisionRequest { Comparison = new(["policy"], "weighted_fill_rate", null, []) };
        Assert.Equal(DecideHere(Clinic, request), (await Ann.AwaitAsync(id, "comparison")).ToJsonString());
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id, "items > chunk_size"));
    }

    [Fact]
    public async Task A_study_whose_plan_would_hold_up_a_worker_is_accepted_and_says_why_it_has_none()
    {
        const string Slow = """
            model: allocation
            inputs:
              doses: 1e8
              high_demand: 4e7
              low_demand: {distribution: uniform, min: 7e7, max: 7.001e7}
              target_high_fill: 0.95
            sampling: {samples: 1024}
            outputs: [low_fill_rate]
            """;
        var id = await Ann.SubmitAsync(Slow);
        var refusal = await Ann.AwaitAsync(id, expected: HttpStatusCode.UnprocessableEntity).DetailAsync();
        Assert.Contains("Use at most 512 `samples`", refusal);
        Assert.Contains("Use at most 512", await Ann.Http.GetStringAsync($"/app/studies/{id}/recommendation"));
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id));

        // The last release gave such a study its plan, so it still gets one.
        await shared.Platform.SqlAsync("update jobs set engine_version = '0.2.0' where id = $1", id);
        using var asked = await Ann.Http.GetAsync($"/app/studies/{id}/recommendation");
        Assert.Equal(1, await shared.Platform.DecisionsAsync(id));
        await Ann.DeleteAsync(id);
    }

    [Fact]
    public async Task A_leading_comparison_that_would_hold_up_a_worker_is_refused_on_the_page_too()
    {
        const string Slow = """
            model: campaign
            keep: findings
            tiers: [{people: 300, uptake: {distribution: beta, mean: 0.7, sd: 0.08}, share: 0.2}, {people: 900}]
            deliveries: [300, 150, 150, 150]
            inputs: {policy: [first_come, dynamic], return_share: {from: 0, to: 0.6, count: 30}}
            sampling: {samples: 65536}
            """;
        var id = await Ann.SubmitAsync(Slow);
        await Ann.PostAsync($"studies/{id}/cancel");
        var refusal = await Ann.AwaitAsync(id, "comparison", HttpStatusCode.UnprocessableEntity).DetailAsync();
        Assert.Contains("Choose fewer grid points with `where`", refusal);
        Assert.Contains("Choose fewer grid points", await Ann.Http.GetStringAsync($"/app/studies/{id}/comparison"));
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id));
        await Ann.DeleteAsync(id);
    }

    [Fact]
    public async Task Another_owner_finds_no_decisions_and_neither_does_anyone_once_the_study_is_deleted()
    {
        var id = await Ann.SubmitAsync(Stockpile);
        var bob = new Client(shared.Api.Url, Platform.BobKey);
        await bob.AwaitAsync(id, "recommendation", HttpStatusCode.NotFound);
        await bob.AwaitAsync(id, Cheapest, HttpStatusCode.NotFound);
        await bob.GetAsync($"/app/studies/{id}/recommendation", HttpStatusCode.NotFound);
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id, "not is_default"));

        await new Client(shared.Api.Url, Platform.AdminKey).AwaitAsync(id, Cheapest);
        await Ann.DeleteAsync(id);
        await Ann.AwaitAsync(id, Cheapest, HttpStatusCode.NotFound);
        await Eventually.HoldsAsync(async () => await shared.Platform.DecisionsAsync(id) == 0);
    }

    [Theory]
    [InlineData("recommendation", "RecommendationReport")]
    [InlineData("comparison", "ComparisonReport")]
    public async Task OpenAPI_describes_the_report_and_the_wait(string route, string schema)
    {
        var document = await Ann.GetAsync("/openapi/v1.json");
        var replies = document["paths"]![$"/v1/studies/{{id}}/{route}"]!["get"]!["responses"]!;
        Assert.Contains($"#/components/schemas/{schema}", replies["200"]!.ToJsonString());
        Assert.NotNull(document["components"]!["schemas"]![schema]!["properties"]!["results"]);
        Assert.Contains("DecisionProgress", replies["202"]!.ToJsonString());
        Assert.NotNull(replies["202"]!["headers"]!["Retry-After"]);
    }
}
