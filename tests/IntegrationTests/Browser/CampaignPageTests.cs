using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

[Collection(SharedPlatform.Name)]
public sealed class CampaignPageTests(SharedPlatform shared, BrowserRig browser)
    : IClassFixture<BrowserRig>,
        IAsyncLifetime
{
    private IPage page = null!;

    private ILocator Yaml => page.GetByLabel("The study as YAML");

    public async ValueTask InitializeAsync()
    {
        page = await browser.OpenAsync(shared.Api.Url);
        await page.GetByLabel("Your key").FillAsync(Platform.AnnKey);
        await page.Keyboard.PressAsync("Enter");
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Tiers_and_deliveries_are_edited_in_the_calculator_and_become_a_study_that_compares_policies()
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "Campaign", Exact = true }).ClickAsync();
        await PressAsync("Add a tier");
        await Expect(Box("Name of tier 4")).ToBeFocusedAsync();
        await Box("Name of tier 4").FillAsync("<b>children</b>");
        await PressAsync("Remove tier 2");
        await Expect(Box("People of tier 2")).ToHaveValueAsync("900");
        await Box("Uptake of tier 2").FillAsync("70");
        await Expect(page.Locator("#tier2_uptake-mistake")).ToContainTextAsync("uptake for tier 2 (other adults) is");
        await Box("Uptake of tier 2").FillAsync("70%");

        await Box("Deliveries").FillAsync("1\t400\n2\t100\n");
        await Expect(page.Locator("#deliveries-mistake")).ToContainTextAsync("for period 1 is a list");
        await Box("Deliveries").FillAsync("400\n\n200\n");
        await Expect(page.Locator("#deliveries-mistake")).ToContainTextAsync("for period 2 is empty");
        await Box("Deliveries").FillAsync("400\r\n100\r\n200\r\n");
        var delivered = page.Locator("[data-table=periods] tbody td:nth-child(2)");
        await Expect(delivered).ToHaveTextAsync(["400", "100", "200"]);
        await Expect(page.Locator("[data-table=policies] tbody tr")).ToHaveCountAsync(5);
        await Expect(page.Locator("[data-name=tier3_fill_rate]")).ToContainTextAsync("<b>children</b>");
        await InspectAsync(page, "campaign");

        await PressAsync("Turn into a study");
        await page.GetByLabel("How policy varies").SelectOptionAsync("list");
        await page.GetByLabel("policy values").FillAsync("first_come, dynamic");
        await Expect(Yaml).ToHaveValueAsync(new Regex(@"- \{name: ""other adults"", people: 900, uptake: 70%"));
        await Expect(page.Locator(".count")).ToHaveTextAsync("2 scenarios");
        await InspectAsync(page, "campaign-builder");

        await PressAsync("Run study");
        await Expect(page.Locator("main section:visible").First).ToContainTextAsync("against first come");
        await Expect(page.GetByText("This is scenario 0")).ToContainTextAsync("first_come");
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
        await InspectAsync(page, "campaign-study");
    }

    [Fact]
    public async Task The_builder_takes_typed_tiers_and_a_file_of_deliveries()
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "New study" }).First.ClickAsync();
        await Yaml.FillAsync(
            "model: campaign\ntiers: [{name: a, people: [5, 6]}, {}, {people: 7}]\ndeliveries: [9]\n"
                + "inputs: {tier2_people: 8}\noutputs: [tier2_fill_rate]"
        );
        await Expect(page.GetByLabel("tier2_people value")).ToHaveValueAsync("8");
        await PressAsync("Remove tier 1");
        await Expect(page.GetByText("Remove the outputs first")).ToBeVisibleAsync();
        await PressAsync("Remove tier 3");
        await page.GetByLabel("Or take the deliveries from a file")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "weeks.csv",
                    MimeType = "text/csv",
                    Buffer = "Week,Doses\n1,50\n2,20\n"u8.ToArray(),
                }
            );
        await page.GetByLabel("Column for deliveries").SelectOptionAsync("Doses");
        await Expect(page.Locator(".count")).ToHaveTextAsync("2 scenarios");
        await Expect(Yaml).ToHaveValueAsync(new Regex(@"(?s)- \{people: 8\}\n[^-]*file: weeks.csv, column: ""Doses"""));
    }

    private ILocator Box(string name) => page.GetByRole(AriaRole.Textbox, new() { Name = name, Exact = true });

    private Task PressAsync(string name) => page.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();
}
