using VaxPlan.Imports.Grids;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Parsing;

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
    private const double LargestCorrection = 0.1;

    private readonly Doubts doubts = new(request, check);

    /// <param name="totals">In the file's order.</param>
    /// <param name="isCounted">False for a row that is there only for the next to rise from.</param>
    /// <exception cref="InputException">The rows are plainly of several totals.</exception>
    public List<LogEntry> Rises(List<LogEntry> totals, Func<GridRow, bool> isCounted)
    {
        var regions = RegionColumns();
        var series = totals.GroupBy(entry => KeyOf(entry, regions)).Select(entries => InOrder([.. entries])).ToList();
        if (series.Count > 1)
        {
            var columns = Wording.List(regions.Select(column => column.Shown));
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
        var splitter = dates is null ? null : FindSplitter(series, regions);
        if (splitter is not null)
        {
            QuestionRegions([.. regions, splitter], isPlain: falls.Count > 0);
        }
        else if (falls.Find(step => step.Now.Value < step.Before * (1 - LargestCorrection)) is { Before: > 0 } fall)
        {
            doubts.Warn(
                $"In {request.Subject}, the running total falls from {fall.Before:N0} to {fall.Now.Value:N0} in row "
                    + $"{fall.Now.Row.Number}, which is taken for a return.",
                "If it restarts there, or the rows are of several totals, keep those of one with `where`, "
                    + "or name their column with `region`."
            );
        }

        return steps.ConvertAll(step => step.Now with { Value = step.Now.Value - step.Before });
    }

    // Names are the same whatever their case, as they are to `where`.
    private static string KeyOf(LogEntry entry, IEnumerable<Column> columns) =>
        string.Join('\0', columns.Select(column => entry.Row[column.Index].Text.ToUpperInvariant()));

    private List<Column> RegionColumns() =>
        request.Log!.Regions.Count > 0 || dates is null
            ? [.. request.Log.Regions.Select(layout.Get)]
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

    // A column of names that differ among the rows of one date, and so may each have a total.
    private Column? FindSplitter(List<List<LogEntry>> series, List<Column> regions)
    {
        var shared = series
            .SelectMany(entries => entries.GroupBy(entry => entry.When))
            .Where(day => day.Count() > 1)
            .ToList();
        var entries = series.SelectMany(each => each).ToList();
        int CountNames(IEnumerable<LogEntry> among, Column column) =>
            among.DistinctBy(entry => KeyOf(entry, [column])).Count();

        // A shipment's number differs too, but never comes again.
        return layout
            .Columns.Except([dates!, .. regions, .. used.Select(use => use.Column)])
            .Where(column => shared.Exists(day => CountNames(day, column) > 1))
            .Select(column =>
                (
                    Column: column,
                    Names: CountNames(entries, column),
                    IsText: entries[0].Row[column.Index].Kind == CellKind.Text
                )
            )
            .Where(each => each.IsText && each.Names < entries.Count)
            .OrderBy(each => each.Names)
            .Select(each => each.Column)
            .FirstOrDefault();
    }

    private void QuestionRegions(List<Column> regions, bool isPlain)
    {
        var splitter = regions[^1];
        var names = string.Join(", ", regions.Select(column => TableRequest.Scalar(column.Name)));
        var doubt = $"has a running total with several rows for one date, which differ in the column {splitter.Shown}";
        var cure =
            $"If each has its own total, write {request.Written($"region: [{names}]")}, "
            + "or keep the rows of one with `where`.";
        var settlement = new Settlement($"Each {splitter.Name} has its own total", "region", splitter.Name);
        var subject = Titles.Capitalised(request.Subject);
        if (isPlain)
        {
            doubts.Offer($"{subject} {doubt}.", settlement);
            throw new InputException(request.Field, $"{doubt}. {cure}");
        }

        doubts.Warn($"{subject} {doubt}. They are read as steps of one total.", cure, settlement);
    }
}
