using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Web.StudyManagement;

namespace VaxPlan.Web.StudyPage;

/// <summary>What a study's page polls. It leaves out the definition, which may be large.</summary>
/// <param name="Study">As it is now.</param>
/// <param name="Jobs">The questions about it that are still being worked on.</param>
internal sealed record StudyStanding(StudyView Study, List<StudyStanding.Job> Jobs)
{
    public static async Task<StudyStanding> FindAsync(Guid id, IStudies studies, CancellationToken cancellation)
    {
        var study = await studies.GetAsync(id, cancellation);
        var jobs = await studies.ListAskedJobsAsync(id, cancellation);
        return new(study, jobs.ConvertAll(job => new Job(job.Id, TitleOf(job))));
    }

    private static string TitleOf(AskedJob job)
    {
        var (what, conditions) = job.Kind switch
        {
            ReportJobKind.Analysis => ("an analysis", ConditionsOf(Json.Read<AnalysisArguments>(job.Request))),
            ReportJobKind.Diff => ($"a {NewReportJob.TitleOf(job.Kind)}", []),
            _ => ($"a {NewReportJob.TitleOf(job.Kind)}", Json.Read<DecisionRequest>(job.Request).Where),
        };
        var given = string.Join(" and ", conditions.Where(condition => !string.IsNullOrWhiteSpace(condition)));
        return given is "" ? what : $"{what} for “{given}”";
    }

    private static string[] ConditionsOf(AnalysisArguments analysis) =>
        analysis.Kind == AnalysisKind.Discovery ? [.. analysis.Subjects, .. analysis.Where] : analysis.Where;

    internal sealed record Job(Guid Id, string Title);
}
