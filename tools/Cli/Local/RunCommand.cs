using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine;
using static VaxPlan.Cli.CommonOptions;

namespace VaxPlan.Cli.Local;

internal static class RunCommand
{
    // More grid points in full would push the summary off the screen; `analyze` shows them all.
    private const int MostPointsShown = 3;

    // Enough for a row for each of a country's regions.
    private const int MostPointsListed = 100;

    public static Command Create()
    {
        var command = new Command("run", "Compute a study here, with no server")
        {
            StudyFile,
            Out,
            Report,
            AsJson,
            Threads,
            DecisionOptions.NoRecommendation,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threads = parsed.ThreadCount();
        var asJson = parsed.GetValue(AsJson);
        var source = StudySource.Read(parsed.GetRequiredValue(StudyFile));
        var study = source.Parse();
        using var files = OutputFiles.Open(parsed.GetValue(Out), parsed.GetValue(Report), source);
        files.Rows?.Format.CheckFits(study.Scenarios, "--out");

        var kept = KeptRows.For(study);
        var overview = await Progress.ShowAsync("Computing", study.Scenarios, advance =>
        {
            IResultSource results = new ComputedResults(study, threads, advance);
            results = kept?.Over(results) ?? results;
            if (files.Rows is { } rows)
            {
                results = new WrittenOnFirstRead(
                    results,
                    rows.Format.Open(rows.Stream, study.Columns, threads, Warnings.Among(study.Notes))
                );
            }

            var illustrated = files.Report is not null;
            return Overview.RunAsync(results, illustrated, cancellation);
        });

        var recommendation = RecommendationAnswer.None;
        ComparisonReport? comparison = null;
        string? noComparison = null;
        if (!parsed.GetValue(DecisionOptions.NoRecommendation))
        {
            recommendation = await RecommendationAnswer.GetAsync(study, [], decision =>
                LocalDecision.RunAsync(decision, threads, cancellation)
            );
            comparison = await LocalDecision.LeadingComparisonAsync(study, kept, threads, cancellation);
            noComparison = OptionComparer.WhyNoneLeads(study);
        }

        if (files.Report is { } report)
        {
            await LocalReport.WriteAsync(
                study,
                overview,
                recommendation,
                comparison,
                noComparison,
                report,
                cancellation
            );
        }

        cancellation.ThrowIfCancellationRequested();
        files.Commit();
        if (asJson)
        {
            PrintJson(study, overview, recommendation, comparison, noComparison);
        }
        else
        {
            PrintText(study, overview, recommendation, comparison, noComparison);
        }
    }

    private static void PrintJson(
        Study study,
        Overview overview,
        RecommendationAnswer recommendation,
        ComparisonReport? comparison,
        string? noComparison
    )
    {
        var answer = new AnalysisJson(overview.Summary)
        {
            Notes = study.Notes,
            Recommendation = recommendation.Report,
            RecommendationRefused = recommendation.Refusal,
            Comparison = comparison,
            ComparisonRefused = noComparison,
            Sensitivity = overview.Sensitivity,
            SensitivityRefused = overview.Refusal,
        };
        Say.Result(Json.Write(answer));
    }

    private static void PrintText(
        Study study,
        Overview overview,
        RecommendationAnswer recommendation,
        ComparisonReport? comparison,
        string? noComparison
    )
    {
        Say.Heading(Say.Title(study.Name));
        Say.WarningsWithAnswer(study.Notes);
        DecisionText.Recommendation(study, recommendation, MostPointsShown, MostPointsListed);
        DecisionText.Comparison(study, comparison, noComparison, MostPointsShown, MostPointsListed);
        AnalysisText.Rows(study, overview.Rows);
        if (study.Scenarios == 1)
        {
            AnalysisText.Rules(study);
            return;
        }

        AnalysisText.Summary(study, overview.Summary, withTables: overview.Rows is null);
        AnalysisText.Sensitivity(study, overview.Sensitivity, overview.Refusal, study.Headline.Name, MostPointsShown);
        AnalysisText.Rules(study);
        AnalysisText.Names(study);
    }
}
