namespace VaxPlan.IntegrationTests.Harness;

/// <summary>One API and a worker for each model, for the tests that break nothing.</summary>
public sealed class SharedPlatform(Servers servers) : IAsyncLifetime
{
    public const string Name = "shared platform";

    /// <summary>A second collection with a platform of its own, for the tests that keep workers busy.</summary>
    public const string ForAnalyses = "shared platform for analyses";

    public Platform Platform { get; private set; } = null!;

    public Service Api { get; private set; } = null!;

    public Client Ann => field ??= new(Api.Url);

    public async ValueTask InitializeAsync()
    {
        // The cap on the heap is what makes the tests of limits mean something.
        Platform = await Platform.CreateAsync(await servers.AnyAsync());
        var api = Platform.StartAsync(
            "ScenarioApi",
            null,
            ("DOTNET_GCHeapHardLimit", "0x18000000"),
            ("VAXPLAN_MAX_REQUESTS_PER_SECOND", "10000")
        );
        await Task.WhenAll(
            api,
            Platform.StartAsync("StockpileWorker", null, ("VAXPLAN_THREADS", "2")),
            Platform.StartAsync("AllocationWorker")
        );
        Api = await api;
    }

    public ValueTask DisposeAsync() => Platform.DisposeAsync();
}

[CollectionDefinition(SharedPlatform.Name)]
public sealed class SharedPlatformUsers : ICollectionFixture<SharedPlatform>;

[CollectionDefinition(SharedPlatform.ForAnalyses)]
public sealed class AnalysisPlatformUsers : ICollectionFixture<SharedPlatform>;
