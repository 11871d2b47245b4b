namespace VaxPlan.Models.Live.Ledgers;

/// <summary>What one tier or region, or all together, received and gave in each past period, oldest first.</summary>
internal sealed class Account(string name, int periods)
{
    public string Name => name;

    /// <summary>Net of returns. All 0 for a tier, which has no stock of its own.</summary>
    public double[] Received { get; } = new double[periods];

    public double[] First { get; } = new double[periods];

    public double[] Second { get; } = new double[periods];

    public double[] TurnedAway { get; } = new double[periods];

    /// <summary>
    /// First doses as a forecast should take them: NaN where the counts are not in, and scaled up to a whole period
    /// where most are.
    /// </summary>
    public double[] Counted { get; } = new double[periods];

    /// <summary>First and second doses together.</summary>
    public double GivenIn(int period) => First[period] + Second[period];

    /// <summary>What the logs leave in stock at the end of each period. A real ledger may go below 0.</summary>
    public double[] Balances(DoseCourse course)
    {
        var balances = new double[periods];
        var (received, given) = (0.0, 0.0);
        for (var period = 0; period < periods; period++)
        {
            received += Received[period];
            given += GivenIn(period);
            balances[period] = DoseCourse.RoundedDown(received - course.Issued(given));
        }

        return balances;
    }

    /// <summary>The last of those.</summary>
    public double Balance(DoseCourse course) =>
        DoseCourse.RoundedDown(Received.Sum() - course.Issued(First.Sum() + Second.Sum()));

    /// <summary>Stock on hand, before this period's delivery.</summary>
    public double Stock(DoseCourse course) => Math.Max(0, Balance(course));

    /// <summary>
    /// Second doses for those started so far: all that are due now or overdue, and then those of each coming period
    /// within the gap. Doses that were given early come off the earliest. Empty with one dose each.
    /// </summary>
    public double[] FallingDue(DoseCourse course)
    {
        var due = new double[course.Gap];
        var started = First.Take(periods - course.Gap).Sum();
        var settled = Second.Sum();
        for (var ahead = 0; ahead < due.Length; ahead++)
        {
            started += First.ElementAtOrDefault(periods - course.Gap + ahead);
            due[ahead] = Math.Max(0, DoseCourse.RoundedUp(started * course.Uptake) - settled);
            settled += due[ahead];
        }

        return due;
    }

    public double SecondDosesDue(DoseCourse course) => FallingDue(course).FirstOrDefault();

    /// <summary>A period that a correction leaves below 0 is taken off those before it, latest first.</summary>
    public void TakeOffCorrections()
    {
        foreach (var counts in (double[][])[First, Second, TurnedAway])
        {
            var owed = 0.0;
            for (var period = periods - 1; period >= 0; period--)
            {
                var net = counts[period] + owed;
                (counts[period], owed) = (Math.Max(0, net), Math.Min(0, net));
            }
        }
    }

    public void Add(Account other)
    {
        for (var period = 0; period < periods; period++)
        {
            First[period] += other.First[period];
            Second[period] += other.Second[period];
            TurnedAway[period] += other.TurnedAway[period];
            Counted[period] += other.Counted[period];
        }
    }
}
