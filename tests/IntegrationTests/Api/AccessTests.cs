using Npgsql;
using VaxPlan.Storage;

namespace VaxPlan.IntegrationTests.Api;

[Collection(SharedPlatform.Name)]
public class AccessTests(SharedPlatform shared)
{
    private static readonly string Small = Local.Example("hpv-stockpile");

    [Fact]
    public async Task Every_route_needs_a_key_and_hides_another_owner_s_study()
    {
        var id = await shared.Ann.CompleteAsync(Small);
        var bob = new Client(shared.Api.Url, Platform.BobKey);
        var admin = new Client(shared.Api.Url, Platform.AdminKey);
        var wrong = new Client(shared.Api.Url, "guess");
        var none = new Client(shared.Api.Url);
        none.Http.DefaultRequestHeaders.Authorization = null;

        // From the OpenAPI document, so that a new route cannot be forgotten.
        var routes = (await none.GetAsync("/openapi/v1.json"))["paths"]!
            .AsObject()
            .SelectMany(path =>
                path.Value!.AsObject()
                    .Select(operation => (Method: operation.Key, Path: path.Key.Replace("{id}", $"{id}")))
            )
            .Append((Method: "get", Path: $"/app/studies/{id}/findings"))
            .Append((Method: "get", Path: $"/app/studies/{id}/standing"))
            .Append((Method: "post", Path: $"/app/studies/{id}/jobs/{id}/cancel"))
            .ToList();
        Assert.True(routes.Count >= 17);
        foreach (var (method, path) in routes)
        {
            async Task<HttpStatusCode> StatusAsync(Client client) =>
                (await client.Http.SendAsync(new(HttpMethod.Parse(method), path))).StatusCode;
            Assert.Equal(
                (path, HttpStatusCode.Unauthorized, HttpStatusCode.Unauthorized),
                (path, await StatusAsync(none), await StatusAsync(wrong))
            );
            Assert.True(!path.Contains($"{id}") || await StatusAsync(bob) == HttpStatusCode.NotFound, path);
        }

        Assert.DoesNotContain($"{id}", (await bob.GetAsync("studies")).ToJsonString());
        Assert.Contains($"{id}", (await admin.GetAsync("studies")).ToJsonString());
        Assert.Equal(await shared.Ann.CsvAsync(id), await admin.CsvAsync(id));
    }

    [Fact]
    public async Task A_cookie_reads_but_changes_nothing_from_another_site_and_ends_at_sign_out()
    {
        var cookie = (await shared.Ann.Http.PostAsync("/app/session", null)).Headers.GetValues("Set-Cookie").Single();
        Assert.Matches("samesite=strict.*httponly", cookie);
        Assert.DoesNotContain(Platform.AnnKey, cookie);

        var browser = new Client(shared.Api.Url);
        browser.Http.DefaultRequestHeaders.Authorization = null;
        browser.Http.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        await browser.GetAsync("studies");
        await browser.PostAsync("studies", Small, HttpStatusCode.Forbidden);
        browser.Http.DefaultRequestHeaders.Add("X-Requested-With", "VaxPlan");
        await browser.SubmitAsync(Small);
        await browser.Http.DeleteAsync("/app/session");
        await browser.GetAsync("studies", HttpStatusCode.Unauthorized);
    }

    [Theory]
    [InlineData("VAXPLAN_KEYS", "")]
    [InlineData("VAXPLAN_KEYS", "ann:a-secret-in-place-of-its-hash")]
    [InlineData("VAXPLAN_DATABASE", "postgresql://user:a-secret@127.0.0.1:port/db")]
    [InlineData("VAXPLAN_DATABASE", "Host=127.0.0.1;a-secret=1")]
    [InlineData("VAXPLAN_BROKER", "http://user:a-secret@127.0.0.1")]
    [InlineData("VAXPLAN_MAX_SCENARIOS", "lots")]
    public async Task The_API_refuses_to_start_without_a_key_or_on_a_bad_setting_and_repeats_no_secret(
        string name,
        string value
    )
    {
        using var api = await new Child(
            Child.Dotnet("ScenarioApi"),
            [.. shared.Platform.Settings, new(name, value)]
        ).ExitAsync();
        Assert.Equal(2, api.ExitCode);
        Assert.StartsWith(name, api.Errors);
        Assert.DoesNotContain("a-secret", api.Errors + api.Output);
    }

    [Fact]
    public async Task Analysts_read_tables_made_later_and_can_do_nothing_else()
    {
        var id = await shared.Ann.CompleteAsync(Small);
        Task<List<long>> AsAnalystAsync(string sql) =>
            shared.Platform.Source.QueryAsync<long>($"set role vaxplan_analyst; {sql}; reset role", [], default);
        Assert.Equal(
            [24],
            await AsAnalystAsync($"select count(*) from results.study_{id:N}, study_list where id = '{id}'")
        );
        string[] forbidden =
        [
            $"delete from results.study_{id:N}",
            "delete from study_list",
            "select 1 from sign_ins",
            "select 1 from studies",
            "create table results.mine ()",
        ];
        foreach (var sql in forbidden)
        {
            var refusal = await Assert.ThrowsAsync<PostgresException>(() => AsAnalystAsync(sql));
            Assert.Equal(PostgresErrorCodes.InsufficientPrivilege, refusal.SqlState);
        }
    }

    [Fact]
    public async Task One_owner_s_endless_calculations_hold_up_nobody_else_and_stop_when_dropped()
    {
        var api = await shared.Platform.StartAsync(
            "ScenarioApi",
            null,
            ("VAXPLAN_MAX_CALCULATE_MILLISECONDS", "1000000000")
        );
        using var stop = api.Process;
        var ann = new Client(api.Url);
        var bob = new Client(api.Url, Platform.BobKey);
        const string Endless = """
            {model: campaign, deliveries: [50, 20], inputs: {precision: 1e-5}, sampling: {samples: 65536},
              tiers: [{people: {distribution: uniform, min: 20, max: 40}}, {people: 70}]}
            """;
        const string Quick = """
            {model: allocation, inputs: {doses: 100, high_demand: 30, low_demand: 70, target_high_service: 0.95}}
            """;
        using var drop = new CancellationTokenSource();
        Task Calculate() => ann.Http.PostAsync("/app/calculate", new StringContent(Endless), drop.Token);
        Task[] endless = [Calculate(), Calculate(), Calculate(), Calculate()];

        // More than once, since the first may overtake them.
        for (var round = 0; round < 3; round++)
        {
            await bob.PostAsync("evaluate", Quick);
            Assert.NotNull((await bob.PostAsync("/app/calculate", Quick))["html"]);
        }

        Assert.DoesNotContain(endless, request => request.IsCompleted);
        await drop.CancelAsync();
        Assert.NotNull((await ann.PostAsync("/app/calculate", Quick))["html"]);
    }

    [Fact]
    public async Task Rates_and_unfinished_studies_are_limited_for_each_key()
    {
        var api = await shared.Platform.StartAsync(
            "ScenarioApi",
            null,
            ("VAXPLAN_MAX_REQUESTS_PER_SECOND", "2"),
            ("VAXPLAN_MAX_UNFINISHED_STUDIES", "1"),
            ("VAXPLAN_MAX_EVALUATE_MILLISECONDS", "50"),
            ("VAXPLAN_MAX_CALCULATE_MILLISECONDS", "1")
        );
        using var stop = api.Process;
        var bob = new Client(api.Url, Platform.BobKey);
        var admin = new Client(api.Url, Platform.AdminKey);
        const string Slow = """
            {model: allocation, inputs: {doses: 2e9, high_demand: 6e8, target_high_service: 0.9,
              low_demand: {from: 14e8, to: 1400009999, step: 1}}}
            """;
        Assert.Contains(
            "VAXPLAN_MAX_EVALUATE_MILLISECONDS",
            await admin.PostAsync("evaluate", Slow, HttpStatusCode.BadRequest).DetailAsync()
        );
        const string Fine = """
            {model: campaign, tiers: [{people: 30}, {people: 70}], deliveries: [50, 20], inputs: {precision: 1e-5}}
            """;
        Assert.Contains(
            "VAXPLAN_MAX_CALCULATE_MILLISECONDS",
            await admin.PostAsync("periods", Fine, HttpStatusCode.BadRequest).DetailAsync()
        );
        var first = await admin.SubmitAsync(Slow);
        Assert.Contains(
            "VAXPLAN_MAX_UNFINISHED_STUDIES",
            await admin.PostAsync("studies", Small, HttpStatusCode.TooManyRequests).DetailAsync()
        );

        var burst = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => bob.Http.GetAsync("models")));
        var refused = burst.First(reply => !reply.IsSuccessStatusCode);
        Assert.Contains(
            "VAXPLAN_MAX_REQUESTS_PER_SECOND",
            await Client.ReadAsync(refused, HttpStatusCode.TooManyRequests).DetailAsync()
        );
        Assert.NotNull(refused.Headers.RetryAfter);
        await admin.DeleteAsync(first);
    }
}
