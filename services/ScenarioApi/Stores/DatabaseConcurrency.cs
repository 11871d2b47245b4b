namespace VaxPlan.ScenarioApi.Stores;

/// <summary>
/// Bounds on what runs at once across all keys. They keep the memory small and leave connections for quick requests.
/// </summary>
internal sealed class DatabaseConcurrency
{
    /// <summary>Queries of results tables: a third of the pool.</summary>
    public SemaphoreSlim Reads { get; } = new(ApiSettings.RequestConnections / 3);

    /// <summary>Analyses of large studies, which may hold about 100 MB each.</summary>
    public SemaphoreSlim LargeAnalyses { get; } = new(1);

    /// <summary>With the large one, as many as may read at once.</summary>
    public SemaphoreSlim SmallAnalyses { get; } = new(3);
}
