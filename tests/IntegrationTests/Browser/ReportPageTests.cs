using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>A report has no script, so its styles alone have to fold it and show the values of charts.</summary>
public sealed class ReportPageTests(BrowserRig browser) : IClassFixture<BrowserRig>, IDisposable
{
    // A4, in whole points.
    private const string Upright = "594 by 841";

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

    [Fact]
    public async Task The_memo_of_each_example_is_one_page_of_A4_with_no_code_names()
    {
        var page = await browser.OpenAsync("about:blank");
        foreach (var example in Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"))
        {
            var sheets = await PrintMemoAsync(page, example);
            Assert.True(sheets is [Upright], $"{example} prints as {string.Join(", ", sheets)}.");
            await Expect(page.Locator(".answer strong")).ToBeInViewportAsync();
            await Expect(page.Locator("time")).ToHaveTextAsync(new Regex(@"^\d+ [A-Z][a-z]+ 20\d\d$"));
            await Expect(page.Locator("code:not(footer *)")).ToHaveCountAsync(0);
            Assert.Empty(PlainWords.FaultsInHtml(await page.ContentAsync()));
        }

        await BrowserRig.InspectAsync(page, "memo");
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task A_memo_s_many_rows_go_on_to_further_pages_and_none_is_cut_at_the_edge()
    {
        var cases = Enumerable
            .Range(1, 150)
            .Select(row => $"{{label: {new string('W', 30)}{row}, daily_people: {row} M}}");
        var study = scratch.Write(
            "many.yaml",
            $$"""
            model: stockpile
            inputs: {coverage: [0.5, 0.6, 0.7, 0.8, 0.9, 1], ramp_days: 9, outage_mean_days: 99, outage_sd_days: 9,
              max_risk: 0.1, stock_in_hand: 0}
            cases: [{{string.Join(", ", cases)}}]
            """
        );
        var page = await browser.OpenAsync("about:blank");
        var sheets = await PrintMemoAsync(page, study);
        Assert.True(sheets.Count > 2);
        Assert.All(sheets, sheet => Assert.Equal("841 by 594", sheet));
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(150);

        // In pixels, inside the margins of the page that it is printed on.
        const int Room = 1001;
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(Room, 800);
        var table = (await page.Locator("table").BoundingBoxAsync())!;
        Assert.InRange(table.X + table.Width, 1, Room);
    }

    public void Dispose() => scratch.Dispose();

    /// <returns>The size of each sheet.</returns>
    private async Task<List<string>> PrintMemoAsync(IPage page, string study)
    {
        var memo = scratch.PathOf($"{Path.GetFileNameWithoutExtension(study)}.html");
        await Local.RunAsync(["run", study, "--memo", memo]);
        await page.GotoAsync(new Uri(memo).AbsoluteUri);
        var pdf = Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true }));
        var boxes = Regex.Matches(pdf, @"/MediaBox \[0 0 (\d+)[.\d]* (\d+)");
        return [.. boxes.Select(box => $"{box.Groups[1]} by {box.Groups[2]}")];
    }
}
