namespace VaxPlan.Imports.Logs;

/// <summary>Turns totals so far into their rises, for each region on its own.</summary>
internal sealed class RunningTotals(
    TableLayout layout,
    List<UsedColumn> used,
    Column? dates,
    TableRequest request,
    Checker check
)
{
    // Published totals are corrected downwards by a little. A larger fall is more likely another total, or a restart.
    public const double LargestCorrection = 0.1;

    // How many times the largest rise a first total may be, and still pass for a delivery.
    private const double LateStart = 5;

    private static readonly Settlement OneTotal = new("It is all one total", "region", LogRequest.NoRegion);

    private readonly LogRequest log = request.Log!;
    private readonly FileWarnings fileWarnings = new(request, check);

    /// <param name="totals">In the file's order.</param>
    /// <param name="isCounted">False for a row that is there only for the next to rise from.</param>
    /// <exception cref="InputException">The rows are plainly of several totals.</exception>
    public List<LogEntry> Rises(List<LogEntry> totals, Func<GridRow, bool> isCounted)
    {
        var regions = RegionColumns();
        var series = totals
            .GroupBy(entry => NameColumns.KeyOf(entry, regions))
            .Select(entries => InOrder([.. entries]))
            .ToList();
        if (series.Count > 1)
        {
            var columns = MessageText.List(regions.Select(column => column.Shown));
            check.Notes.Add(
                $"In {request.Subject}, each {columns} has its own running total, "
                    + $"and the rises of all {series.Count:N0} are added up."
            );
        }

        var steps = series
            .SelectMany(entries =>
                entries.Zip(entries.Prepend(default), (now, before) => (Now: now, Before: before.Value))
            )
            .Where(step => isCounted(step.Now.Row))
            .ToList();
        var falls = steps.FindAll(step => step.Now.Value < step.Before);
        if (!QuestionRegions(totals, series, regions, hasFalls: falls.Count > 0))
        {
            WarnOfFall(falls);
        }

        WarnOfLateStart(series, isCounted);
        return steps.ConvertAll(step => step.Now with { Value = step.Now.Value - step.Before });
    }

    private List<Column> RegionColumns() =>
        log.Regions.Count > 0 || log.IsOneTotal || dates is null
            ? [.. log.Regions.Select(layout.Get)]
            : layout.Columns.FindAll(column => Headings.Key(column.Heading) == "region");

    // Entries of one day keep the file's order, if it has one. In a shuffled file, the higher total is the later.
    private List<LogEntry> InOrder(List<LogEntry> entries)
    {
        if (dates is null)
        {
            return entries;
        }

        var steps = entries.Zip(entries.Skip(1), (above, below) => Nullable.Compare(below.When, above.When)).ToList();
        return (steps.Contains(1), steps.Contains(-1)) switch
        {
            (true, false) => entries,
            (false, true) => [.. Enumerable.Reverse(entries)],
            _ => [.. entries.OrderBy(entry => entry.When).ThenBy(entry => entry.Value)],
        };
    }

    // Whether it is in doubt which rows belong to one total.
    private bool QuestionRegions(
        List<LogEntry> totals,
        List<List<LogEntry>> series,
        List<Column> regions,
        bool hasFalls
    )
    {
        if (dates is null || log.IsOneTotal)
        {
            return false;
        }

        var others = layout.Columns.Except([dates, .. regions, .. used.Select(use => use.Column)]).ToList();
        if (series.SelectMany(entries => NameColumns.Among(others, entries)).FirstOrDefault() is { } splitter)
        {
            var sharesDates = series.Exists(entries => entries.DistinctBy(entry => entry.When).Count() < entries.Count);
            AskOf([.. regions, splitter], isPlain: hasFalls && sharesDates);
            return true;
        }

        // Regions of different sizes would rise and fall by turns.
        var together = InOrder(totals).ConvertAll(entry => entry.Value);
        var mayBeOne = log.Regions.Count == 0 && series.Count > 1 && together.SequenceEqual(together.Order());
        if (mayBeOne)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, each {regions[0].Shown} is taken to have its own running total, "
                    + "but the rows also rise as one.",
                $"If they are one total, write {request.Written("region: none")}; "
                    + $"`region: {TableRequest.Scalar(regions[0].Name)}` confirms this reading.",
                OneTotal,
                EachItsOwn(regions[0])
            );
        }

        return mayBeOne;
    }

    private static Settlement EachItsOwn(Column column) =>
        new($"Each {column.Name} has its own total", "region", column.Name);

    private void AskOf(List<Column> regions, bool isPlain)
    {
        var splitter = regions[^1];
        var names = string.Join(", ", regions.Select(column => TableRequest.Scalar(column.Name)));
        var doubt = $"has a running total whose rows differ in the column {splitter.Shown}";
        var cure =
            $"If each has its own total, write {request.Written($"region: [{names}]")}, "
            + "or keep the rows of one with `where`.";
        Settlement[] settlements = [EachItsOwn(splitter)];
        if (regions.Count == 1)
        {
            cure += " If they are all one total, write `region: none`.";
            settlements = [.. settlements, OneTotal];
        }

        var subject = Titles.Capitalised(request.Subject);
        if (isPlain)
        {
            fileWarnings.Offer($"{subject} {doubt}.", settlements);
            throw new InputException(request.Field, $"{doubt}. {cure}");
        }

        fileWarnings.Warn($"{subject} {doubt}. They are read as steps of one total.", cure, settlements);
    }

    private void WarnOfFall(List<(LogEntry Now, double Before)> falls)
    {
        if (falls.Find(step => step.Now.Value < step.Before * (1 - LargestCorrection)) is { Before: > 0 } fall)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, the running total falls from {fall.Before:N0} to {fall.Now.Value:N0} in row "
                    + $"{fall.Now.Row.Number}, which is taken for a return.",
                "If it restarts there, or the rows are of several totals, keep those of one with `where`, "
                    + "or name their column with `region`."
            );
        }
    }

    // A log that begins in mid-campaign would deliver all that went before in its first period.
    private void WarnOfLateStart(List<List<LogEntry>> series, Func<GridRow, bool> isCounted)
    {
        var opening = series.Where(entries => isCounted(entries[0].Row)).Sum(entries => entries[0].Value);
        var largestRise = series.Sum(entries =>
            entries.Zip(entries.Skip(1), (before, now) => now.Value - before.Value).DefaultIfEmpty().Max()
        );
        if (log.Starts is null && largestRise > 0 && opening > LateStart * largestRise)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, the running total opens at {opening:N0}, far above any later rise, "
                    + "and all of that is taken to arrive at once.",
                "If it came earlier, begin after the first row with a condition such as `>` under `where`. "
                    + "Giving `starts` confirms this reading."
            );
        }
    }
}
