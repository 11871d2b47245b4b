using VaxPlan.Analysis;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Models;
using VaxPlan.Storage.Results;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>Runs analyses on stored rows, a few at a time, and keeps the reports of completed studies.</summary>
internal sealed class StudyAnalyses(
    NpgsqlDataSource source,
    DatabaseConcurrency concurrency,
    IHostApplicationLifetime lifetime
)
{
    // Reading more rows takes long enough that small studies should not queue behind it.
    public const long LargeStudy = 300_000;

    // Each distinct request adds a report, so only the newest are kept, lest a script fill the disk.
    private const int KeptForStudy = 200;

    public async Task<T> RunAsync<T>(StoredResults results, AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class
    {
        var isLarge = results.Stored.Completed > LargeStudy && !results.IsSample;
        var semaphore = isLarge ? concurrency.LargeAnalyses : concurrency.SmallAnalyses;
        if (results.IsPartial || results.IsSample)
        {
            if (request.NeedsAllRows)
            {
                throw Refusals.NeedsAllRows();
            }

            using var partialPermit = await semaphore.EnterAsync(cancellation);
            return await request.RunAsync(results, cancellation);
        }

        // A new version may analyse better, so it does not reuse an older one's reports.
        var key = Convert.ToHexStringLower(Access.Keys.KeyRing.HashOf($"{ModelCatalogue.EngineVersion} {request.Key}"));
        var id = results.Stored.Id;
        if (await FindAsync<T>(id, key, cancellation) is { } known)
        {
            return known;
        }

        // Another request may have made the report while this one waited for its turn.
        using var permit = await semaphore.EnterAsync(cancellation);
        if (await FindAsync<T>(id, key, cancellation) is { } justMade)
        {
            return justMade;
        }

        // Once begun it runs to the end, so that a client whose proxy timed out finds the report on asking again.
        var report = await request.RunAsync(results, lifetime.ApplicationStopping);
        await KeepAsync(id, key, report);
        return report;
    }

    private async Task<T?> FindAsync<T>(Guid id, string key, CancellationToken cancellation)
    {
        var reports = await source.QueryAsync<string>(
            "select report from analyses where study_id = $1 and request_hash = $2",
            [id, key],
            cancellation
        );
        return reports.Select(Json.Read<T>).SingleOrDefault();
    }

    private async Task KeepAsync<T>(Guid id, string key, T report)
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
                [id, key, Json.Write(report), KeptForStudy - 1],
                lifetime.ApplicationStopping
            );
        }
        catch (NpgsqlException)
        {
            // The report is right even if a full disk, an outage or the study's deletion keeps it from being stored.
        }
    }
}
