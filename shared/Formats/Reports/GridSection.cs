using VaxPlan.Analysis.Overviews;

namespace VaxPlan.Formats.Reports;

/// <summary>The answer of a small grid, which is its rows. Their quantiles would only describe the lists.</summary>
internal static class GridSection
{
    // Beyond so many rows, further tables are left for those who ask.
    private const int MostRowsOpen = 12;
    private const int MostTablesOpen = 3;

    /// <summary>Whether the study is a grid with few enough rows to show them all.</summary>
    public static bool Suits(Study study) => study.Sample is null && study.Scenarios <= Overview.MostRows;

    public static bool IsCrossed(Study study) =>
        study.Axes.Count(axis => axis.Count > 1) + (study.Cases.Count > 1 ? 1 : 0) > 1;

    public static List<Table> TablesOf(Study study, IReadOnlyList<object?[]> rows) =>
        Suits(study)
            ? new GridTables(study, rows).All()
            : [Tables.Rows(study, study.Columns.Select(column => column.Name), rows)];

    /// <summary>The tables that are the answer.</summary>
    public static List<Table> Leading(List<Table> all) =>
        [.. all.Take(all[0].Across is null ? 1 : Math.Clamp(MostRowsOpen / all[0].Rows.Count, 1, MostTablesOpen))];

    /// <param name="rows">In order, each with all of the study's columns.</param>
    public static Html Of(Study study, IReadOnlyList<object?[]> rows)
    {
        static Html Draw(Table table) =>
            table.Across is null ? table.ToHtml() : Html.Join(Sections.Subheading(table.Title), table.ToHtml());

        var tables = TablesOf(study, rows);
        var open = Leading(tables).Count;
        var folded = tables.Skip(open).Select(table => Sections.FoldedPart(table.Title, table.ToHtml()));
        return Html.Of($"""<div class="grid-rows">{tables.Take(open).Select(Draw)}{folded}</div>""");
    }
}
