using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text;

namespace VaxPlan.IntegrationTests.Api;

[Collection(SharedPlatform.Name)]
public class StudyTests(SharedPlatform shared)
{
    private const string PartlyImpossible = """
        {model: allocation, inputs: {doses: 10, high_demand: 4, low_demand: 7,
          mechanism: [partitioned, theft_nesting], reserve: {from: 8, to: 12, step: 1}}}
        """;

    private Client Ann => shared.Ann;

    [Theory]
    [InlineData("hpv-million", 1_000_000)]
    [InlineData("influenza-best-rule", 4095)]
    public async Task Each_scenario_is_stored_once_and_the_CSV_equals_that_of_run(string example, long scenarios)
    {
        var id = await Ann.CompleteAsync(Local.Example(example));
        var table = await shared.Platform.SqlAsync<string>(
            "select results_table from study_list where id = $1 and completed = scenarios and status = 'completed'",
            id
        );
        Assert.Equal(
            [scenarios, scenarios, scenarios - 1],
            await shared.Platform.SqlAsync<long[]>(
                $"select array[count(*), count(distinct scenario), max(scenario)] from {table}"
            )
        );
        Assert.Equal(await Local.CsvAsync(Local.Example(example)), await Ann.CsvAsync(id));
    }

    [Fact]
    public async Task Clones_keep_their_line_of_versions_which_nobody_else_can_join()
    {
        var line = await Versions.ExpectLineAsync(Ann);
        const string Parents = "select array_agg(cloned_from order by id) from study_list where first_version = $1";
        Assert.Equal(line[..2], await shared.Platform.SqlAsync<Guid[]>(Parents, line[0]));

        var bob = new Client(shared.Api.Url, Platform.BobKey);
        await bob.PostAsync($"studies?cloned_from={line[1]}", Versions.Study, HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_submission_answers_with_its_place_and_a_definition_that_can_be_submitted_again()
    {
        var reply = await Ann.Http.PostAsync("studies", new StringContent(Local.Example("hpv-stockpile")));
        var study = await Client.ReadAsync(reply, HttpStatusCode.Accepted);
        var id = (Guid)study["id"]!;
        Assert.Equal(
            ($"/v1/studies/{id}", "queued", 24),
            (reply.Headers.Location!.ToString(), (string?)study["status"], (int)study["scenarios"]!)
        );

        var again = await Ann.CompleteAsync((await Ann.EndAsync(id))["definition"]!.ToJsonString());
        Assert.Equal(await Ann.CsvAsync(id), await Ann.CsvAsync(again));
        var page = await Ann.GetAsync("studies?limit=1");
        var nextPage = await Ann.GetAsync($"studies?limit=1&after={page["next"]}");
        Assert.Equal(again, (Guid)page["studies"]![0]!["id"]!);
        Assert.Equal(id, (Guid)nextPage["studies"]![0]!["id"]!);
    }

    [Fact]
    public async Task A_bad_study_lists_every_error_and_like_a_dry_run_stores_nothing()
    {
        const string Stored =
            "select (select count(*) from studies) + (select count(*) from pg_tables where schemaname = 'results')";
        var before = await shared.Platform.SqlAsync<long>(Stored);
        var reply = await Ann.Http.PostAsync(
            "studies",
            new StringContent(
                Local.Example("hpv-stockpile").Replace("coverage", "covrage").Replace("max_risk: 0.1", "max_risk: 10")
            )
        );
        var errors = (await Client.ReadAsync(reply, HttpStatusCode.BadRequest))["errors"]!.AsArray();
        Assert.Equal("application/problem+json", reply.Content.Headers.ContentType!.MediaType);
        Assert.Equal(
            [("inputs.covrage", 9), ("inputs.max_risk", 12)],
            errors.Select(error => ((string)error!["field"]!, (int)error["line"]!))
        );

        var plan = await Ann.PostAsync("studies?dry_run=true", Local.Example("hpv-million"));
        Assert.Equal(1_000_000, (long)plan["scenarios"]!);
        Assert.InRange((long)plan["estimated_bytes"]!, 50e6, 200e6);
        Assert.Contains(
            "dry_run",
            await Ann.PostAsync("studies?dryrun=true", Local.Example("hpv-million"), HttpStatusCode.BadRequest)
                .DetailAsync()
        );
        Assert.Equal(before, await shared.Platform.SqlAsync<long>(Stored));
    }

    [Fact]
    public async Task Impossible_scenarios_keep_their_rows_in_pages_filters_and_evaluate()
    {
        var study = await Ann.EndAsync(await Ann.SubmitAsync(PartlyImpossible));
        var results = $"studies/{study["id"]}/results";
        Assert.Equal(4, (int)study["invalid"]!);

        var rows = new JsonArray();
        long? after = -1;
        while (after is not null)
        {
            var page = await Ann.GetAsync($"{results}?limit=3&after={after}");
            page["rows"]!.AsArray().ToList().ForEach(row => rows.Add(row!.DeepClone()));
            after = (long?)page["next"];
        }

        Assert.Equal((await Ann.PostAsync("evaluate", PartlyImpossible))["rows"]!.ToJsonString(), rows.ToJsonString());
        async Task<string> RowsAsync(string query) =>
            (await Ann.GetAsync($"{results}?{query}"))["rows"]!.ToJsonString();
        Assert.Equal(
            """[[9,null,"reserve is above doses"]]""",
            await RowsAsync("columns=scenario,low_fill_rate,problem&where=reserve>11.5&where=mechanism!=partitioned")
        );
        Assert.Equal(
            "[[8],[9],[10]]",
            await RowsAsync("columns=reserve&where=problem=&where=chosen_mechanism=partitioned|standard_nesting")
        );
        Assert.Equal("reserve\n", await Ann.CsvAsync((Guid)study["id"]!, "&columns=reserve&where=reserve<0"));
        Assert.Contains(
            "bias",
            await Ann.GetAsync($"studies/{study["id"]}/sensitivity", HttpStatusCode.UnprocessableEntity).DetailAsync()
        );
        Assert.Equal(
            "grid",
            (string?)(await Ann.GetAsync($"studies/{study["id"]}/sensitivity?where=reserve<=10"))["method"]
        );
    }

    [Theory]
    [InlineData("results?columns=reserv", "Did you mean reserve?")]
    [InlineData("results?columns=doses", "does not vary")]
    [InlineData("results?where=reserve;drop table studies>1", "not a column")]
    [InlineData("results?where=reserve>1 or 1=1", "not a number")]
    [InlineData("results?wher=reserve>1", "Did you mean where?")]
    [InlineData("results?limit=ten", "limit must be")]
    [InlineData("results?limit=0", "limit must be")]
    [InlineData("results?format=pdf", "not a format")]
    [InlineData("summary?group_by=nothing", "group_by")]
    [InlineData("discovery", "condition is missing")]
    public async Task A_bad_query_names_its_cure(string query, string cure)
    {
        var id = await Ann.CompleteAsync(PartlyImpossible);
        Assert.Contains(cure, await Ann.GetAsync($"studies/{id}/{query}", HttpStatusCode.BadRequest).DetailAsync());
    }

    [Fact]
    public async Task A_study_that_is_sent_the_wrong_way_is_told_how()
    {
        var study = Local.Example("hpv-stockpile");
        Task<string?> DetailAsync(HttpMethod method, HttpContent body, HttpStatusCode status) =>
            Ann.Http.SendAsync(new(method, "evaluate") { Content = body }).DetailAsync(status);
        Assert.Contains(
            "--data-binary",
            await DetailAsync(
                HttpMethod.Post,
                new StringContent(study.Replace("\n", ""), null, "application/x-www-form-urlencoded"),
                HttpStatusCode.BadRequest
            )
        );
        Assert.Contains(
            "compressed",
            await DetailAsync(
                HttpMethod.Post,
                new StringContent(study) { Headers = { ContentEncoding = { "gzip" } } },
                HttpStatusCode.UnsupportedMediaType
            )
        );
        Assert.Contains(
            "takes only POST",
            await DetailAsync(HttpMethod.Put, new StringContent(study), HttpStatusCode.MethodNotAllowed)
        );
    }

    [Fact]
    public async Task Cases_come_as_a_part_and_their_text_stays_text()
    {
        const string Study = """
            {name: "a\"; b\n<i>", model: allocation, inputs: {high_demand: 3, low_demand: 4, target_high_fill: 0.9},
              cases: /etc/hostname, outputs: [target_met]}
            """;
        Assert.Contains(
            "did not come with the study",
            await Ann.PostAsync("studies", Study, HttpStatusCode.BadRequest).DetailAsync()
        );

        var cases = Encoding.Unicode.GetBytes(
            "\ufeffLabel\tDoses\r\n=1+1\t5\r\n'); drop table studies; --\t6\r\nZoë\t1\r\n"
        );
        var parts = new MultipartFormDataContent
        {
            { new StringContent(Study), "study" },
            { new ByteArrayContent(cases), "cases", "x.txt" },
        };
        var id = await Ann.Http.PostAsync("studies", parts).AcceptedIdAsync();
        await Ann.EndAsync(id);
        Assert.Equal(
            "label,target_met\n'=1+1,true\n\"'); drop table studies; --\",true\nZoë,false\n",
            await Ann.CsvAsync(id, "&columns=label,target_met")
        );
        Assert.Equal(
            "doses\n6\n",
            await Ann.CsvAsync(id, $"&columns=doses&where={Uri.EscapeDataString("label='); drop table studies; --")}")
        );
        Assert.Equal(
            "a-b-i.csv",
            (await Ann.Http.GetAsync($"studies/{id}/results?format=csv")).Content.Headers.ContentDisposition!.FileName
        );
    }

    [Theory]
    [InlineData("hpv-uncertain", "shortage_probability>0.1")]
    [InlineData("influenza-national", "high_fill_rate<0.9")]
    public async Task The_CLI_and_the_API_give_the_same_analyses_and_report(string example, string failure)
    {
        using var scratch = new Scratch();
        var id = await Ann.CompleteAsync(Local.Example(example));
        var here = await Local.RunAsync([
            "analyze",
            $"examples/{example}.yaml",
            "--json",
            "--condition",
            failure,
            "--report",
            scratch.PathOf("here.html"),
        ]);
        Assert.Equal(here, await Local.RunAsync(["analyze", $"{id}", "--json", "--condition", failure], Ann));
        Assert.Equal(
            File.ReadAllText(scratch.PathOf("here.html")),
            await Ann.Http.GetStringAsync($"studies/{id}/report")
        );
        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(here)!["sensitivity"], await Ann.GetAsync($"studies/{id}/sensitivity"))
        );

        // With the rows gone, only stored analyses can answer.
        await shared.Platform.SqlAsync($"truncate results.study_{id:N}");
        Assert.Equal(here, await Local.RunAsync(["analyze", $"{id}", "--json", "--condition", failure], Ann));
        await Ann.GetAsync($"studies/{id}/results", HttpStatusCode.InternalServerError);
    }

    [Fact]
    public async Task Events_follow_a_study_to_its_end()
    {
        var id = await Ann.SubmitAsync(Local.Example("hpv-million"));
        var events = await SseParser
            .Create(await Ann.Http.GetStreamAsync($"studies/{id}/events"))
            .EnumerateAsync()
            .Select(item => JsonNode.Parse(item.Data)!)
            .ToListAsync();
        Assert.Equal(
            events.Select(each => (long)each["completed"]!).Order(),
            events.Select(each => (long)each["completed"]!)
        );
        Assert.Equal(("completed", 1_000_000), ((string?)events[^1]["status"], (long)events[^1]["completed"]!));
        await Ann.PostAsync($"studies/{id}/cancel", expected: HttpStatusCode.Conflict);
        await Ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task No_trace_is_recorded_without_an_endpoint_to_take_it()
    {
        var id = await Ann.CompleteAsync(PartlyImpossible);
        var trace = ActivityContext.Parse(
            await shared.Platform.SqlAsync<string>("select trace_parent from studies where id = $1", id),
            null
        );
        Assert.False(trace.TraceFlags.HasFlag(ActivityTraceFlags.Recorded));
    }

    [Fact]
    public async Task An_idempotency_key_holds_under_concurrent_repeats_and_refuses_another_study()
    {
        var key = Guid.NewGuid().ToString();
        Task<HttpResponseMessage> SendAsync(Client client, string study) =>
            client.Http.SendAsync(
                new(HttpMethod.Post, "studies")
                {
                    Content = new StringContent(study),
                    Headers = { { "Idempotency-Key", key } },
                }
            );
        Task<Guid> SubmitAsync(Client client) => SendAsync(client, PartlyImpossible).AcceptedIdAsync();
        var id = Assert.Single((await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => SubmitAsync(Ann)))).Distinct());
        Assert.Equal(
            1,
            await shared.Platform.SqlAsync<long>("select count(*) from studies where idempotency_key = $1", key)
        );
        await Client.ReadAsync(
            await SendAsync(Ann, Local.Example("hpv-stockpile")),
            HttpStatusCode.UnprocessableEntity
        );
        Assert.NotEqual(id, await SubmitAsync(new(shared.Api.Url, Platform.BobKey)));
    }

    [Fact]
    public async Task Rows_from_two_engine_versions_are_never_mixed_without_saying_so()
    {
        var id = await Ann.SubmitAsync(Local.Example("hpv-million"));
        await Ann.PostAsync($"studies/{id}/cancel");
        await shared.Platform.SqlAsync("update studies set computed_by = '{0.0.1}' where id = $1", id);
        await Ann.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
        var study = await Ann.EndAsync(id);
        Assert.Equal(["0.0.1", (string)study["engine_version"]!], study["computed_by"]!.AsArray().GetValues<string>());
        Assert.Contains("more than one engine version", (string?)study["notes"]![0]);
    }
}
