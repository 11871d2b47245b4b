namespace VaxPlan.Studies.Results;

/// <summary>Keeps rows as objects, for results small enough to print or to answer with at once.</summary>
internal sealed class RowList(IReadOnlyList<ResultColumn> columns, int most = int.MaxValue) : IRowSink
{
    public IEnumerable<ResultColumn> Needs => [ResultColumn.Scenario, .. columns];

    public List<object?[]> Rows { get; } = [];

    public long LastScenario { get; private set; }

    /// <summary>Whether rows were left out for want of room.</summary>
    public bool Overflowed { get; private set; }

    public void Add(ResultBatch batch)
    {
        var room = Math.Min(batch.Count, most - Rows.Count);
        Overflowed |= room < batch.Count;
        for (var row = 0; row < room; row++)
        {
            Rows.Add([.. columns.Select(column => batch.Cell(column, row))]);
            LastScenario = (long)batch.Numbers(ResultColumn.Scenario)[row];
        }
    }
}
