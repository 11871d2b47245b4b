using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Recommendations and comparisons as parts of a study's page and of its report.</summary>
internal static class DecisionSections
{
    // A page with more rows than this is slow to draw and to read. The JSON has them all.
    private const int MostRows = 400;

    /// <summary>With several plans: any budgets, and a table of all the plans. Nothing for a single one.</summary>
    public static Html Overview(Model model, RecommendationReport report)
    {
        if (report is { Results.Count: 1, Budgets: null })
        {
            return Html.Empty;
        }

        List<Html> parts = [];
        var room = MostRows;
        foreach (var (budget, entries) in report.ByBudget().TakeWhile(_ => room > 0))
        {
            parts.Add(budget is null ? Html.Empty : Html.Join(Place(budget.At), Answer(budget.Findings)));
            parts.Add(DecisionTables.Plans(model, [.. entries.Take(room)]).ToHtml());
            var gains = DecisionCharts.Gains(model, model.Named(entries[0].Judged), budget?.Information ?? []).ToList();
            parts.Add(gains.Count > 0 ? Sections.Figures(gains) : Html.Empty);
            room -= entries.Length;
        }

        List<string> notes = [.. report.Notes];
        if (report.Results.Count > MostRows)
        {
            notes.Add($"These are the first {MostRows} of {report.Results.Count:N0} plans. The JSON has them all.");
        }

        return Html.Join([.. parts, Sections.Notes(notes)]);
    }

    /// <summary>One grid point's plan in words, figures and charts.</summary>
    public static Html Plan(Model model, Recommendation entry)
    {
        if (entry.Outcome() is null)
        {
            return Answer(entry.Findings);
        }

        var gains = DecisionCharts.Gains(model, model.Named(entry.Judged), entry.Information);
        var findings = Sections.Findings(entry.Findings.Skip(1));
        var table = DecisionTables.Plan(model, entry).ToHtml();
        return Html.Join(
            Lead(entry.Findings[0]),
            // A column for each alternative needs the page's whole width.
            entry.Alternatives.Count > 1
                ? Html.Join(findings, table)
                : Sections.Beside(findings, table),
            Sections.Figures([.. DecisionCharts.Curves(model, entry), .. gains])
        );
    }

    public static Html Comparison(Model model, ComparisonReport report, Comparison comparison)
    {
        var gains = DecisionCharts.Gains(model, model.Named(report.Output), comparison.Information);
        return Html.Join(
            Answer(comparison.Findings),
            DecisionTables.Options(model, report, comparison).ToHtml(),
            Sections.Figures([.. DecisionCharts.Chances(model, report, comparison), .. gains])
        );
    }

    /// <summary>A heading for a grid point, if there is more than one.</summary>
    public static Html Place(Dictionary<string, object?> at) =>
        at.Count > 0 ? Sections.Subheading(Readable.Place(at)) : Html.Empty;

    private static Html Answer(List<string> findings) =>
        Html.Join(Lead(findings[0]), Sections.Findings(findings.Skip(1)));

    private static Html Lead(string sentence) => Html.Of($"""<p class="answer">{sentence}</p>""");
}
