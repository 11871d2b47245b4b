using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Models.Live.Replays;

namespace VaxPlan.Formats.Replays;

/// <summary>Words a replay, with the verdict first.</summary>
/// <param name="replay">What is worded.</param>
/// <param name="ledger">The study's.</param>
/// <param name="group">"tier" or "region".</param>
internal sealed class ReplayFindings(Replay replay, Ledger ledger, string group)
{
    // Groups move together, so it is the number of periods that says how much a score is worth.
    private const int FewPeriods = 8;

    // Errors that differ by less than this are alike.
    private const double Alike = 0.05;

    // A range that should hold 80% of the time misleads if it holds less often than this.
    private const double TooSeldom = 0.6;

    private string Period => ledger.PeriodWord;

    /// <summary>What the forecast is measured against.</summary>
    public static string Baseline(Ledger ledger) =>
        ledger.Period == PeriodLength.Month ? "like last month" : "like last week";

    public IEnumerable<string> Sentences() =>
        new[] { Verdict(), Doubt(), Narrowness(), Unscored(), Misfits(), Extent() }.OfType<string>();

    private string Verdict()
    {
        if (replay.Periods.Count == 0)
        {
            return $"There is nothing to replay yet: that takes the counts of two {Period}s.";
        }

        if (replay.Demand is not { Forecast: { } next, LikeLastWeek: { } naive })
        {
            return $"The forecasts cannot be scored, since no {Period}'s counts show how many doses were wanted.";
        }

        var verdict =
            $"One {Period} ahead, the forecast's 80% range held {ValueFormat.Percent(next.Inside)} of the time, "
            + $"and its error was {Beside(next, naive)} that of “{Baseline(ledger)}”.";
        return replay.Demand4 is { Forecast: { } four, LikeLastWeek: { } naiveFour }
            ? $"{verdict} Over four {Period}s, it held {ValueFormat.Percent(four.Inside)} of the time, "
                + $"and the error was {Beside(four, naiveFour)} that rule's."
            : verdict;
    }

    private static string Beside(Accuracy forecast, Accuracy naive)
    {
        var ratio = forecast.Loss / naive.Loss;
        return forecast.Loss == naive.Loss || Math.Abs(ratio - 1) < Alike ? "about the same as"
            : ratio < 1 ? $"{ValueFormat.Percent(1 - ratio)} below"
            : ratio < 2 ? $"{ValueFormat.Percent(ratio - 1)} above"
            : "more than twice";
    }

    private string? Doubt()
    {
        var periods = replay.Periods.Count(each => each.Date >= replay.ScoredFrom && each.Scored > 0);
        return periods is 0 or >= FewPeriods
            ? null
            : $"That rests on only {MessageText.Count(periods, Period)}, too few to judge by.";
    }

    private string? Narrowness() =>
        replay.Demand.Forecast?.Inside < TooSeldom || replay.Demand4.Forecast?.Inside < TooSeldom
            ? "The ranges have been too narrow so far, so allow a wider margin than they show."
            : null;

    private string? Unscored()
    {
        var (limited, all) = (replay.Demand.Limited, replay.Demand.Limited + replay.Demand.Scored);
        if (limited == 0)
        {
            return ledger.HasReceived || all == 0
                ? null
                : "With no `received` log, a count that was limited by supply may have been scored as demand.";
        }

        var tooLow = replay
            .Groups.SelectMany(each => each.Periods)
            .Count(each => each.Date >= replay.ScoredFrom && each.Demand.Limited && each.Demand.Came > each.Demand.P90);
        return $"Supply limited {limited:N0} of the {MessageText.Count(all, "count")}, so more may have been wanted, "
            + "and no score includes those."
            + (tooLow > 0 ? $" Even so, {tooLow:N0} of them lay above the range." : "");
    }

    private string? Misfits()
    {
        var misfits = replay
            .Groups.Where(each => each.Demand.Scored >= FewPeriods && each.Demand.Forecast!.Inside < TooSeldom)
            .OrderBy(each => each.Demand.Forecast!.Inside)
            .Select(each => $"{MessageText.Printable(each.Name)} ({ValueFormat.Percent(each.Demand.Forecast!.Inside)})")
            .ToList();
        return misfits.Count == 0 || replay.Groups.Count == 1
            ? null
            : $"One {Period} ahead, the range held least often for {ValueFormat.FewOf(misfits, most: 3)}.";
    }

    private string? Extent()
    {
        var scored = replay.Demand.Scored;
        var bound =
            replay.LeftOut > 0
                ? $" To bound the work, {MessageText.Count(replay.LeftOut, $"earlier {Period}")} went unreplayed."
                : "";
        return scored == 0
            ? null
            : $"The scores cover {MessageText.Count(scored, "forecast")} for "
                + $"{MessageText.Count(replay.Groups.Count, group)} from {PeriodCalendar.Show(replay.ScoredFrom)} on, "
                + $"each made from the counts before its {Period}.{bound}";
    }
}
