using VaxPlan.Analysis.Overviews;
using VaxPlan.Cli.Ui.Folder;
using VaxPlan.Web.Stores;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>The reports of a study's analyses. All but a long study's are made again if missing.</summary>
internal sealed class FolderReports(
    Study study,
    bool isLong,
    ReportFiles files,
    LocalEngine engine,
    CancellationToken closing
) : ReportStore
{
    // An analysis uses every core, and the next in line may be for the very same report.
    public override SemaphoreSlim? Analysing { get; } = isLong ? null : new(1);

    public void Keep(Overview overview) =>
        files.Keep(isLong ? ReportFiles.Lasting : AnalysisRequests.Illustrated.Key, overview);

    public override async Task<Overview?> FindOverviewAsync(AnalysisRequest request, CancellationToken cancellation)
    {
        if (!isLong)
        {
            return await FindOrMakeAsync(AnalysisRequests.Illustrated, cancellation);
        }

        var overview = files.Find<Overview>(ReportFiles.Lasting);
        var outputs = study.Outputs.Select(output => output.Name).ToHashSet();
        return overview is not null && outputs.SetEquals(overview.Summary.Summary.Keys) ? overview : null;
    }

    protected override Task<T?> FindAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class => Task.FromResult(files.Find<T>(request.Key));

    protected override async Task<T> MakeAndKeepAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closing);
        try
        {
            var report = await engine.AnalyseAsync(study, request, stop.Token);
            files.Keep(request.Key, report);
            return report;
        }
        catch (OperationCanceledException) when (closing.IsCancellationRequested)
        {
            throw Refusals.NoSuchStudy();
        }
    }
}
