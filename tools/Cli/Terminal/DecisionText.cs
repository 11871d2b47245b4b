using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Findings;
using VaxPlan.Formats.Decisions;

namespace VaxPlan.Cli.Terminal;

/// <summary>Recommendations and comparisons: the answer in words first, and then its figures.</summary>
internal static class DecisionText
{
    /// <summary>
    /// The first <paramref name="mostListed"/> plans are in a table, and <paramref name="mostInFull"/> given in full.
    /// </summary>
    public static void Recommendation(
        Study study,
        RecommendationAnswer answer,
        int mostInFull = int.MaxValue,
        int mostListed = int.MaxValue
    )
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
            Overview(study, report, mostListed);
        }

        foreach (var entry in report.Results.Take(mostInFull))
        {
            Heading(study, "Recommendation", entry.At);
            Sentences(entry.Findings);
            if (entry.Outcome() is not null)
            {
                Print(DecisionTables.Plan(study.Vocabulary, entry));
            }

            Gains(study, entry.Judged, entry.Information);
        }

        Sentences(report.Notes);
        if (report.Results.Count > mostInFull)
        {
            Sentences([
                $"`vaxplan analyze` gives {MessageText.Count(report.Results.Count - mostInFull, "more plan")} in full.",
            ]);
        }

        // The study's own rows or their statistics come next.
        if (CommonSentences.NotOfThePlan(study).ToList() is [_, ..] cautions)
        {
            Say.Heading("The study's scenarios");
            Sentences(cautions);
        }
    }

    public static void Comparison(
        Study study,
        ComparisonReport? report,
        string? refusal,
        int mostShown = int.MaxValue,
        int mostListed = int.MaxValue
    )
    {
        if (refusal is not null)
        {
            Sentences([refusal]);
        }

        if (report is null)
        {
            return;
        }

        if (report.Results.Count > 1)
        {
            Say.Heading("Best options");
            Sentences([.. report.Warnings.Take(1)]);
            Print(
                DecisionTables.Bests(study.Vocabulary, report, [.. report.Results.Take(mostListed)]),
                of: report.Results.Count
            );
        }

        foreach (var comparison in report.Results.Take(mostShown))
        {
            Heading(study, "Comparison", comparison.At);
            Sentences(comparison.Findings);
            Print(DecisionTables.Options(study.Vocabulary, report, comparison));
            Gains(study, report.Output, comparison.Information);
        }

        if (report.Results.Count > mostShown)
        {
            var more = MessageText.Count(report.Results.Count - mostShown, "more comparison");
            Sentences([$"`vaxplan analyze` gives {more} in full."]);
        }
    }

    private static void Overview(Study study, RecommendationReport report, int mostListed)
    {
        foreach (var (budget, entries) in report.ByBudget())
        {
            Heading(study, "Recommended plans", budget?.At ?? []);
            Sentences(budget?.Findings ?? []);
            Print(DecisionTables.Plans(study, [.. entries.Take(mostListed)]), of: entries.Length);
            Gains(study, entries[0].Judged, budget?.Information ?? []);
        }
    }

    private static void Gains(Study study, string judged, List<Information> gains)
    {
        if (gains.Exists(each => each.Gain > 0))
        {
            Print(DecisionTables.Gains(study.Vocabulary, study.Vocabulary[judged], gains));
        }
    }

    private static void Heading(Study study, string title, Dictionary<string, object?> at) =>
        Say.Heading(at.Count > 0 ? $"{title} for {study.Vocabulary.Place(at)}" : title);

    private static void Sentences(List<string> sentences)
    {
        if (sentences.Count > 0)
        {
            Say.Sentences(sentences);
            Say.Result();
        }
    }

    private static void Print(Table table, int of = 0)
    {
        TextTable.Print(table);
        if (of > table.Rows.Count)
        {
            Say.Paragraph($"These are the first {table.Rows.Count:N0} of {of:N0}.");
        }

        Say.Result();
    }
}
