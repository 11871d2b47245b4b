using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>The system's Chromium, headless. It notes every console error and every request to another host.</summary>
public sealed class BrowserRig : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public List<string> Complaints { get; } = [];

    /// <summary>Of a browser: as a variable names it, or else on the PATH.</summary>
    public static string PathOf(string program, string variable) =>
        Environment.GetEnvironmentVariable(variable)
        ?? Environment
            .GetEnvironmentVariable("PATH")!
            .Split(':')
            .Select(folder => $"{folder}/{program}")
            .First(File.Exists);

    public static async Task SettleAsync(IPage page) =>
        await Assertions.Expect(page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);

    /// <summary>
    /// Checks the page as it stands, wide and narrow. With VAXPLAN_SCREENSHOTS set to a folder, saves pictures there.
    /// </summary>
    public static async Task InspectAsync(IPage page, string name, bool isSettled = true)
    {
        if (isSettled)
        {
            await SettleAsync(page);
        }

        foreach (var width in new[] { 390, 1280 })
        {
            await page.SetViewportSizeAsync(width, 800);
            Assert.True(
                await page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= width,
                $"{name} overflows at {width} pixels."
            );
            if (Environment.GetEnvironmentVariable("VAXPLAN_SCREENSHOTS") is { } folder)
            {
                await page.ScreenshotAsync(new() { Path = $"{folder}/{name}-{width}.png", FullPage = true });
            }
        }

        Assert.Empty(
            (await page.RunAxe())
                .Violations.Where(found => found.Impact is "serious" or "critical")
                .Select(found => $"{name}: {found.Id} at {found.Nodes[0].Html}")
        );
    }

    public async ValueTask InitializeAsync()
    {
        Assertions.SetDefaultExpectTimeout(60_000);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                // The whole browser draws its own toolbars for every tab, even with no screen.
                ExecutablePath = PathOf("chromium-headless-shell", "VAXPLAN_CHROMIUM"),
                Args =
                [
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-quic",
                    "--no-proxy-server",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                ],
            }
        );
    }

    public async Task<IPage> OpenAsync(string url)
    {
        Complaints.Clear();
        var origin = new Uri(url).GetLeftPart(UriPartial.Authority);
        var page = await browser.NewPageAsync();
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Complaints.Add(message.Text);
            }
        };
        page.PageError += (_, error) => Complaints.Add(error);
        page.Request += (_, request) =>
        {
            var usesNetwork = request.Url.StartsWith("http", StringComparison.Ordinal);
            if (usesNetwork && !request.Url.StartsWith(origin, StringComparison.Ordinal))
            {
                Complaints.Add(request.Url);
            }
        };
        await page.GotoAsync(url);
        return page;
    }

    /// <summary>For several tabs with the same cookies. It takes the tests' own certificates.</summary>
    public Task<IBrowserContext> NewProfileAsync() => browser.NewContextAsync(new() { IgnoreHTTPSErrors = true });

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
