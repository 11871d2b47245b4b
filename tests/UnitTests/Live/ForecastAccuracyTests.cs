using VaxPlan.Models.Live.Forecasting;

namespace VaxPlan.UnitTests.Live;

public sealed class ForecastAccuracyTests
{
    // Every fitted constant, with the values among which a fit chooses. A fit starts from the first of each, which is
    // far from the shipped one: next to no trend, no dips and no fading.
    private static readonly (double[] Values, Func<ForecastConstants, double, ForecastConstants> Set)[] Choices =
    [
        ([0.25, 0.5, 0.75, 0.9], (constants, value) => constants with { Damping = value }),
        ([1, 2 / 3.0, 1 / 3.0, 0.1], (constants, value) => constants with { DipBelieved = value }),
        ([0.6, 0.3, 0.15], (constants, value) => constants with { LargeStep = value }),
        ([0, 1 / 3.0, 2 / 3.0], (constants, value) => constants with { TrendMemory = value }),
        ([0, 0.5, 1, 2], (constants, value) => constants with { Fade = value }),
        ([2, 5, 10], (constants, value) => constants with { RisingWeeks = value }),
        ([2, 1.5, 1.25, 1], (constants, value) => constants with { Width = value }),
        ([0.5, 0.35, 0.2], (constants, value) => constants with { PriorMiss = value }),
    ];

    private static readonly List<RealRollout> Campaigns = [.. RealRollout.All.Values];

    [Fact]
    public void Our_scoring_gives_the_published_figures_for_like_last_week()
    {
        Assert.Equal(6, Campaigns.Count);
        foreach (var campaign in Campaigns)
        {
            var (loss, inside) = campaign.Score(known =>
                known.Select(weeks => new[] { 2 * weeks[^1], 4 * weeks[^1], 8 * weeks[^1] })
            );

            Assert.Equal(campaign.LikeLastWeek.Loss, loss, 0.00005);
            Assert.Equal(campaign.LikeLastWeek.Inside, inside, 0.005);
        }
    }

    [Fact]
    public void Fitted_without_a_campaign_it_beats_like_last_week_on_that_one()
    {
        Dictionary<(int, ForecastConstants), (double Loss, double Inside)> scores = [];
        (double Loss, double Inside) Score(int campaign, ForecastConstants constants) =>
            scores.TryGetValue((campaign, constants), out var score)
                ? score
                : scores[(campaign, constants)] = Campaigns[campaign].Score(constants);

        var all = Enumerable.Range(0, Campaigns.Count).ToList();
        ForecastConstants FitWithout(int left) =>
            Fit(constants => all.Where(other => other != left).Sum(other => Score(other, constants).Loss));

        AssertAccurate(all.ConvertAll(left => Score(left, FitWithout(left))));
    }

    [Fact]
    public void The_shipped_constants_do_as_well() =>
        AssertAccurate(Campaigns.ConvertAll(campaign => campaign.Score(ForecastConstants.Fitted)));

    // Makes the one change that helps most, until none does.
    private static ForecastConstants Fit(Func<ForecastConstants, double> loss)
    {
        var best = Choices.Aggregate(new ForecastConstants(), (so, choice) => choice.Set(so, choice.Values[0]));
        while (true)
        {
            var next = Choices
                .SelectMany(choice => choice.Values, (choice, each) => choice.Set(best, each))
                .MinBy(loss)!;
            if (loss(next) >= loss(best))
            {
                return best;
            }

            best = next;
        }
    }

    private static void AssertAccurate(List<(double Loss, double Inside)> scores)
    {
        var ratio = scores.Sum(score => score.Loss) / Campaigns.Sum(campaign => campaign.LikeLastWeek.Loss);
        var inside = scores.Average(score => score.Inside);
        var each = scores.Zip(Campaigns, (score, campaign) => score.Loss / campaign.LikeLastWeek.Loss).ToList();
        var listed = string.Join(", ", each.Select(own => $"{own:F2}"));
        TestContext.Current.TestOutputHelper!.WriteLine($"Loss {ratio:F3} ({listed}), inside {inside:F3}");

        Assert.InRange(ratio, 0, 0.85);
        Assert.InRange(each.Average(), 0, 0.85);
        Assert.InRange(inside, 0.72, 0.88);
    }
}
