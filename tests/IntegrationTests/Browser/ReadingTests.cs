using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Ui;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>Reading a finished study: its wide tables, its charts by keyboard, its filters and its files.</summary>
public sealed class ReadingTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public async Task The_periods_of_five_tiers_fit_a_laptop_have_totals_and_keep_their_first_column_on_a_phone()
    {
        var id = await OpenAsync(
            """
            model: campaign
            tiers:
              - {name: health workers, people: 1200000, uptake: 0.9}
              - {name: people over 65, people: 9000000, uptake: 0.7}
              - {name: adults with conditions, people: 7000000, uptake: 0.6}
              - {name: teachers and carers, people: 2000000, uptake: 0.6}
              - {name: everyone else, people: 30000000, uptake: 0.4}
            deliveries: [4000000, 3000000, 5000000, 2000000]
            inputs: {policy: dynamic, precision: 2%}
            """
        );
        await Page.UnfoldAsync("Period by period");
        var tables = Page.Locator("#periods .scroll");
        await Expect(tables).ToHaveCountAsync(3);
        Assert.True(await tables.EvaluateAllAsync<bool>("all => all.every(box => box.scrollWidth <= box.clientWidth)"));

        var periods = await Api.GetAsync($"studies/{id}/periods");
        var column = periods["columns"]!.AsArray().Select(name => $"{name}").ToList().IndexOf("tier2_served");
        var served = await tables.Nth(1).Locator("tfoot td").Nth(2).GetAttributeAsync("data-value");
        Assert.Equal(periods["rows"]!.AsArray().Sum(row => (double)row![column]!), double.Parse(served!));
        await Expect(tables.First.Locator("tfoot")).ToHaveTextAsync("Total14,000,000");
        await BrowserRig.InspectAsync(Page, "periods");

        await Page.SetViewportSizeAsync(390, 800);
        Assert.True(await tables.First.EvaluateAsync<int>("box => (box.scrollLeft = 999, box.scrollLeft)") > 100);
        var period = await tables.First.Locator("td").First.BoundingBoxAsync();
        Assert.Equal((await tables.First.BoundingBoxAsync())!.X, period!.X, tolerance: 1);
    }

    [Fact]
    public async Task Tab_stops_once_in_a_chart_and_the_arrow_keys_move_among_its_marks()
    {
        await OpenAsync(UiStudies.Uncertain);
        var chart = Page.Locator("[data-chart=plan]");
        await chart.Locator("summary").PressAsync("Shift+Tab");
        var tip = Page.Locator(".mark:focus .tip");
        await Expect(tip).ToContainTextAsync("The recommended plan");
        await Page.Keyboard.PressAsync("Home");
        var first = await tip.TextContentAsync();
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(tip).ToBeVisibleAsync();
        Assert.Distinct([first, await tip.TextContentAsync()]);

        await Page.Keyboard.PressAsync("Tab");
        await Expect(chart.Locator("summary")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Filters_take_the_signs_that_people_paste_and_doubt_a_percentage_without_its_sign()
    {
        var id = await OpenAsync(UiStudies.Uncertain);
        await Page.UnfoldAsync("Rows");
        var rows = Page.Locator("#rows");
        async Task FilterAsync(string conditions)
        {
            await rows.Locator("[name=filter]").FillAsync(conditions);
            await Page.Keyboard.PressAsync("Enter");
        }

        await FilterAsync("coverage > 70");
        await Expect(rows.Locator(".conditions .warning")).ToContainTextAsync("7,000%. For 70 in a hundred, write 70%");
        await FilterAsync("coverage ≥ 70% and coverage ≤ 72%");
        await Expect(rows.Locator("tbody tr").First).ToBeVisibleAsync();
        await Expect(rows.Locator(".conditions .warning")).ToHaveCountAsync(0);
        await Expect(rows.GetByLabel("Condition 2 test")).ToHaveValueAsync("<=");
        var expected = await Api.CsvAsync(id, "&where=coverage>=0.7&where=coverage<=0.72");
        Assert.Equal(expected, await Page.DownloadAsync("CSV"));
    }

    [Fact]
    public async Task The_rows_of_a_large_study_go_straight_to_disk_under_its_own_name_or_are_refused_with_the_reason()
    {
        await OpenAsync(
            """
            name: Côte d'Ivoire 第2期
            model: allocation
            inputs:
              doses: {from: 1, to: 1100, step: 1}
              high_demand: {from: 1, to: 1000, step: 1}
              low_demand: 8
              mechanism: partitioned
              reserve: 1
            outputs: [low_fill_rate]
            """
        );
        await Page.UnfoldAsync("Rows");
        await Page.Named("filter").FillAsync("scenario > 0");
        await Page.Keyboard.PressAsync("Enter");
        await Page.FollowAsync("Excel");
        await Expect(Page.Locator("#mishaps")).ToContainTextAsync("“Excel” did not work");
        Complaints.RemoveAll(complaint => complaint.Contains("400"));

        var download = await Page.RunAndWaitForDownloadAsync(() => Page.FollowAsync("Parquet"));
        Assert.Equal("côte-d-ivoire-第2期.parquet", download.SuggestedFilename);
        Assert.Contains("ticket=", download.Url);
        Assert.Null(await download.FailureAsync());
    }

    [Fact]
    public async Task The_report_has_the_comparison_that_was_made_on_the_page_beside_the_plan()
    {
        var id = await OpenAsync(DecisionStudies.Stockpile);
        await Page.UnfoldAsync("Compare the options");
        foreach (
            var (name, value) in new[] { ("compare", "stockpile"), ("judged", "stockpile_cost"), ("best", "lowest") }
        )
        {
            await Page.Named(name).SelectOptionAsync(value);
            await BrowserRig.SettleAsync(Page);
        }

        var answer = await Page.Locator("#options .answer").InnerTextAsync();
        Assert.Matches("VaxPlan memo(?s:.*)Settle the acceptable risk", await Page.DownloadAsync("Memo"));
        Assert.StartsWith("PK", await Page.DownloadAsync("Workbook"));
        var fromPage = await Page.DownloadAsync("Report");
        await Page.OpenReportAsync();
        await Expect(Page.Locator("section > h2").First).ToHaveTextAsync("Recommendation");
        await Expect(Page.Locator("section", new() { HasText = "Options compared" })).ToContainTextAsync(answer);

        using var scratch = new Scratch();
        var file = scratch.PathOf("report.html");
        await Local.RunAsync(
            ["analyze", $"{id}", "--compare=stockpile", "--minimize=stockpile_cost", "--report", file],
            Api
        );
        Assert.Equal(fromPage, File.ReadAllText(file));
    }
}
