using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>A report has no script, so its styles alone have to fold it and show the values of charts.</summary>
public sealed class ReportPageTests(BrowserRig browser) : IClassFixture<BrowserRig>, IDisposable
{
    private const string Study = """
        model: stockpile
        currency: $
        inputs:
          daily_people: 5500
          coverage: {distribution: uniform, min: 50%, max: 100%}
          ramp_days: {distribution: uniform, min: 60, max: 180}
          outage_mean_days: 120
          outage_sd_days: 40
          max_risk: 10%
          price_per_dose: 96.75
        sampling: {samples: 64}
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_report_gives_values_on_hover_and_focus_and_prints_what_is_folded()
    {
        var report = scratch.PathOf("report.html");
        await Local.RunAsync(["run", scratch.Write("study.yaml", Study), "--report", report]);
        var page = await browser.OpenAsync(new Uri(report).AbsoluteUri);
        await BrowserRig.InspectAsync(page, "report-file");

        var tips = page.Locator(".tip:visible");
        await Expect(tips).ToHaveCountAsync(0);
        await page.Keyboard.PressAsync("Tab");
        await Expect(tips).ToContainTextAsync("Stockpile (doses):");

        await page.EvaluateAsync("document.activeElement.blur()");
        await page.Locator("[data-chart=plan] .wide .mark").Last.HoverAsync();
        await Expect(tips).ToContainTextAsync("The recommended plan");

        var assumption = page.GetByText("Demand on each day is independent");
        await Expect(assumption).ToBeHiddenAsync();
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.True(await assumption.EvaluateAsync<bool>("item => item.checkVisibility()"));
        Assert.Empty(browser.Complaints);
    }

    public void Dispose() => scratch.Dispose();
}
