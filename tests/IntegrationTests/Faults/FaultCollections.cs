namespace VaxPlan.IntegrationTests.Faults;

// Each collection has a rig of its own, so they run side by side. They take about as long as one another.

[CollectionDefinition(Name)]
public sealed class ServerFaults : ICollectionFixture<FaultRig>
{
    public const string Name = "server faults";
}

[CollectionDefinition(Name)]
public sealed class FreezeFaults : ICollectionFixture<FaultRig>
{
    public const string Name = "freeze faults";
}

[CollectionDefinition(Name)]
public sealed class WorkFaults : ICollectionFixture<FaultRig>
{
    public const string Name = "work faults";
}

[CollectionDefinition(Name)]
public sealed class PageFaults : ICollectionFixture<FaultRig>, ICollectionFixture<Browser.BrowserRig>
{
    public const string Name = "page faults";
}
