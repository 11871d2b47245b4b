using PuppeteerSharp;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>The main path in the system's Firefox, which Puppeteer can drive and Playwright cannot.</summary>
[Collection(LocalPages.Name)]
public sealed class FirefoxTests(SharedLocalUi local)
{
    private const int Deadline = 60_000;

    private IPage page = null!;

    [Fact]
    public async Task A_calculation_becomes_a_study_with_pasted_and_uploaded_cases_and_nothing_is_lost()
    {
        await using var firefox = await LaunchAsync();
        List<string> errors = [];
        page = await firefox.NewPageAsync();
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.SetViewportAsync(new() { Width = 1280, Height = 900 });
        await page.GoToAsync(local.Ui.Link);

        await ClickAsync("nav a[href$=stockpile]");
        await TypeAsync("[name=daily_people]", "20");
        await TypeAsync("[name=stock_in_hand]", "0");
        await ExpectAsync("[data-name=purchase]", "8,798 doses");
        await ClickAsync("[aria-label='Daily demand: not sure']");
        await page.Keyboard.TypeAsync("10");
        await TypeAsync("[name='daily_people.high']", "30");
        await ExpectAsync("#answer .answer", "Buy");
        await page.ReloadAsync();
        await ExpectAsync("#answer .answer", "Buy");
        await ClickAsync("nav a[href='#/']");
        await ExpectAsync("h1", "Studies");
        await page.EvaluateExpressionAsync("history.back()");
        await ClickAsync("[aria-label='Daily demand: not sure']");
        await ExpectAsync("[data-name=purchase]", "8,798 doses");

        await PressAsync("Turn into a study");
        await ExpectAsync(".count", "1 scenario");
        await PickAsync("[name=ramp_days]", "list");
        await TypeAsync("[name='ramp_days.values']", "coverage\n0,7\n0,35");
        await HoldControlAsync("a", "c");
        await PickAsync("[name=ramp_days]", "fixed");
        await PressAsync("Or type or paste the cases");
        await HoldControlAsync("v");
        await ExpectAsync(".count", "2 scenarios");
        await PressAsync("Run study");
        await ExpectAsync(".status", "completed");
        var rows = await local.Ui.Api.CsvAsync(Guid.Parse(await HashAsync()), "&columns=coverage,required_stockpile");
        Assert.Equal("0.7,8798", rows.ReplaceLineEndings("\n").Split('\n')[1]);

        await PressAsync("Clone");
        await PressAsync("Remove the cases");
        await PickAsync("[name=coverage]", "fixed");
        await ExpectAsync(".file", "A CSV, TSV or Excel file");
        var upload = await page.EvaluateExpressionHandleAsync("document.querySelector('.file [type=file]')");
        await ((IElementHandle)upload).UploadFileAsync(Repository.PathOf("docs/vaccines.csv"));
        await PressAsync("Pick the columns");
        await PickAsync("[aria-label='Daily demand: column']", "People due a day");
        await ExpectAsync(".count", "3 scenarios");
        await page.ReloadAsync();
        await ExpectAsync(".count", "3 scenarios");
        await PressAsync("Run study");
        await ExpectAsync(".status", "completed");
        await ExpectAsync("main section table", "");

        // Firefox also reports each request that the page drops for a newer one.
        Assert.All(errors, error => Assert.StartsWith("AbortError", error));
    }

    private static Task<IBrowser> LaunchAsync() =>
        Puppeteer.LaunchAsync(
            new()
            {
                Browser = SupportedBrowser.Firefox,
                Protocol = ProtocolType.WebdriverBiDi,
                ExecutablePath = BrowserRig.PathOf("firefox-esr", "VAXPLAN_FIREFOX"),
                Timeout = Deadline,

                // With no name to look up and no proxy, Firefox cannot call its makers.
                ExtraPrefsFirefox = new()
                {
                    ["network.dns.disabled"] = true,
                    ["network.trr.mode"] = 5,
                    ["network.proxy.type"] = 0,
                    ["network.captive-portal-service.enabled"] = false,
                    ["network.connectivity-service.enabled"] = false,
                },
            }
        );

    private Task<string> HashAsync() => page.EvaluateExpressionAsync<string>("location.hash.split('/').at(-1)");

    // Puppeteer's own ways to find an element stop working in Firefox once a page has been reloaded.
    private async Task ClickAsync(string selector, string text = "")
    {
        const string Centre = """
            (selector, text) => {
              const found = [...document.querySelectorAll(selector)].find(each => each.textContent.includes(text));
              if (!found?.checkVisibility()) return [];
              found.scrollIntoView({ block: 'center' });
              const { x, y, width, height } = found.getBoundingClientRect();
              return [Math.round(x + width / 2), Math.round(y + height / 2)];
            }
            """;
        int[] point = [];
        await Eventually.HoldsAsync(
            async () => (point = await page.EvaluateFunctionAsync<int[]>(Centre, selector, text)).Length > 0,
            $"{selector} {text} is shown"
        );
        await page.Mouse.ClickAsync(point[0], point[1]);
    }

    private Task PressAsync(string button) => ClickAsync("button:enabled", button);

    private Task PickAsync(string selector, string value) =>
        page.EvaluateFunctionAsync(
            """
            (selector, value) => {
              const list = document.querySelector(selector);
              list.value = value;
              for (const type of ['input', 'change']) list.dispatchEvent(new Event(type, { bubbles: true }));
            }
            """,
            selector,
            value
        );

    private async Task TypeAsync(string selector, string text)
    {
        await ClickAsync(selector);
        await HoldControlAsync("a");
        await page.Keyboard.TypeAsync(text);
    }

    private async Task HoldControlAsync(params string[] keys)
    {
        await page.Keyboard.DownAsync("Control");
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
        }

        await page.Keyboard.UpAsync("Control");
    }

    private Task ExpectAsync(string selector, string text) =>
        Eventually.HoldsAsync(
            () =>
                page.EvaluateFunctionAsync<bool>(
                    @"(part, text) => !!document.querySelector(part)?.textContent.replace(/\s/g, ' ').includes(text)",
                    selector,
                    text
                ),
            $"{selector} says {text}"
        );
}
