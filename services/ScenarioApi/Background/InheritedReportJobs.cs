using VaxPlan.Analysis;
using VaxPlan.Analysis.Decisions;
using VaxPlan.Analysis.Diffs;
using VaxPlan.Models;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Storage.Scheduling;
using VaxPlan.Web.Analyses;
using VaxPlan.Web.Decisions;
using VaxPlan.Web.Diffs;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>
/// Starts afresh, as the API starts, the decisions that an earlier engine version left unfinished. Their parts are of
/// no use, since a report comes from one version alone.
/// </summary>
internal sealed class InheritedReportJobs(
    NpgsqlDataSource source,
    SchemaGate schema,
    StudyCache studies,
    ReportJobStore reportJobs,
    ChunkOutbox outbox,
    ILogger<InheritedReportJobs> log
) : Loop(log)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await schema.Migrated.WaitAsync(stopping);
        var unfinished = await source.QueryAsync<Inherited>(
            "select id, study_id, kind, request, engine_version from decisions where status in ('queued', 'running')",
            [],
            stopping
        );
        var current = Version.Parse(ModelCatalogue.EngineVersion);
        foreach (var job in unfinished.Where(job => Version.Parse(job.EngineVersion) < current))
        {
            try
            {
                await RestartAsync(job, stopping);
            }
            catch (Exception refusal) when (!Database.IsOutage(refusal) && !stopping.IsCancellationRequested)
            {
                await outbox.StopAsync(job.Id, $"It cannot be made since the upgrade. {refusal.Message}", stopping);
            }
        }

        return Timeout.InfiniteTimeSpan;
    }

    private static NewReportJob Check(Study study, Inherited job) =>
        job.Kind == ReportJobKind.Analysis
            ? AnalysisReports.JobFor(study, Json.Read<AnalysisArguments>(job.Request).For(study))
            : StudyDecisions.Check(study, Json.Read<DecisionRequest>(job.Request))
                ?? throw new CannotAnalyseException("The study has nothing to decide.");

    private async Task RestartAsync(Inherited job, CancellationToken stopping)
    {
        await using var db = new VaxPlanDb(VaxPlanDb.OptionsFor(source));
        var stored = await db.Studies.SingleOrDefaultAsync(row => row.Id == job.StudyId, stopping);
        if (stored is not null && await studies.FindAsync(stored.Id, stopping) is { } study)
        {
            var asked = job.Kind == ReportJobKind.Diff ? await CheckDiffAsync(study, job, stopping) : Check(study, job);
            await reportJobs.ReplaceAsync(stored, job.Id, asked, stopping);
        }
    }

    private async Task<NewReportJob> CheckDiffAsync(Study study, Inherited job, CancellationToken stopping)
    {
        var from = Json.Read<DiffRequest>(job.Request).From;
        return await studies.FindAsync(from, stopping) is { } old
            ? StudyDiffs.JobFor(from, old, study)
            : throw new CannotAnalyseException("The study to compare with has been deleted.");
    }

    private sealed record Inherited(Guid Id, Guid StudyId, ReportJobKind Kind, string Request, string EngineVersion);
}
