using System.Text.RegularExpressions;
using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Browser;
using VaxPlan.IntegrationTests.Ui;
using static Microsoft.Playwright.Assertions;

namespace VaxPlan.IntegrationTests.Outages;

/// <summary>Each test has a <c>vaxplan ui</c> of its own, which starts again on the same port.</summary>
public sealed class LocalOutageTests(BrowserRig browser) : OutageTests(browser), IClassFixture<BrowserRig>
{
    private const string SlowToCompare = """
        model: campaign
        tiers:
          - {name: staff, people: 120, uptake: {distribution: uniform, min: 0.5, max: 1}}
          - {name: others, people: 1500, uptake: 0.45}
        deliveries: [250, 100, 100, 100, 50, 0]
        inputs: {policy: [first_come, dynamic]}
        sampling: {samples: 65536}
        """;

    private readonly Scratch folder = new();
    private readonly int port = Scratch.FreePort();
    private LocalUi? ui;

    protected override Client Api => ui!.Api;

    protected override string Url => ui!.Url;

    protected override Child Server => ui!.Process;

    [Fact]
    public async Task A_long_comparison_can_be_stopped_and_started_again_while_its_study_runs_on()
    {
        var id = await Api.SubmitAsync(SlowToCompare);
        var page = await OpenRunningAsync(id);
        var section = page.Locator("section", new() { Has = page.GetByText("The comparison") }).First;
        await page.PressAsync("Stop");
        await Expect(section).ToContainTextAsync("The comparison was stopped");
        await page.PressAsync("Start it again");
        await Expect(section.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Expect(page.Locator(".status")).ToHaveTextAsync("running");
    }

    [Fact]
    public async Task Slow_sections_in_all_tabs_together_leave_two_connections_free()
    {
        var id = await Api.CompleteAsync(Small);
        var tabs = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => OpenAsync($"/studies/{id}")));
        var underWay = 0;
        var release = new TaskCompletionSource();
        await Profile.RouteAsync(new Regex(@"/(rows|inputs)\?"), async route =>
        {
            Interlocked.Increment(ref underWay);
            await release.Task;
            await route.ContinueAsync();
        });
        foreach (var tab in tabs)
        {
            await tab.Locator("#rows > summary").ClickAsync();
            await tab.Locator("#inputs > summary").ClickAsync();
        }

        // By its next look at the study, the last tab has long since tried for a turn.
        await Eventually.HoldsAsync(() => underWay >= 4);
        await tabs[^1].WaitForResponseAsync("**/standing");
        await tabs[^1].WaitForResponseAsync("**/standing");
        Assert.Equal(4, underWay);
        release.SetResult();
        await Task.WhenAll(tabs.Select(tab => Expect(tab.Locator("#rows tbody tr")).ToHaveCountAsync(2)));
    }

    public override async ValueTask DisposeAsync()
    {
        ui?.Dispose();
        folder.Dispose();
        await base.DisposeAsync();
    }

    protected override async Task StartServerAsync()
    {
        // With one thread, an endless study leaves a core for the other tests.
        var isRestart = ui is not null;
        var command = LocalUi.Command(folder.Folder, "--port", $"{port}");
        ui = await LocalUi.WhenReadyAsync(new(command, [new("DOTNET_PROCESSOR_COUNT", "1")]));
        if (isRestart)
        {
            await EnterAsync();
        }
    }

    // As `vaxplan ui` does whenever it starts.
    protected override async Task EnterAsync()
    {
        var page = await Profile.NewPageAsync();
        await page.GotoAsync(ui!.Link);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await page.CloseAsync();
    }

    protected override Task<Guid> StartEndlessStudyAsync() => Api.SubmitAsync(UiStudies.Endless);
}
