using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using VaxPlan.IntegrationTests.Api;

namespace VaxPlan.IntegrationTests.People;

/// <summary>The API with the provider's bearer tokens.</summary>
[Collection(TeamRig.Name)]
public class TokenTests(TeamRig team)
{
    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    [Fact]
    public async Task An_owner_is_the_issuer_and_subject_and_never_a_name_or_a_key()
    {
        var person = await team.AsAsync("ann", """{"name": "ann"}""");
        var study = await person.PostAsync("studies", TeamRig.Waiting, HttpStatusCode.Accepted);
        Assert.Equal(($"{team.Provider.Issuer}#ann", "ann"), ((string?)study["owner"], (string?)study["owner_name"]));

        var path = $"studies/{study["id"]}";
        await (await team.AsAsync("ann", """{"name": "Renamed"}""")).GetAsync(path);
        await (await team.AsAsync("namesake", """{"name": "ann"}""")).GetAsync(path, HttpStatusCode.NotFound);
        await (await team.AsAsync("Ann")).GetAsync(path, HttpStatusCode.NotFound);
        await team.With(Platform.AnnKey).GetAsync(path, HttpStatusCode.NotFound);
        var ofKey = await team.With(Platform.AnnKey).SubmitAsync(TeamRig.Waiting);
        await person.GetAsync($"studies/{ofKey}", HttpStatusCode.NotFound);

        var status = await Child.RunAsync([.. Child.Dotnet("Cli"), "status", $"{study["id"]}"], person.Environment);
        Assert.Matches("owner +ann\n", status);
    }

    [Fact]
    public async Task The_manual_s_statement_hands_a_key_s_studies_to_a_person()
    {
        var id = await team.With(Platform.AdminKey).SubmitAsync(TeamRig.Waiting);
        var statement = Repository.Read("docs/operations.md").Split('\n').Single(line => line.Contains("'KEY NAME'"));
        await team.Platform.SqlAsync(
            statement.Replace("ISSUER#SUBJECT", $"{team.Provider.Issuer}#heir").Replace("KEY NAME", "root")
        );
        await (await team.AsAsync("heir")).DeleteAsync(id);
    }

    [Fact]
    public async Task Only_the_named_claims_make_admins_and_members()
    {
        var path = $"studies/{await team.With(Platform.AnnKey).SubmitAsync(TeamRig.Waiting)}";
        var admin = await team.AsAsync("admin", """{"groups": ["other", "admins"]}""");
        await admin.PostAsync($"{path}/cancel");

        var role = System.Security.Claims.ClaimTypes.Role;
        var member = await team.AsAsync("member", $$"""{"role": "admin", "{{role}}": "admin", "name": "root"}""");
        await member.GetAsync(path, HttpStatusCode.NotFound);
        var outsider = await team.AsAsync("outsider", """{"groups": ["users-elsewhere"]}""");
        await outsider.GetAsync("studies", HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_token_that_is_not_good_here_and_now_is_refused_with_the_reason()
    {
        var good = await team.Provider.TokenAsync("planner");
        var parts = good.Split('.');
        var others = (await team.Provider.TokenAsync("analyst")).Split('.');
        var unsigned = Base64Url.EncodeToString("""{"alg":"none"}"""u8);
        (string Token, string Reason)[] refused =
        [
            (await team.OtherProvider.TokenAsync("planner"), "VAXPLAN_OIDC_ISSUER"),
            (await team.Provider.TokenAsync("planner", audience: "urn:other:api"), "another audience"),
            (await team.Provider.TokenAsync("planner", """{"aud": "vaxplan"}"""), "another audience"),
            (await team.Provider.TokenAsync("planner", $$"""{"exp": {{Now - 60}}}"""), "has expired"),
            (await team.Provider.TokenAsync("planner", $$"""{"nbf": {{Now + 300}}}"""), "not valid yet"),
            (await team.Provider.TokenAsync(""), "`sub`"),
            (await team.Provider.TokenAsync("a\0b"), "`sub`"),
            ($"{parts[0]}.{others[1]}.{parts[2]}", "VAXPLAN_OIDC_ISSUER"),
            ($"{unsigned}.{parts[1]}.", "VAXPLAN_OIDC_ISSUER"),
            ("not.a.token", "VAXPLAN_OIDC_ISSUER"),
        ];
        await team.With(good).GetAsync("studies");
        foreach (var (token, reason) in refused)
        {
            Assert.Contains(
                reason,
                await team.With(token).GetAsync("studies", HttpStatusCode.Unauthorized).DetailAsync()
            );
        }

        using var cli = await new Child(
            [.. Child.Dotnet("Cli"), "list"],
            team.With(refused[3].Token).Environment
        ).ExitAsync();
        Assert.Equal(1, cli.ExitCode);
        Assert.Contains("has expired", cli.Errors);
    }

    [Fact]
    public async Task Rates_and_quotas_follow_the_owner_whichever_token_or_key_they_send()
    {
        static string Entry(string key) => $"twice:{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)))}";
        var api = await team.StartApiAsync(
            ("VAXPLAN_KEYS", string.Join(',', Enumerable.Range(0, 40).Select(number => Entry($"key{number}")))),
            ("VAXPLAN_MAX_REQUESTS_PER_SECOND", "1"),
            ("VAXPLAN_MAX_UNFINISHED_STUDIES", "1")
        );
        using var stop = api.Process;
        var tokens = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => team.Provider.TokenAsync("busy")));
        await new Client(api.Url, tokens[0]).SubmitAsync(TeamRig.Waiting);
        var second = new Client(api.Url, tokens[1]).PostAsync(
            "studies",
            TeamRig.Waiting,
            HttpStatusCode.TooManyRequests
        );
        Assert.Contains("VAXPLAN_MAX_UNFINISHED_STUDIES", await second.DetailAsync());

        // Each credential asks once, which is far within a limit of its own.
        foreach (var credentials in new[] { tokens, [.. Enumerable.Range(0, 40).Select(number => $"key{number}")] })
        {
            var burst = await Task.WhenAll(
                credentials.Select(each => new Client(api.Url, each).Http.GetAsync("models"))
            );
            Assert.Contains(burst, reply => reply.StatusCode == HttpStatusCode.TooManyRequests);
        }

        await new Client(api.Url, await team.Provider.TokenAsync("idle")).SubmitAsync(TeamRig.Waiting);
    }

    [Fact]
    public async Task A_provider_that_is_down_stops_no_key_and_no_token_once_it_has_been_reached()
    {
        var token = await team.Provider.TokenAsync("planner");
        await team.With(token).GetAsync("studies");
        Service late = null!;
        await team.Provider.WhileStoppedAsync(async () =>
        {
            await team.With(token).GetAsync("studies");
            late = await team.StartApiAsync();
            await new Client(late.Url).GetAsync("studies");
            await new Client(late.Url, "unknown").GetAsync("studies", HttpStatusCode.Unauthorized);
            var refusal = new Client(late.Url, token).GetAsync("studies", HttpStatusCode.ServiceUnavailable);
            Assert.Contains("sign-in provider", await refusal.DetailAsync());
            using var signIn = await team.Http.GetAsync($"{late.Url}/app/sign-in");
            Assert.Equal("/?sign-in=unavailable", $"{signIn.Headers.Location}");
        });
        using var stop = late.Process;
        await new Client(late.Url, token).GetAsync("studies");
    }

    [Fact]
    public async Task A_provider_s_new_signing_key_is_taken_up_and_its_old_one_dropped()
    {
        using var files = new Scratch();
        string NewKey()
        {
            using var key = RSA.Create(2048);
            return files.Write("signing.pem", key.ExportPkcs8PrivateKeyPem());
        }

        using var provider = new IdentityProvider(team.Http, team.Proxy.Url, NewKey());
        var starting = team.StartApiAsync(("VAXPLAN_OIDC_ISSUER", provider.Issuer));
        await provider.StartAsync();
        var api = await starting;
        using var stop = api.Process;
        var before = new Client(api.Url, await provider.TokenAsync("planner"));
        await before.GetAsync("studies");

        await provider.WhileStoppedAsync(() => Task.FromResult(NewKey()));
        var after = new Client(api.Url, await provider.TokenAsync("planner"));
        await Eventually.HoldsAsync(async () => (await after.Http.GetAsync("studies")).IsSuccessStatusCode);
        await before.GetAsync("studies", HttpStatusCode.Unauthorized);
    }

    [Fact]
    public async Task A_private_authority_must_be_named_and_the_issuer_be_exact()
    {
        var issuer = team.OtherProvider.Issuer;
        var trust = ("SSL_CERT_FILE", team.AuthorityFile);
        var apis = await Task.WhenAll(
            team.StartApiAsync(("VAXPLAN_OIDC_ISSUER", issuer), trust, ("VAXPLAN_KEYS", "")),
            team.StartApiAsync(("VAXPLAN_OIDC_ISSUER", issuer)),
            team.StartApiAsync(("VAXPLAN_OIDC_ISSUER", $"{issuer}/"), trust)
        );
        using Child trusting = apis[0].Process,
            wary = apis[1].Process,
            misnamed = apis[2].Process;
        var token = await team.OtherProvider.TokenAsync("planner");
        await new Client(apis[0].Url, token).GetAsync("studies");
        await new Client(apis[1].Url, token).GetAsync("studies", HttpStatusCode.ServiceUnavailable);
        await new Client(apis[2].Url, token).GetAsync("studies", HttpStatusCode.ServiceUnavailable);
        await Eventually.HoldsAsync(() => wary.Output.Contains("certificate"));
        await Eventually.HoldsAsync(() => misnamed.Output.Contains("VAXPLAN_OIDC_ISSUER must be exactly"));
    }
}
