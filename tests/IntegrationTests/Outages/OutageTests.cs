using System.Text.RegularExpressions;
using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Browser;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Outages;

/// <summary>What the pages do when their server fails, or others change a study. It holds for both hosts.</summary>
public abstract class OutageTests(BrowserRig browser) : IAsyncLifetime
{
    protected const string Small = """
        name: Région Nord — año 1
        model: allocation
        inputs: {doses: 10, high_demand: 4, low_demand: 8, mechanism: partitioned, reserve: [3, 5]}
        """;

    private readonly List<string> uncaught = [];

    protected IBrowserContext Profile { get; private set; } = null!;

    protected abstract Client Api { get; }

    protected abstract string Url { get; }

    /// <summary>The process that serves the pages.</summary>
    protected abstract Child Server { get; }

    public async ValueTask InitializeAsync()
    {
        Profile = await browser.NewProfileAsync();
        Profile.WebError += (_, error) => uncaught.Add(error.Error);
        await StartServerAsync();
        await EnterAsync();
    }

    public virtual async ValueTask DisposeAsync()
    {
        await Profile.DisposeAsync();
        Assert.Empty(uncaught);
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_stopped_server_is_named_steadily_and_a_study_and_the_list_carry_on_when_it_is_back()
    {
        var id = await StartEndlessStudyAsync();
        var list = await OpenAsync("/");
        var study = await OpenRunningAsync(id);
        await Expect(list.Locator(".studies li").First).ToContainTextAsync("running");
        Server.Dispose();
        foreach (var page in new[] { study, list })
        {
            await Expect(Outage(page)).ToContainTextAsync("is not answering");
            await Expect(page.GetByText("when last heard of").First).ToBeVisibleAsync();
            await Expect(page.Locator(".forecast").First).ToBeHiddenAsync();
        }

        // Neither more failed tries nor a failed press may make it blink.
        await study.EvaluateAsync(
            """
            window.blinks = 0;
            new MutationObserver(() => blinks++).observe(document.querySelector('#outage'), { childList: true });
            """
        );
        await study.PressAsync("Cancel");
        await Expect(Mishaps(study)).ToContainTextAsync("“Cancel” got no answer");
        for (var tries = 0; tries < 3; tries++)
        {
            await study.WaitForRequestAsync("**/standing");
        }

        Assert.Equal(0, await study.EvaluateAsync<int>("blinks"));

        // A section that was loading as the server stopped is still waiting for it.
        await BrowserRig.InspectAsync(study, $"outage-{GetType().Name}", isSettled: false);

        await StartServerAsync();
        await Api.PostAsync($"studies/{id}/cancel");
        await Expect(study.Locator(".status")).ToHaveTextAsync("cancelled");
        await Expect(list.Locator(".status").First).ToHaveTextAsync("cancelled");
        await Expect(Outage(study)).ToBeHiddenAsync();
        await Expect(Outage(list)).ToBeHiddenAsync();
    }

    [Fact]
    public async Task In_an_outage_a_report_and_a_run_say_that_they_failed_and_a_calculator_waits_and_then_answers()
    {
        var study = await OpenAsync($"/studies/{await Api.CompleteAsync(Small)}");
        await study.Clock.InstallAsync();
        await Expect(study.Locator(".status")).ToHaveTextAsync("completed");
        var builder = await OpenBuilderAsync("Run after an outage");
        var calculator = await OpenAsync("/calculator/stockpile");
        var tile = calculator.Locator(".tile").First;
        var before = await tile.InnerTextAsync();
        Server.Dispose();

        await study.FollowAsync("Report");
        await Expect(Mishaps(study)).ToContainTextAsync("“Report” got no answer");
        await study.Clock.FastForwardAsync("10:00");
        await Expect(Mishaps(study)).ToContainTextAsync("“Report” got no answer");
        await builder.PressAsync("Run study");
        await Expect(Mishaps(builder)).ToContainTextAsync("“Run study” got no answer");
        await builder.Yaml().FillAsync(Named("Changed in an outage"));
        await calculator.Named("coverage").FillAsync("41%");
        await Expect(Outage(calculator)).ToContainTextAsync("is not answering");
        await Expect(calculator.Locator("#answer")).ToContainTextAsync("Waiting for the server");

        await StartServerAsync();
        await Expect(tile).Not.ToHaveTextAsync(before, new() { UseInnerText = true });
        await Expect(Outage(calculator)).ToBeHiddenAsync();
        await Expect(Outage(builder)).ToBeHiddenAsync();
        await builder.RunStudyAsync();
        await Expect(builder.Locator("h1")).ToHaveTextAsync("Changed in an outage");
        var report = await study.RunAndWaitForDownloadAsync(() => study.FollowAsync("Report"));
        Assert.Equal("région-nord-año-1.html", report.SuggestedFilename);
        await Expect(Mishaps(study)).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_frozen_server_is_named_though_no_request_fails()
    {
        var page = await OpenAsync("/");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await Server.WhileFrozenAsync(() => Expect(Outage(page)).ToContainTextAsync("is not answering"));
        await Expect(Outage(page)).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_study_that_is_stopped_resumed_and_deleted_elsewhere_is_followed_throughout()
    {
        var id = await StartEndlessStudyAsync();
        var page = await OpenRunningAsync(id);
        foreach (var round in new[] { "while it runs", "once it has stopped" })
        {
            await Api.PostAsync($"studies/{id}/cancel");
            await Expect(page.Locator(".status"), round).ToHaveTextAsync("cancelled");
            await Api.PostAsync($"studies/{id}/retry", expected: HttpStatusCode.Accepted);
            await Expect(page.Labelled("Scenarios computed"), round).ToBeVisibleAsync();
        }

        await Api.DeleteAsync(id);
        await Expect(page.Locator("h1")).ToHaveTextAsync("There is no such study");
    }

    [Fact]
    public async Task With_seven_tabs_on_a_running_study_a_double_click_on_Cancel_cancels_it_and_no_more()
    {
        var id = await StartEndlessStudyAsync();
        var tabs = await Task.WhenAll(Enumerable.Range(0, 7).Select(_ => OpenRunningAsync(id)));
        var page = tabs[0];
        List<string> posted = [];
        page.Request += (_, request) => posted.AddRange(request.Method == "POST" ? [request.Url] : []);

        // The second click is slow. It lands on whatever is there by then, which at worst is Retry.
        await page.PressAsync("Cancel");
        await Expect(page.Locator(".status")).ToHaveTextAsync("cancelled");
        await ClickAgainAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Retry" }).HoverAsync();
        await ClickAgainAsync();
        await page.WaitForResponseAsync("**/standing");

        Assert.EndsWith("/cancel", Assert.Single(posted));
        await Task.WhenAll(tabs.Select(tab => Expect(tab.Locator(".status")).ToHaveTextAsync("cancelled")));

        async Task ClickAgainAsync()
        {
            await page.Mouse.DownAsync(new() { ClickCount = 2 });
            await page.Mouse.UpAsync(new() { ClickCount = 2 });
        }
    }

    [Theory]
    [InlineData("Sent twice", "Sent twice", 1)]
    [InlineData("Sent and then changed", "Sent and then changed again", 2)]
    public async Task A_run_whose_reply_is_lost_makes_one_study_unless_it_is_changed(
        string first,
        string then,
        int made
    )
    {
        var page = await OpenBuilderAsync(first);
        await page.RouteAsync("**/v1/studies", LoseReplyAsync, new() { Times = 1 });
        await page.PressAsync("Run study");
        await Expect(Mishaps(page)).ToContainTextAsync("It is safe to try again");

        await page.ReloadAsync();
        await page.Yaml().FillAsync(Named(then));
        await page.ExpectCountAsync("2 scenarios");
        await page.RunStudyAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync(then);
        var studies = (await Api.GetAsync("studies"))["studies"]!.AsArray();
        Assert.Equal(made, studies.Count(study => $"{study!["name"]}".StartsWith(first, StringComparison.Ordinal)));

        static async Task LoseReplyAsync(IRoute route)
        {
            await route.FetchAsync();
            await route.AbortAsync();
        }
    }

    protected static ILocator Outage(IPage page) => page.Locator("#outage");

    protected static ILocator Mishaps(IPage page) => page.Locator("#mishaps");

    /// <summary>Starts <see cref="Server"/> at its old address, if it is not running.</summary>
    protected abstract Task StartServerAsync();

    /// <summary>Admits the browser.</summary>
    protected abstract Task EnterAsync();

    /// <summary>One that runs until it is stopped.</summary>
    protected abstract Task<Guid> StartEndlessStudyAsync();

    /// <param name="address">What follows the # of a link.</param>
    protected async Task<IPage> OpenAsync(string address)
    {
        var page = await Profile.NewPageAsync();
        await page.GotoAsync($"{Url}/#{address}");
        return page;
    }

    protected async Task<IPage> OpenRunningAsync(Guid id)
    {
        var page = await OpenAsync($"/studies/{id}");
        await Expect(page.Locator(".status")).ToHaveTextAsync("running");
        return page;
    }

    protected async Task<IPage> OpenBuilderAsync(string name)
    {
        var page = await OpenAsync("/new");
        await page.Yaml().FillAsync(Named(name));
        await page.ExpectCountAsync("2 scenarios");
        return page;
    }

    private static string Named(string name) => Regex.Replace(Small, "^name: .*", $"name: {name}");
}
