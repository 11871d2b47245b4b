using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Formats.Answers;

namespace VaxPlan.Web.Decisions;

/// <summary>A study's decisions as its host's jobs give them, for a report that goes out even without them.</summary>
internal sealed class HostedAnswers(IOpenStudy opened, StudyDecisions decisions, WaitPolicy waitPolicy) : IAnswerSource
{
    public Study Study => opened.Study;

    public IReadOnlyList<string> Notes => opened.View.Notes;

    public async Task<object?> DecideAsync(AnswerKind kind, DecisionRequest request, CancellationToken cancellation)
    {
        try
        {
            var outcome = await decisions.AskAsync(opened, request, waitPolicy, cancellation);
            return outcome is { Report: null }
                ? throw new CannotAnalyseException($"{outcome.Standing} Ask for this report again to have it included.")
                : outcome?.Read(kind.ReportType);
        }
        catch (TooMuchQueuedException refused)
        {
            throw new CannotAnalyseException(refused.Message);
        }
    }
}
