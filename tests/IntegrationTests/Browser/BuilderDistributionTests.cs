using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

[Collection(SharedPlatform.Name)]
public sealed class BuilderDistributionTests(SharedPlatform shared, BrowserRig browser) : IClassFixture<BrowserRig>
{
    [Fact]
    public async Task Percentiles_ranges_and_a_correlation_are_entered_run_and_come_back_in_a_clone()
    {
        var page = await browser.OpenAsync(shared.Api.Url);
        ILocator Box(string label) => page.GetByLabel(label, new() { Exact = true });
        Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();
        await page.GetByLabel("Your key").FillAsync(Platform.AnnKey);
        await page.Keyboard.PressAsync("Enter");
        await page.GetByRole(AriaRole.Link, new() { Name = "New study" }).First.ClickAsync();

        await Box("How outage_mean_days varies").SelectOptionAsync("uncertain");
        await Box("outage_mean_days distribution").SelectOptionAsync("lognormal");
        await Box("outage_mean_days form").SelectOptionAsync("two percentiles");
        await Box("outage_mean_days lower value").FillAsync("60");
        await Box("outage_mean_days upper value").FillAsync("300");
        await Expect(page.GetByText("has mean 151.2 and sd 78.64")).ToBeVisibleAsync();

        await Box("How ramp_days varies").SelectOptionAsync("uncertain");
        await Box("ramp_days distribution").SelectOptionAsync("gamma");
        await Box("ramp_days form").SelectOptionAsync("shape and scale");
        await Box("ramp_days shape").FillAsync("4");
        await Box("ramp_days scale").FillAsync("20");
        await Box("How coverage varies").SelectOptionAsync("list");
        await Box("coverage values").FillAsync("0.5, 70% to 90% step 10%");

        await PressAsync("Add a correlation");
        var rank = page.Locator(".correlation input");
        await rank.FillAsync("7");
        await Expect(page.Locator("[data-field=correlations] .mistake")).ToContainTextAsync("from -1 to 1");
        await rank.FillAsync("0.7");
        await Expect(page.Locator(".count")).ToHaveTextAsync("4,096 scenarios");
        await InspectAsync(page, "builder-distributions");

        await PressAsync("Run study");
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
        await SettleAsync(page);
        await Expect(page.Locator("main")).ToContainTextAsync("moves with");
        await PressAsync("Clone");
        await Expect(Box("outage_mean_days upper value")).ToHaveValueAsync("300");
        await Expect(Box("ramp_days scale")).ToHaveValueAsync("20");
        await Expect(Box("coverage values")).ToHaveValueAsync("0.5, 0.7 to 0.9 step 0.1");
        await Expect(rank).ToHaveValueAsync("0.7");

        await page.Locator(".correlation button").ClickAsync();
        await Expect(Box("The study as YAML")).Not.ToHaveValueAsync(new Regex("correlations"));
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }
}
