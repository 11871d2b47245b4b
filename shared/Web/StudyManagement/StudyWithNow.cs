using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions.Now;
using VaxPlan.Formats.Answers;
using VaxPlan.Models;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.StudyManagement;

/// <summary>A study's status, with its plan for now once it has completed.</summary>
internal static class StudyWithNow
{
    // The plan starts with the study, and is seldom far behind it. A client that polls must not be held for long.
    private static readonly WaitPolicy Briefly = new(TimeSpan.FromSeconds(10), Restarts: false);

    public static async Task<StudyView> GetAsync(
        Guid id,
        IStudies studies,
        StudyDecisions decisions,
        CancellationToken cancellation
    )
    {
        var study = await studies.GetWithDefinitionAsync(id, cancellation);
        if (study.Status != StudyStatus.Completed || !MayReplan(study))
        {
            return study;
        }

        var (now, results, refused) = await ReportAsync(
            await studies.OpenAsync(id, cancellation),
            decisions,
            cancellation
        );
        return study with { Now = now, NowResults = results, NowRefused = refused };
    }

    // It spares most studies from being opened. A long definition is not at hand.
    private static bool MayReplan(StudyView study) =>
        ModelCatalogue.Find(study.Model)?.Logs is not null && study.Definition?.TryGetProperty("as_of", out _) != false;

    private static async Task<NowReport> ReportAsync(
        IOpenStudy opened,
        StudyDecisions decisions,
        CancellationToken cancellation
    )
    {
        try
        {
            var request = AnswerKind.Now.RequestFor(opened.Study);
            var outcome = request is null ? null : await decisions.AskAsync(opened, request, Briefly, cancellation);
            return outcome?.Read(typeof(NowReport)) as NowReport ?? new(NowRefused: outcome?.Standing);
        }
        catch (Exception refusal)
            when (refusal is CannotAnalyseException or TooMuchQueuedException or ReaderCannotStartException)
        {
            return new(NowRefused: refusal.Message);
        }
    }
}
