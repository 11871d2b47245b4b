using System.Text.RegularExpressions;
using VaxPlan.IntegrationTests.Decisions;
using static Microsoft.Playwright.Assertions;
using static VaxPlan.IntegrationTests.Browser.BrowserRig;

namespace VaxPlan.IntegrationTests.Browser;

public sealed class BuilderTests(SharedLocalUi local, BrowserRig browser) : LocalPages(local, browser)
{
    [Fact]
    public async Task Percentiles_ranges_and_a_correlation_are_entered_run_and_come_back_in_a_clone()
    {
        await Page.FollowAsync("New study");
        await Page.Named("outage_mean_days").SelectOptionAsync("uncertain");
        await Page.Named("outage_mean_days.distribution").SelectOptionAsync("lognormal");
        await Page.Named("outage_mean_days.form").SelectOptionAsync("two percentiles");
        await Page.Named("outage_mean_days.lower value").FillAsync("60");
        await Page.Named("outage_mean_days.upper value").FillAsync("300");
        await Expect(Page.GetByText("has mean 151.2 and sd 78.64")).ToBeVisibleAsync();

        await Page.Named("ramp_days").SelectOptionAsync("uncertain");
        await Page.Named("ramp_days.distribution").SelectOptionAsync("gamma");
        await Page.Named("ramp_days.form").SelectOptionAsync("shape and scale");
        await Page.Named("ramp_days.shape").FillAsync("4");
        await Page.Named("ramp_days.scale").FillAsync("20");
        await Page.Named("coverage").SelectOptionAsync("list");
        await Page.Named("coverage.values").FillAsync("0.57, 70% to 90% step 10%");

        await Page.Named("daily_people").SelectOptionAsync("uncertain");
        await Page.Named("daily_people.distribution").SelectOptionAsync("percentiles");
        await Page.PressAsync("Add a percentile");
        await Expect(Page.Named("daily_people.percentile 4")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("90");
        foreach (var (index, value) in new[] { "4000", "5000", "7k", "9000" }.Index())
        {
            await Page.Named($"daily_people.value {index + 1}").FillAsync(value);
        }

        await Expect(Page.Locator("#daily_people-mistake")).ToContainTextAsync("is given twice");
        await Page.Named("daily_people.percentile 4").FillAsync("99");
        await Expect(Page.GetByText("“p90” is read as 7000 people a day.")).ToBeVisibleAsync();

        await Page.UnfoldAsync("Correlations");
        await Page.PressAsync("Add a correlation");
        var rank = Page.Locator(".correlation input");
        await rank.FillAsync("7");
        await Expect(Page.Locator("[data-field=correlations] .mistake")).ToContainTextAsync("from -1 to 1");
        await rank.FillAsync("0.7");
        await Page.ExpectCountAsync("4,096 scenarios");
        await InspectAsync(Page, "builder-distributions");

        await Page.RunStudyAsync();
        await Page.PressAsync("Clone");
        await Expect(Page.Named("outage_mean_days.upper value")).ToHaveValueAsync("300");
        await Expect(Page.Named("ramp_days.scale")).ToHaveValueAsync("20");
        await Expect(Page.Named("coverage.values")).ToHaveValueAsync("57%, 70% to 90% step 10%");
        await Expect(rank).ToHaveValueAsync("0.7");
        await Expect(Page.Named("daily_people.value 4")).ToHaveValueAsync("9000");
        await Page.PressAsync("Remove the last");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("p10: 4000, p50: 5000, p90: 7000}"));

        await Page.Locator(".correlation button").ClickAsync();
        await Expect(Page.Yaml()).Not.ToHaveValueAsync(new Regex("correlations"));
    }

    [Fact]
    public async Task Lists_are_read_as_typed_and_words_are_ticked()
    {
        await Page.FollowAsync("New study");
        await Page.Named("ramp_days").SelectOptionAsync("list");
        await Page.Named("ramp_days.values").FillAsync("30,5; 40,5");
        await Expect(Page.Locator("#ramp_days-mistake")).ToContainTextAsync("Write 30.5");
        await Page.Named("ramp_days.values").FillAsync("60,120,180");
        await Expect(Page.GetByText("Read as 3 values: 60; 120; 180 days.")).ToBeVisibleAsync();
        await Page.Named("daily_people").SelectOptionAsync("list");
        await Page.Named("daily_people.values").FillAsync("5,500");
        await Expect(Page.Locator(".warning")).ToContainTextAsync("one number 5500, but could be 5 and 500");
        await Page.Named("daily_people.values").FillAsync("300\n150\n");
        await Page.ExpectCountAsync("6 scenarios");
        await InspectAsync(Page, "builder-lists");
        await Page.Named("daily_people").SelectOptionAsync("fixed");
        await Page.Named("ramp_days.values").FillAsync("60, 120, 180");
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex(@"ramp_days: \[60, 120, 180]"));
        await Page.ExpectCountAsync("3 scenarios");

        await Page.Locator("[aria-label=Outage] summary").ClickAsync();
        await Page.Named("outage_distribution").SelectOptionAsync("list");
        await Page.Labelled("Gamma").CheckAsync();
        await Page.ExpectCountAsync("9 scenarios");
    }

    [Fact]
    public async Task Pasted_YAML_fills_the_form_and_a_tornado_follows()
    {
        await Page.FollowAsync("New study");
        await Page.Yaml().FillAsync(Local.Example("hpv-uncertain").Replace("saltelli, samples: 4096", "one_at_a_time"));
        await Expect(Page.Named("outage_mean_days.mode")).ToHaveValueAsync("120");
        await Page.RunStudyAsync();
        await Page.UnfoldAsync("What drives the answer");
        await Expect(Page.Locator("[data-chart=tornado]")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Surveys_are_kept_in_a_clone_checked_changed_and_answered()
    {
        await OpenAsync(DecisionStudies.Surveyed);
        await Expect(Page.Locator("#recommendation [data-chart=survey]")).ToBeVisibleAsync();
        await InspectAsync(Page, "surveys");
        await Page.PressAsync("Clone");
        var poll = Page.Locator(".survey").First;
        await Expect(poll.GetByLabel("People asked")).ToHaveValueAsync("20; 200");
        await Expect(poll.GetByLabel("Bias")).ToHaveValueAsync("0.02");

        await poll.GetByLabel("People asked").FillAsync("0");
        await Expect(Page.Locator("[data-field=surveys] .mistake")).ToContainTextAsync("must be a whole number");
        await poll.GetByLabel("People asked").FillAsync("50; 2k; 500");
        await Page.PressAsync("Add a survey");
        var added = Page.Locator(".survey").Last;
        await added.GetByLabel("Cost").First.FillAsync("3 M");
        await added.GetByText("Measure another input").ClickAsync();
        await added.Locator("select").Last.SelectOptionAsync("exact");
        await Expect(Page.Locator("[data-field=surveys] .mistake")).ToBeEmptyAsync();
        await Expect(Page.Yaml()).ToHaveValueAsync(new Regex("coverage: {people: 1000}, outage_mean_days: exact"));
        await InspectAsync(Page, "builder-surveys");

        var surveys = (await Api.AwaitAsync(await Page.RunStudyAsync()))["results"]![0]!["surveys"]!.AsArray();
        Assert.Equal([DecisionStudies.OddLabel, "audit", "Survey 3"], surveys.Select(each => $"{each!["name"]}"));
        Assert.Equal([50, 500, 2000], surveys[0]!["by_size"]!.AsArray().Select(each => (int)each!["people"]!));
        Assert.Equal(3e6, (double)surveys[2]!["cost"]!);
        await Expect(Page.Locator("#recommendation")).ToContainTextAsync("The survey “Survey 3” would save about");
    }

    [Fact]
    public async Task A_budget_is_kept_checked_and_changed()
    {
        await OpenAsync(DecisionStudies.Budget);
        await Page.PressAsync("Clone");
        var budget = Page.Labelled("Budget");
        await Expect(budget).ToHaveValueAsync("40000000; 90000000");
        await budget.FillAsync("-5");
        await Expect(Page.Locator("[data-field=budget] .mistake")).ToContainTextAsync("must be at least 0");
        await budget.FillAsync("$30 M; 5e7");
        await Expect(Page.Locator("[data-field=budget] .mistake")).ToBeEmptyAsync();

        var report = await Api.AwaitAsync(await Page.RunStudyAsync());
        Assert.Equal([3e7, 5e7], report["budgets"]!.AsArray().Select(each => (double)each!["budget"]!));
        await Expect(Page.Locator("#recommendation .answer")).ToHaveCountAsync(3);
        await InspectAsync(Page, "budget");
    }
}
