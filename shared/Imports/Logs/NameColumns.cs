namespace VaxPlan.Imports.Logs;

/// <summary>The columns of a log that may say which region or product each row is of.</summary>
internal static class NameColumns
{
    /// <summary>Those with several names that come again, fewest names first. A shipment's number never does.</summary>
    public static IEnumerable<Column> Among(IEnumerable<Column> columns, List<LogEntry> entries) =>
        columns
            .Where(column => !CellDates.IsDate(entries[0].Row[column.Index].Text))
            .Select(column => (Column: column, Names: entries.GroupBy(entry => KeyOf(entry, [column])).ToList()))
            .Where(each => each.Names.Count > 1 && each.Names.Count < entries.Count && TakeTurns(each.Names))
            .Where(each => entries[0].Row[each.Column.Index].Kind == CellKind.Text || each.Names.TrueForAll(IsCode))
            .OrderBy(each => each.Names.Count)
            .Select(each => each.Column);

    /// <summary>Names are the same whatever their case, as they are to <c>where</c>.</summary>
    public static string KeyOf(LogEntry entry, IEnumerable<Column> columns) =>
        string.Join('\0', columns.Select(column => entry.Row[column.Index].Text.ToUpperInvariant()));

    // Unlike a column of years or months, whose values follow one another in time.
    private static bool TakeTurns(List<IGrouping<string, LogEntry>> names)
    {
        var spans = names
            .Select(name => (First: name.Min(entry => entry.When), Last: name.Max(entry => entry.When)))
            .Order()
            .ToList();
        return spans[0].First is null || spans.Zip(spans.Skip(1)).Any(pair => pair.Second.First <= pair.First.Last);
    }

    // A number is a region's code, and no count, if each comes on several dates.
    private static bool IsCode(IEnumerable<LogEntry> name) => name.Count() > 1;
}
