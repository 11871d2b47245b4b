using Microsoft.Playwright;
using VaxPlan.Models.Allocation;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

[Collection(SharedPlatform.Name)]
public sealed class WebAppTests(SharedPlatform shared, BrowserRig browser) : IClassFixture<BrowserRig>, IAsyncLifetime
{
    private IPage page = null!;

    public async ValueTask InitializeAsync()
    {
        page = await browser.OpenAsync(shared.Api.Url);
        await SignInAsync(Platform.AnnKey);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Signing_in_needs_a_known_key_and_a_newcomer_is_offered_the_examples()
    {
        Assert.Equal("", await page.EvaluateAsync<string>("document.cookie"));
        await Press("Sign out");
        await SignInAsync("wrong");
        await Expect(page.GetByText("That key is not known")).ToBeVisibleAsync();
        await InspectAsync(page, "sign-in");

        var bob = new Client(shared.Api.Url, Platform.BobKey);
        await Task.WhenAll(
            (await bob.GetAsync("studies"))["studies"]!.AsArray().Select(study => bob.DeleteAsync((Guid)study!["id"]!))
        );
        await SignInAsync(Platform.BobKey);
        await Expect(page.GetByText("No studies yet")).ToBeVisibleAsync();
        await InspectAsync(page, "empty");
        await page.GetByText("The best allocation rule for 100 doses").ClickAsync();
        await RunStudyAsync("4,095 scenarios");
        await Expect(page.GetByText("Most frequent chosen_mechanism").First).ToBeVisibleAsync();
        await InspectAsync(page, "study-allocation");
    }

    [Fact]
    public async Task The_stockpile_calculator_answers_as_you_type_and_becomes_a_study()
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "Stockpile", Exact = true }).ClickAsync();
        await page.FillAsync("[name=coverage]", "80");
        await Expect(page.Locator("#coverage-mistake")).ToContainTextAsync("write 80%");
        await page.Locator("[name=coverage]").PressSequentiallyAsync("%");
        await InspectAsync(page, "stockpile");

        // The lowest point of the curve for the median outage, against the model's closed form.
        await page.SelectOptionAsync("[name=outage_distribution]", "fixed");
        await SettleAsync(page);
        var required = await TileAsync("required_stockpile");
        var lowest = await TileAsync("expected_minimum_supply");
        Assert.Equal(lowest, (await ChartAsync("supply")).Min(), 1000.0);

        await Press("Turn into a study");
        var id = await RunStudyAsync("1 scenario");
        var results = await shared.Ann.GetAsync($"studies/{id}/results?columns=required_stockpile");
        Assert.Equal(required, (double)results["rows"]![0]![0]!);
    }

    [Fact]
    public async Task The_allocation_calculator_recommends_the_model_s_policy()
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "Allocation", Exact = true }).ClickAsync();
        foreach (var (name, value) in new[] { ("doses", "100"), ("high_demand", "30"), ("low_demand", "70") })
        {
            await page.FillAsync($"[name={name}]", value);
        }

        await InspectAsync(page, "allocation");
        Assert.Equal(
            ((int)Mechanism.TheftNesting, 8),
            (await TileAsync("chosen_mechanism"), await TileAsync("chosen_reserve"))
        );
        Assert.Contains(await TileAsync("low_service_level"), await ChartAsync("trade-off"));
    }

    [Fact]
    public async Task A_study_is_built_with_uploaded_cases_charted_as_the_API_says_and_downloaded()
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "New study" }).First.ClickAsync();
        await page.GetByLabel("Name", new() { Exact = true }).FillAsync("<b>Bold</b> & plain");
        await page.GetByLabel("How coverage varies").SelectOptionAsync("uncertain");
        await page.GetByLabel("coverage min").FillAsync("0.9");
        await page.GetByLabel("coverage max").FillAsync("0.5");
        await Expect(page.Locator("#coverage-mistake")).ToContainTextAsync("Swap them");
        await page.GetByLabel("coverage max").FillAsync("100%");
        await page.GetByLabel("How outage_mean_days varies").SelectOptionAsync("uncertain");
        await page.GetByLabel("outage_mean_days min").FillAsync("60");
        await page.GetByLabel("outage_mean_days max").FillAsync("300");
        await page.SetInputFilesAsync(
            "[type=file]",
            new FilePayload
            {
                Name = "cases.csv",
                MimeType = "text/csv",
                Buffer = "Label;Daily People\n<b>north</b>;4000,5\n=1+1;9000\n"u8.ToArray(),
            }
        );
        await Expect(page.Locator(".count")).ToHaveTextAsync("8,192 scenarios");
        await InspectAsync(page, "builder");

        var id = await RunStudyAsync("8,192 scenarios");
        await InspectAsync(page, "study");
        await Expect(page.Locator("h1")).ToHaveTextAsync("<b>Bold</b> & plain");
        await Expect(page.Locator("main b")).ToHaveCountAsync(0);
        var profile = await shared.Ann.GetAsync($"studies/{id}/profile");
        Assert.Equal(profile["histogram"]!["counts"]!.AsArray().GetValues<double>(), await ChartAsync("histogram"));
        var means = (await shared.Ann.GetAsync($"studies/{id}/summary?group_by=label"))["groups"]!
            .AsArray()
            .Select(group => (double)group!["summary"]!["required_stockpile"]!["mean"]!);
        await page.SelectOptionAsync("#charts [name=x]", "cases");
        await SettleAsync(page);
        Assert.Equal(means, await ChartAsync("lines"), (api, chart) => Math.Abs(api - chart) < 1e-3);
        var sensitivity = await shared.Ann.GetAsync($"studies/{id}/sensitivity?output=required_stockpile");
        var totals = sensitivity["results"]![0]!["inputs"]!.AsArray().Select(input => (double)input!["total"]!);
        Assert.Equal(totals.OrderDescending(), await ChartAsync("sensitivity"));

        await page.FillAsync("[name=filter]", "label = =1+1 and coverage > 0.99");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByText("Download matching rows")).ToBeVisibleAsync();
        Assert.Equal(
            await shared.Ann.CsvAsync(id, "&where=label==1%2B1&where=coverage>0.99"),
            File.ReadAllText(await DownloadAsync("CSV"))
        );

        using var scratch = new Scratch();
        await page.GotoAsync($"file://{scratch.Write("report.html", File.ReadAllText(await DownloadAsync("Report")))}");
        await Expect(page.Locator("h1")).ToHaveTextAsync("<b>Bold</b> & plain");
        await Expect(page.Locator("script, main b")).ToHaveCountAsync(0);
        await InspectAsync(page, "report");
    }

    [Fact]
    public async Task Pasted_YAML_fills_the_form_and_a_study_can_be_watched_cancelled_retried_cloned_and_deleted()
    {
        await page.GotoAsync($"{shared.Api.Url}/#/new");
        await page.GetByLabel("The study as YAML")
            .FillAsync(Local.Example("hpv-uncertain").Replace("saltelli, samples: 4096", "one_at_a_time"));
        await Expect(page.GetByLabel("outage_mean_days mode")).ToHaveValueAsync("120");
        await RunStudyAsync("13 scenarios");
        await Expect(page.Locator("[data-chart=tornado]")).ToBeVisibleAsync();
        await InspectAsync(page, "study-tornado");

        await Press("Clone");
        await page.GetByLabel("Design").SelectOptionAsync("sobol");
        await page.GetByLabel("Samples").FillAsync("50000000");
        await Expect(page.Locator(".count")).ToHaveTextAsync("50 M scenarios");
        await Press("Run study");
        await Expect(page.GetByText(new System.Text.RegularExpressions.Regex("about .* left"))).ToBeVisibleAsync();
        await Press("Cancel");
        await Expect(page.GetByText("only the scenarios so far").First).ToBeVisibleAsync();
        await SettleAsync(page);
        await Press("Retry");
        await Expect(page.Locator("progress")).ToBeVisibleAsync();
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        var deleted = page.Url.Split('/')[^1];
        await Press("Delete");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await shared.Ann.GetAsync($"studies/{deleted}", HttpStatusCode.NotFound);
        await InspectAsync(page, "list");
    }

    [Fact]
    public async Task Pasted_YAML_with_a_mistake_outlasts_a_visit_elsewhere_and_the_upload_of_its_cases()
    {
        await page.GotoAsync($"{shared.Api.Url}/#/new");
        await page.GetByLabel("The study as YAML").FillAsync(Local.Example("regions"));
        await Expect(page.GetByText("did not come with the study")).ToBeVisibleAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Studies" }).ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await page.GoBackAsync();
        await page.SetInputFilesAsync("[type=file]", Repository.PathOf("examples/regions.csv"));
        await Expect(page.Locator(".count")).ToHaveTextAsync("15 scenarios");

        await page.GetByLabel("Model").SelectOptionAsync("stockpile");
        await Expect(page.Locator(".count")).ToHaveTextAsync("1 scenario");
        await page.GetByLabel("Model").SelectOptionAsync("allocation");
        await Expect(page.Locator(".count")).ToHaveTextAsync("15 scenarios");
    }

    [Fact]
    public async Task Lists_are_read_as_typed_and_a_partly_impossible_study_is_narrowed_to_what_is_possible()
    {
        await page.GotoAsync($"{shared.Api.Url}/#/new");
        await page.GetByLabel("How ramp_days varies").SelectOptionAsync("list");
        await page.GetByLabel("ramp_days values").FillAsync("30,5; 40,5");
        await Expect(page.Locator("#ramp_days-mistake")).ToContainTextAsync("Write 30.5");
        await page.GetByLabel("ramp_days values").FillAsync("60,120,180");
        await Expect(page.Locator(".count")).ToHaveTextAsync("3 scenarios");

        await page.GetByLabel("The study as YAML")
            .FillAsync(
                """
                {model: stockpile, inputs: {daily_people: 55, coverage: {from: 0.6, to: 0.8, step: 0.01},
                  capacity_ratio: [0.7, 3], ramp_days: 300, outage_mean_days: 30, outage_sd_days: 10, max_risk: 0.1}}
                """
            );
        await RunStudyAsync("42 scenarios");
        await Expect(page.Locator("#charts")).ToContainTextAsync("false trend");
        await Expect(page.Locator("#drivers")).ToContainTextAsync("would bias");
        foreach (var section in new[] { "#charts", "#drivers" })
        {
            await page.FillAsync($"{section} [name=where]", "coverage <= 0.7 and capacity ratio > 0");
            await page.Keyboard.PressAsync("Enter");
        }

        await Expect(page.Locator("#drivers")).ToContainTextAsync("matters most");
        await Expect(page.Locator("#charts")).Not.ToContainTextAsync("false trend");
        await InspectAsync(page, "study-narrowed");

        // Next, pressed with a new filter, starts that filter from its first row.
        await page.FillAsync("[name=filter]", "coverage < 0.61");
        await Press("Next");
        await Expect(page.Locator("#rows tbody tr")).ToHaveCountAsync(2);
    }

    private Task Press(string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    private async Task SignInAsync(string key)
    {
        await page.GetByLabel("Your key").FillAsync(key);
        await page.Keyboard.PressAsync("Enter");
    }

    private async Task<Guid> RunStudyAsync(string count)
    {
        await Expect(page.Locator(".count")).ToHaveTextAsync(count);
        await Press("Run study");
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
        await SettleAsync(page);
        return Guid.Parse(page.Url.Split('/')[^1]);
    }

    private async Task<double> TileAsync(string name) =>
        double.Parse((await page.GetAttributeAsync($"[data-name={name}]", "data-value"))!);

    private Task<double[]> ChartAsync(string kind) =>
        page.Locator($"[data-chart={kind}] td:last-child")
            .EvaluateAllAsync<double[]>("cells => cells.map(cell => Number(cell.dataset.value))");

    private async Task<string> DownloadAsync(string name)
    {
        var link = page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });
        var download = await page.RunAndWaitForDownloadAsync(() => link.ClickAsync());
        return await download.PathAsync();
    }
}
