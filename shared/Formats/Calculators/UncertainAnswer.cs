using VaxPlan.Analysis;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Reports;

namespace VaxPlan.Formats.Calculators;

/// <summary>A calculator's answer to uncertain inputs, or to counts so far: what their study would open with.</summary>
internal static class UncertainAnswer
{
    public static Deadline DeadlineOf(Limit milliseconds) =>
        new(milliseconds, "These inputs", "and so are too much work for a calculator. Turn them into a study.");

    /// <summary>What would clearly miss the deadline is refused at once. The caller stops the rest.</summary>
    /// <exception cref="InputException">The study is more than a calculator should answer.</exception>
    public static async Task<Html> DrawAsync(IResultSource rows, Deadline deadline, CancellationToken cancellation)
    {
        var study = rows.Study;
        RefuseGrids(study);
        RefuseLongWork(study.Scenarios * study.SecondsPerScenario, deadline);
        try
        {
            return Html.Join(
                CalculatorView.WarningsOf(study),
                await AnswerAsync(rows, deadline, cancellation),
                Sections.Notes([.. Warnings.Without(study.Notes), .. Glossary.Rules(study)])
            );
        }
        catch (CannotAnalyseException refusal)
        {
            return Sections.Notes([refusal.Message]);
        }
    }

    private static async Task<Html> AnswerAsync(IResultSource rows, Deadline deadline, CancellationToken cancellation)
    {
        var study = rows.Study;
        List<(AnswerKind Kind, Html Answer)> answers = [];
        foreach (var kind in AnswerKind.Of(study))
        {
            if (kind.RequestFor(study)!.For(study) is { } decision)
            {
                RefuseLongWork(decision.Items * decision.SecondsPerItem, deadline);
                var view = kind.View(study, decision.RunWhole(threads: 1, onProgress: null, cancellation));
                answers.Add((kind, view.ToHtml(places: () => Html.Empty)));
            }
        }

        if (answers.Count == 0)
        {
            var noGoal = Sections.Notes([
                "Set a goal to be told one plan. Without one, this is how the figures range.",
            ]);
            return Html.Join(noGoal, await RangesAsync(rows, cancellation));
        }

        var later = answers.Skip(1).Select(each => Html.Of($"<h2>{each.Kind.Heading}</h2>{each.Answer}"));
        var answer = Html.Join([answers[0].Answer, .. later]);
        if (answers[0].Kind != AnswerKind.Recommendation)
        {
            return answer;
        }

        var ranges = Html.Join(Sections.NotOfThePlan(study), await RangesAsync(rows, cancellation));
        return Html.Of($"""{answer}<details class="more"><summary>How the figures range</summary>{ranges}</details>""");
    }

    private static async Task<Html> RangesAsync(IResultSource rows, CancellationToken cancellation)
    {
        var study = rows.Study;
        return SummaryBlocks.Full(study, await AnalysisRequests.Summary(study).RunAsync(rows, cancellation)).ToHtml();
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

    private static void RefuseLongWork(double seconds, Deadline deadline)
    {
        if (seconds * TimeSpan.MillisecondsPerSecond > deadline.Milliseconds.Value)
        {
            throw deadline.Refusal();
        }
    }
}
