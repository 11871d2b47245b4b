namespace VaxPlan.Models.Live.Ledgers;

/// <summary>
/// Finds the latest counts that are plainly not all in, so that they do not read as a fall in demand. The evidence is
/// in the dates: a log that stops on Wednesday lacks the share that Thursday to Sunday had in the periods before.
/// </summary>
internal sealed class ReportingLag
{
    private const int PeriodsCompared = 3;
    private const int DaysCompared = 7;

    // The shares of a period's doses that must be missing from the whole log, and from one group's patchier rows.
    private const double LeastOfAll = 0.08;
    private const double LeastOfOne = 0.3;

    // With more missing than this, what is there says too little to be scaled up.
    private const double MostScaled = 0.6;

    // A small group may well give no doses for days.
    private const double FewestDoses = 30;

    // The deepest dips of real campaigns, at Christmas, kept an eighth of the week before.
    private const double Collapse = 0.1;
    private const double SteepFall = 0.4;

    /// <summary>Fills in each group's <see cref="Account.Counted"/>.</summary>
    public ReportingLag(Ledger ledger, bool hasOwnStocks)
    {
        ledger.Groups.ForEach(account => Array.Fill(account.Counted, double.NaN));
        if (!ledger.HasCounts)
        {
            return;
        }

        var first = ledger.Given.Min(entry => entry.Period);
        var (last, lastDay) = ledger.Given.Max(entry => (entry.Period, entry.Day));
        var from = Math.Max(first, last - (ledger.Period == PeriodLength.Day ? DaysCompared : PeriodsCompared));
        var recent = ledger.Given.Where(entry => entry.Period >= from).ToList();
        LastDay = ledger.FirstDayOf(last).AddDays(lastDay);
        EmptyPeriods = ledger.Periods - 1 - last;
        MissingShare = ShareAfterLastRow(recent, last) is var share and >= LeastOfAll ? share : 0;

        double DosesIn(int period) => ledger.Groups.Sum(account => account.GivenIn(period));
        var lowestBefore = Enumerable.Range(from, last - from).Select(DosesIn).DefaultIfEmpty().Min();
        if (ledger.HasReceived && last > from)
        {
            // A fall that empty stores explain is real.
            lowestBefore = Math.Min(lowestBefore, CouldBeGiven(ledger, last, hasOwnStocks));
        }

        if (MissingShare == 0 && Collapse * lowestBefore >= FewestDoses)
        {
            HasCollapsed = DosesIn(last) < Collapse * lowestBefore;
            HasFallenSteeply = DosesIn(last) < SteepFall * lowestBefore;
        }

        var byGroup = recent.ToLookup(entry => entry.Group);
        foreach (var (group, account) in ledger.Groups.Index())
        {
            var own = ShareAfterLastRow(byGroup[group], last);
            var lacking = own * byGroup[group].Where(entry => entry.Period < last).Sum(entry => entry.Doses);
            lacking /= Math.Max(1, last - from);

            // A region with no doses left has nothing to report.
            var hasRunOut = hasOwnStocks && account.Balance(default) < lacking * LeastOfOne;
            var isLate = own >= MissingShare + LeastOfOne && lacking >= FewestDoses && !hasRunOut;
            if (isLate)
            {
                LateGroups.Add(account);
            }

            var missing = isLate ? own : MissingShare;
            account.First.AsSpan(first..last).CopyTo(account.Counted.AsSpan(first));
            if (!HasCollapsed && missing <= MostScaled)
            {
                account.Counted[last] = account.First[last] / (1 - missing);
            }
        }
    }

    /// <summary>That of the latest row.</summary>
    public DateOnly LastDay { get; }

    /// <summary>How many whole periods come after that row's.</summary>
    public int EmptyPeriods { get; }

    /// <summary>Of the doses of that row's period, in all groups.</summary>
    public double MissingShare { get; }

    /// <summary>Those whose rows stop well before the others'.</summary>
    public List<Account> LateGroups { get; } = [];

    /// <summary>Whether that period has its dates, but too few doses to be believed.</summary>
    public bool HasCollapsed { get; }

    /// <summary>Whether it has so few that the reader should check them.</summary>
    public bool HasFallenSteeply { get; }

    // The doses of the period before, as far as there was the stock for them. A ledger below 0 does not show that.
    private static double CouldBeGiven(Ledger ledger, int last, bool hasOwnStocks)
    {
        double Of(IReadOnlyList<Account> sharing, double[] received)
        {
            double GivenIn(int period) => sharing.Sum(account => account.GivenIn(period));
            var left = received.Take(last + 1).Sum() - Enumerable.Range(0, last + 1).Sum(GivenIn);
            return left < 0 ? GivenIn(last - 1) : Math.Min(GivenIn(last - 1), GivenIn(last) + left);
        }

        return hasOwnStocks
            ? ledger.Groups.Sum(account => Of([account], account.Received))
            : Of(ledger.Groups, ledger.Total.Received);
    }

    // Of the earlier periods' doses, the share that was given on later days than the last period has rows for.
    private static double ShareAfterLastRow(IEnumerable<GivenEntry> entries, int last)
    {
        var byAge = entries.ToLookup(entry => entry.Period == last);
        var lastDay = byAge[true].Select(entry => entry.Day).DefaultIfEmpty(-1).Max();
        var earlier = byAge[false].Where(entry => entry.Doses > 0).ToList();

        // Sums for whole periods may be dated by any of their days.
        var isDaily =
            earlier.DistinctBy(entry => (entry.Period, entry.Day)).Count()
            > earlier.DistinctBy(entry => entry.Period).Count();
        if (earlier.Count == 0 || (!isDaily && lastDay >= 0))
        {
            return 0;
        }

        return earlier.Where(entry => entry.Day > lastDay).Sum(entry => entry.Doses)
            / earlier.Sum(entry => entry.Doses);
    }
}
