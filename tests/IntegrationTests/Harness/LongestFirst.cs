using VaxPlan.IntegrationTests.Faults;
using Xunit.Sdk;
using Xunit.v3;

// Most tests wait on other processes for much of their time, so three collections at once keep two cores busy.
[assembly: Parallelization(Mode = ParallelMode.Collections, MaxThreads = 3)]
[assembly: TestCollectionOrderer<LongestFirst>]

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>Starts the two long collections first, so that the short ones run beside them and not after.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => [.. testCollections.OrderByDescending(each => IsLong(each))];

    private static bool IsLong(ITestCollection collection) =>
        collection.TestCollectionDisplayName is SharedPlatform.Name or nameof(FaultRig);
}
