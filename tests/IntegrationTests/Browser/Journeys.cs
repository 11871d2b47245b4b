using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>Whole ways through the pages, which are taken both on the platform and in <c>vaxplan ui</c>.</summary>
internal static class Journeys
{
    /// <summary>The steps of docs/tutorial.md, by the words that it uses, to the answer that it quotes.</summary>
    /// <param name="page">The list of studies.</param>
    /// <param name="picture">Is told each part of a page that the tutorial shows, and the picture's name.</param>
    public static async Task TutorialAsync(IPage page, Func<ILocator, string, Task> picture)
    {
        await page.FollowAsync("New study");
        await page.Labelled("Name").FillAsync("Stocks of three vaccines");
        await page.UploadAsync("A CSV, TSV or Excel file", "vaccines.csv", Repository.Read("docs/vaccines.csv"));
        await page.Labelled("Name of the case: column").PickAsync("Vaccine");
        await page.Labelled("Daily demand: column").PickAsync("People due a day");
        await page.Labelled("Number of doses per person: column").PickAsync("Doses in a course");
        await page.Labelled("Stock in hand: column").PickAsync("Doses in stock");
        await page.Labelled("Price of a dose: column").PickAsync("Price (USD)");
        await page.ExpectCountAsync("3 scenarios");
        await picture(page.Locator(".file"), "tutorial-columns");

        await page.MakeUncertainAsync("Coverage", "70%", "95%");
        await page.MakeUncertainAsync("Outage's length", "60", "240");
        await page.Labelled("Acceptable risk: value").FillAsync("5%");
        await page.Labelled("Currency").FillAsync("USD");
        await page.ExpectCountAsync("12,288 scenarios");
        await picture(page.Locator(".topic[aria-label=Outage]"), "tutorial-uncertain");

        // Nothing that was typed or uploaded is lost.
        await page.ReloadAsync();
        await page.ExpectCountAsync("12,288 scenarios");
        await InspectAsync(page, "builder");

        await page.RunStudyAsync();
        var quoted = Regex.Match(Repository.Read("docs/tutorial.md"), "^> (.*)$", RegexOptions.Multiline);
        var plan = quoted.Groups[1].Value;
        await Expect(page.Locator("main h2").First).ToHaveTextAsync("Recommendation");
        await Expect(page.Locator("#recommendation .answer").Last).ToHaveTextAsync(plan);
        await picture(page.Locator("#recommendation"), "tutorial-answer");
        await page.Locator("#recommendation").GetByText("In full", new() { Exact = true }).ClickAsync();
        await Expect(page.Locator("#recommendation .answer").Last).ToBeVisibleAsync();
        await Expect(page.Locator("#recommendation select[name=at]")).ToBeVisibleAsync();

        await page.UnfoldAsync("When the plan fails");
        await Expect(page.Labelled("Condition 1 value")).ToHaveValueAsync("5%");
        await page.Labelled("Condition 1 value").FillAsync("50%");
        await page.PressAsync("Apply");
        await Expect(page.Locator("#failures .findings")).ToContainTextAsync("above 50%");
        await InspectAsync(page, "study");
        await picture(page.Locator("#failures"), "tutorial-failures");

        await page.OpenReportAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Stocks of three vaccines");
        await Expect(page.Locator("main")).ToContainTextAsync(plan);
        await InspectAsync(page, "report");
    }

    /// <summary>Tiers and deliveries are edited, an uptake is not sure, and a study gives the same answer.</summary>
    public static async Task CampaignAsync(IPage page)
    {
        await page.FollowAsync("Campaign");
        await page.PressAsync("Add a tier");
        await Expect(page.Labelled("Name of tier 4")).ToBeFocusedAsync();
        await page.Labelled("Name of tier 4").FillAsync("<b>children</b> & ?/#");
        await page.PressAsync("Remove tier 2");
        await Expect(page.Named("tier2_people")).ToHaveValueAsync("900");
        await page.Named("tier2_uptake").FillAsync("70");
        await Expect(page.Locator("#tier2_uptake-mistake")).ToContainTextAsync("uptake for tier 2 (other adults) is");
        await page.Named("tier2_uptake").FillAsync("70%");

        await page.Named("deliveries").FillAsync("1\t400\n2\t100\n");
        await Expect(page.Locator("#deliveries-mistake")).ToContainTextAsync("has several values");
        await page.Named("deliveries").FillAsync("400\n\n200\n");
        await Expect(page.Locator("#deliveries-mistake")).ToContainTextAsync("for period 2 is empty");
        await page.Named("deliveries").FillAsync("100,200,300");
        await Expect(page.Locator("#deliveries-mistake")).ToContainTextAsync("one number or 100, 200 and 300");
        await page.Named("deliveries").FillAsync("1,300\n2,150");
        await Expect(page.Locator("#answer > :first-child.warning")).ToContainTextAsync("could be 1 and 300");
        await Expect(page.Named("deliveries")).ToHaveAccessibleDescriptionAsync(new Regex("2 periods with 3450 doses"));
        await page.Named("deliveries").FillAsync("400\r\n100\r\n200\r\n");
        await page.ReloadAsync();
        var delivered = page.Locator("[data-table=periods] tbody td:nth-child(2)");
        await Expect(delivered).ToHaveTextAsync(["400", "100", "200"]);
        await Expect(page.Locator("[data-table=policies] tbody tr")).ToHaveCountAsync(5);
        await Expect(page.Locator("[data-name=tier3_fill_rate]")).ToContainTextAsync("<b>children</b> & ?/#");
        await InspectAsync(page, "campaign");

        // A rough answer is enough here, and takes a hundredth of the runs.
        await page.Locator("[aria-label='Supply and demand'] summary").ClickAsync();
        await page.Named("precision").FillAsync("2%");
        await page.Labelled("Uptake of tier 1: not sure").CheckAsync();
        await page.Labelled("Uptake of tier 1: low").FillAsync("50%");
        await page.Labelled("Uptake of tier 1: high").FillAsync("90%");
        await Expect(page.Locator("#answer")).ToContainTextAsync("against first come");
        var best = await page.Locator("#answer .answer").InnerTextAsync();

        await page.PressAsync("Turn into a study");
        await Expect(page.Yaml()).ToHaveValueAsync(new Regex(@"- \{name: ""other adults"", people: 900, uptake: 70%"));
        await Expect(page.Yaml()).ToHaveValueAsync(new Regex(@"deliveries: \|-\n  400\n  100\n  200\n"));
        await page.ExpectCountAsync("640 scenarios");
        await page.RunStudyAsync();
        await Expect(page.Locator("main section").First.Locator(".answer")).ToHaveTextAsync(best);
        await page.UnfoldAsync("Period by period");
        await Expect(page.Locator("#periods tbody").First.Locator("tr")).ToHaveCountAsync(3);
        await InspectAsync(page, "campaign-study");
    }
}
