using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Formats.Answers;
using VaxPlan.Formats.Plans;
using VaxPlan.Formats.Reports;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;

namespace VaxPlan.Web.Results;

/// <summary>A stored study's plan. Unlike a report, it never goes out while its decision is still being made.</summary>
internal sealed class HostedHandover(
    IOpenStudy opened,
    StudyDecisions decisions,
    AnalysisReports reports,
    WaitPolicy waitPolicy
) : IHandoverSource
{
    public Study Study => opened.Study;

    public IReadOnlyList<string> Notes => opened.View.Notes;

    public Provenance Provenance => ProvenanceOf(opened, opened.View.ComputedBy);

    public IResultSource Rows => opened.Rows;

    public static Provenance ProvenanceOf(IOpenStudy study, IReadOnlyList<string> engineVersions) =>
        new(study.View.CreatedAt.ToLocalTime(), engineVersions, study.View.Sources, study.View.Id);

    public async Task<object?> DecideAsync(AnswerKind kind, DecisionRequest request, CancellationToken cancellation)
    {
        var outcome = await decisions.AskAsync(opened, request, waitPolicy, cancellation);
        return outcome is { Report: null } ? throw new NotReadyException(outcome) : outcome?.Read(kind.ReportType);
    }

    public Task<Overview> OverviewAsync(CancellationToken cancellation) =>
        reports.GetAsync(opened, AnalysisRequests.Illustrated, WaitPolicy.None, cancellation);
}
