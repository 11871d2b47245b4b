using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Ledgers;

/// <summary>Checks that <c>given</c>, once it is added up, can be planned from.</summary>
internal sealed class CountChecks(LedgerLogs logs, LogSection section, SummedLog given, Checker check)
{
    // Counts come a little late, and a holiday may close every clinic. A longer silence is an old file or a wrong date.
    private const int MostEmptyPeriods = 2;
    private const int MostEmptyDays = 13;

    private const int MostPeriods = 2000;
    private const int FewestDatesToShowStep = 3;

    /// <param name="calendar">It starts at <c>as_of</c>.</param>
    public void Run(PeriodCalendar calendar)
    {
        if (given.Count > 0)
        {
            CheckEnd(calendar);
            CheckStep(calendar);
            WarnOfSecondsBeforeFirsts();
        }
    }

    /// <summary>One mistyped year would put every period between into the ledger.</summary>
    public static void CheckStart(LogSection section, SummedLog log, PeriodCalendar calendar)
    {
        if (log.Origins is [var first, ..] && -calendar.IndexOf(first.Day) is > MostPeriods and var periods)
        {
            section.Fail(
                first.Row,
                LedgerLogs.Date,
                $"is {PeriodCalendar.Show(first.Day)}, {MessageText.Count(periods, calendar.Word)} before `as_of`, "
                    + "but a "
                    + $"ledger has at most {MostPeriods:N0} periods. Mend any wrong date, or take a longer `period`."
            );
        }
    }

    private void CheckEnd(PeriodCalendar calendar)
    {
        var last = given.Origins[^1];
        var following = calendar.IndexOf(last.Day) + 1;
        var nextDay = calendar.FirstDayOf(following);
        if (-following > MostEmptyPeriods && calendar.Starts.DayNumber - nextDay.DayNumber > MostEmptyDays)
        {
            section.Fail(
                last.Row,
                LedgerLogs.Date,
                $"is {PeriodCalendar.Show(last.Day)}, and the log ends there, "
                    + $"{MessageText.Count(-following, calendar.Word)} before `as_of`. Give a newer log, "
                    + "or plan from its end "
                    + $"with `as_of: {PeriodCalendar.Show(nextDay)}`. If no doses were given since, add a row of 0 for "
                    + $"{PeriodCalendar.Show(calendar.Starts.AddDays(-1))}."
            );
        }
    }

    // Sums for whole weeks, read by the day, would be one busy day and six idle ones.
    private void CheckStep(PeriodCalendar calendar)
    {
        var days = given.Origins.DistinctBy(origin => origin.Day).ToList();
        if (days.Count < FewestDatesToShowStep)
        {
            return;
        }

        var step = days.Zip(days.Skip(1), (earlier, later) => later.Day.DayNumber - earlier.Day.DayNumber).Min();
        PeriodLength? shown = step switch
        {
            7 => PeriodLength.Week,
            >= 28 and <= 31 => PeriodLength.Month,
            _ => null,
        };
        if (shown > calendar.Period)
        {
            var word = PeriodCalendar.Words[(int)shown];
            section.Fail(
                days[1].Row,
                LedgerLogs.Date,
                $"shows, like the other dates, that each row is of a whole {word}, but each period is a "
                    + $"{calendar.Word}. Write `period: {word}`, or add rows of 0 for the {calendar.Word}s between."
            );
        }
    }

    private void WarnOfSecondsBeforeFirsts()
    {
        Dictionary<string, double> waiting = [];
        OrderedDictionary<string, int> firstRowOver = [];
        for (var row = 0; row < given.Count; row++)
        {
            var name = given.Origins[row].Name!;
            var net = given.AmountIn(row, logs.First) - given.AmountIn(row, logs.Second);
            if ((waiting[name] = waiting.GetValueOrDefault(name) + net) < 0)
            {
                firstRowOver.TryAdd(name, given.Origins[row].Row);
            }
        }

        if (firstRowOver.Count > 0)
        {
            var names = ValueFormat.FewOf([.. firstRowOver.Keys.Select(MessageText.Quote)]);
            check.Notes.Add(
                Warnings.Of(
                    $"More second doses than first have been given to {names}, from "
                        + $"{section.FieldOf(firstRowOver.GetAt(0).Value, logs.Second)}, "
                        + "so too few may be counted as due. "
                        + "People who move do that. If not, check that `first` and `second` are the right way round, "
                        + "and that the log starts with the campaign."
                )
            );
        }
    }
}
