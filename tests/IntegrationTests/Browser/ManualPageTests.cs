using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>Does what the manual says. With VAXPLAN_PICTURES set to a folder, it saves the manual's pictures.</summary>
public sealed class ManualPageTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public Task The_tutorial_leads_from_holdings_to_an_order() => Journeys.TutorialAsync(Page, SaveAsync);

    [Fact]
    public async Task The_calculator_gives_the_answer_that_the_README_opens_with()
    {
        await Page.FollowAsync("Stockpile");
        await Page.Labelled("Outage's length: not sure").CheckAsync();
        await Page.Labelled("Outage's length: low").FillAsync("60");
        await Page.Labelled("Outage's length: high").FillAsync("300");
        await Page.Labelled("Currency").FillAsync("USD");
        var answer = Page.Locator("#answer .answer");
        await Expect(answer).ToContainTextAsync("USD");

        Assert.Contains((await answer.InnerTextAsync()).Replace('\u00a0', ' '), Repository.Read("README.md"));
        await Page.Locator("h1").ClickAsync();
        await SaveAsync(Page.Locator("main"), "calculator");
    }

    [Fact]
    public async Task The_example_of_a_campaign_under_way_opens_with_now_and_moves_on_a_week()
    {
        await GoAsync("/new/example/campaign-replanned");
        await Page.ExpectCountAsync("1 scenario");
        await Page.RunStudyAsync();
        await Expect(Page.Locator("main section").First).ToContainTextAsync("In the week from 2023-11-27");
        await Expect(Page.Locator("[data-chart=fan]")).ToHaveCountAsync(3);
        await SaveAsync(Page.Locator("[data-chart=fan]").First, "each-week");
        await Page.UnfoldAsync("How good were the forecasts?");
        await Expect(Page.Locator("#replay .answer")).ToContainTextAsync("80% range held");

        await Page.PressAsync("Next period");
        await Expect(Page.Labelled("As of")).ToHaveValueAsync("2023-12-04");
        await Expect(Page.Labelled("For the next period")).ToContainTextAsync("Add the doses given in the week from");
        await Expect(Page.Labelled("Row 1 of the doses given: Date")).ToHaveValueAsync("2023-10-02");
    }

    private static async Task SaveAsync(ILocator part, string name)
    {
        if (Environment.GetEnvironmentVariable("VAXPLAN_PICTURES") is { } folder)
        {
            await BrowserRig.SettleAsync(part.Page);
            await part.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") });
        }
    }
}
