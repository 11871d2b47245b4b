using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>The bar that keeps the answer in sight on a phone.</summary>
public sealed class NarrowScreenTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    private const int Height = 667;

    [Fact]
    public async Task The_bar_gives_the_reserve_with_the_rule_and_leads_to_a_warning()
    {
        var bar = Page.Locator(".answer-bar");
        await Page.SetViewportSizeAsync(375, Height);
        await GoAsync("/calculator/allocation?doses=100&high_demand=30&low_demand=70&target_high_service=95%25");
        await Expect(bar.Locator("strong")).ToHaveTextAsync(["theft nesting", "8 doses"], new() { IgnoreCase = true });
        await Expect(bar).ToBeInViewportAsync(new() { Ratio = 1 });

        await Page.Named("doses").FillAsync("10");
        await Expect(bar).ToContainTextAsync("Warning: Even reserving every dose");
        await bar.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Page.Locator("#answer .notice")).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Theory]
    [InlineData("/calculator/stockpile", ".answer-bar", "stock_in_hand")]
    [InlineData("/new", "[aria-label=Run] .toolbar", "stock_in_hand.value")]
    public async Task The_bar_never_covers_the_field_in_use(string address, string barSelector, string name)
    {
        var bar = Page.Locator(barSelector);
        var field = Page.Named(name);
        await Page.SetViewportSizeAsync(375, Height);
        await GoAsync(address);
        await Expect(bar).ToContainTextAsync(new Regex(@"\d"));

        // The field sits just above the bar, which a warning then makes taller.
        await field.FillAsync("5");
        await Page.EvaluateAsync("by => scrollBy(0, by)", await OverlapAsync() + 1);
        await Page.Keyboard.InsertTextAsync("00 150 150");
        await Expect(bar).ToContainTextAsync("Warning");
        await Eventually.HoldsAsync(async () => await OverlapAsync() < 0);

        // The keyboard moves on to a field that is within the window, but under the bar.
        await Page.EvaluateAsync("by => scrollBy(0, by)", await OverlapAsync() + 1);
        field = Page.Locator(":focus");
        foreach (var _ in Enumerable.Range(0, 8))
        {
            await Page.Keyboard.PressAsync("Tab");
            Assert.True(await OverlapAsync() <= 0);
        }

        async Task<double> OverlapAsync()
        {
            var box = (await field.BoundingBoxAsync())!;
            return box.Y + box.Height - (await bar.BoundingBoxAsync())!.Y;
        }
    }
}
