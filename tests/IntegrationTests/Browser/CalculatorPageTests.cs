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
        await Expect(Page.Locator("form h2")).ToHaveTextAsync(["Demand", "Outage", "Goal", "Costs"]);
        await Expect(Page.Labelled("Coverage")).ToHaveValueAsync("70%");
        await Page.Labelled("Coverage").FillAsync("80");
        await Expect(Page.Locator("#coverage-mistake")).ToHaveTextAsync(new Regex("^Coverage is .* write 80%"));
        await Page.Labelled("Coverage").PressSequentiallyAsync("%");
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
        await Expect(answer).ToContainTextAsync("Hold");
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
    public Task The_campaign_calculator_leads_to_a_study_that_compares_policies() => Journeys.CampaignAsync(Page);
}
