using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>What a user does on the pages, and what they read there.</summary>
internal static class PageActions
{
    public static ILocator Labelled(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    /// <summary>By its code name: <c>coverage</c>, or <c>coverage.min</c> for one of an input's boxes.</summary>
    public static ILocator Named(this IPage page, string name) => page.Locator($"[name='{name}']");

    public static ILocator Yaml(this IPage page) => page.Labelled("The study as YAML");

    public static Task PressAsync(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public static Task FollowAsync(this IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public static Task PickAsync(this ILocator list, string text) =>
        list.SelectOptionAsync(new SelectOptionValue { Label = text });

    public static async Task SignInAsync(this IPage page, string key)
    {
        await page.Labelled("Your key").FillAsync(key);
        await page.Keyboard.PressAsync("Enter");
    }

    public static async Task UnfoldAsync(this IPage page, params string[] headings)
    {
        foreach (var heading in headings)
        {
            var title = page.GetByRole(AriaRole.Heading, new() { Name = heading, Exact = true });
            var fold = page.Locator("details.folded", new() { Has = title });
            await title.ClickAsync();
            await Expect(fold.Locator("> div")).Not.ToBeEmptyAsync();
        }

        await BrowserRig.SettleAsync(page);
    }

    public static async Task UploadAsync(this IPage page, string label, string name, string text)
    {
        var file = new FilePayload
        {
            Name = name,
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(text),
        };
        var previews = await page.Locator(".preview").CountAsync();
        await page.GetByLabel(label).SetInputFilesAsync(file);
        await Expect(page.Locator(".preview")).ToHaveCountAsync(previews + 1);
    }

    public static async Task MakeUncertainAsync(this IPage page, string title, string lowest, string highest)
    {
        await page.Labelled($"{title}: how it varies").PickAsync("uncertain");
        await page.Labelled($"{title}: lowest").FillAsync(lowest);
        await Expect(page.Locator(".next-step:not(:empty)")).ToHaveTextAsync($"{title} needs a value under “highest”.");
        await page.Labelled($"{title}: highest").FillAsync(highest);
    }

    public static Task PasteAsync(this ILocator cell, string text) =>
        cell.EvaluateAsync(
            """
            (cell, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', text);
              cell.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
            }
            """,
            text
        );

    public static Task ExpectCountAsync(this IPage page, string count) =>
        Expect(page.Locator(".count")).ToHaveTextAsync(count);

    /// <summary>Runs the study in the builder to its end.</summary>
    public static async Task<Guid> RunStudyAsync(this IPage page)
    {
        await page.PressAsync("Run study");
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
        await BrowserRig.SettleAsync(page);
        return page.StudyId();
    }

    public static Guid StudyId(this IPage page) => Guid.Parse(page.Url.Split('/')[^1]);

    public static async Task<double> TileAsync(this IPage page, string name) =>
        double.Parse((await page.GetAttributeAsync($"[data-name={name}]", "data-value"))!);

    public static Task<double[]> ChartAsync(this IPage page, string kind) =>
        page.Locator($"[data-chart={kind}] td:last-child")
            .EvaluateAllAsync<double[]>("cells => cells.map(cell => Number(cell.dataset.value))");

    /// <summary>The text of the file behind a link.</summary>
    public static async Task<string> DownloadAsync(this IPage page, string link)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.FollowAsync(link));
        return File.ReadAllText(await download.PathAsync());
    }

    /// <summary>Downloads a study's report, and opens that file in place of the app.</summary>
    public static async Task OpenReportAsync(this IPage page)
    {
        using var scratch = new Scratch();
        await page.GotoAsync($"file://{scratch.Write("report.html", await page.DownloadAsync("Report"))}");
    }
}
