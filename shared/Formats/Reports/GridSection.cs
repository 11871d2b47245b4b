using VaxPlan.Analysis.Overviews;

namespace VaxPlan.Formats.Reports;

/// <summary>The answer of a small grid, which is its rows. Their quantiles would only describe the lists.</summary>
internal static class GridSection
{
    // Of tables with an input across, the rest are folded away, so that the charts are not far below.
    private const int MostTablesOpen = 3;

    /// <summary>Whether the study is a grid with few enough rows to show them all.</summary>
    public static bool Suits(Study study) => study.Sample is null && study.Scenarios <= Overview.MostRows;

    /// <param name="study">One that it <see cref="Suits"/>.</param>
    /// <param name="rows">In order, each with all of the study's columns.</param>
    public static Html Of(Study study, IReadOnlyList<object?[]> rows)
    {
        static Html Draw(Table table) =>
            table.Across is null ? table.ToHtml() : Html.Join(Sections.Subheading(table.Title), table.ToHtml());

        var tables = new GridTables(study, rows).All();
        var open = tables[0].Across is null ? 1 : MostTablesOpen;
        var folded = tables.Skip(open).Select(table => Sections.FoldedPart(table.Title, table.ToHtml()));
        return Html.Of($"""<div class="grid-rows">{tables.Take(open).Select(Draw)}{folded}</div>""");
    }
}
