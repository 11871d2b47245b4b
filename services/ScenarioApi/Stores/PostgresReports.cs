using System.Security.Cryptography;
using System.Text;
using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Models;
using VaxPlan.Storage.Results;
using VaxPlan.Storage.States;
using VaxPlan.Studies.Results;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>A study's overview as the workers gathered it, and the reports of analyses of its stored rows.</summary>
internal sealed class PostgresReports(
    StudyRow stored,
    IResultSource rows,
    NpgsqlDataSource source,
    DatabaseConcurrency concurrency,
    CancellationToken stopping
) : ReportStore
{
    // Reading more rows takes long enough that small studies should not queue behind it.
    private const long LargeStudy = 300_000;

    // Each distinct request adds a report, so only the newest are kept, lest a script fill the disk.
    private const int KeptForStudy = 200;

    // Nearly always all there are. With very many workers, those of the latest chunks are left for the next look.
    private const int MostStatesRead = 64;

    public override SemaphoreSlim? Analysing =>
        rows switch
        {
            StoredResults { IsSample: false } when stored.Completed > LargeStudy => concurrency.LargeAnalyses,
            StoredResults => concurrency.SmallAnalyses,
            _ => null,
        };

    private bool HasAllRows => rows is StoredResults { IsPartial: false, IsSample: false };

    public override async Task<Overview?> FindOverviewAsync(AnalysisRequest request, CancellationToken cancellation)
    {
        if (rows is StoredResults { IsSample: true })
        {
            return null;
        }

        return await (
            stored.Status == StudyStatus.Completed ? OfCompletedAsync(cancellation) : SoFarAsync(request, cancellation)
        );
    }

    protected override async Task<T?> FindAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class
    {
        const string Sql = "select report from analyses where study_id = $1 and request_hash = $2";
        var kept = HasAllRows ? await source.QueryAsync<string>(Sql, [stored.Id, KeyOf(request)], cancellation) : [];
        return kept is [var report] ? Json.Read<T>(report) : null;
    }

    protected override async Task<T> MakeAndKeepAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
    {
        // One that is kept runs to the end, so that a client whose proxy timed out finds it on asking again.
        var report = await request.RunAsync(rows, HasAllRows ? stopping : cancellation);
        if (HasAllRows)
        {
            await KeepAsync(request, report);
        }

        return report;
    }

    // A new version may analyse better, so it does not reuse an older one's reports.
    private static string KeyOf(AnalysisRequest request) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{ModelCatalogue.EngineVersion} {request.Key}"))
        );

    private async Task<Overview?> OfCompletedAsync(CancellationToken cancellation)
    {
        using var permit = await concurrency.Reads.EnterAsync(cancellation);
        var kept = await OverviewStore.FindAsync(source, stored.Id, cancellation);

        // A new version may analyse better, if there are rows for it to read.
        var isOutdated = stored.KeepsRows && kept?.EngineVersion != ModelCatalogue.EngineVersion;
        return kept is null || isOutdated ? null : Json.Read<Overview>(kept.Report);
    }

    private async Task<Overview?> SoFarAsync(AnalysisRequest request, CancellationToken cancellation)
    {
        if (request.NeedsAllRows || (stored.KeepsRows && stored.Completed <= LargeStudy))
        {
            return null;
        }

        var pass = new OverviewPass(rows.Study, illustrated: true);
        var gathered = new PartialResult(pass);
        using var permit = await concurrency.SmallAnalyses.EnterAsync(cancellation);
        using (await concurrency.Reads.EnterAsync(cancellation))
        {
            await new StateStore(source).ReadAsync(stored.Id, MostStatesRead, gathered.Read, cancellation);
        }

        if (gathered.Scenarios >= stored.Completed)
        {
            return pass.ReportSoFar(gathered.Collapse());
        }

        // States are missing if the study has just completed, or if another engine version did some of its chunks.
        var whole = await OfCompletedAsync(cancellation);
        return whole is not null || stored.KeepsRows ? whole : pass.ReportSoFar(gathered.Collapse());
    }

    private async Task KeepAsync<T>(AnalysisRequest<T> request, T report)
    {
        try
        {
            await source.ExecuteAsync(
                """
                with stale as (
                    delete from analyses where study_id = $1 and request_hash in (
                        select request_hash from analyses where study_id = $1 order by created_at desc offset $4))
                insert into analyses (study_id, request_hash, report, created_at)
                values ($1, $2, $3, now())
                on conflict do nothing
                """,
                [stored.Id, KeyOf(request), Json.Write(report), KeptForStudy - 1],
                stopping
            );
        }
        catch (NpgsqlException)
        {
            // The report is right even if a full disk, an outage or the study's deletion keeps it from being stored.
        }
    }
}
