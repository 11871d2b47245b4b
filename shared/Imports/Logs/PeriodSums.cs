using VaxPlan.Studies.Ledgers;

namespace VaxPlan.Imports.Logs;

/// <summary>Adds a log's entries up by period, and takes returns off what came before them.</summary>
internal sealed class PeriodSums(TableRequest request, Column? dates, Checker check)
{
    private readonly LogRequest log = request.Log!;

    private Input Each => log.Series.Each;

    /// <returns>A legal value for each period, and their calendar if the entries have dates.</returns>
    /// <exception cref="InputException">There are too many periods, or a sum is not legal.</exception>
    public (double[] Sums, PeriodCalendar? Calendar) Of(List<LogEntry> entries)
    {
        var calendar = dates is null ? null : CalendarOf(entries);
        var periods = entries
            .Index()
            .ToLookup(entry => calendar?.IndexOf(entry.Item.Day) ?? entry.Index, entry => entry.Item);
        var sums = new double[Math.Max(0, periods.Max(period => period.Key)) + 1];
        for (var period = 0; period < sums.Length; period++)
        {
            sums[period] = periods[period].Sum(entry => entry.Value);
        }

        string Name(int period) => calendar?.Dated(period + 1) ?? $"{period + 1}";
        string FieldOf(int period) =>
            $"{request.Field} {NotedPlaces.Of(periods[period].Select(entry => $"{entry.Row.Number}")).As("row")}";
        TakeOffReturns(sums, Name, FieldOf);
        if (Array.FindIndex(sums, sum => !Each.Allows(sum)) is >= 0 and var wrong)
        {
            throw new InputException(
                FieldOf(wrong),
                $"would give period {Name(wrong)} {sums[wrong]}, but it must be {Each.Allowed}. Check the column, "
                    + "and any `times`."
            );
        }

        return (sums, calendar);
    }

    private PeriodCalendar CalendarOf(List<LogEntry> entries)
    {
        var (first, last) = (entries.MinBy(entry => entry.When), entries.MaxBy(entry => entry.When));
        var calendar = log.StatedCalendar ?? PeriodCalendar.From(first.Day, log.PeriodOrWeek);
        var start = PeriodCalendar.Show(calendar.Starts);
        var end = $"{PeriodCalendar.Show(last.Day)} in row {last.Row.Number}";
        var count = calendar.IndexOf(last.Day) + 1;
        if (count < 1 && !log.IsFromAsOf)
        {
            throw new InputException(
                "starts",
                $"is {start}, but {request.Subject} ends before that, on {end}. Start earlier."
            );
        }

        if (count > log.Series.Most)
        {
            var from = log.Starts is null ? $"{PeriodCalendar.Show(first.Day)} in row {first.Row.Number}" : start;
            throw new InputException(
                request.Field,
                $"runs from {from} to {end}, which is {MessageText.Count(count, calendar.Word)}, "
                    + $"but may have at most {log.Series.Most} periods. "
                    + "Mend any wrong date, take a longer `period`, "
                    + $"or end it sooner with {Window("<", calendar.FirstDayOf(log.Series.Most))}."
            );
        }

        var earlier = entries.FindAll(entry => entry.Day < calendar.Starts && entry.Value != 0);
        if (!log.IsFromAsOf)
        {
            NoteLateFirstRow(first, calendar);
            WarnOfEarlier(earlier, calendar.Starts);
        }
        else if (earlier.Count > 0)
        {
            check.Notes.Add(DatedSeries.LeftOut(log.Series, earlier.Count));
        }

        return calendar;
    }

    private string Window(string sign, DateOnly date) =>
        request.Where.Count > 0
            ? $"`{TableRequest.Scalar(Condition(sign, date))}` under `where`"
            : request.Written($"where: [{TableRequest.Scalar(Condition(sign, date))}]");

    private string Condition(string sign, DateOnly date) => $"{dates!.Name} {sign} {PeriodCalendar.Show(date)}";

    private void NoteLateFirstRow(LogEntry first, PeriodCalendar calendar)
    {
        var empty = calendar.IndexOf(first.Day);
        if (empty < 1)
        {
            return;
        }

        var gap =
            $"In {request.Subject}, the first row taken is of {PeriodCalendar.Show(first.Day)}, "
            + $"so nothing arrives for {MessageText.Count(empty, calendar.Word)} after `starts`.";
        if (request.Where.Any(condition => condition.Text.StartsWith($"{dates!.Name} >", StringComparison.Ordinal)))
        {
            new FileWarnings(request, check).Warn(gap, "Bring `starts` and the earliest date under `where` into line.");
        }
        else
        {
            check.Notes.Add(gap);
        }
    }

    private void WarnOfEarlier(List<LogEntry> earlier, DateOnly starts)
    {
        if (earlier.Count == 0)
        {
            return;
        }

        var amount = Each.Unit.After($"{earlier.Sum(entry => entry.Value):N0}");
        new FileWarnings(request, check).Warn(
            $"In {request.Subject}, what came before {PeriodCalendar.Show(starts)} is left out: {amount} in "
                + $"{MessageText.Count(earlier.Count, "row")}. "
                + "The study begins with none of it in stock.",
            $"To count it, remove `starts`; {Window(">=", starts)} confirms this reading.",
            new Settlement("Leave the earlier rows out", "where", Condition(">=", starts))
        );
    }

    // Latest first, since the doses that go back are likeliest to be those that came last.
    private void TakeOffReturns(double[] sums, Func<int, string> name, Func<int, string> fieldOf)
    {
        var negative = new NotedPlaces();
        var held = 0.0;
        foreach (var (period, sum) in sums.Index())
        {
            if (held + sum < 0)
            {
                throw new InputException(
                    fieldOf(period),
                    $"would take back {Each.Unit.After($"{-sum:N0}")} in period {name(period)}, "
                        + $"when only {held:N0} have come. "
                        + "Begin the log earlier, or leave the return out with `where`."
                );
            }

            held += sum;
            if (sum < 0)
            {
                negative.Add($"{name(period)} by {-sum:N0}");
            }
        }

        for (var period = sums.Length - 1; period > 0; period--)
        {
            sums[period - 1] += Math.Min(0, sums[period]);
            sums[period] = Math.Max(0, sums[period]);
        }

        if (negative.Count > 0)
        {
            check.Notes.Add(
                $"In {request.Subject}, returns or corrections go below 0 in {negative.As("period")}. "
                    + "That is taken off the periods before, latest first."
            );
        }
    }
}
