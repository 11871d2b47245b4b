using System.Text.RegularExpressions;
using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Browser;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Faults;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Outages;

/// <summary>With the outages that only a platform has: those of its database and its workers.</summary>
[Collection(PageFaults.Name)]
public sealed class PlatformOutageTests(FaultRig rig, BrowserRig browser) : OutageTests(browser)
{
    private const string Uncertain = """
        model: allocation
        keep: findings
        inputs:
          doses: 20
          high_demand: 8
          low_demand: 20
          high_uptake: {distribution: uniform, min: 0.5, max: 1}
          target_high_service: 0.95
        sampling: {design: sobol, samples: 64}
        """;

    private static readonly Regex TimeLeft = new(@"about \d+ \w+ left");

    protected override Client Api => rig.Ann;

    protected override string Url => rig.Api.Url;

    protected override Child Server => rig.Api.Process;

    [Fact]
    public async Task While_the_database_is_down_every_page_says_so_and_each_fills_in_when_it_is_back()
    {
        StopWorkers();
        var study = await OpenAsync($"/studies/{await Api.SubmitAsync(Uncertain)}");
        var plan = study.Locator("#recommendation");
        await Expect(plan).ToContainTextAsync("waiting for a worker");
        var builder = await OpenBuilderAsync("Before the database fails");

        await rig.Servers.KillAsync("postgres");
        var fresh = await OpenAsync("/");
        await builder.PressAsync("Run study");
        IPage[] pages = [study, fresh, builder];
        await Task.WhenAll(
            pages.Select(page => Expect(Outage(page)).ToContainTextAsync("The database is not answering"))
        );
        await BrowserRig.InspectAsync(builder, "outage-database");

        await rig.RestartServersAsync();
        await rig.ReviveAsync();
        await Expect(fresh.Locator("h1")).ToHaveTextAsync("Studies");
        await Expect(study.Locator(".status")).ToHaveTextAsync("completed");
        await Expect(plan.Locator(".answer").First).ToBeVisibleAsync();
        await Expect(study.Locator("main")).Not.ToContainTextAsync(new Regex("not answering|waiting for a worker"));
        await builder.RunStudyAsync();
        await Task.WhenAll(pages.Select(page => Expect(Outage(page)).ToBeHiddenAsync()));
    }

    [Fact]
    public async Task Workers_that_stop_in_mid_study_are_named_in_place_of_the_time_left_until_they_are_back()
    {
        var id = await Api.SubmitAsync(FaultRig.Study.Replace("count: 40", "count: 4000"));
        var page = await OpenRunningAsync(id);
        var forecast = page.Locator(".forecast");
        await Expect(forecast).ToContainTextAsync(TimeLeft);
        StopWorkers();
        await Expect(forecast).ToContainTextAsync("No worker is running for the allocation model");
        Assert.Null((await Api.GetAsync($"studies/{id}"))["estimated_seconds_left"]);
        await BrowserRig.InspectAsync(page, "outage-workers");

        await rig.ReviveAsync();
        await Expect(forecast).ToContainTextAsync(TimeLeft);
    }

    [Fact]
    public async Task Workers_that_are_alive_and_finish_nothing_are_named_too()
    {
        var page = await OpenRunningAsync(await StartEndlessStudyAsync());
        await Expect(page.Locator(".forecast")).ToContainTextAsync("have finished none of it for over 18 s");
        await rig.MendAsync();
        await Expect(page.Locator(".status")).ToHaveTextAsync("completed");
    }

    [Fact]
    public async Task A_further_pass_can_be_stopped_in_its_section_or_after_its_filter_has_been_mended()
    {
        var id = await Api.CompleteAsync(Uncertain);
        await Api.AwaitAsync(id);
        var page = await OpenAsync($"/studies/{id}");
        await page.UnfoldAsync("When the plan fails");
        StopWorkers();
        var section = page.Locator("#failures");
        async Task AskAsync(string condition)
        {
            await section.Locator("[name=condition]").FillAsync(condition);
            await page.Keyboard.PressAsync("Enter");
        }

        await AskAsync("high_uptake > 70");
        await Expect(section).ToContainTextAsync("For 70 in a hundred, write 70%");
        await AskAsync("high_uptake ≥ 70% and high_uptake ≤ 90%");
        var leftover = page.Locator(".leftover");
        await Expect(leftover).ToHaveTextAsync(new Regex("high_uptake ?> ?70”"));
        await BrowserRig.InspectAsync(page, "further-passes", isSettled: false);
        await leftover.GetByText("Stop").ClickAsync();
        await Expect(leftover).ToHaveCountAsync(0);
        Assert.Equal(1, await rig.Platform.DecisionsAsync(id, "status = 'queued'"));

        await section.GetByText("Stop", new() { Exact = true }).DblClickAsync();
        await Expect(section).ToContainTextAsync("The analysis was stopped");
        Assert.Equal(2, await rig.Platform.DecisionsAsync(id, "status = 'cancelled'"));

        await rig.ReviveAsync();
        await page.PressAsync("Start it again");
        await Expect(section.Locator(".findings")).ToContainTextAsync("at most 90%");
        Assert.Equal(1, await rig.Platform.DecisionsAsync(id, "status = 'cancelled'"));
    }

    public override async ValueTask DisposeAsync()
    {
        // A test that failed may have left the database down.
        await rig.Servers.StartAsync();
        rig.Platform.Source.Clear();
        await rig.Platform.SqlAsync(
            "update jobs set status = 'cancelled', finished_at = now() where status in ('queued', 'running')"
        );
        await rig.MendAsync();
        await base.DisposeAsync();
    }

    protected override Task StartServerAsync() => rig.ReviveAsync();

    protected override async Task EnterAsync()
    {
        var page = await OpenAsync("/");
        await page.SignInAsync(Platform.AnnKey);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await page.CloseAsync();
    }

    protected override async Task<Guid> StartEndlessStudyAsync()
    {
        await rig.SabotageAsync(0, "hang");
        return await Api.SubmitAsync(StatementFaultTests.OneChunk);
    }

    private void StopWorkers() => Array.ForEach(rig.Workers, worker => worker.Process.Dispose());
}
