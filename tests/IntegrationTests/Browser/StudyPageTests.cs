using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Ui;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;
using static VaxPlan.IntegrationTests.Decisions.DecisionStudies;

namespace VaxPlan.IntegrationTests.Browser;

public sealed class StudyPageTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public async Task A_study_opens_with_its_recommendation_and_asks_for_nothing_else_until_it_is_unfolded()
    {
        List<string> drawn = [];
        Page.Request += (_, request) => drawn.Add(new Uri(request.Url).AbsolutePath);
        var id = await OpenAsync(Stockpile);
        var sections = drawn.Where(path => path.StartsWith("/app/studies", StringComparison.Ordinal));
        Assert.Equal(["standing", "outline", "recommendation"], sections.Select(Path.GetFileName).Distinct());

        var section = Page.Locator("#recommendation");
        var plans = (await Api.AwaitAsync(id))["results"]!;
        await Expect(section.Locator("table").First).ToContainTextAsync(OddLabel);
        await Expect(section.GetByRole(AriaRole.Combobox)).ToBeHiddenAsync();
        await section.GetByText("In full").ClickAsync();
        await section.GetByRole(AriaRole.Combobox).SelectOptionAsync(new SelectOptionValue { Index = 3 });
        await Expect(section.Locator(".answer").Last).ToHaveTextAsync($"{plans[3]!["findings"]![0]}");
        await Expect(section.Locator(".answer").Last).ToBeVisibleAsync();

        await Page.UnfoldAsync("Compare the options");
        await ChooseAsync("compare", "stockpile");
        await ChooseAsync("judged", "stockpile_cost");
        await ChooseAsync("required", "shortage_probability");
        await ChooseAsync("bound", "<=");
        await ChooseAsync("best", "lowest");
        await Page.Named("limit").FillAsync("0.1");
        await Page.PressAsync("Apply");
        await Expect(Page.Locator("#options .reading")).ToHaveTextAsync("“0.1” is read as 10%.");
        await ChooseAsync("at", "2");
        var compared = await Api.AwaitAsync(id, $"{Cheapest}&require=shortage_probability%3C%3D10%25");
        await Expect(Page.Locator("#options .answer")).ToHaveTextAsync($"{compared["results"]![2]!["findings"]![0]}");
        await InspectAsync(Page, "decisions");
    }

    [Fact]
    public async Task Charts_and_downloads_hold_what_the_API_says_and_a_user_s_text_stays_text()
    {
        var id = await OpenAsync(
            """
            name: <b>Bold</b> & plain
            model: stockpile
            inputs:
              coverage: {distribution: uniform, min: 0.9, max: 1}
              outage_mean_days: {distribution: uniform, min: 60, max: 300}
              outage_sd_days: 40
              ramp_days: 120
              max_risk: 0.1
            cases: [{label: <b>north</b>, daily_people: 4000}, {label: "=1+1", daily_people: 9000}]
            sampling: {design: saltelli, samples: 256}
            """
        );
        await Page.UnfoldAsync("Findings", "Charts", "What drives the answer", "Rows", "Inputs");
        await InspectAsync(Page, "study-unfolded");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("<b>Bold</b> & plain");
        await Expect(Page.Locator("main b")).ToHaveCountAsync(0);

        var counts = (await Api.GetAsync($"studies/{id}/profile"))["histogram"]!["counts"]!;
        Assert.Equal(counts.AsArray().GetValues<double>(), await Page.ChartAsync("histogram"));
        var means = (await Api.GetAsync($"studies/{id}/summary?group_by=label"))["groups"]!
            .AsArray()
            .Select(group => (double)group!["summary"]!["required_stockpile"]!["mean"]!);
        await Page.Named("x").SelectOptionAsync("cases");
        await Expect(Page.Locator("[name=x] [selected]")).ToHaveAttributeAsync("value", "cases");
        Assert.Equal(means, await Page.ChartAsync("lines"), (api, chart) => Math.Abs(api - chart) < 1e-3);
        var sensitivity = await Api.GetAsync($"studies/{id}/sensitivity?output=required_stockpile");
        var totals = sensitivity["results"]![0]!["inputs"]!.AsArray().Select(input => (double)input!["total"]!);
        Assert.Equal(totals.OrderDescending(), await Page.ChartAsync("sensitivity"));

        // One condition is typed, which fills its lists, and the other is built from lists, which types it.
        var rows = Page.Locator("#rows");
        await Page.Named("filter").FillAsync("daily_people > 4.000 and coverage < 0.95");
        await rows.GetByText("Apply").ClickAsync();
        await Expect(rows.Locator(".warning")).ToContainTextAsync("'4.000' is read as 4, but could mean 4000.");
        await Expect(rows.Locator(".reading")).ToHaveTextAsync("“0.95” is read as 95%.");
        await Page.Named("filter").FillAsync("coverage > 0.99");
        await Expect(rows.GetByLabel("Condition 1 value")).ToHaveValueAsync("99%");
        await rows.GetByText("Add a condition").ClickAsync();
        await rows.GetByLabel("Condition 2 column").PickAsync("Case");
        await rows.GetByLabel("Condition 2 value").PickAsync("=1+1");
        await Expect(Page.Named("filter")).ToHaveValueAsync("coverage > 0.99 and label = =1+1");
        await rows.GetByText("Apply").ClickAsync();
        await Expect(rows.Locator(".reading")).ToHaveTextAsync("“0.99” is read as 99%.");
        await Expect(Page.GetByText("Download matching rows")).ToBeVisibleAsync();
        var matching = await Api.CsvAsync(id, "&where=label==1%2B1&where=coverage>0.99");
        Assert.Equal(matching, await Page.DownloadAsync("CSV"));

        await Page.OpenReportAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("<b>Bold</b> & plain");
        await Expect(Page.Locator("script, main b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_small_grid_opens_with_its_rows_and_has_no_recommendation()
    {
        await OpenAsync(Certain);
        await Expect(Page.Locator("main section").First).ToHaveIdAsync("grid");
        await Expect(Page.Locator("#grid table").First.Locator("tbody tr")).ToHaveCountAsync(3);
        await InspectAsync(Page, "study-grid");
        await Expect(Page.Locator("[data-chart=histogram]")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_study_says_why_it_has_no_findings_while_it_runs_and_once_it_is_stopped()
    {
        var id = await Api.SubmitAsync(UiStudies.Endless);
        await GoAsync($"/studies/{id}");
        await Expect(Page.Locator("main")).ToContainTextAsync("will appear here when it is complete");
        await Page.PressAsync("Cancel");
        await Expect(Page.Locator("main")).ToContainTextAsync("so it has no findings");
        await Api.DeleteAsync(id);
    }

    [Fact]
    public async Task A_partly_impossible_study_is_narrowed_to_what_is_possible()
    {
        await OpenAsync(
            """
            {model: stockpile, inputs: {daily_people: 55, coverage: {from: 0.6, to: 0.8, step: 0.01},
              capacity_ratio: [0.7, 3], ramp_days: 300, outage_mean_days: 30, outage_sd_days: 10, max_risk: 0.1}}
            """
        );
        await Page.UnfoldAsync("What drives the answer", "Rows");
        await Expect(Page.Locator("#charts")).ToContainTextAsync("false trend");
        await Expect(Page.Locator("#drivers")).ToContainTextAsync("would bias");
        foreach (var section in new[] { "#charts", "#drivers" })
        {
            await Page.FillAsync($"{section} [name=where]", "coverage <= 0.7 and capacity ratio > 0");
            await Page.Keyboard.PressAsync("Enter");
        }

        await Expect(Page.Locator("#drivers")).ToContainTextAsync("matters most");
        await Expect(Page.Locator("#charts")).Not.ToContainTextAsync("false trend");

        // Next, pressed with a new filter, starts that filter from its first row.
        await Page.Named("filter").FillAsync("coverage < 0.61");
        await Page.PressAsync("Next");
        await Expect(Page.Locator("#rows tbody tr")).ToHaveCountAsync(2);
    }

    private async Task ChooseAsync(string list, string value)
    {
        await Page.SelectOptionAsync($"#options [name={list}]", value);
        await Expect(Page.Locator($"#options [name={list}] [selected]")).ToHaveAttributeAsync("value", value);
    }
}
