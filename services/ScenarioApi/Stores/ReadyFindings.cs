using VaxPlan.Analysis;
using VaxPlan.Analysis.Merging;
using VaxPlan.Analysis.Overviews;
using VaxPlan.Engine.Concurrency;
using VaxPlan.Models;
using VaxPlan.Storage.States;

namespace VaxPlan.ScenarioApi.Stores;

/// <summary>Answers the usual requests from what the workers gathered as they computed, and reads no row.</summary>
internal sealed class ReadyFindings(NpgsqlDataSource source, DatabaseConcurrency concurrency)
{
    // Nearly always all there are. With very many workers, those of the latest chunks are left for the next look.
    private const int MostStatesRead = 64;

    /// <summary>Null if the request is not among them, or the study's rows would give a better answer.</summary>
    public async Task<T?> FindAsync<T>(
        StudyRow stored,
        Study study,
        AnalysisRequest<T> request,
        CancellationToken cancellation
    )
        where T : class
    {
        if (request.FindIn is null)
        {
            return null;
        }

        var overview =
            stored.Status == StudyStatus.Completed
                ? await OfCompletedAsync(stored, cancellation)
                : await SoFarAsync(stored, study, request, cancellation);
        return overview is null ? null : request.FindIn(overview);
    }

    private async Task<Overview?> OfCompletedAsync(StudyRow stored, CancellationToken cancellation)
    {
        using var permit = await concurrency.Reads.EnterAsync(cancellation);
        var findings = await FindingsStore.FindAsync(source, stored.Id, cancellation);

        // A new version may analyse better, if there are rows for it to read.
        var isOutdated = stored.KeepsRows && findings?.EngineVersion != ModelCatalogue.EngineVersion;
        return findings is null || isOutdated ? null : Json.Read<Overview>(findings.Report);
    }

    private async Task<Overview?> SoFarAsync(
        StudyRow stored,
        Study study,
        AnalysisRequest request,
        CancellationToken cancellation
    )
    {
        if (request.NeedsAllRows || (stored.KeepsRows && stored.Completed <= StudyAnalyses.LargeStudy))
        {
            return null;
        }

        var pass = new OverviewPass(study, illustrated: true);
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
        var whole = await OfCompletedAsync(stored, cancellation);
        return whole is not null || stored.KeepsRows ? whole : pass.ReportSoFar(gathered.Collapse());
    }
}
