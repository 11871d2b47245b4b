namespace VaxPlan.Models.Live.Ledgers;

/// <summary>
/// A campaign so far, by period. Its periods are counted from 0 at the first that has a row, or at <c>starts</c>, and
/// the one to plan is number <see cref="Periods"/>. It holds nothing from that one or later.
/// </summary>
internal sealed class Ledger
{
    private readonly Source source;

    private Ledger(Source source, int periods)
    {
        this.source = source;
        Periods = periods;
        Groups = source.Names.ConvertAll(name => new Account(name, periods));
        Total = new("", periods);
        foreach (var (group, period, doses) in source.Received.Where(entry => entry.Period < periods))
        {
            HasReceived = true;
            Total.Received[period] += doses;
            if (group is { } own)
            {
                Groups[own].Received[period] += doses;
            }
        }

        foreach (var entry in Given)
        {
            HasCounts = true;
            Groups[entry.Group].First[entry.Period] += entry.First;
            Groups[entry.Group].Second[entry.Period] += entry.Second;
            Groups[entry.Group].TurnedAway[entry.Period] += entry.TurnedAway;
        }

        Groups.ForEach(account => account.TakeOffCorrections());
        Lag = new(this, hasOwnStocks: HasReceived && source.Received[0].Group is not null);
        Groups.ForEach(Total.Add);
    }

    /// <summary>How many have passed.</summary>
    public int Periods { get; }

    public PeriodLength Period => source.Calendar.Period;

    /// <summary>"week", as sentences call a period.</summary>
    public string PeriodWord => source.Calendar.Word;

    public DateOnly AsOf => FirstDayOf(Periods);

    /// <summary>In the order of <see cref="LedgerLogs.NamesIn"/>.</summary>
    public List<Account> Groups { get; }

    /// <summary>For one shared stock. For second doses due, see <see cref="FallingDue"/>.</summary>
    public Account Total { get; }

    public bool HasReceived { get; }

    /// <summary>Whether <c>given</c> has any row.</summary>
    public bool HasCounts { get; }

    /// <summary>False in a replay, where a stock that was counted at the study's <c>as_of</c> does not hold.</summary>
    public bool IsCurrent => Periods == source.Periods;

    public ReportingLag Lag { get; }

    public IEnumerable<GivenEntry> Given => source.Given.Where(entry => entry.Period < Periods);

    /// <summary>Null for a study with no <c>as_of</c>. The logs must hold only known names, and no later day.</summary>
    public static Ledger? Of(LedgerLogs logs, Binding binding)
    {
        if (binding.AsOf is not { } asOf)
        {
            return null;
        }

        PeriodCalendar calendar = new(binding.Calendar?.Period ?? PeriodLength.Week, asOf);
        static DateOnly DayOf(TableRow row) => DateOnly.FromDayNumber((int)row[LedgerLogs.Date]);
        var (received, given) = (binding.RowsOf(logs.Received), binding.RowsOf(logs.Given));
        var periods = -calendar.IndexOf(received.Concat(given).Select(DayOf).Append(binding.Began ?? asOf).Min());

        var names = logs.NamesIn(binding);
        var positions = names.Index().DistinctBy(each => each.Item).ToDictionary(each => each.Item, each => each.Index);
        ReceivedEntry Receipt(TableRow row) =>
            new(
                logs.ReceivedName is { } name ? positions[row.Text(name)!] : null,
                calendar.IndexOf(DayOf(row)) + periods,
                row[logs.Doses]
            );
        GivenEntry Count(TableRow row)
        {
            double OrNone(Input column) => row.Has(column) ? row[column] : 0;
            var index = calendar.IndexOf(DayOf(row));
            return new(
                positions[row.Text(logs.GivenName)!],
                index + periods,
                DayOf(row).DayNumber - calendar.FirstDayOf(index).DayNumber,
                OrNone(logs.First),
                OrNone(logs.Second),
                OrNone(logs.TurnedAway)
            );
        }

        return new(new(calendar, periods, names, [.. received.Select(Receipt)], [.. given.Select(Count)]), periods);
    }

    /// <summary>Any period's, past or coming.</summary>
    public DateOnly FirstDayOf(int period) => source.Calendar.FirstDayOf(period - source.Periods);

    /// <summary>As it stood when an earlier period was to be planned.</summary>
    public Ledger Before(int period) => new(source, period);

    /// <summary>Of all groups. One that is ahead with its second doses does not make up for another.</summary>
    public double[] FallingDue(DoseCourse course)
    {
        var due = new double[course.Gap];
        foreach (var (ahead, doses) in Groups.SelectMany(account => account.FallingDue(course).Index()))
        {
            due[ahead] += doses;
        }

        return due;
    }

    private sealed record Source(
        PeriodCalendar Calendar,
        int Periods,
        List<string> Names,
        ReceivedEntry[] Received,
        GivenEntry[] Given
    );
}
