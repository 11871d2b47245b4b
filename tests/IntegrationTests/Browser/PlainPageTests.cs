using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>No page has a code name in its prose, whether it is shown, folded away, in a list or read aloud.</summary>
public sealed class PlainPageTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public async Task Every_example_is_in_plain_words_in_the_builder_and_on_its_page()
    {
        var examples = await LinksAsync("#/new/example/");
        Assert.Equal(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml").Length, examples.Length);

        List<string> faults = [];
        foreach (var example in examples)
        {
            await GoAsync(example);
            await Expect(Page.Locator(".count")).ToContainTextAsync("scenario");
            faults.AddRange(await FaultsAsync($"the builder of {example}"));

            await Page.RunStudyAsync();
            await Page.EvaluateAsync("document.querySelectorAll('.folded').forEach(fold => fold.open = true)");
            await Expect(Page.Locator("#inputs table").First).ToBeVisibleAsync();
            faults.AddRange(await FaultsAsync($"the page of {example}"));
        }

        Assert.Empty(faults);
    }

    [Fact]
    public async Task Every_calculator_is_in_plain_words_and_so_are_its_mistakes()
    {
        var faults = await FaultsAsync("the list of studies");
        foreach (var calculator in await LinksAsync("#/calculator/"))
        {
            await GoAsync(calculator);
            await Expect(Page.Locator(".tile, .answer").First).ToBeVisibleAsync();
            faults.AddRange(await FaultsAsync(calculator));

            // With no inputs at all, each one that is needed is missed.
            await GoAsync($"{calculator}?currency=");
            await Expect(Page.Locator(".mistake:not(:empty)").First).ToBeVisibleAsync();
            faults.AddRange(await FaultsAsync($"the mistakes of {calculator}"));
        }

        Assert.Empty(faults);
    }

    private async Task<string[]> LinksAsync(string start)
    {
        var links = Page.Locator($"main a[href^='{start}']");
        await Expect(links.First).ToBeVisibleAsync();
        return await links.EvaluateAllAsync<string[]>("links => links.map(link => link.hash.slice(1))");
    }

    private async Task<List<string>> FaultsAsync(string where)
    {
        await SettleAsync(Page);
        var faults = PlainWords.FaultsInHtml(await Page.Locator("main").InnerHTMLAsync());
        return faults.ConvertAll(fault => $"{fault} in {where}");
    }
}
