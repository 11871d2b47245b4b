namespace VaxPlan.Imports.Logs;

/// <summary>
/// Warns where a file looks like a dated log or a running total, and the study does not say that it is.
/// </summary>
internal sealed partial class LogWarnings(
    TableLayout layout,
    List<UsedColumn> used,
    TableRequest request,
    Checker check
)
{
    // Two numbers say nothing by being in order.
    private const int FewestRising = 3;

    private readonly LogRequest log = request.Log!;
    private readonly FileWarnings fileWarnings = new(request, check);

    /// <summary>Whether the headings leave room for that doubt. If not, dated entries raise none.</summary>
    public bool MayBeRunningTotal =>
        log.IsRunningTotal is null
        && used.Exists(use => IsCumulative(use.Column.Heading) || Total().IsMatch(use.Column.Heading));

    public void Raise(List<LogEntry> entries)
    {
        if (log.Date is null && entries.Count > 1)
        {
            WarnOfDates(entries);
        }

        if (log.IsRunningTotal is null && entries.Count > 1)
        {
            WarnOfRunningTotal(entries);
        }
    }

    [GeneratedRegex(@"[ck]umul|acumul|\bcum\b|running|to date|so far|\bytd\b|累[计計積]|누적", RegexOptions.IgnoreCase)]
    private static partial Regex Cumulative();

    [GeneratedRegex("total|sum|gesamt|итого|всего", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    private static bool IsCumulative(string heading) => Cumulative().IsMatch(heading.Replace('_', ' '));

    // But for a few small corrections.
    private static bool Rises(IEnumerable<LogEntry> entries)
    {
        const int RisesToEachFall = 3;

        var values = entries.OrderBy(entry => entry.When).Select(entry => entry.Value).ToList();
        var falls = values.Zip(values.Skip(1)).Where(step => step.Second < step.First).ToList();
        return values.Count >= FewestRising
            && values[^1] > values[0]
            && falls.Count * (RisesToEachFall + 1) < values.Count
            && falls.TrueForAll(step => step.Second >= step.First * (1 - RunningTotals.LargestCorrection));
    }

    private void WarnOfRunningTotal(List<LogEntry> entries)
    {
        var names = NameColumns.Among(layout.Columns.Except(used.Select(use => use.Column)), entries);
        bool RisesForEach(Column column)
        {
            var series = entries
                .GroupBy(entry => NameColumns.KeyOf(entry, [column]))
                .Where(each => each.Count() >= FewestRising)
                .ToList();
            return series.Count > 0 && series.TrueForAll(Rises);
        }

        bool SaysSo(string heading) =>
            IsCumulative(heading) || (Total().IsMatch(heading) && (Rises(entries) || names.Any(RisesForEach)));
        if (used.Find(use => SaysSo(use.Column.Heading)) is { } column)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, the column {column.Column.Shown} looks like a running total, "
                    + "but each row is taken as new "
                    + $"{log.Series.Each.Unit.Name}, {entries.Sum(entry => entry.Value):N0} in all.",
                $"To take its rises, write {request.Written("running_total: true")}; "
                    + "`running_total: false` confirms this reading.",
                new("It is a running total", "running_total", "true"),
                new("Each row is new", "running_total", "false")
            );
        }
    }

    private void WarnOfDates(List<LogEntry> entries)
    {
        var timelines = layout
            .Columns.Except(used.Select(use => use.Column))
            .Select(column => Timeline.Of(column, entries.ConvertAll(entry => entry.Row), request))
            .OfType<Timeline>()
            .ToList();

        // One column that steps evenly shows that each row is a period, whatever the others do.
        if (timelines.Count == 0 || timelines.Exists(timeline => timeline.Fault is null))
        {
            return;
        }

        var (column, fault, hasDates, _) = timelines.MaxBy(timeline => (timeline.HasDates, timeline.Different))!;
        var doubt =
            $"In {request.Subject}, each row is taken as a {log.Series.StepTitle}, "
            + $"but the column {column.Shown} {fault}.";
        if (hasDates)
        {
            var line = request.Written($"date: {TableRequest.Scalar(column.Name)}");
            fileWarnings.Warn(
                doubt,
                $"To add the rows up by their dates, write {line}.",
                new Settlement("Add the rows up by date", "date", column.Name)
            );
        }
        else
        {
            fileWarnings.Warn(
                doubt,
                $"Give one row for each {log.Series.StepTitle}, in order, or a column of dates to name with `date`."
            );
        }
    }
}
