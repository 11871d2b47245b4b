using System.Text.Json.Nodes;
using VaxPlan.Models.Declaration;
using VaxPlan.Models.Live.Forecasting;

namespace VaxPlan.UnitTests.Live;

/// <summary>One of the real campaigns of <c>rollouts.json</c>, and that file's way of scoring a forecast.</summary>
/// <param name="Weekly">Each group's doses.</param>
/// <param name="LikeLastWeek">The score that the file gives that rule.</param>
internal sealed record RealRollout(Dictionary<string, double[]> Weekly, (double Loss, double Inside) LikeLastWeek)
{
    public static Dictionary<string, RealRollout> All { get; } =
        JsonNode
            .Parse(Repository.Read("tests/UnitTests/Reference/rollouts.json"))!
            .AsObject()
            .ToDictionary(each => each.Key, each => Read(each.Value!));

    public (double Loss, double Inside) Score(ForecastConstants constants) =>
        Score(known =>
            DemandForecast
                .Of([.. known.Select(weeks => new DemandHistory(weeks))], PeriodLength.Week, constants)
                .Select(forecast => forecast.Over(4))
                .Select(demand => new[] { demand.Quantile(0.1), demand.Quantile(0.5), demand.Quantile(0.9) })
        );

    /// <param name="rule">From each group's weeks so far to three percentiles of its next four together.</param>
    public (double Loss, double Inside) Score(Func<List<double[]>, IEnumerable<double[]>> rule)
    {
        List<(double Loss, bool Held)> scores = [];
        var groups = Weekly.Values.ToList();
        for (var week = 4; week + 4 <= groups[0].Length; week++)
        {
            foreach (var (weeks, range) in groups.Zip(rule(groups.ConvertAll(all => all[..week]))))
            {
                var came = weeks.Skip(week).Take(4).Sum();
                double Pinball(double quantile, double probability) =>
                    Math.Log((20 + came) / (20 + quantile)) * (came > quantile ? probability : probability - 1);
                scores.Add((range.Zip([0.1, 0.5, 0.9], Pinball).Average(), came >= range[0] && came <= range[2]));
            }
        }

        return (scores.Average(each => each.Loss), scores.Average(each => each.Held ? 1 : 0));
    }

    private static RealRollout Read(JsonNode campaign) =>
        new(
            campaign["weekly"]!
                .AsObject()
                .ToDictionary(each => each.Key, each => each.Value!.AsArray().GetValues<double>().ToArray()),
            ((double)campaign["like_last_week"]!["loss"]!, (double)campaign["like_last_week"]!["inside"]!)
        );
}
