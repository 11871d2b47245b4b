using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

/// <summary>Nothing typed is lost, and nothing that was not chosen steers an answer unseen.</summary>
public sealed class DraftTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    private const string Pasted = """
        name: Pasted
        model: allocation
        inputs:
          doses: 4321
          high_demand: [1200, 1300]
          low_demand: {distribution: triangular, min: 2000, mode: 3000, max: 5000}
          target_high_service: 90%
        """;

    private ILocator OtherDrafts => Page.Labelled("Your other drafts").Locator("li");

    [Fact]
    public async Task A_value_behind_Not_sure_outlasts_a_reload_going_back_and_a_new_tier()
    {
        await Page.FollowAsync("Allocation");
        await Page.Named("high_uptake").FillAsync("130%");
        var unsure = Page.Locator("[data-field='inputs.high_uptake'] .unsure input");
        await unsure.CheckAsync();
        await Page.Named("high_uptake.low").FillAsync("90%");
        await Page.ReloadAsync();
        await Page.FollowAsync("Studies");
        await Page.GoBackAsync();
        await unsure.UncheckAsync();
        await Expect(Page.Named("high_uptake")).ToHaveValueAsync("130%");
        await Expect(Page.Locator("[data-name=chosen_reserve]")).ToHaveAttributeAsync("data-value", "5351");
        await Page.ReloadAsync();
        await unsure.CheckAsync();
        await Expect(Page.Named("high_uptake.low")).ToHaveValueAsync("90%");

        await Page.FollowAsync("Campaign");
        await Page.Named("tier2_uptake").FillAsync("130%");
        await Page.Labelled("Uptake of tier 2: not sure").CheckAsync();
        await Page.PressAsync("Add a tier");
        await Page.PressAsync("Remove tier 1");
        await Page.Labelled("Uptake of tier 1: not sure").UncheckAsync();
        await Expect(Page.Named("tier1_uptake")).ToHaveValueAsync("130%");
        await Page.PressAsync("Remove tier 1");
        await Page.PressAsync("Undo");
        await Expect(Page.Named("tier1_uptake")).ToHaveValueAsync("130%");
    }

    [Fact]
    public async Task An_unfinished_study_and_its_upload_outlast_whatever_else_opens_in_the_builder()
    {
        await Page.FollowAsync("New study");
        await Page.Labelled("Name").FillAsync("Half done");
        await Page.UploadAsync("A CSV, TSV or Excel file", "mine.csv", "coverage\n0.7\n0.8\n");

        await Page.FollowAsync("Allocation");
        await Page.PressAsync("Turn into a study");
        await Expect(Page.Labelled("Name")).ToHaveValueAsync("From the allocation calculator");
        await Expect(OtherDrafts).ToContainTextAsync("Half done, with mine.csv");
        await InspectAsync(Page, "other-drafts");

        // A draft that has been run is finished, and is not listed.
        await Page.Labelled("Name").FillAsync("Done");
        await Page.RunStudyAsync();
        await Page.PressAsync("Clone");
        await Expect(Page.Labelled("Name")).ToHaveValueAsync("Done");
        await GoAsync("/new/example/hpv-uncertain");
        await Expect(Page.Named("outage_mean_days.mode")).ToBeVisibleAsync();
        await Page.PressAsync("Start again");
        await Page.ReloadAsync();
        await Expect(OtherDrafts).ToHaveCountAsync(1);

        await Page.PressAsync("Open it");
        await Expect(Page.Labelled("Name")).ToHaveValueAsync("Half done");
        await Page.ExpectCountAsync("2 scenarios");
        await Page.PressAsync("Start again");
        await Page.PressAsync("Discard it");
        await Page.ReloadAsync();
        await Page.ExpectCountAsync("1 scenario");
        await Expect(OtherDrafts).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Neither_an_older_entry_of_the_history_nor_a_link_replaces_a_newer_draft()
    {
        var demand = Page.Named("daily_people");
        await Page.FollowAsync("Stockpile");
        await demand.FillAsync("111");
        await Page.FollowAsync("Studies");
        await Page.FollowAsync("Stockpile");
        await demand.FillAsync("222");
        await Page.GoBackAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Studies");
        await Page.GoBackAsync();
        await Expect(demand).ToHaveValueAsync("222");

        await GoAsync("/calculator/stockpile?daily_people=333");
        await Expect(demand).ToHaveValueAsync("333");
        await Expect(OtherDrafts).ToContainTextAsync("Daily demand 222");
        await demand.FillAsync("444");
        await Page.GoBackAsync();
        await Expect(demand).ToHaveValueAsync("222");
        await Expect(OtherDrafts).ToContainTextAsync("Daily demand 444");
        await Page.FollowAsync("Stockpile");
        await Expect(demand).ToHaveValueAsync("444");
    }

    [Theory]
    [InlineData("90%", "90", "target_high_service: 90\n")]
    [InlineData("doses: 4321", "dosess: 4321", "dosess: 4321\n")]
    [InlineData("name: Pasted", "output: [x]", "output: [x]\n")]
    public async Task Pasted_YAML_with_a_mistake_fills_the_form_mistake_and_all(string right, string wrong, string kept)
    {
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync(Pasted.Replace(right, wrong));
        await Page.Labelled("Name").FillAsync("Mine");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("^name: \"Mine\"\nmodel: allocation"));
        var yaml = await Page.Yaml().InputValueAsync();
        Assert.All([kept, "4321", "[1200, 1300]", "min: 2000, mode: 3000, max: 5000"], part =>
            Assert.Contains(part, yaml)
        );
        await Expect(Page.Locator(".count")).ToContainTextAsync("to mend");
    }

    [Theory]
    [InlineData("1300]", "1300")]
    [InlineData("max: 5000", "max: 5,000")]
    [InlineData("triangular", "triangle")]
    [InlineData("doses: 4321", "doses: 4321\n  doses: 1234")]
    public async Task YAML_that_the_form_cannot_hold_locks_it_until_it_is_mended_or_set_aside(
        string right,
        string wrong
    )
    {
        var name = Page.Labelled("Name");
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync(Pasted.Replace(right, wrong));
        await Expect(Page.GetByText("The form cannot hold all of the YAML")).ToBeVisibleAsync();
        await Expect(name).ToBeDisabledAsync();

        await Page.PressAsync("Keep the YAML as another draft, and use the form");
        await Expect(name).ToBeEnabledAsync();
        await Page.PressAsync("Open it");
        await Expect(Page.Yaml()).ToHaveValueAsync(Pasted.Replace(right, wrong));
        await Page.Yaml().FillAsync(Pasted);
        await Expect(name).ToBeEnabledAsync();
        await Expect(Page.Named("low_demand.max")).ToHaveValueAsync("5000");
    }

    [Fact]
    public async Task What_is_out_of_use_outlasts_an_edit_of_the_YAML_another_model_and_a_reload()
    {
        await Page.FollowAsync("New study");
        await Page.MakeUncertainAsync("Coverage", "60%", "85%");
        await Page.Named("coverage").SelectOptionAsync("fixed");
        await Page.Yaml().FillAsync((await Page.Yaml().InputValueAsync()).Replace("5500", "77"));
        await Page.GetByLabel("Model").SelectOptionAsync("campaign");
        await Page.ReloadAsync();
        await Page.GetByLabel("Model").SelectOptionAsync("stockpile");
        await Page.Named("coverage").SelectOptionAsync("uncertain");
        await Expect(Page.Labelled("Coverage: highest")).ToHaveValueAsync("85%");
        await Expect(Page.Named("daily_people.value")).ToHaveValueAsync("77");
    }

    [Fact]
    public async Task No_fold_hides_a_value()
    {
        await Page.FollowAsync("Stockpile");
        await Page.Named("daily_people").FillAsync("20");
        await Page.Named("stock_in_hand").FillAsync("");
        await Expect(Page.Locator("[data-name=required_stockpile]")).ToHaveAttributeAsync("data-value", "8798");
        await Expect(Page.Locator("[aria-label=Outage] summary")).ToContainTextAsync("Production capacity: 1.1");

        string[] forms =
        [
            "/calculator/stockpile",
            "/calculator/allocation",
            "/calculator/campaign",
            "/calculator/stockpile?stockpile_step=25000",
            "/new",
            "/new/example/hpv-uncertain",
        ];
        foreach (var form in forms)
        {
            await GoAsync("/");
            await Expect(Page.Locator("h1")).ToHaveTextAsync("Studies");
            await GoAsync(form);
            await Expect(Page.Locator(".more").First).ToBeVisibleAsync();
            var hidden = Page.Locator(".more:not([open]) input:not([type])");
            Assert.Equal("", await hidden.EvaluateAllAsync<string>("boxes => boxes.map(box => box.value).join('')"));
        }
    }

    [Fact]
    public async Task Examples_are_named_beside_Run_and_an_untouched_risk_stays_out_of_a_budget()
    {
        var examples = Page.Locator(".examples");
        await Page.FollowAsync("Stockpile");
        await Page.Named("daily_people").FillAsync("20");
        await Page.PressAsync("Turn into a study");
        await Expect(examples).ToContainTextAsync("Acceptable risk 10%");
        await Expect(examples).Not.ToContainTextAsync("Daily demand");

        await Page.UnfoldAsync("One budget");
        await Page.Labelled("Budget").FillAsync("$600 M");
        await Expect(Page.Yaml()).Not.ToHaveValueAsync(new Regex("max_risk|stock_in_hand|price_per_dose"));
        await Page.Named("max_risk").SelectOptionAsync("fixed");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("max_risk: 10%"));

        await Page.PressAsync("Clear the examples");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("inputs:\n  daily_people: 20\n  max_risk: 10%\nbudget"));
    }

    [Fact]
    public async Task A_draft_that_is_too_large_to_keep_says_so_and_outlasts_a_visit_elsewhere()
    {
        await Page.FollowAsync("New study");
        await Page.ExpectCountAsync("1 scenario");
        await Page.EvaluateAsync(
            """
            for (let size = 1 << 22; size > 0; size >>= 1) {
              try { sessionStorage.setItem(size, 'x'.repeat(size)); } catch {}
            }
            """
        );
        await Page.Labelled("Name").FillAsync(new string('n', 400));
        await Expect(Page.GetByText("no room to keep this draft")).ToBeVisibleAsync();
        await Page.FollowAsync("Studies");
        await Page.FollowAsync("New study");
        await Expect(Page.Labelled("Name")).ToHaveValueAsync(new string('n', 400));
    }
}
