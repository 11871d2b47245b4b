using VaxPlan.IntegrationTests.Browser;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Ui;

/// <summary>How a browser gets in. What the pages do is tested in both modes under Browser.</summary>
public sealed class UiPageTests(SharedLocalUi local, BrowserRig browser)
    : IClassFixture<SharedLocalUi>,
        IClassFixture<BrowserRig>
{
    private LocalUi Ui => local.Ui;

    [Fact]
    public async Task A_clone_s_page_says_what_changed_and_the_list_keeps_its_versions_together()
    {
        var old = await Ui.Api.SubmitAsync(Versions.Study.Replace("Versioned", "<b>First</b>"));
        await Ui.Api.SubmitAsync(Versions.Study);
        var page = await browser.OpenAsync(Ui.Link);
        await page.FollowAsync("<b>First</b>");
        await page.PressAsync("Clone");
        await page.Labelled("Coverage: value").FillAsync("90%");
        await page.RunStudyAsync();
        var changes = page.Locator("#changes");
        await Expect(changes.Locator(".answer")).ToContainTextAsync("because of coverage");
        await Expect(changes.Locator("a")).ToHaveTextAsync("<b>First</b>");

        var clone = page.Url;
        await page.GotoAsync($"{Ui.Url}/#/");
        await Expect(page.Locator(".studies li:nth-child(2).earlier a"))
            .ToHaveAttributeAsync("href", $"#/studies/{old}");
        await Ui.Api.DeleteAsync(old);
        await page.GotoAsync(clone);
        await Expect(changes).ToContainTextAsync("has been deleted");
        await BrowserRig.SettleAsync(page);
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task The_link_leads_to_a_report_and_its_token_goes_into_no_cookie_and_no_other_address()
    {
        var page = await browser.OpenAsync(Ui.Link);
        await Expect(page.Locator("nav")).ToBeVisibleAsync();
        Assert.Equal($"{Ui.Url}/", page.Url);

        List<string> addresses = [];
        page.Request += (_, request) => addresses.Add($"{request.Url} {request.Headers.GetValueOrDefault("referer")}");
        var id = await Ui.Api.SubmitAsync(UiStudies.Endless);
        await page.GotoAsync($"{Ui.Url}/#/studies/{id}");
        await page.ReloadAsync();
        await Expect(page.Locator(".status")).ToHaveTextAsync("running");
        await Ui.Api.PostAsync($"studies/{id}/cancel");
        await Expect(page.Locator(".status")).ToHaveTextAsync("cancelled");

        await page.GotoAsync($"{Ui.Url}/#/studies/{await Ui.Api.CompleteAsync(UiStudies.Uncertain)}");
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("a[href$='/report']").ClickAsync());
        Assert.Equal("uncertain-demand.html", download.SuggestedFilename);
        Assert.Contains("<svg", File.ReadAllText((await download.PathAsync())!));
        await BrowserRig.SettleAsync(page);

        await Expect(page.GetByText("Sign out")).ToBeHiddenAsync();
        await Expect(page.GetByText("SQL")).ToHaveCountAsync(0);
        Assert.Empty(await page.Context.CookiesAsync());
        Assert.DoesNotContain(addresses.Append(download.Url), address => address.Contains(Ui.Token));
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Without_the_token_the_page_says_where_to_find_it_and_a_wrong_one_locks_nobody_out()
    {
        var page = await browser.OpenAsync(Ui.Url);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Open VaxPlan by its link");
        await BrowserRig.InspectAsync(page, "needs-link");

        await page.GotoAsync(Ui.Link);
        await Expect(page.Locator("nav")).ToBeVisibleAsync();
        await page.GotoAsync($"{Ui.Url}/?token=0123");
        await Expect(page.Locator("nav")).ToBeVisibleAsync();
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }
}
