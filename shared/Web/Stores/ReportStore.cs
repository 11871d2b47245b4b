using VaxPlan.Analysis;
using VaxPlan.Analysis.Overviews;

namespace VaxPlan.Web.Stores;

/// <summary>Where a host keeps the reports of one study's analyses.</summary>
internal abstract class ReportStore
{
    /// <summary>Admits analyses of the rows. Null if reading them would take too long for a request.</summary>
    public abstract SemaphoreSlim? Analysing { get; }

    /// <summary>What was gathered as the study was computed, unless its rows would answer the request better.</summary>
    public abstract Task<Overview?> FindOverviewAsync(AnalysisRequest request, CancellationToken cancellation);

    public async Task<T> FindOrMakeAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class
    {
        if (await FindAsync(request, cancellation) is { } known)
        {
            return known;
        }

        // Another request may make the report while this one waits.
        using var permit = await Analysing!.EnterAsync(cancellation);
        return await FindAsync(request, cancellation) ?? await MakeAndKeepAsync(request, cancellation);
    }

    protected abstract Task<T?> FindAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class;

    protected abstract Task<T> MakeAndKeepAsync<T>(AnalysisRequest<T> request, CancellationToken cancellation)
        where T : class;
}
