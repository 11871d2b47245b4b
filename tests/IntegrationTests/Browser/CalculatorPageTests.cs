using System.Text.RegularExpressions;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.Models.Allocation;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

public sealed class CalculatorPageTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public async Task The_stockpile_calculator_answers_as_you_type_and_becomes_a_study()
    {
        await Page.FollowAsync("Stockpile");
        await Expect(Page.Locator(".topic h2")).ToHaveTextAsync(["Demand", "Outage", "What you hold", "Goal", "Costs"]);
        await Expect(Page.Labelled("Coverage")).ToHaveValueAsync("70%");
        await Page.Labelled("Coverage").FillAsync("80");
        await Expect(Page.Locator("#coverage-mistake")).ToHaveTextAsync(new Regex("^Coverage is .* write 80%"));
        await Page.Labelled("Coverage").PressSequentiallyAsync("%");
        await Expect(Page.Locator(".tile").First).ToContainTextAsync("Buy");
        await Page.Named("stock_in_hand").FillAsync("");
        await Page.Locator("[aria-label=Goal] summary").ClickAsync();
        await Page.Named("stockpile").FillAsync("3.1 M");
        await Page.Labelled("Currency").FillAsync("naira");
        await Expect(Page.Locator("[data-name=required_cost]")).ToContainTextAsync("naira");
        await InspectAsync(Page, "stockpile");

        // The lowest point of the curve for the median outage, against the model's closed form.
        await Expect(Page.Named("outage_distribution")).ToBeHiddenAsync();
        await Page.Locator("[aria-label=Outage] summary").ClickAsync();
        await Page.Named("outage_distribution").SelectOptionAsync("fixed");
        await SettleAsync(Page);
        var lowest = await Page.TileAsync("expected_minimum_supply");
        Assert.Equal(lowest, (await Page.ChartAsync("supply")).Min(), 1000.0);

        await Page.PressAsync("Turn into a study");
        var id = await Page.RunStudyAsync();
        var results = await Api.GetAsync($"studies/{id}/results?columns=expected_minimum_supply");
        Assert.Equal(lowest, (double)results["rows"]![0]![0]!);
        Assert.Equal(3.1e6, (double)(await Api.GetAsync($"studies/{id}/definition"))["inputs"]!["stockpile"]!);
    }

    [Fact]
    public async Task A_field_that_is_not_sure_gives_a_study_s_recommendation_which_a_reload_and_a_link_keep()
    {
        var answer = Page.Locator("#answer .answer");
        await Page.FollowAsync("Stockpile");
        await Page.Labelled("Coverage: not sure").CheckAsync();
        await Expect(Page.Locator("#answer")).ToHaveTextAsync("Give a low and a high value for “Coverage”.");
        await Page.Keyboard.TypeAsync("90%");
        await Page.Labelled("Coverage: high").FillAsync("50%");
        await Expect(Page.Locator("#coverage-mistake")).ToHaveTextAsync(new Regex("low value .* high value"));
        await Page.Labelled("Coverage: high").FillAsync("100%");
        await Page.Labelled("Outage's length: not sure").CheckAsync();
        await Page.Labelled("Outage's length: what you know").PickAsync("Low, middle and high guesses");
        await Page.Labelled("Outage's length: low").FillAsync("40");
        await Page.Labelled("Outage's length: middle").FillAsync("900");
        await Page.Labelled("Outage's length: high").FillAsync("300");
        await Expect(Page.Locator("#outage_mean_days-mistake")).ToContainTextAsync("middle value that is 900, above");
        await Page.Labelled("Outage's length: middle").FillAsync("90");
        await Expect(answer).ToContainTextAsync("Buy");
        await InspectAsync(Page, "stockpile-unsure");
        var plan = await answer.InnerTextAsync();
        var link = Page.Url;

        // The page's own link names no inputs, so this is the draft.
        await Page.FollowAsync("Studies");
        await Page.ReloadAsync();
        await Page.FollowAsync("Stockpile");
        await Expect(answer).ToHaveTextAsync(plan);

        await Page.PressAsync("Start again");
        await Expect(answer).ToHaveCountAsync(0);
        await Page.GotoAsync(link);
        await Expect(Page.Labelled("Coverage: low")).ToHaveValueAsync("90%");
        await Expect(Page.Labelled("Outage's length: middle")).ToHaveValueAsync("90");
        await Expect(answer).ToHaveTextAsync(plan);

        await Page.PressAsync("Turn into a study");
        var report = await Api.AwaitAsync(await Page.RunStudyAsync());
        await Expect(Page.Locator("#recommendation .answer")).ToHaveTextAsync(plan);
        Assert.Equal(1024, (int)report["results"]![0]!["draws"]!);
    }

    [Fact]
    public async Task A_link_opens_the_allocation_calculator_at_the_model_s_policy_and_names_what_it_cannot_use()
    {
        await GoAsync("/calculator/allocation?doses=100&high_demand=30&low_demand=70&target_high_service=95%25&<b>=1");
        await Expect(Page.Locator(".warning")).ToContainTextAsync("The link gave <b>,");
        await InspectAsync(Page, "allocation");
        Assert.Equal((int)Mechanism.TheftNesting, await Page.TileAsync("chosen_mechanism"));
        Assert.Equal(8, await Page.TileAsync("chosen_reserve"));
    }

    [Fact]
    public async Task Suppliers_and_lots_go_from_the_calculator_to_its_link_a_study_and_its_clone()
    {
        var purchase = Page.Locator("[data-name=purchase]");
        await Page.FollowAsync("Stockpile");
        await Page.UnfoldAsync("Suppliers", "Lots");
        await Page.PressAsync("Type or paste the suppliers");
        await Page.Locator(":focus").PasteAsync("North\t0,6\t0,05\nSouth\t4\t0,05\n");
        await Expect(Page.Locator("#suppliers-mistakes")).ToContainTextAsync("Row 2, Share of production is '4'");
        await Page.Labelled("Row 2 of the suppliers: Share of production").FillAsync("40%");
        await Page.Named("stock_in_hand").FillAsync("");
        await Page.PressAsync("Type or paste the lots");
        await Page.Locator(":focus").PasteAsync("Expires\tDoses\n30/06/2028\t1.250.000\n");
        await Expect(Page.Locator("[data-field=as_of] .mistake")).ToContainTextAsync("is missing");
        await Page.Named("as_of").FillAsync("2027-01-01");
        await Expect(purchase).ToContainTextAsync("1.25");
        await InspectAsync(Page, "stockpile-tables");
        var doses = await purchase.GetAttributeAsync("data-value");

        var link = Page.Url;
        await Page.PressAsync("Start again");
        await Page.PressAsync("Discard it");
        await Page.GotoAsync(link);
        await Expect(purchase).ToHaveAttributeAsync("data-value", doses!);

        await Page.PressAsync("Turn into a study");
        var id = await Page.RunStudyAsync();
        Assert.Equal(double.Parse(doses!), (double)(await Api.AwaitAsync(id))["results"]![0]!["purchase"]!["doses"]!);
        await Page.PressAsync("Clone");
        await Expect(Page.Labelled("Row 1 of the lots: Expiry date")).ToHaveValueAsync("2028-06-30");
        var definition = await Api.GetAsync($"studies/{id}/definition");
        Assert.True(
            JsonNode.DeepEquals(definition, await Api.GetAsync($"studies/{await Page.RunStudyAsync()}/definition"))
        );

        await Page.PressAsync("Clone");
        await Page.PressAsync("Remove the suppliers");
        await Page.UploadAsync("A file of suppliers", "makers.csv", "Maker,Part,Failures\nEast,0.5,0.2\n");
        await Page.Labelled("Share of production: column").PickAsync("Part");
        await Page.GetByLabel("Frequency of outages: column").PickAsync("Failures");
        await Page.ExpectCountAsync("1 scenario");
        await InspectAsync(Page, "builder-tables");
    }

    [Fact]
    public Task The_campaign_calculator_leads_to_a_study_that_compares_policies() => Journeys.CampaignAsync(Page);
}
