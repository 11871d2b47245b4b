using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Decisions;

/// <summary>Recommendations and comparisons as parts of a study's page and of its report.</summary>
internal static class DecisionSections
{
    // A page with more rows than this is slow to draw and to read. The JSON has them all.
    private const int MostRows = 400;

    /// <summary>With several plans: any budgets, and a table of all the plans. For a single one, only notes.</summary>
    public static Html Overview(Study study, RecommendationReport report)
    {
        if (report is { Results.Count: 1, Budgets: null })
        {
            return Sections.Notes(report.Notes);
        }

        List<Html> parts = [];
        var room = MostRows;
        foreach (var (budget, entries) in report.ByBudget().TakeWhile(_ => room > 0))
        {
            parts.Add(budget is null ? Html.Empty : Html.Join(Place(study, budget.At), Answer(budget.Findings)));
            parts.Add(DecisionTables.Plans(study, [.. entries.Take(room)]).ToHtml());
            var gains = DecisionCharts.Gains(study.Vocabulary, entries[0].Judged, budget?.Information ?? []).ToList();
            parts.Add(gains.Count > 0 ? Sections.Figures(gains) : Html.Empty);
            room -= entries.Length;
        }

        return Html.Join([.. parts, Sections.Notes([.. report.Notes, .. LeftOut(report.Results.Count, "plans")])]);
    }

    /// <summary>With several places: a table of the best option at each. Nothing for a single one.</summary>
    public static Html Overview(Study study, ComparisonReport report)
    {
        if (report.Results.Count == 1)
        {
            return Html.Empty;
        }

        var table = DecisionTables.Bests(study.Vocabulary, report, [.. report.Results.Take(MostRows)]);
        var warning = Html.Join(report.Warnings.Take(1).Select(Sections.Warning));
        return Html.Join(warning, table.ToHtml(), Sections.Notes(LeftOut(report.Results.Count, "comparisons")));
    }

    /// <summary>One plan: in words, then as charts of what it buys and of what is worth finding out.</summary>
    public static Html Plan(Study study, Recommendation entry)
    {
        if (entry.Outcome() is null)
        {
            return Answer(entry.Findings);
        }

        var gains = DecisionCharts.Gains(study.Vocabulary, entry.Judged, entry.Information);
        var figures = DecisionCharts.Curves(study, entry).Concat(gains).Select(figure => figure.ToHtml());
        var table = DecisionTables.Plan(study.Vocabulary, entry).ToHtml();

        // A column for each alternative needs the page's whole width.
        return entry.Alternatives.Count > 1
            ? Html.Join(Answer(entry.Findings), Sections.Figures(figures), table)
            : Html.Join(Answer(entry.Findings), Sections.Figures(figures.Append(table)));
    }

    public static Html Comparison(Study study, ComparisonReport report, Comparison comparison)
    {
        var vocabulary = study.Vocabulary;
        return Html.Join(
            Answer(comparison.Findings),
            DecisionTables.Options(vocabulary, report, comparison).ToHtml(),
            Sections.Figures([
                .. DecisionCharts.Means(vocabulary, report, comparison),
                .. DecisionCharts.Chances(vocabulary, report, comparison),
                .. DecisionCharts.Gains(vocabulary, report.Output, comparison.Information),
            ])
        );
    }

    /// <summary>A heading for a grid point, if there is more than one.</summary>
    public static Html Place(Study study, Dictionary<string, object?> at) =>
        at.Count > 0 ? Sections.Subheading($"For {study.Vocabulary.Place(at)}") : Html.Empty;

    private static IEnumerable<string> LeftOut(int count, string what)
    {
        if (count > MostRows)
        {
            yield return $"These are the first {MostRows} of {count:N0} {what}. The JSON has them all.";
        }
    }

    private static Html Answer(List<string> findings)
    {
        var warnings = Html.Join(Warnings.Among(findings).Select(Sections.Warning));
        var answer = Warnings.Without(findings);
        return Html.Join(warnings, Lead(answer[0]), Sections.Findings(answer.Skip(1)));
    }

    private static Html Lead(string sentence) => Html.Of($"""<p class="answer">{SentenceHtml.Of(sentence)}</p>""");
}
