using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using VaxPlan.ScenarioApi.Access.OpenId;
using VaxPlan.Storage.Schema;

namespace VaxPlan.IntegrationTests.People;

/// <summary>Sign-ins as the server keeps them.</summary>
[Collection(TeamRig.Name)]
public class SessionTests(TeamRig team)
{
    private Service Api => team.Replicas[0];

    [Fact]
    public async Task A_sign_in_that_an_earlier_release_stored_still_admits_its_browser()
    {
        var token = RandomNumberGenerator.GetHexString(64);
        await team.Platform.SqlAsync(
            "insert into sign_ins (token_hash, key_hash, expires_at) values ($1, $2, now() + interval '1 day')",
            Hash(token),
            Hash(Platform.BobKey)
        );
        Assert.Equal("bob", await OwnerAsync(Api, $"vaxplan={token}"));
    }

    [Fact]
    public async Task Signing_in_again_ends_the_browser_s_token_and_never_hands_it_on()
    {
        var ann = await SignInAsync(team.With(Platform.AnnKey));
        var sameBrowser = team.With(Platform.BobKey);
        sameBrowser.Http.DefaultRequestHeaders.Add("Cookie", ann);
        Assert.Equal("bob", await OwnerAsync(Api, await SignInAsync(sameBrowser)));
        Assert.Null(await OwnerAsync(Api, ann));
    }

    [Fact]
    public async Task Another_site_cannot_sign_a_browser_out()
    {
        var cookie = await SignInAsync(team.With(Platform.AnnKey));
        var browser = TeamRig.WithCookie(Api, cookie);
        browser.Http.DefaultRequestHeaders.Remove("X-Requested-With");
        await Client.ReadAsync(await browser.Http.DeleteAsync("/app/session"), HttpStatusCode.Forbidden);
        Assert.Equal("ann", await OwnerAsync(Api, cookie));
    }

    [Fact]
    public async Task A_sign_in_ends_with_its_key_or_its_issuer_and_an_admin_s_rights_with_their_claim()
    {
        var withKey = await SignInAsync(team.With(Platform.AnnKey));
        var token = RandomNumberGenerator.GetHexString(64);
        var atProvider = $"vaxplan={token}";
        await team.Platform.SqlAsync(
            """
            insert into sign_ins (token_hash, owner, owner_name, admin_claim, expires_at)
            values ($1, $2, 'An Operator', 'groups=admins', now() + interval '1 day')
            """,
            Hash(token),
            $"{team.Provider.Issuer}#operator"
        );
        var apis = await Task.WhenAll(
            team.StartApiAsync(
                ("VAXPLAN_KEYS", $"ann:{new string('0', 64)}"),
                ("VAXPLAN_OIDC_ADMIN_CLAIM", "groups=new")
            ),
            team.StartApiAsync(("VAXPLAN_OIDC_ISSUER", ""))
        );
        using Child rekeyed = apis[0].Process,
            keysOnly = apis[1].Process;
        Assert.Null(await OwnerAsync(apis[0], withKey));
        Assert.True((bool)(await SessionAsync(Api, atProvider))["admin"]!);
        Assert.False((bool)(await SessionAsync(apis[0], atProvider))["admin"]!);
        Assert.NotNull(await OwnerAsync(apis[0], atProvider));

        // With no issuer, nothing of the provider is left.
        Assert.Null(await OwnerAsync(apis[1], atProvider));
        Assert.Null((await SessionAsync(apis[1], withKey))["provider_link"]);
        var person = new Client(apis[1].Url, await team.Provider.TokenAsync("planner"));
        await person.GetAsync("studies", HttpStatusCode.Unauthorized);
        await person.GetAsync("/app/sign-in", HttpStatusCode.NotFound);

        // And only the request can say that there is TLS.
        var proxied = new Client(apis[1].Url);
        Assert.DoesNotContain("secure", await SetCookieAsync(proxied));
        proxied.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        Assert.Contains("secure", await SetCookieAsync(proxied));
    }

    [Fact]
    public async Task No_header_or_parameter_steers_a_sign_in_and_a_callback_needs_the_browser_that_began_it()
    {
        using var request = new HttpRequestMessage(
            HttpMethod.Get,
            $"{Api.Url}/app/sign-in?ReturnUrl=//elsewhere.invalid"
        );
        request.Headers.Host = "elsewhere.invalid";
        request.Headers.Add("X-Forwarded-Host", "elsewhere.invalid");
        using var start = await team.Http.SendAsync(request);
        Assert.StartsWith($"{team.Provider.Issuer}/auth?", $"{start.Headers.Location}");
        var asked = QueryHelpers.ParseQuery(start.Headers.Location!.Query);
        Assert.Equal($"{team.Proxy.Url}/app/sign-in/callback", asked["redirect_uri"]);
        Assert.Equal(("code", "S256"), ($"{asked["response_type"]}", $"{asked["code_challenge_method"]}"));
        Assert.All(start.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("secure", cookie));

        foreach (var query in new[] { $"code=a&state={asked["state"]}", "code=a&state=made-up", "" })
        {
            using var back = await team.Http.GetAsync($"{team.Proxy.Url}/app/sign-in/callback?{query}");
            Assert.Equal("/?sign-in=failed", $"{back.Headers.Location}");
            Assert.False(back.Headers.Contains("Set-Cookie"));
        }

        await Eventually.HoldsAsync(() => team.Replicas[1].Process.Output.Contains("Correlation failed"));
    }

    [Fact]
    public async Task Replicas_that_each_make_a_protection_key_are_left_with_the_same_one()
    {
        using var start = await team.Http.GetAsync($"{Api.Url}/app/sign-in");
        var store = new ProtectionKeyStore(VaxPlanDb.OptionsFor(team.Platform.Source));
        var first = Assert.Single(store.GetAllElements());

        // In case the first was made before midnight.
        await team.Platform.SqlAsync("update protection_keys set created_on = current_date");
        store.StoreElement(new("key"), "second");
        Assert.Equal($"{first}", $"{Assert.Single(store.GetAllElements())}");
    }

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    private static async Task<string> SetCookieAsync(Client client) =>
        (await client.Http.PostAsync("/app/session", null)).Headers.GetValues("Set-Cookie").Single();

    private static async Task<string> SignInAsync(Client client) => (await SetCookieAsync(client)).Split(';')[0];

    private static Task<JsonNode> SessionAsync(Service api, string cookie) =>
        TeamRig.WithCookie(api, cookie).GetAsync("/app/session");

    private static async Task<string?> OwnerAsync(Service api, string cookie) =>
        (string?)(await SessionAsync(api, cookie))["owner"];
}
