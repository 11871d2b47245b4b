using System.Text.RegularExpressions;
using Microsoft.Playwright;
using VaxPlan.IntegrationTests.Decisions;
using VaxPlan.IntegrationTests.Findings;
using VaxPlan.IntegrationTests.Released;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>What the pages do only on the platform, and the journeys that both modes must take.</summary>
[Collection(SharedPlatform.Name)]
public sealed class PlatformPageTests(SharedPlatform shared, BrowserRig browser)
    : IClassFixture<BrowserRig>,
        IAsyncLifetime
{
    private IPage page = null!;

    public async ValueTask InitializeAsync()
    {
        page = await browser.OpenAsync(shared.Api.Url);
        await page.SignInAsync(Platform.AnnKey);
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Signing_in_needs_a_known_key_and_a_newcomer_finds_the_examples_but_nobody_s_draft()
    {
        Assert.Equal("", await page.EvaluateAsync<string>("document.cookie"));
        await page.FollowAsync("New study");
        await page.Labelled("Name").FillAsync("Ann's secret");
        await page.PressAsync("Sign out");
        await page.SignInAsync("wrong");
        await Expect(page.GetByText("That key is not known")).ToBeVisibleAsync();
        await InspectAsync(page, "sign-in");

        var bob = new Client(shared.Api.Url, Platform.BobKey);
        var studies = (await bob.GetAsync("studies"))["studies"]!.AsArray();
        await Task.WhenAll(studies.Select(study => bob.DeleteAsync((Guid)study!["id"]!)));
        await page.SignInAsync(Platform.BobKey);
        await Expect(page.GetByText("No studies yet")).ToBeVisibleAsync();
        await InspectAsync(page, "empty");
        await page.FollowAsync("New study");
        await Expect(page.Labelled("Name")).ToHaveValueAsync("");
    }

    [Fact]
    public Task The_tutorial_leads_from_a_spreadsheet_to_a_report() =>
        Journeys.TutorialAsync(page, picture: (_, _) => Task.CompletedTask);

    [Fact]
    public Task The_campaign_calculator_leads_to_a_study_that_compares_policies() => Journeys.CampaignAsync(page);

    [Fact]
    public async Task A_study_can_be_watched_as_its_findings_change_and_be_cancelled_retried_and_deleted()
    {
        await page.FollowAsync("New study");
        var study = Local.Example("hpv-uncertain").Replace("saltelli, samples: 4096", "sobol, samples: 50000000");
        await page.Yaml().FillAsync(study);
        await page.ExpectCountAsync("50 M scenarios");
        await page.PressAsync("Run study");
        await Expect(page.GetByText(new Regex("about .* left"))).ToBeVisibleAsync();
        await page.UnfoldAsync("Findings");
        var partial = page.Locator("#findings .warning", new() { HasText = "Partial" });
        await Expect(partial).Not.ToHaveTextAsync(await partial.InnerTextAsync());

        await page.PressAsync("Cancel");
        await Expect(page.Locator(".status")).ToHaveTextAsync("cancelled");
        await page.UnfoldAsync("Rows", "In SQL");
        await Expect(page.Locator("#rows")).ToContainTextAsync("only the scenarios so far");
        await Expect(page.Locator("pre")).ToContainTextAsync("select * from results.");

        await page.PressAsync("Retry");
        await Expect(page.Labelled("Scenarios computed")).ToBeVisibleAsync();
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        var deleted = page.StudyId();
        await page.PressAsync("Delete");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Studies");
        await shared.Ann.GetAsync($"studies/{deleted}", HttpStatusCode.NotFound);

        // The browser logs the 404 itself.
        await page.GoBackAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("There is no such study");
        browser.Complaints.RemoveAll(complaint => complaint.Contains("404"));
    }

    [Fact]
    public async Task A_study_built_to_keep_only_findings_waits_with_progress_for_a_new_question()
    {
        await page.FollowAsync("New study");
        await page.Yaml().FillAsync(FindingsStudies.Sampled("sobol", samples: 1024));
        await page.ExpectCountAsync("2,048 scenarios");
        await page.UnfoldAsync("What to keep");
        await page.Named("keep").PickAsync("Only the findings");
        var id = await page.RunStudyAsync();
        Assert.Null((await shared.Ann.GetAsync($"studies/{id}"))["results_table"]);
        await Expect(page.GetByText("In SQL")).ToHaveCountAsync(0);

        var failures = page.Locator("#failures");
        await page.UnfoldAsync("When the plan fails", "Rows");
        await Expect(page.Locator("#rows tbody tr")).ToHaveCountAsync(25);
        await using (await PausedWorkers.BeginAsync(shared))
        {
            await failures.GetByLabel("Condition 1 value").FillAsync("60%");
            await page.Keyboard.PressAsync("Enter");
            await Expect(failures.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        }

        await Expect(failures.Locator(".findings")).ToContainTextAsync("above 60%");
    }

    [Fact]
    public async Task A_recommendation_shows_that_it_waits_for_a_worker_and_can_be_stopped_and_started_again()
    {
        var section = page.Locator("#recommendation");
        await using (await PausedWorkers.BeginAsync(shared))
        {
            var id = await shared.Ann.SubmitAsync(DecisionStudies.Stockpile);
            await page.GotoAsync($"{shared.Api.Url}/#/studies/{id}");
            await Expect(section.GetByRole(AriaRole.Status)).ToContainTextAsync("waiting for a worker");
            await page.PressAsync("Cancel");
            await Expect(section).ToContainTextAsync("was stopped");
            await page.PressAsync("Start it again");
            await Expect(section.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        }

        // The study stays cancelled, since its recommendation needs no rows.
        await Expect(section.Locator(".answer").Last).ToContainTextAsync("Hold");
        await Expect(page.Locator(".status")).ToHaveTextAsync("cancelled");
    }
}
