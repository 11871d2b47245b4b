using VaxPlan.IntegrationTests.Decisions;

namespace VaxPlan.IntegrationTests.Released;

/// <summary>Recommendations, comparisons and periods keep their routes, flags, members and views.</summary>
[Collection(SharedPlatform.ForAnalyses)]
public class DecisionPromises(SharedPlatform shared)
{
    private const string Since = "0.2.0";

    private static readonly string Campaign = Local.Example("campaign-clinic");

    private Client Ann => shared.Ann;

    [Fact]
    public async Task Routes()
    {
        var seen = new Observations("api-decisions.json", Since);
        var api = new ApiCalls(Ann, seen);
        await api.OfStudyAsync(
            "stocks",
            DecisionStudies.Stockpile,
            "recommendation",
            "recommendation?where=label=South",
            $"{DecisionStudies.Cheapest}&require=shortage_probability<=0.2&where=label=South",
            "comparison?compare=stockpile&maximize=expected_minimum_supply",
            "comparison",
            "periods"
        );
        await api.OfStudyAsync("reserves", DecisionStudies.Allocation, "recommendation");
        await api.OfStudyAsync("a budget", DecisionStudies.Budget, "recommendation");
        await api.OfStudyAsync("a certain study", DecisionStudies.Certain, "recommendation");
        await api.OfStudyAsync("a campaign", Campaign, "periods?scenario=4", "comparison");
        await api.SendAsync("POST periods", HttpMethod.Post, "periods?scenario=4", Campaign);

        seen.AssertSeen("recommendation of stocks", "status 200", ".results[].plan.stockpile number");
        seen.AssertSeen("periods?scenario=4 of a campaign", "status 200", ".at.policy string");
        seen.AssertSeen("periods of stocks", "status 400");
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Commands()
    {
        var seen = new Observations("decide.json", Since);
        using var cli = new CommandLine(seen) { Environment = Ann.Environment };
        cli.Write("stocks.yaml", DecisionStudies.Stockpile);

        Assert.NotNull((await cli.JsonAsync("run stocks.yaml --json"))["recommendation"]);
        Assert.Null((await cli.JsonAsync("run stocks.yaml --json --no-recommendation"))["recommendation"]);
        Assert.Null((await cli.JsonAsync("analyze stocks.yaml --json --no-recommendation"))["recommendation"]);

        var cheapest = await cli.JsonAsync(
            "analyze stocks.yaml --json --compare stockpile --minimize stockpile_cost "
                + "--require 'shortage_probability<=0.2'"
        );
        Assert.Contains("shortage_probability", cheapest["comparison"]!.ToJsonString());

        cli.Id = await Ann.CompleteAsync(DecisionStudies.Stockpile);
        var safest = await cli.JsonAsync("analyze ID --json --compare stockpile --maximize expected_minimum_supply");
        Assert.Contains("expected_minimum_supply", safest["comparison"]!.ToJsonString());

        cli.Id = await Ann.CompleteAsync(Campaign);
        var periods = await cli.JsonAsync("periods ID --scenario 4 --json");
        Assert.Equal("dynamic", (string?)periods["at"]!["policy"]);
        seen.AssertNothingReleasedIsLost();
    }

    [Fact]
    public async Task Views()
    {
        var seen = new Observations("sql-decisions.json", Since);
        foreach (var view in new[] { "study_recommendation", "study_information", "study_budget", "study_comparison" })
        {
            await seen.AddRelationAsync(shared.Platform, view, $"public.{view}");
            seen.AssertSeen(view, "study_id uuid", "readable by vaxplan_analyst");
        }

        seen.AssertNothingReleasedIsLost();
    }
}
