namespace VaxPlan.Models.Live.Ledgers;

/// <summary>What a reader of a plan must know about the logs under it.</summary>
internal static class LedgerWarnings
{
    private const int DaysAWeek = 7;

    // Some people are always a little late. This share of the second doses given is more than that.
    private const double LeastOverdue = 0.05;

    /// <summary>Those that hold for any model with a ledger.</summary>
    public static IEnumerable<string> Of(Ledger ledger, DoseCourse course) =>
        OfLag(ledger).Concat(OfSecondDoses(ledger, course));

    /// <param name="accounts">Those whose stock comes from the logs, and not from a count.</param>
    /// <param name="counted">How a study gives a count, such as "`stock_now`".</param>
    public static IEnumerable<string> OfBalances(IEnumerable<Account> accounts, DoseCourse course, string counted)
    {
        string Deficit(Account account) =>
            $"{(account.Name == "" ? "" : $"for {ValueFormat.Printable(account.Name)} ")}"
            + $"by {RoundedFormat.Doses(ValueFormat.Whole(-account.Balance(course)))}";
        var overdrawn = accounts.Where(account => account.Balance(course) < 0).OrderBy(each => each.Balance(course));
        if (overdrawn.Select(Deficit).ToList() is { Count: > 0 } deficits)
        {
            yield return $"The ledger is below 0 {ValueFormat.FewOf(deficits)}: more were given than received. "
                + $"That stock is taken as 0. Add what is missing to `received`, or give a count as {counted}.";
        }
    }

    private static IEnumerable<string> OfLag(Ledger ledger)
    {
        const string Effect = "Stock on hand and second doses due may be overstated.";
        var (lag, period) = (ledger.Lag, ledger.PeriodWord);
        var lastDay = PeriodCalendar.Show(lag.LastDay);
        if (lag.EmptyPeriods > 0 || lag.MissingShare > 0)
        {
            yield return $"The last {period}'s counts are not all in: `given` stops on {lastDay}. The forecast does "
                + $"not take that for a fall in demand. {Effect}";
        }
        else if (lag.HasCollapsed)
        {
            yield return $"The last {period}'s counts are so far below those before that they are taken to be not all "
                + $"in, and the forecast leaves them out. {Effect}";
        }
        else if (lag.HasFallenSteeply)
        {
            yield return $"The doses given more than halved in the last {period}, and the forecast takes that as real. "
                + $"If the counts are not all in, remove that {period}'s rows from `given`.";
        }

        if (lag.LateGroups.ConvertAll(account => ValueFormat.Printable(account.Name)) is { Count: > 0 } late)
        {
            yield return $"The last {period}'s counts are not all in for {ValueFormat.FewOf(late)}. The forecast does "
                + $"not take that for a fall in demand. If none were given, add a row of 0 for {lastDay}.";
        }
    }

    private static IEnumerable<string> OfSecondDoses(Ledger ledger, DoseCourse course)
    {
        var given = ledger.Total.Second.Sum();
        if (given > 0 && !course.HasSecondDose)
        {
            yield return "`given` has second doses, but none are planned for. Give `second_dose_after`.";
        }

        // Those of this period alone are no sign of a missing column.
        var fallenDue = ledger.Total.First.Take(course.HasSecondDose ? ledger.Periods - course.Gap : 0).ToList();
        var overdue = (fallenDue.Sum() * course.Uptake) - given;
        var ofLastWeek = fallenDue.TakeLast(ledger.Period == PeriodLength.Day ? DaysAWeek : 1).Sum() * course.Uptake;
        if (given == 0 && overdue > 0)
        {
            yield return $"`given` has no second doses, so {ValueFormat.Whole(overdue)} are taken to be overdue. "
                + "If some were given, add them as `second`.";
        }
        else if (overdue > Math.Max(ofLastWeek, LeastOverdue * given))
        {
            yield return $"About {RoundedFormat.Roughly(Math.Round(overdue))} second doses are overdue, and come "
                + "before any first dose. If those people will come later or never, raise `second_dose_after` or "
                + "lower `second_dose_uptake`.";
        }
    }
}
