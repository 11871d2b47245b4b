using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Decisions.Comparisons;
using VaxPlan.Analysis.Decisions.Recommendations;
using VaxPlan.Formats.Decisions;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Calculators;

/// <summary>A calculator's answer when some inputs are uncertain: what a study of them would open with.</summary>
internal static class UnsureAnswer
{
    // Of estimated work on one core. Someone is waiting, and on the platform the API does it and not a worker.
    private const double MostSeconds = 30;

    /// <exception cref="InputException">The study is more than a calculator should answer.</exception>
    public static async Task<Html> DrawAsync(IResultSource rows, CancellationToken cancellation)
    {
        var study = rows.Study;
        RefuseGrids(study);
        RefuseLongWork(study.Scenarios * study.SecondsPerScenario);
        try
        {
            return Html.Join(
                CalculatorView.WarningsOf(study),
                await AnswerAsync(rows, cancellation),
                Sections.Notes([.. Warnings.Without(study.Notes), .. Glossary.Rules(study)])
            );
        }
        catch (CannotAnalyseException refusal)
        {
            return Sections.Notes([refusal.Message]);
        }
    }

    private static async Task<Html> AnswerAsync(IResultSource rows, CancellationToken cancellation)
    {
        var study = rows.Study;
        if (OptionComparer.Leading(study) is { } comparer)
        {
            var report = Run(comparer, cancellation);
            return DecisionSections.Comparison(study, report, report.Results[0]);
        }

        if (Recommender.For(study) is not { } recommender)
        {
            var noGoal = Sections.Notes([
                "Set a goal to be told one plan. Without one, this is how the figures range.",
            ]);
            return Html.Join(noGoal, await RangesAsync(rows, cancellation));
        }

        var plan = DecisionSections.Plan(study, Run(recommender, cancellation).Results[0]);
        var ranges = Html.Join(Sections.NotOfThePlan(study), await RangesAsync(rows, cancellation));
        return Html.Of($"""{plan}<details class="more"><summary>How the figures range</summary>{ranges}</details>""");
    }

    private static TReport Run<TReport>(Decision<TReport> decision, CancellationToken cancellation)
        where TReport : class
    {
        RefuseLongWork(decision.Items * decision.SecondsPerItem);
        return decision.Run(threads: 1, onProgress: null, cancellation);
    }

    private static async Task<Html> RangesAsync(IResultSource rows, CancellationToken cancellation)
    {
        var study = rows.Study;
        return Sections.Summary(study, await AnalysisRequests.Summary(study).RunAsync(rows, cancellation));
    }

    private static void RefuseGrids(Study study)
    {
        var compared = study.Model.Comparison?.Compared;
        bool IsListed(Input input) => input != compared && study.Varies(input) && study.UncertaintyOf(input) is null;
        if (study.Model.Inputs.FirstOrDefault(IsListed) is { } listed)
        {
            throw new InputException($"inputs.{listed.Name}", "must be one value here. Make it a study to vary it.");
        }
    }

    private static void RefuseLongWork(double seconds)
    {
        if (seconds > MostSeconds)
        {
            throw new InputException("These inputs", "are too much work for a calculator. Turn them into a study.");
        }
    }
}
