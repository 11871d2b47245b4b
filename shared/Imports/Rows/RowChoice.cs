using VaxPlan.Imports.Numbers;

namespace VaxPlan.Imports.Rows;

/// <summary>Applies <c>where</c>, <c>hidden</c> and <c>incomplete</c>, and names what they leave out.</summary>
internal sealed class RowChoice(TableLayout layout, List<UsedColumn> used, TableRequest request, Checker check)
{
    private readonly List<string> notes = check.Notes;
    private readonly FileWarnings fileWarnings = new(request, check);
    private readonly int? label = used.Find(use => use.IsText)?.Index;

    /// <summary>Those of <c>where</c>, once it has been applied.</summary>
    public List<RowCondition> Conditions { get; } = [];

    /// <summary>A row's number, and its label if it has one.</summary>
    public string Describe(GridRow row) =>
        label is { } column && row[column].IsFilled
            ? $"{row.Number} ({MessageText.Printable(row[column].Shown)})"
            : $"{row.Number}";

    public List<GridRow> Matching(DecimalMarks marks)
    {
        var rows = layout.Rows;
        List<string> slips = [];
        foreach (var setting in request.Where)
        {
            var condition = new RowCondition(setting, layout, used, marks, request.IsDayFirst);
            Conditions.Add(condition);
            rows = rows.FindAll(condition.Holds);
            if (rows.Count == 0)
            {
                throw layout.Rows.Exists(condition.Holds)
                    ? setting.Wrong("which no row meets together with the conditions before it. Join values with |.")
                    : condition.MatchesNothing();
            }

            if (condition.Excludes && layout.Rows.TrueForAll(condition.Holds))
            {
                slips.Add($" No row is left out by {condition.Quoted}.");
            }

            if (condition.Assumption is { } assumption)
            {
                slips.Add($" {condition.Quoted} {assumption}.");
            }

            if (condition.Incomparable.Count > 0)
            {
                slips.Add($" {condition.Quoted} finds nothing to compare in {condition.Incomparable.As("cell")}.");
            }
        }

        if (request.Where.Count > 0)
        {
            var kept = $"{rows.Count:N0} of {MessageText.Count(layout.Rows.Count, "row")}";
            notes.Add($"In {request.Subject}, `where` keeps {kept}{LeftOut(rows)}.{string.Concat(slips)}");
        }

        Conditions.ForEach(WarnOfOtherSpellings);
        return rows;
    }

    public List<GridRow> Visible(List<GridRow> rows)
    {
        bool IsHidden(GridRow row) => layout.Grid.HiddenRows.Contains(row.Number);
        var hidden = NotedPlaces.Of(rows.Where(IsHidden).Select(Describe));
        if (hidden.Count == 0 || request.Hidden == RowRule.Keep)
        {
            return rows;
        }

        if (request.Hidden == RowRule.Unsaid)
        {
            fileWarnings.Warn(
                $"In {request.Subject}, {hidden.Count:N0} of {MessageText.Count(rows.Count, "row")} "
                    + $"{(hidden.Count == 1 ? "is" : "are")} hidden or filtered out, "
                    + $"and used like the others: {hidden.As("row")}.",
                $"To use only what the sheet shows, write {request.Written("hidden: skip")}; "
                    + "`hidden: keep` confirms this reading.",
                new("Leave hidden rows out", "hidden", "skip"),
                new("Keep hidden rows", "hidden", "keep")
            );
            return rows;
        }

        if (hidden.Count == rows.Count)
        {
            throw new InputException(request.Field, "has only hidden rows to use. Show some, or write `hidden: keep`.");
        }

        notes.Add($"In {request.Subject}, `hidden` leaves out {hidden.As("row")}.");
        return rows.FindAll(row => !IsHidden(row));
    }

    /// <param name="rows">Those that are left so far.</param>
    /// <param name="dates">A log's column of dates, which is a used one too.</param>
    public List<GridRow> Complete(List<GridRow> rows, Column? dates)
    {
        if (!request.SkipsIncomplete)
        {
            return rows;
        }

        // A label may be NA, as Namibia's code is.
        bool HasValue(GridRow row, UsedColumn use) => use.IsText ? row[use.Index].IsFilled : row[use.Index].HasValue;

        // A model's own table has columns that most rows leave empty.
        bool MayBeEmpty(UsedColumn use) => !request.HasLabels && use.Gives is { Required: false };

        // A log with a column for each product leaves empty those of which none came.
        bool IsComplete(GridRow row) =>
            request is { Log: null, Dated: null }
                ? used.TrueForAll(use => HasValue(row, use) || MayBeEmpty(use))
                : used.Exists(use => use.IsNumeric && HasValue(row, use))
                    && used.TrueForAll(use => use.IsNumeric || HasValue(row, use))
                    && (dates is null || row[dates.Index].HasValue);
        var skipped = NotedPlaces.Of(rows.Where(row => !IsComplete(row)).Select(Describe));
        if (skipped.Count == rows.Count)
        {
            var columns = NotedPlaces.Of(used.Select(use => use.Column.Shown).Distinct());
            throw new InputException(request.Field, $"has no row with a value throughout the {columns.As("column")}.");
        }

        var note = $"In {request.Subject}, an empty cell in a used column leaves out {skipped.As("row")}.";
        bool IsPartial(GridRow row) => !IsComplete(row) && used.Exists(use => row[use.Index].HasValue);
        if (request.Incomplete != RowRule.Skip && rows.Exists(IsPartial))
        {
            // An outage with no end date may be the longest of all.
            fileWarnings.Warn(
                $"{note} Part of its value is there, as when something has begun and not yet ended.",
                $"Fill the gaps in, or confirm this with {request.Written("incomplete: skip")}.",
                new Settlement("Leave those rows out", "incomplete", "skip")
            );
        }
        else if (skipped.Count > 0)
        {
            notes.Add(note);
        }

        return rows.FindAll(IsComplete);
    }

    // A log may spell one region in two ways, and part of its doses would go missing.
    private void WarnOfOtherSpellings(RowCondition condition)
    {
        var others = Conditions.FindAll(other => other != condition);
        var missed = layout.Rows.FindAll(row =>
            condition.MissesNarrowly(row) && others.TrueForAll(other => other.Holds(row))
        );
        if (missed is not [var first, ..])
        {
            return;
        }

        var spelling = MessageText.Printable(first[condition.Column.Index].Text);
        var exclusion = $"{condition.Column.Name} != {spelling}";
        fileWarnings.Warn(
            $"In {request.Subject}, {condition.Quoted} leaves out {NotedPlaces.Of(missed.Select(Describe)).As("row")}, "
                + $"where the name is spelt a little differently, as '{spelling}'.",
            $"To take both, add `|{spelling}` to the condition; a further condition {Headings.Quote(exclusion)} "
                + "confirms this reading.",
            new Settlement("That is another name", "where", exclusion)
        );
    }

    // Worth naming when a filter is there to drop a few rows, and not when it picks one week of many.
    private string LeftOut(List<GridRow> kept)
    {
        if (layout.Rows.Count - kept.Count is 0 or > NotedPlaces.Usual)
        {
            return "";
        }

        var others = layout.Rows.ExceptBy(kept.Select(row => row.Number), row => row.Number);
        return $" and leaves out {NotedPlaces.Of(others.Select(Describe)).As("row")}";
    }
}
