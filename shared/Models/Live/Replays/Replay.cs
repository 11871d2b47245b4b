using System.Text.Json.Serialization;
using VaxPlan.Models.Live.Forecasting;
using VaxPlan.Models.Live.Ledgers;

namespace VaxPlan.Models.Live.Replays;

/// <summary>The forecast that each past period would have been planned on, from the counts known then.</summary>
/// <param name="ScoredFrom">The first day of the first period whose forecasts count in the scores.</param>
/// <param name="LeftOut">How many earlier periods were not replayed, to bound the work.</param>
/// <param name="Demand">The score of the forecasts for one period.</param>
/// <param name="Demand4">That of those for four together.</param>
/// <param name="Periods">All groups together, oldest first.</param>
/// <param name="Groups">In the ledger's order.</param>
internal sealed record Replay(
    DateOnly ScoredFrom,
    int LeftOut,
    Score Demand,
    [property: JsonPropertyName("demand_4")] Score Demand4,
    IReadOnlyList<ReplayedTotal> Periods,
    IReadOnlyList<ReplayedGroup> Groups
)
{
    // Forecasts from fewer counts are not scored, once the campaign is long enough to do without them.
    private const int WarmUp = 4;

    // Each replayed period reads the logs again. These keep a replay to a few seconds and megabytes.
    private const long MostCountsRead = 8_000_000;
    private const int MostForecasts = 30_000;
    private const int FewestPeriods = GroupPlan.PeriodsAhead + 1;

    /// <param name="planner">The model's.</param>
    /// <param name="scenario">As at the study's <c>as_of</c>.</param>
    /// <param name="latest">The most periods that are wanted.</param>
    public static Replay Of(LivePlanner planner, LiveScenario scenario, int latest = int.MaxValue)
    {
        var ledger = planner.Ledger;
        var counted = ledger.HasCounts ? ledger.Given.Min(entry => entry.Period) : ledger.Periods;
        var earliest = Math.Min(counted + 1, ledger.Periods);
        var from = Math.Max(earliest, ledger.Periods - Math.Min(latest, Affordable(ledger)));
        var isShort = ledger.Periods - counted < WarmUp + GroupPlan.PeriodsAhead;
        var scoredFrom = Math.Max(from, isShort ? 0 : counted + WarmUp);

        var outcomes = ledger.Groups.Zip(planner.Histories(ledger, scenario), Outcomes.Of).ToList();
        var replayed = ledger.Groups.ConvertAll(_ => new List<ReplayedPeriod>());
        for (var period = from; period < ledger.Periods; period++)
        {
            scenario.Cancellation.ThrowIfCancellationRequested();
            var then = scenario.With([.. ledger.Total.Received[period..], .. scenario.Deliveries]);
            var histories = planner.Histories(ledger.Before(period), then);
            foreach (var (group, forecast) in DemandForecast.Of(histories, ledger.Period).Index())
            {
                Forecasted Beside(DemandDistribution demand, int periods)
                {
                    var (low, median, high) = DemandRange.Of(demand);
                    var (came, limited) = outcomes[group].Over(period, periods);
                    return new(
                        low,
                        median,
                        high,
                        LikeLastWeek(histories[group], ledger.Period, periods),
                        came,
                        limited
                    );
                }

                var ahead = Beside(forecast.Over(GroupPlan.PeriodsAhead), GroupPlan.PeriodsAhead);
                replayed[group].Add(new(ledger.FirstDayOf(period), Beside(forecast.In(0), 1), ahead));
            }
        }

        (Score Next, Score Four) ScoresOf(IEnumerable<List<ReplayedPeriod>> groups)
        {
            var scored = groups.SelectMany(periods => periods.Skip(scoredFrom - from)).ToList();
            return (Score.Of(scored.Select(each => each.Demand)), Score.Of(scored.Select(each => each.Demand4)));
        }

        ReplayedGroup GroupOf(Account account, List<ReplayedPeriod> periods)
        {
            var (next, four) = ScoresOf([periods]);
            return new(account.Name, next, four, periods);
        }

        var overall = ScoresOf(replayed);
        return new(
            ledger.FirstDayOf(scoredFrom),
            from - earliest,
            overall.Next,
            overall.Four,
            [.. replayed.SelectMany(periods => periods).GroupBy(each => each.Date).Select(ReplayedTotal.Of)],
            [.. ledger.Groups.Zip(replayed, GroupOf)]
        );
    }

    private static int Affordable(Ledger ledger)
    {
        var countsRead = 1 + ledger.Given.LongCount() + ((long)ledger.Groups.Count * ledger.Periods);
        var periods = Math.Min(MostCountsRead / countsRead, MostForecasts / Math.Max(1, ledger.Groups.Count));
        return (int)Math.Max(FewestPeriods, periods);
    }

    // A day is like the same day of last week, since yesterday may have been a Sunday.
    private static double? LikeLastWeek(DemandHistory known, PeriodLength length, int periods)
    {
        var past = known.Served.Count;
        double Latest(int from, int stride)
        {
            var period = from;
            while (period >= 0 && double.IsNaN(known.Served[period]))
            {
                period -= stride;
            }

            return period < 0 ? double.NaN : Observation.Came(known, period);
        }

        double Like(int ahead) =>
            length == PeriodLength.Day && Latest(past + ahead - Weekdays.Count, Weekdays.Count) is var day and >= 0
                ? day
                : Latest(past - 1, 1);
        return Enumerable.Range(0, periods).Sum(Like) is var doses and >= 0 ? Math.Round(doses) : null;
    }
}

/// <summary>One tier or region, with its own scores.</summary>
internal sealed record ReplayedGroup(
    string Name,
    Score Demand,
    [property: JsonPropertyName("demand_4")] Score Demand4,
    IReadOnlyList<ReplayedPeriod> Periods
);

/// <summary>A group's forecasts on a period's first day: for that period, and for it and three more.</summary>
internal sealed record ReplayedPeriod(
    DateOnly Date,
    Forecasted Demand,
    [property: JsonPropertyName("demand_4")] Forecasted Demand4
);

/// <summary>One period's figures, added up over the groups.</summary>
/// <param name="Date">Its first day.</param>
/// <param name="Forecast">The medians.</param>
/// <param name="Came">Null until every group's count is in.</param>
/// <param name="LikeLastWeek">The latest counts before it.</param>
/// <param name="Scored">The groups whose counts show their demand.</param>
/// <param name="Inside">Those of them whose range held.</param>
/// <param name="Limited">The groups whose counts were set by supply.</param>
internal sealed record ReplayedTotal(
    DateOnly Date,
    double Forecast,
    double? Came,
    double LikeLastWeek,
    int Scored,
    int Inside,
    int Limited
)
{
    public static ReplayedTotal Of(IGrouping<DateOnly, ReplayedPeriod> period)
    {
        var groups = period.Select(each => each.Demand).ToList();
        return new(
            period.Key,
            groups.Sum(each => each.P50),
            groups.TrueForAll(each => each.Came is not null) ? groups.Sum(each => each.Came) : null,
            groups.Sum(each => each.LikeLastWeek ?? 0),
            groups.Count(each => each.CanBeScored),
            groups.Count(each => each.CanBeScored && each.Held),
            groups.Count(each => each.Limited)
        );
    }
}
