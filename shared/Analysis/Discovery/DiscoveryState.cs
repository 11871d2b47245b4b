namespace VaxPlan.Analysis.Discovery;

/// <summary>A sample of the failing scenarios and one of the passing. Their inputs follow from their numbers.</summary>
internal sealed class DiscoveryState(IReadOnlyList<Condition> conditions, HashedSample failing, HashedSample passing)
    : IState
{
    // A row without a value to test neither fails nor passes.
    private readonly List<Condition> haveValues =
    [
        .. conditions
            .Where(condition => !condition.TestsEmptiness)
            .Select(condition => Condition.IsEmpty(condition.Column) with { Operator = "!=" }),
    ];

    private long scenarios;

    public long Scenarios => scenarios;

    public HashedSample Failing => failing;

    public HashedSample Passing => passing;

    public void Add(ResultBatch batch, int from, int count)
    {
        scenarios += count;
        using var fails = RowMask.Where(conditions, batch, from, count);
        using var passes = RowMask.Where(haveValues, batch, from, count);
        passes.Except(fails);
        var numbers = batch.Numbers(ResultColumn.Scenario).AsSpan(from, count);
        failing.Offer(numbers, fails.Holds);
        passing.Offer(numbers, passes.Holds);
    }

    public void Absorb(IState later)
    {
        var other = (DiscoveryState)later;
        scenarios += other.scenarios;
        failing.Absorb(other.Failing);
        passing.Absorb(other.Passing);
    }

    public void Settle(ScenarioRange seen)
    {
        failing.Settle();
        passing.Settle();
    }

    public void Exchange(StateArchive archive)
    {
        archive.Value(ref scenarios);
        failing.Exchange(archive);
        passing.Exchange(archive);
    }
}
