using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Charts;
using VaxPlan.Models.Live;
using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Live.Replays;

namespace VaxPlan.Formats.Decisions;

/// <summary>The charts of a plan for now: the second doses due, and each group's counts and forecasts.</summary>
internal sealed class NowCharts(Study study, NowPlan plan)
{
    // A season of weeks, or two weeks of days, and still room for the fan.
    private const int MostPeriodsBack = 14;

    // Of more regions than this, only those that want most are drawn in full. Each has a small chart in its row.
    private const int MostGroups = 6;
    private const int LargestGroups = 4;

    // Charts are drawn while a page waits. A replayed period reads every group's counts, at a few microseconds each.
    private const int MostCountsReplayed = 300_000;

    private readonly LivePlanner planner = study.Model.Live!;

    private Ledger Ledger => planner.Ledger;

    private int PeriodsBack => Math.Min(Ledger.Periods, MostPeriodsBack);

    /// <summary>Nothing is worked out until they are enumerated, which a terminal never does.</summary>
    public IEnumerable<Figure> All()
    {
        if (study.Model.Binding.AsOf is not { } asOf)
        {
            yield break;
        }

        PeriodCalendar calendar = new(Ledger.Period, asOf);
        var groups = plan.Groups.Index().Where(each => each.Item.DemandAhead.Count > 0).ToList();
        var isAll = groups.Count <= MostGroups;
        var drawn = isAll
            ? groups
            : [.. groups.OrderByDescending(each => each.Item.DemandAhead[0].P50).Take(LargestGroups)];
        if (plan.SecondDosesAhead.Any(doses => doses > 0))
        {
            yield return DueChart.Of(calendar, plan.SecondDosesAhead, study.Model.Binding.ValuesOf(planner.Deliveries));
        }

        var replay = drawn.Count > 0 ? Replayed() : null;
        foreach (var (position, group) in drawn)
        {
            var which = isAll ? "" : $", among the {LargestGroups} that want most";
            var points = PointsOf(position, replay?.Groups[position].Periods ?? []);
            yield return new FanChart(calendar, points).ToFigure(
                $"First doses: {MessageText.Printable(group.Name)}{which}"
            );
        }
    }

    /// <summary>One for each group, or none before there are any counts.</summary>
    public List<Sparkline>? Sparklines() =>
        Ledger.HasCounts ? [.. plan.Groups.Select((_, position) => new Sparkline(PointsOf(position, [])))] : null;

    private List<FanPoint> PointsOf(int position, IReadOnlyList<ReplayedPeriod> replayed)
    {
        var account = Ledger.Groups[position];
        FanPoint Past(int back)
        {
            // A count that is only partly in would read as a fall in demand.
            var period = Ledger.Periods - back;
            var isWhole = account.Counted[period] == account.First[period];
            double? came = isWhole ? account.First[period] + account.TurnedAway[period] : null;
            return back <= replayed.Count && replayed[^back].Demand is var then
                ? new(-back, then.Came, new(then.P10, then.P50, then.P90)) { IsFloor = then.Limited }
                : new(-back, came, Forecast: null);
        }

        static FanPoint Ahead(DemandRange range, int period) =>
            new(period, Came: null, new(range.P10, range.P50, range.P90));
        var past = Enumerable.Range(1, PeriodsBack).Reverse().Select(Past);
        return [.. past, .. plan.Groups[position].DemandAhead.Select(Ahead)];
    }

    private Replay? Replayed()
    {
        var counts = 1 + Math.Max(Ledger.Given.Count(), (long)Ledger.Groups.Count * Ledger.Periods);
        var latest = (int)Math.Min(PeriodsBack, MostCountsReplayed / counts);
        if (latest == 0 || !Ledger.HasCounts)
        {
            return null;
        }

        var at = plan.At ?? [];
        var label = at.GetValueOrDefault(ResultColumn.Label.Name)?.ToString();
        var row = Math.Max(0, study.Cases.Labels?.ToList().IndexOf(label) ?? 0);
        return Replay.Of(planner, NowDecision.ScenarioAt(study, GridPoint.Named(study, row, at), default), latest);
    }
}
