using Xunit.Sdk;
using Xunit.v3;

// Tests of faults wait on timeouts for two thirds of their time, so it takes five collections to keep two cores busy.
[assembly: Parallelization(Mode = ParallelMode.Collections, MaxThreads = 5)]
[assembly: TestCollectionOrderer<LongestFirst>]

namespace VaxPlan.IntegrationTests.Harness;

/// <summary>Starts the collections of many classes first, so that the rest run beside them and not after.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => [.. testCollections.OrderBy(each => Rank(each))];

    private static int Rank(ITestCollection collection) =>
        collection switch
        {
            { TestCollectionClassName: null } => 2,
            _ when collection.TestCollectionDisplayName.EndsWith("faults", StringComparison.Ordinal) => 0,
            _ => 1,
        };
}
