using System.Text.Json;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Overviews;
using VaxPlan.ScenarioApi.Stores;
using VaxPlan.Storage.ReportJobs;
using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;
using VaxPlan.Web.Analyses;

namespace VaxPlan.ScenarioApi.Background;

/// <summary>
/// Makes the overviews of the studies that completed without one, one at a time and newest first. Those are studies
/// that an earlier engine version computed, in whole or in part, and large grids of slow scenarios.
/// </summary>
internal sealed class LateOverviews(
    NpgsqlDataSource source,
    SchemaGate schema,
    StudyCache studies,
    ReportJobStore decisions,
    DatabaseConcurrency concurrency,
    ILogger<LateOverviews> log
) : Loop(log)
{
    private static readonly TimeSpan BetweenRounds = TimeSpan.FromSeconds(3);

    // Trying one of these again would fail again, and it can still be analysed on request.
    private readonly List<Guid> hopeless = [];

    // A further pass that has stopped is started again, but only once by each process.
    private readonly HashSet<Guid> restarted = [];

    protected override async Task<TimeSpan> StepAsync(CancellationToken stopping)
    {
        await schema.Migrated.WaitAsync(stopping);
        await using var db = new VaxPlanDb(VaxPlanDb.OptionsFor(source));
        var lacking = await source.QueryAsync<Guid>(
            "select id from studies where status = 'completed' and not has_findings order by id desc",
            [],
            stopping
        );
        foreach (var id in lacking.Except(hopeless).ToList())
        {
            // Another replica may have got there first.
            if (await db.Studies.SingleOrDefaultAsync(row => row.Id == id, stopping) is { HasFindings: false } stored)
            {
                await TryAsync(stored, stopping);
            }
        }

        return BetweenRounds;
    }

    private async Task TryAsync(StudyRow stored, CancellationToken stopping)
    {
        try
        {
            if (await FindAsync(stored, stopping) is { } overview)
            {
                await using var connection = await source.OpenConnectionAsync(stopping);
                await OverviewStore.KeepAsync(connection, stored.Id, Json.Write(overview), stopping);
            }
        }
        catch (TooMuchQueuedException)
        {
            // Its owner will have room in a later round.
        }
        catch (Exception error) when (!Database.IsOutage(error) && !stopping.IsCancellationRequested)
        {
            hopeless.Add(stored.Id);
            log.OverviewNotMade(stored.Id, Database.Describe(error));
        }
    }

    // Null while the workers are at it, or if the study is gone.
    private async Task<Overview?> FindAsync(StudyRow stored, CancellationToken stopping)
    {
        if (await studies.FindAsync(stored.Id, stopping) is not { } study)
        {
            return null;
        }

        if (stored.KeepsRows)
        {
            var rows = new StoredResults(source, concurrency.Reads, stored, study);
            return await AnalysisRequests.Illustrated.RunAsync(rows, stopping);
        }

        var pass = AnalysisReports.JobFor(study, AnalysisRequests.Illustrated);
        var job = await decisions.FindAsync(stored, pass, stopping)
            ?? await decisions.QueueAsync(stored, pass, stopping);
        if (job is { Status: StudyStatus.Failed or StudyStatus.Cancelled } && restarted.Add(stored.Id))
        {
            job = await decisions.QueueAsync(stored, pass, stopping);
        }

        if (job is { Status: StudyStatus.Failed or StudyStatus.Cancelled })
        {
            throw new CannotAnalyseException(job.Error ?? "its further pass was cancelled");
        }

        var answer = job is { Status: StudyStatus.Completed }
            ? await decisions.ReadReportAsync(job.Id, stopping)
            : null;
        return answer is null ? null : JsonSerializer.Deserialize<PassAnswer<Overview>>(answer, Json.Options)!.Open();
    }
}
