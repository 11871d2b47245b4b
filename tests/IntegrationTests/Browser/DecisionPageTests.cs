using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Released;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Browser;

[Collection(SharedPlatform.Name)]
public sealed class DecisionPageTests(SharedPlatform shared, BrowserRig browser)
    : IClassFixture<BrowserRig>,
        IAsyncLifetime
{
    private IPage page = null!;

    public async ValueTask InitializeAsync()
    {
        page = await browser.OpenAsync(shared.Api.Url);
        await page.GetByLabel("Your key").FillAsync(Platform.AnnKey);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task A_study_opens_with_its_recommendation_after_showing_that_it_waits_and_compares_its_options()
    {
        var section = page.Locator("#recommendation");
        Guid id;
        await using (await PausedWorkers.BeginAsync(shared))
        {
            id = await OpenAsync(Stockpile);
            await Expect(section.GetByRole(AriaRole.Status)).ToContainTextAsync("waiting for a worker");
            await Press("Cancel");
            await Expect(section).ToContainTextAsync("was stopped");
            await Press("Start it again");
            await Expect(section.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        }

        // The study stays cancelled, since its recommendation needs no rows.
        var plans = (await shared.Ann.AwaitAsync(id))["results"]!;
        await Expect(section.Locator(".answer")).ToHaveTextAsync($"{plans[0]!["findings"]![0]}");
        await Expect(page.Locator("h2").First).ToHaveTextAsync("Recommendation");
        await Expect(section.Locator("table").First).ToContainTextAsync(OddLabel);
        await section.GetByRole(AriaRole.Combobox).SelectOptionAsync(new SelectOptionValue { Index = 3 });
        await Expect(section.Locator(".answer")).ToHaveTextAsync($"{plans[3]!["findings"]![0]}");

        await ChooseAsync("compare", "stockpile");
        await ChooseAsync("judged", "stockpile_cost");
        await ChooseAsync("required", "shortage_probability");
        await ChooseAsync("bound", "<=");
        await ChooseAsync("best", "lowest");
        Assert.Equal(0, await shared.Platform.DecisionsAsync(id, "kind = 'comparison'"));
        await page.FillAsync("#comparison [name=limit]", "10%");
        await Press("Apply");
        await ChooseAsync("at", "2");
        var compared = await shared.Ann.AwaitAsync(id, $"{Cheapest}&require=shortage_probability%3C%3D10%25");
        await Expect(page.Locator("#comparison .answer"))
            .ToHaveTextAsync($"{compared["results"]![2]!["findings"]![0]}");
        await InspectAsync(page, "decisions");
    }

    [Fact]
    public async Task A_study_with_nothing_to_decide_has_no_such_sections()
    {
        await OpenAsync(Certain.Replace("[10, 20, 30]", "10"));
        await Expect(page.Locator("#findings")).ToBeVisibleAsync();
        await SettleAsync(page);
        await Expect(page.Locator("#recommendation, #comparison")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_builder_keeps_checks_and_changes_a_budget()
    {
        await OpenAsync(Budget);
        await Press("Clone");
        var budget = page.GetByLabel("Budget", new() { Exact = true });
        await Expect(budget).ToHaveValueAsync("40000000; 90000000");
        await budget.FillAsync("-5");
        await Expect(page.Locator("[data-field=budget] .mistake")).ToContainTextAsync("must be at least 0");
        await budget.FillAsync("30000000; 5e7");
        await Expect(page.Locator("[data-field=budget] .mistake")).ToBeEmptyAsync();
        await Press("Run study");

        await Expect(page.Locator("#recommendation .answer")).ToHaveCountAsync(3);
        var report = await shared.Ann.AwaitAsync(Guid.Parse(page.Url.Split('/')[^1]));
        Assert.Equal([3e7, 5e7], report["budgets"]!.AsArray().Select(each => (double)each!["budget"]!));
        await InspectAsync(page, "budget");
    }

    private async Task<Guid> OpenAsync(string study)
    {
        var id = await shared.Ann.SubmitAsync(study);
        await page.GotoAsync($"{shared.Api.Url}/#/studies/{id}");
        return id;
    }

    private async Task ChooseAsync(string list, string value)
    {
        await page.SelectOptionAsync($"#comparison [name={list}]", value);
        await Expect(page.Locator($"#comparison [name={list}] [selected]")).ToHaveAttributeAsync("value", value);
    }

    private Task Press(string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();
}
