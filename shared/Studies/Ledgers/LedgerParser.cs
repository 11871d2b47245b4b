using VaxPlan.Models.Live.Ledgers;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;

namespace VaxPlan.Studies.Ledgers;

/// <summary>Reads <c>received</c> and <c>given</c> into a binding that has its groups, tables and calendar.</summary>
internal sealed class LedgerParser(LedgerLogs logs, Binding binding, DeclaredTables tables, Checker check)
{
    private readonly NameMatcher names = new(check);

    /// <summary>Whether the study was accepted before, perhaps with a <c>totals: keep</c> that is not stored.</summary>
    public bool IsStored { get; init; }

    private List<NameAt> ListedRegions => field ??= logs.Regions is { } regions ? tables.NamesIn(regions) : [];

    /// <summary>With no sound <c>as_of</c> the logs go unread, but a form still previews their files.</summary>
    public static void Mention(LedgerLogs logs, TopLevel top, Checker check)
    {
        DatedRequest anyDay = new(PeriodLength.Week, Before: null);
        foreach (var log in ((InputTable[])[logs.Received, logs.Given]).Where(log => check.Files?.Has(log.Key) == true))
        {
            TableRequest request = new(log.Key, log.Columns) { HasLabels = false, Dated = anyDay };
            TableRequestParser.ForTable(request, top[log.Key], check);
        }
    }

    public void Read(TopLevel top, PeriodCalendar calendar)
    {
        var before = check.ErrorCount;
        DatedRequest dated = new(calendar.Period, Before: calendar.Starts);
        LogSection Section(InputTable table) => new(table, top[table.Key], dated, check);
        var (received, given) = (Section(logs.Received), Section(logs.Given));
        if (!received.IsSound || !given.IsSound || tables.Unreadable)
        {
            return;
        }

        MatchNames(received.Names(), given.Names(), name => given.HasAny(logs.First, name));
        if (check.ErrorCount > before)
        {
            return;
        }

        var (receipts, counts) = (new SummedLog(received, names.Spellings), new SummedLog(given, names.Spellings));
        CountChecks.CheckStart(received, receipts, calendar);
        CountChecks.CheckStart(given, counts, calendar);
        new CountChecks(logs, given, counts, check).Run(calendar);
        CheckBeginning(receipts.Origins.Take(1).Concat(counts.Origins.Take(1)), top);
        if (logs.Regions is { } regions && !IsStored && !tables.KeepsTotals(regions))
        {
            RefuseNational(regions, (given, counts, logs.First), (received, receipts, logs.Doses));
        }

        if (check.ErrorCount == before)
        {
            names.WriteNote();
            (binding.Tables[logs.Received], binding.Tables[logs.Given]) = (receipts, counts);
            CountRegions(top);
        }
    }

    /// <summary>For a study with no <c>as_of</c>, and so no logs.</summary>
    public void ReadRegionsAlone(TopLevel top)
    {
        if (tables.Unreadable || !top[logs.Received.Key].IsEmpty || !top[logs.Given.Key].IsEmpty)
        {
            return;
        }

        MatchNames([], [], _ => false);
        if (!IsStored && !tables.KeepsTotals(logs.Regions!))
        {
            RefuseNational(logs.Regions!);
        }

        names.WriteNote();
        CountRegions(top);
    }

    private void CountRegions(TopLevel top)
    {
        if (logs.Regions is not { Key: var key })
        {
            return;
        }

        var count = logs.NamesIn(binding).Count;
        if (count == 0)
        {
            const string Cure = "Name a file, or write each on a line like `- {name: North, people: 400000}`.";
            check.Fail(key, top.LineOf(key), $"is missing, and no log names any. {Cure}");
        }
        else if (count > LedgerLogs.MostRegions)
        {
            check.Fail(
                key,
                top.LineOf(key),
                $"number {count:N0}, but a study may have {LedgerLogs.MostRegions:N0}. Take the names from a column of "
                    + "larger areas, or plan each part of the country in a study of its own."
            );
        }
    }

    private void MatchNames(List<NameAt> received, List<NameAt> given, Predicate<string> gaveAny)
    {
        if (logs.Group is { } group)
        {
            names.Match(given, logs.NamesIn(binding), group.Key);
        }
        else if (ListedRegions.Count > 0)
        {
            var (regions, column) = (logs.Regions!, logs.Regions!.NameColumn!);
            names.Merge(ListedRegions);
            binding.Tables[regions] =
            [
                .. binding.RowsOf(regions).Select(row => row.With(column, names.Spellings[row.Text(column)!])),
            ];
            names.Match(received.Concat(given).DistinctBy(name => name.Typed), logs.NamesIn(binding), regions.Key);
        }
        else
        {
            names.Merge(received.Concat(given));
            names.CrossCheck(received, given, gaveAny);
        }
    }

    private void CheckBeginning(IEnumerable<SummedLog.Origin> firstRows, TopLevel top)
    {
        if (firstRows.Min(row => (DateOnly?)row.Day) is { } first && first < binding.Began)
        {
            check.Fail(
                CalendarParser.StartsKey,
                top.LineOf(CalendarParser.StartsKey),
                $"is later than the logs' first row, of {PeriodCalendar.Show(first)}. Remove it: with `as_of`, the "
                    + "campaign starts in the period of that row."
            );
        }
    }

    // The numbers of people settle it, if there are any. One region may well give half of the doses.
    private void RefuseNational(InputTable regions, params (LogSection Section, SummedLog Log, Input Column)[] amounts)
    {
        var people = regions.Columns.First(column => column.Unit == Unit.People);
        var rows = binding.RowsOf(regions);
        var before = check.ErrorCount + check.Notes.Count;
        if (rows.Count > 0)
        {
            var name = regions.NameColumn!;
            RefuseNational(ListedRegions, rows.Select(row => (row.Text(name)!, row.Has(people) ? row[people] : 0)));
        }

        foreach (var (section, log, column) in amounts.Where(each => !each.Section.KeepsTotals))
        {
            if (check.ErrorCount + check.Notes.Count == before && !rows.Any(row => row.Has(people)))
            {
                RefuseNational(section.Names(), log.Origins.Select((at, row) => (at.Name!, log.AmountIn(row, column))));
            }
        }
    }

    private void RefuseNational(List<NameAt> cells, IEnumerable<(string Name, double Amount)> rows)
    {
        var sums = rows.AggregateBy(row => row.Name, 0.0, (sum, row) => sum + row.Amount).ToDictionary();
        var each = cells.DistinctBy(cell => names.Spellings[cell.Typed]);
        NationalRows.Check([.. each.Select(cell => (cell, sums[names.Spellings[cell.Typed]]))], check);
    }
}
