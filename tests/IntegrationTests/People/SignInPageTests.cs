using System.Text.RegularExpressions;
using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Browser;
using VaxPlan.IntegrationTests.Decisions;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.People;

/// <summary>Several people at one browser, which reaches two replicas through the TLS proxy.</summary>
[Collection(TeamRig.Name)]
public sealed class SignInPageTests(TeamRig team, BrowserRig browser) : IClassFixture<BrowserRig>, IAsyncLifetime
{
    private const string Secret = "A secret plan";
    private const string Figure = "4242";
    private const string ProviderLink = "Sign in with your work account";

    private readonly List<string> scriptErrors = [];
    private IBrowserContext profile = null!;

    public async ValueTask InitializeAsync()
    {
        profile = await browser.NewProfileAsync();
        profile.WebError += (_, error) => scriptErrors.Add(error.Error);
    }

    public async ValueTask DisposeAsync()
    {
        await profile.CloseAsync();
        Assert.Empty(scriptErrors);
    }

    [Fact]
    public async Task Two_replicas_behind_a_TLS_proxy_share_one_sign_in_with_a_Secure_cookie()
    {
        var id = await (await team.AsAsync("planner")).SubmitAsync(TeamRig.Waiting);
        var page = await OpenAsync($"#/studies/{id}");
        await BrowserRig.InspectAsync(page, "sign-in-provider");
        await LogInAsync(page, "planner");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Under way");
        await ExpectSignedInAsync(page, "A Planner");

        var cookie = await CookieAsync();
        Assert.Equal((true, true, SameSiteAttribute.Strict), (cookie.Secure, cookie.HttpOnly, cookie.SameSite));
        Assert.InRange(cookie.Expires - DateTimeOffset.UtcNow.ToUnixTimeSeconds(), 11 * 3600, 13 * 3600);
        HashSet<string> replicas = [];
        await Eventually.HoldsAsync(async () =>
        {
            var reply = await profile.APIRequest.GetAsync($"{team.Proxy.Url}/v1/studies/{id}");
            Assert.Equal(200, reply.Status);
            replicas.Add(reply.Headers["replica"]);
            return replicas.Count == 2;
        });

        // The provider still knows the planner, and must ask who is there all the same.
        await page.PressAsync("Sign out");
        await ExpectRevokedAsync(cookie);
        await LogInAsync(page, "operator");
        await ExpectSignedInAsync(page, "An Operator (admin)");
        Assert.All(team.Replicas, replica => Assert.DoesNotContain(IdentityProvider.Secret, replica.Process.Output));
    }

    [Theory]
    [InlineData("", "was cancelled")]
    [InlineData("stranger", "not one of those that may use VaxPlan")]
    public async Task A_sign_in_that_is_refused_says_why_and_another_account_can_be_tried(string account, string words)
    {
        var page = await OpenAsync();
        await LogInAsync(page, account);
        await Expect(page.Locator("main")).ToContainTextAsync(words);
        await LogInAsync(page, "analyst");
        await ExpectSignedInAsync(page, "An <b>Analyst</b>");
    }

    [Fact]
    public async Task Signing_out_clears_every_tab_and_the_next_person_finds_nothing()
    {
        var tabs = await WorkAsAnnAsync();
        await tabs[0].PressAsync("Sign out");
        await ExpectNothingShownAsync(tabs);
        foreach (var tab in tabs)
        {
            Assert.DoesNotMatch(
                $"{Secret}|{Figure}|secret.csv",
                await tab.EvaluateAsync<string>("JSON.stringify(sessionStorage)")
            );
        }

        await tabs[0].SignInAsync(Platform.BobKey);
        await ExpectNothingLeftForBobAsync(tabs);
    }

    [Fact]
    public async Task An_expired_sign_in_clears_every_tab_and_gives_the_work_back_to_its_owner_alone()
    {
        var tabs = await WorkAsAnnAsync();
        await ExpireAsync();
        await ExpectNothingShownAsync(tabs);
        await Expect(tabs[0].Locator("main")).ToContainTextAsync("Your sign-in has ended");

        await tabs[0].ReloadAsync();
        await tabs[0].SignInAsync(Platform.AnnKey);
        await Expect(tabs[0].Labelled("Name")).ToHaveValueAsync(Secret);
        await Expect(tabs[0].Locator("main")).ToContainTextAsync("secret.csv");
        await Expect(tabs[1].Named("daily_people")).ToHaveValueAsync(Figure);
        await Expect(tabs[2].Locator("h1")).ToHaveTextAsync("Under way");

        await ExpireAsync();
        await ExpectNothingShownAsync(tabs);
        await tabs[0].SignInAsync(Platform.BobKey);
        await ExpectNothingLeftForBobAsync(tabs);
    }

    [Fact]
    public async Task An_idle_form_locks_on_time_and_comes_back_from_the_provider_only_to_its_owner()
    {
        await profile.Clock.InstallAsync();
        var page = await OpenAsync("#/new");
        await LogInAsync(page, "planner");
        await page.Labelled("Name").FillAsync(Secret);
        await BrowserRig.SettleAsync(page);

        await profile.SetOfflineAsync(true);
        await profile.Clock.FastForwardAsync("13:00:00");
        await ExpectNothingShownAsync(page);
        await ExpireAsync();
        await profile.SetOfflineAsync(false);
        await page.FollowAsync(ProviderLink);
        await Expect(page.Labelled("Name")).ToHaveValueAsync(Secret);

        // Now the provider has forgotten the planner too, and someone else comes.
        await profile.ClearCookiesAsync();
        await page.ReloadAsync();
        await LogInAsync(page, "operator");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await page.FollowAsync("New study");
        await Expect(page.Labelled("Name")).ToHaveValueAsync("");
    }

    [Fact]
    public async Task Signing_out_while_the_database_is_down_ends_the_session_and_clears_the_screen()
    {
        var tabs = await WorkAsAnnAsync();
        var cookie = await CookieAsync();
        await team.WhileDatabaseIsDownAsync(async () =>
        {
            await tabs[2].PressAsync("Sign out");
            await ExpectNothingShownAsync(tabs);
            await Eventually.HoldsAsync(async () => (await profile.CookiesAsync()).All(each => each.Name != "vaxplan"));
            await tabs[2].ReloadAsync();
            await ExpectNothingShownAsync(tabs[2]);
        });
        await ExpectRevokedAsync(cookie);
        await tabs[0].SignInAsync(Platform.BobKey);
        await ExpectNothingLeftForBobAsync(tabs);
    }

    [Fact]
    public async Task A_page_that_is_reloaded_while_the_database_is_down_can_sign_out_too()
    {
        var page = await OpenAsync();
        await page.SignInAsync(Platform.AnnKey);
        await ExpectSignedInAsync(page, "ann");
        await team.WhileDatabaseIsDownAsync(async () =>
        {
            await page.ReloadAsync();
            await page.PressAsync("Sign out");
            await ExpectNothingShownAsync(page);
        });
    }

    // As in a cluster, where no replica is ready without the database.
    [Fact]
    public async Task Signing_out_while_no_replica_can_be_reached_ends_the_session_too()
    {
        var tabs = await WorkAsAnnAsync();
        var cookie = await CookieAsync();
        team.Proxy.Dispose();
        try
        {
            await tabs[2].PressAsync("Sign out");
            await ExpectNothingShownAsync(tabs);
        }
        finally
        {
            await team.Proxy.StartAsync(team.Http, team.Replicas);
        }

        Assert.Equal(401, (await profile.APIRequest.GetAsync($"{team.Proxy.Url}/v1/studies")).Status);
        await ExpectRevokedAsync(cookie);
        await ExpectNothingShownAsync(await OpenAsync());
    }

    [Fact]
    public async Task An_owner_shares_a_study_and_a_colleague_sees_whose_it_is_and_can_only_read_and_clone()
    {
        var owner = await team.AsAsync("planner", """{"name": "A Planner"}""");
        var id = await owner.CompleteAsync(DecisionStudies.Stockpile);
        var page = await OpenAsync($"#/studies/{id}");
        await LogInAsync(page, "planner");
        await Expect(page.Locator(".sharing")).ToContainTextAsync("This study is yours");
        await page.Labelled("Let the whole team read it").CheckAsync();
        await Eventually.HoldsAsync(async () => (bool)(await owner.GetAsync($"studies/{id}"))["shared"]!);
        await BrowserRig.InspectAsync(page, "sharing");

        await page.PressAsync("Sign out");
        await LogInAsync(page, "analyst");
        var link = page.GetByRole(AriaRole.Region, new() { Name = "Shared with the team" })
            .Locator("li", new() { Has = page.Locator($"[href='#/studies/{id}']") });
        await Expect(link).ToContainTextAsync("A Planner");
        await BrowserRig.InspectAsync(page, "shared-list");
        await link.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(page.Locator(".sharing")).ToContainTextAsync("belongs to A Planner");
        await Expect(page.Locator("#recommendation .answer").Last).ToContainTextAsync("Hold");
        await Expect(page.Locator("main .toolbar button")).ToHaveTextAsync(["Clone"]);
        await Expect(page.Labelled("Let the whole team read it")).ToHaveCountAsync(0);
        await page.UnfoldAsync("Compare the options");
        await page.Named("best").PickAsync("Lowest");
        await Expect(page.Locator("#options")).ToContainTextAsync("shared with you to read");
        await page.PressAsync("Clone");
        var clone = await page.RunStudyAsync();
        await owner.GetAsync($"studies/{clone}", HttpStatusCode.NotFound);
    }

    private static async Task LogInAsync(IPage page, string account)
    {
        await page.FollowAsync(ProviderLink);
        await page.Labelled("Account").FillAsync(account);
        await page.PressAsync("Log in");
    }

    private static Task ExpectSignedInAsync(IPage page, string name) =>
        Expect(page.Locator("#person")).ToHaveTextAsync($"Signed in as {name}");

    private static async Task ExpectNothingShownAsync(params IPage[] tabs)
    {
        foreach (var tab in tabs)
        {
            await Expect(tab.Locator("h1")).ToHaveTextAsync("Sign in");
            await Expect(tab.Locator("#person")).ToBeHiddenAsync();
            await ExpectNoTraceAsync(tab);
        }
    }

    private static async Task ExpectNothingLeftForBobAsync(IPage[] tabs)
    {
        foreach (var tab in tabs)
        {
            await ExpectSignedInAsync(tab, "bob");
            await Expect(tab.Locator("h1")).ToHaveTextAsync("Studies");
            await ExpectNoTraceAsync(tab);
        }

        await tabs[0].FollowAsync("New study");
        await Expect(tabs[0].Labelled("Name")).ToHaveValueAsync("");
        await ExpectNoTraceAsync(tabs[0]);

        // Two steps back is an entry that holds the figure.
        await tabs[1].EvaluateAsync("new Promise(done => { onpopstate = () => done(); history.go(-2); })");
        await Expect(tabs[1]).ToHaveURLAsync(new Regex(@":\d+/$"));
        await ExpectNoTraceAsync(tabs[1]);
        await tabs[1].FollowAsync("Stockpile");
        await Expect(tabs[1].Named("daily_people")).Not.ToHaveValueAsync(Figure);
    }

    private static async Task ExpectNoTraceAsync(IPage tab)
    {
        await BrowserRig.SettleAsync(tab);
        var shown = await tab.EvaluateAsync<string>(
            """
            [location.href, document.title, document.body.textContent,
              ...[...document.querySelectorAll('input, textarea')].map(box => box.value)].join()
            """
        );
        Assert.DoesNotMatch($@"{Secret}|\b{Figure}\b|secret.csv|Under way", shown);
    }

    /// <summary>Three tabs: a draft with an upload, a calculator with a history, and a study's progress.</summary>
    private async Task<IPage[]> WorkAsAnnAsync()
    {
        var id = await team.With(Platform.AnnKey).SubmitAsync(TeamRig.Waiting);
        var builder = await OpenAsync("#/new");
        await builder.SignInAsync(Platform.AnnKey);
        await builder.Labelled("Name").FillAsync(Secret);
        await builder.UploadAsync("A CSV, TSV or Excel file", "secret.csv", "label,coverage\nNorth,0.6\nSouth,0.7\n");

        var calculator = await OpenAsync("#/calculator/stockpile");
        await calculator.Named("daily_people").FillAsync(Figure);
        await Expect(calculator).ToHaveURLAsync(new Regex($"={Figure}"));
        var withFigure = calculator.Url;
        await calculator.FollowAsync("Studies");
        await calculator.GotoAsync(withFigure);
        await Expect(calculator.Named("daily_people")).ToHaveValueAsync(Figure);

        var progress = await OpenAsync($"#/studies/{id}");
        await Expect(progress.Labelled("Scenarios computed")).ToBeVisibleAsync();
        return [builder, calculator, progress];
    }

    private async Task<IPage> OpenAsync(string address = "")
    {
        var page = await profile.NewPageAsync();
        await page.GotoAsync($"{team.Proxy.Url}/{address}");
        await Expect(page.Locator("h1")).ToBeVisibleAsync();
        return page;
    }

    private async Task<BrowserContextCookiesResult> CookieAsync() =>
        (await profile.CookiesAsync()).Single(cookie => cookie.Name == "vaxplan");

    private Task ExpireAsync() => team.Platform.SqlAsync("update sign_ins set expires_at = now()");

    // Even for someone who has a copy of it.
    private async Task ExpectRevokedAsync(BrowserContextCookiesResult cookie)
    {
        foreach (var copy in team.Replicas.Select(replica => TeamRig.WithCookie(replica, $"vaxplan={cookie.Value}")))
        {
            await Eventually.HoldsAsync(async () =>
                (await copy.Http.GetAsync("studies")).StatusCode == HttpStatusCode.Unauthorized
            );
        }
    }
}
