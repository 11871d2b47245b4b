using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Decisions;
using VaxPlan.Models.Declaration;

namespace VaxPlan.Cli.Terminal;

/// <summary>Recommendations and comparisons: the answer in words first, and then its figures.</summary>
internal static class DecisionText
{
    /// <summary>
    /// Every plan is in the table, and the first <paramref name="mostInFull"/> are also given in full.
    /// </summary>
    public static void Recommendation(Model model, RecommendationAnswer answer, int mostInFull)
    {
        if (answer.Refusal is { } refusal)
        {
            Say.Sentences([$"No recommendation. {refusal}"]);
            Say.Result();
        }

        if (answer.Report is not { } report)
        {
            return;
        }

        if (report is not { Results.Count: 1, Budgets: null })
        {
            Overview(model, report);
        }

        foreach (var entry in report.Results.Take(mostInFull))
        {
            Heading("Recommendation", entry.At);
            Sentences(entry.Findings);
            if (entry.Outcome() is not null)
            {
                Print(DecisionTables.Plan(model, entry));
            }

            Gains(model, entry.Judged, entry.Information);
        }

        Sentences(report.Notes);
        if (report.Results.Count > mostInFull)
        {
            Sentences([
                $"`vaxplan analyze` gives {Wording.Count(report.Results.Count - mostInFull, "more plan")} in full.",
            ]);
        }
    }

    public static void Comparison(Model model, ComparisonReport? report, int mostShown)
    {
        if (report is null)
        {
            return;
        }

        foreach (var comparison in report.Results.Take(mostShown))
        {
            Heading("Comparison", comparison.At);
            Sentences(comparison.Findings);
            Print(DecisionTables.Options(model, report, comparison));
            Gains(model, report.Output, comparison.Information);
        }

        if (report.Results.Count > mostShown)
        {
            Sentences([
                $"`vaxplan analyze` gives {Wording.Count(report.Results.Count - mostShown, "more comparison")}.",
            ]);
        }
    }

    private static void Overview(Model model, RecommendationReport report)
    {
        foreach (var (budget, entries) in report.ByBudget())
        {
            Heading("Recommended plans", budget?.At ?? []);
            Sentences(budget?.Findings ?? []);
            Print(DecisionTables.Plans(model, entries));
            Gains(model, entries[0].Judged, budget?.Information ?? []);
        }
    }

    private static void Gains(Model model, string judged, List<Information> gains)
    {
        if (gains.Exists(each => each.Gain > 0))
        {
            Print(DecisionTables.Gains(model, model.Named(judged), gains));
        }
    }

    private static void Heading(string title, Dictionary<string, object?> at) =>
        Say.Result(at.Count > 0 ? $"{title} for {Readable.Place(at)}\n" : $"{title}\n");

    private static void Sentences(List<string> sentences)
    {
        if (sentences.Count > 0)
        {
            Say.Sentences(sentences);
            Say.Result();
        }
    }

    private static void Print(Table table)
    {
        TextTable.Print(table);
        Say.Result();
    }
}
