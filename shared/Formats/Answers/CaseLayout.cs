using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Answers;

/// <summary>Lays out answers at many grid points with one row for each case, and the listed values across.</summary>
internal static class CaseLayout
{
    // As many as fit across a terminal. More share one column.
    private const int MostAcross = 6;

    // Enough for a country's regions. Rows that are not cases stop at about a screenful.
    private const int MostCases = 100;
    private const int MostOtherRows = 16;

    /// <summary>The name of a grid point's case, without its listed values.</summary>
    public static string CaseAt(Study study, Dictionary<string, object?> at) =>
        Name(study, at, key => !IsList(study, key));

    /// <param name="rowForEach">A table with a row for each of them, which is used where that is as short.</param>
    /// <param name="title">What the cells hold otherwise.</param>
    /// <param name="cell">Of one place, or of all those of a row where they are too many to go across.</param>
    /// <param name="isWhole">Whether to keep every row, however many.</param>
    public static Table Of(
        Study study,
        List<Dictionary<string, object?>> places,
        Table rowForEach,
        string title,
        Func<IEnumerable<int>, object?> cell,
        bool isWhole = false
    )
    {
        var hasCases = places.DistinctBy(at => CaseAt(study, at)).Count() > 1;
        var mostShown = hasCases ? MostCases : MostOtherRows;
        var mostRows = isWhole ? int.MaxValue : mostShown;
        var listed = places.SelectMany(at => at.Keys).Distinct().Where(key => IsList(study, key));
        var across = (hasCases ? listed : listed.Skip(1).TakeLast(1)).ToList();
        var columnOf = places.ConvertAll(at => Name(study, at, across.Contains));
        var columns = columnOf.Distinct().ToList();
        if (columns.Count == 1 || (!hasCases && places.Count <= MostOtherRows))
        {
            return rowForEach.First(mostRows);
        }

        var fits = columns.Count <= MostAcross;
        object? CellIn(IEnumerable<int> row, string column) =>
            cell(row.Where(each => !fits || columnOf[each] == column));
        var varied = MessageText.List(across.Select(study.Vocabulary.Title));
        var headings = fits ? columns : [$"over {columns.Count:N0} values of {varied}"];
        var rows = Enumerable
            .Range(0, places.Count)
            .GroupBy(each => Name(study, places[each], key => !across.Contains(key)))
            .Select(row => (object?[])[row.Key, .. headings.Select(column => CellIn(row, column))]);
        return new Table(title, [hasCases ? "Case" : "For", .. headings], [.. rows]) { Across = title }.First(mostRows);
    }

    public static bool IsList(Study study, string key) =>
        key == "budget" || study.Axes.Any(axis => axis.Input.Name == key);

    private static string Name(Study study, Dictionary<string, object?> at, Func<string, bool> hasKey) =>
        study.Vocabulary.Place(at.Where(pair => hasKey(pair.Key)).ToDictionary());
}
