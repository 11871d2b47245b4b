using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Rows;

/// <summary>Finds the rows that sum up the others, such as totals and averages, and applies <c>totals</c>.</summary>
/// <param name="dates">A log's column of dates.</param>
internal sealed class SummaryRows(
    TableLayout layout,
    List<UsedColumn> used,
    DecimalMarks marks,
    Column? dates,
    TableRequest request,
    Checker check
)
{
    private const int FewRows = 4;

    private static readonly Settlement[] Settlements =
    [
        new("Leave totals out", "totals", "skip"),
        new("They are real rows", "totals", "keep"),
    ];

    private readonly int names = used.Find(use => use.IsText)?.Index ?? layout.Columns[0].Index;
    private readonly FileWarnings fileWarnings = new(request, check);
    private readonly Totals sums = new(layout, used, marks);
    private HashSet<int> named = [];

    /// <summary>The numbers of those that were found.</summary>
    public HashSet<int> Found { get; private set; } = [];

    /// <summary>Finds them among the rows, and returns the rows that <c>totals</c> keeps.</summary>
    public List<GridRow> Apply(List<GridRow> rows)
    {
        named = [.. ByName(rows)];
        Found = [.. BySums(rows).Union(named).Intersect(rows.Select(row => row.Number))];

        // Rows that are all totals were picked as such.
        if (Found.Count == rows.Count)
        {
            Found = [];
        }

        if (request.Totals != RowRule.Skip || Found.Count == 0)
        {
            return rows;
        }

        check.Notes.Add($"In {request.Subject}, `totals` leaves out {Listed(rows.FindAll(IsFound)).As("row")}.");
        return rows.FindAll(row => !IsFound(row));
    }

    /// <summary>Warns of those that are among the rows taken.</summary>
    /// <exception cref="InputException">One would compete for a budget, or has no date in a log.</exception>
    public void Question(List<GridRow> taken)
    {
        var totals = taken.FindAll(IsFound);
        if (totals.Count == 0 || request.Totals == RowRule.Keep)
        {
            return;
        }

        var listed = Listed(totals);
        var subject = totals.Count == 1 ? $"Row {listed}" : $"Each of the rows {listed}";
        var looks = $"{subject} of {request.Subject} looks like a row of totals or another summary";
        var cure =
            $"To leave it out, write {request.Written("totals: skip")}; `totals: keep` says that it is a real row.";
        var objection =
            request.SharesBudget && !MayBeChance(totals[0], taken) ? "would take a part of the budget"
            : dates is not null && totals.Exists(IsUndated) ? "has no date"
            : null;
        if (objection is null)
        {
            fileWarnings.Warn($"{looks}, and is used like the others.", cure, Settlements);
            return;
        }

        fileWarnings.Offer($"{looks}, and {objection}.", Settlements);
        var each = totals.Count == 1 ? "looks" : "each look";
        throw new InputException(
            $"{request.Field} {listed.As("row")}",
            $"{each} like a row of totals, and {objection}. {cure}"
        );
    }

    private bool IsFound(GridRow row) => Found.Contains(row.Number);

    private bool IsUndated(GridRow row) => !row[dates!.Index].Text.Any(char.IsAsciiDigit);

    private NotedPlaces Listed(List<GridRow> rows) =>
        NotedPlaces.Of(
            rows.Select(row =>
                row[names].IsFilled ? $"{row.Number} ({MessageText.Printable(row[names].Shown)})" : $"{row.Number}"
            )
        );

    // Among a few round numbers one is often the sum of the rest. A true total has a name for that, or lacks a price.
    private bool MayBeChance(GridRow total, List<GridRow> taken) =>
        taken.Count <= FewRows && !named.Contains(total.Number) && total.Filled == taken.Max(row => row.Filled);

    private IEnumerable<int> ByName(List<GridRow> rows)
    {
        var ofTables = layout.Grid.Tables.Where(table => table.HasTotalsRow).Select(table => table.Cells);
        var feet = ofTables.Where(cells => used.Exists(use => cells.Covers(cells.Bottom, use.Index)));

        var counted = used.Find(use => use.Input?.IsCount == true) ?? used.Find(use => use.IsNumeric) ?? used[0];
        var summaries = new NamedSummaries(rows, dates, row => sums.NumberIn(row, counted.Index));
        var columns = layout.Columns.Where(column =>
            column.Index == names || !used.Exists(use => use.Column == column)
        );
        return columns
            .SelectMany(column => summaries.In(column, namesRows: column.Index == names))
            .Concat(feet.Select(cells => cells.Bottom));
    }

    private IEnumerable<int> BySums(List<GridRow> rows)
    {
        if (dates is null)
        {
            // A total may sum the rows that are kept, or all the file's. Running totals add up to nothing.
            var whole = rows.Count < layout.Rows.Count ? sums.Among(layout.Rows) : [];
            return request.Log?.IsRunningTotal == true ? [] : sums.Among(rows).Concat(whole);
        }

        // A shipment that happens to equal the others together still has its date.
        var undated = rows.Where(IsUndated).Select(row => row.Number).ToList();
        return sums.OnEachDate(rows, dates).Concat(undated.Count > 0 ? undated.Intersect(sums.Among(rows)) : []);
    }
}
