using VaxPlan.Formats.Authoring;
using VaxPlan.Models;

namespace VaxPlan.IntegrationTests.Api;

/// <summary>The OpenAPI document is whole, and true of real replies. A new route is called here with no edit.</summary>
[Collection(SharedPlatform.Name)]
public class DescribedRepliesTests(SharedPlatform shared)
{
    private const string Purchases = """
        model: stockpile
        budget: 2 M
        as_of: 2027-01-31
        lots: [{case: A, doses: 500, expires: 2027-06-30}]
        inputs:
          daily_people: 100
          coverage: 90%
          ramp_days: [30, {from: 40, to: 40, step: 1}]
          outage_distribution: exponential
          outage_mean_days: {distribution: lognormal, p2.5: 60, median: 120}
          outages_per_year: 0.2
          holding_cost_rate: 5%
          shortage_cost_per_dose: 300
        surveys: [{name: audit, cost: 500, measures: {outage_mean_days: {sdlog: 0.2}}}]
        cases: [{label: A, price_per_dose: 20}, {label: B, price_per_dose: 90}]
        sampling: {samples: 32}
        """;

    private const string Reserves = """
        model: allocation
        inputs:
          doses: 100
          high_demand: {distribution: uniform, min: 20, max: 60}
          low_demand: 90
          mechanism: [partitioned, theft_nesting]
          reserve: 30
        cases: [{label: plain}, {low_uptake: 0.5}]
        sampling: {samples: 32}
        """;

    private const string Live = """
        model: campaign
        as_of: 2021-01-18
        tiers: [{name: staff, people: 900}, {name: others, people: 2000}]
        received: [{date: 2021-01-04, doses: 600}]
        given:
          date: [2021-01-04, 2021-01-11, 2021-01-11]
          tier: [staff, staff, others]
          first: [100, 120, 200]
        deliveries: [{date: 2021-01-18, doses: 300}, {date: 2021-02-01, doses: 300}]
        inputs: {policy: dynamic, second_dose_after: 3, precision: 0.1}
        """;

    // Too long to end before it is cancelled.
    private const string Endless = """
        model: allocation
        inputs: {doses: {from: 1000, to: 9000, step: 1}, high_demand: {from: 1, to: 9000, step: 1}, low_demand: 900,
          mechanism: theft_nesting, reserve: 300}
        keep: findings
        """;

    private readonly HashSet<string> answered = [];
    private ApiDescription description = null!;

    [Fact]
    public async Task Every_route_has_an_id_typed_replies_and_typed_errors()
    {
        description = new(await shared.Ann.GetAsync("/openapi/v1.json"));
        Assert.Distinct(description.Operations.Select(operation => operation.Id));
        Assert.All(description.Operations, operation =>
        {
            Assert.Matches("^[a-z_]+$", operation.Id);
            Assert.NotNull(operation.Node["summary"]);
            Assert.All(operation.Parameters, parameter => Assert.NotNull(parameter["description"]));
            Assert.Contains(operation.Replies, reply => reply.Key.StartsWith('2'));
            Assert.Contains(operation.Replies, reply => reply.Key == "401");
            foreach (var (status, reply) in operation.Replies.Where(reply => reply.Key != "204"))
            {
                var bodies = reply!["content"]?.AsObject() ?? [];
                Assert.NotEmpty(bodies);
                Assert.All(bodies, body => Assert.NotEmpty(body.Value!["schema"]!.AsObject()));
                Assert.Equal(!status.StartsWith('2'), bodies.ContainsKey("application/problem+json"));
            }

            if (operation.Node["requestBody"]?["content"] is { } accepted)
            {
                Assert.EndsWith("/Study", (string?)accepted["application/json"]!["schema"]!["$ref"]);
            }
        });
    }

    [Fact]
    public async Task Real_replies_are_as_described()
    {
        description = new(await shared.Ann.GetAsync("/openapi/v1.json"));
        string[] studies = [Purchases, Reserves, Live, .. ModelCatalogue.All.Select(StarterStudy.Write)];
        foreach (var study in studies)
        {
            await FollowAsync(study);
        }

        var older = await SubmitAsync(Purchases);
        var newer = await SubmitAsync(Purchases.Replace("median: 120", "median: 150").Replace("90%", "[80%, 90%]"));
        await CallAsync(description["diff"], newer, $"from={older}");

        var cancelled = await SubmitAsync(Endless);
        foreach (var change in new[] { "cancel", "retry", "share", "unshare", "delete" })
        {
            await CallAsync(description[change], cancelled);
        }

        var stranger = new Client(shared.Api.Url, "not-a-key");
        foreach (var operation in description.Operations)
        {
            await CallAsync(operation, cancelled, body: "model: stockpil");
            await CallAsync(operation, cancelled, caller: stranger);
        }

        Assert.Empty(description.Operations.Select(operation => operation.Id).Except(answered));
    }

    [Theory]
    [InlineData("""{"studies": [], "next": 5}""")]
    [InlineData("""{"studies": []}""")]
    [InlineData("""{"studies": [], "next": null, "unheard_of": 1}""")]
    public async Task A_reply_that_is_not_as_described_is_caught(string body)
    {
        description = new(await shared.Ann.GetAsync("/openapi/v1.json"));
        using var reply = await shared.Ann.Http.GetAsync("studies");
        reply.Content = new StringContent(body, null, "application/json");
        await Assert.ThrowsAsync<Xunit.Sdk.FailException>(() => description.CheckAsync(description["list"], reply));
    }

    [Fact]
    public async Task An_editor_gets_the_schema_without_a_key_as_the_command_prints_it()
    {
        using var editor = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var served = await editor.GetStringAsync($"{shared.Api.Url}/openapi/study.schema.json");
        Assert.Equal("VaxPlan study", (string?)JsonNode.Parse(served)!["title"]);
        Assert.Equal(served, (await Local.RunAsync(["schema"])).TrimEnd());
    }

    // What a route cannot do without, and then each of its formats.
    private static IEnumerable<string> QueriesOf(Operation operation)
    {
        var needed = operation.Id switch
        {
            "discovery" => "condition=low_fill_rate<0.7",
            "comparison" => "compare=mechanism&maximize=low_fill_rate",
            _ => "",
        };
        var format = operation.Parameters.FirstOrDefault(parameter => (string?)parameter["name"] == "format");
        return format?["schema"]!["enum"]!.AsArray().Select(name => $"format={name}") ?? [needed];
    }

    private async Task<Guid> SubmitAsync(string study) =>
        (Guid)JsonNode.Parse(await CallAsync(description["submit"], default, body: study))!["id"]!;

    private async Task FollowAsync(string study)
    {
        var id = await SubmitAsync(study);
        await shared.Ann.EndAsync(id);
        await CallAsync(description["submit"], id, "dry_run=true", study);
        var readOnly = description.Operations.Where(operation =>
            operation.Method == "get" || !operation.Path.StartsWith("/v1/studies", StringComparison.Ordinal)
        );
        foreach (var operation in readOnly)
        {
            foreach (var query in QueriesOf(operation))
            {
                await CallAsync(operation, id, query, study);
            }
        }

        await CallAsync(description["cancel"], id);
        await CallAsync(description["delete"], id);
    }

    private async Task<string> CallAsync(
        Operation operation,
        Guid id,
        string query = "",
        string body = "",
        Client? caller = null
    )
    {
        var address = $"{operation.Path.Replace("{id}", $"{id}")}?{query}";
        using var request = new HttpRequestMessage(HttpMethod.Parse(operation.Method), address);
        request.Content = operation.Node["requestBody"] is null ? null : new StringContent(body);
        using var reply = await (caller ?? shared.Ann).Http.SendAsync(request);
        await description.CheckAsync(operation, reply);
        var text = await reply.Content.ReadAsStringAsync();
        if (reply.IsSuccessStatusCode && reply.Headers.RetryAfter is null && text != "null")
        {
            answered.Add(operation.Id);
        }

        return text;
    }
}
