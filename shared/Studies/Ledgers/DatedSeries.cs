using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.Studies.Ledgers;

/// <summary>A series from <c>as_of</c> on that is given as <c>received</c> is, in rows with a date and doses.</summary>
internal static class DatedSeries
{
    public static bool IsIn(Node node) =>
        node.Items is [{ Entries: not null }, ..]
        || node.Entries?.Exists(entry => MessageText.Name(entry.Key) is "use" or "rows") == true;

    /// <summary>A value for each period up to the last row's. Null after a mistake.</summary>
    public static List<double>? Read(Node node, InputSeries series, PeriodCalendar calendar, Checker check)
    {
        List<Input> columns = [LedgerLogs.Date];
        var doses = columns.Declare(LedgerLogs.DosesColumn);
        var before = check.ErrorCount;
        var log = new LogSection(
            new(series.Key, series.Each.Meaning, columns),
            node,
            new(calendar.Period, null),
            check
        );
        var byPeriod = log.Rows.Where(_ => log.IsSound).ToLookup(row => calendar.IndexOf(log.DayOf(row)));
        var count = byPeriod.Select(rows => rows.Key + 1).Append(1).Max();
        if (count > series.Most)
        {
            log.Fail(
                byPeriod[count - 1].First(),
                LedgerLogs.Date,
                $"is {MessageText.Count(count, calendar.Word)} after `as_of`, but there may be at most {series.Most} "
                    + "periods. Mend any wrong date, take a longer `period`, or leave the row out."
            );
            return null;
        }

        List<double> sums =
        [
            .. Enumerable.Range(0, count).Select(at => byPeriod[at].Sum(row => log.ValuesOf(doses)![row])),
        ];
        if (sums.FindIndex(sum => !series.Each.Allows(sum)) is >= 0 and var wrong)
        {
            log.Fail(
                byPeriod[wrong].First(),
                doses,
                $"leaves the {calendar.Word} of {PeriodCalendar.Show(calendar.FirstDayOf(wrong))} with "
                    + $"{sums[wrong]:N0}, "
                    + $"but it must be {series.Each.Allowed}. Take a return off the delivery that it belongs to."
            );
        }

        if (byPeriod.Where(rows => rows.Key < 0).Sum(rows => rows.Count()) is > 0 and var earlier)
        {
            check.Notes.Add(LeftOut(series, earlier));
        }

        return check.ErrorCount > before ? null : sums;
    }

    public static string LeftOut(InputSeries series, int rows) =>
        $"`{series.Key}` is for what comes from `as_of` on, which leaves out {MessageText.Count(rows, "earlier row")}. "
        + "What came before counts only under `received`.";
}
