namespace VaxPlan.Studies.Results;

/// <summary>A study's rows, stored or computed on demand. Analyses and writers cannot tell which.</summary>
internal interface IResultSource
{
    Study Study { get; }

    /// <summary>How many threads its reader may keep busy.</summary>
    int Threads => 1;

    /// <summary>For a reader that will want every matching row, and must know before it begins a reply.</summary>
    /// <exception cref="InputException">That would be too much work.</exception>
    void CheckScan(RowQuery query) { }

    /// <summary>
    /// Matching rows in scenario order, with at least the columns asked for. A batch is valid until the next is read.
    /// </summary>
    IAsyncEnumerable<ResultBatch> ReadAsync(RowQuery query, CancellationToken cancellation);
}

/// <param name="Where">Conditions that must all hold.</param>
/// <param name="From">The first scenario to look at.</param>
/// <param name="Limit">No more rows than this are wanted, though more may come.</param>
internal sealed record RowQuery(
    IReadOnlyList<ResultColumn> Columns,
    IReadOnlyList<Condition> Where,
    long From = 0,
    int? Limit = null
);

/// <summary>
/// Takes rows in scenario order, at least one at a time. What it makes of them must not depend on how they are cut into
/// batches.
/// </summary>
internal interface IRowSink
{
    IEnumerable<ResultColumn> Needs { get; }

    void Add(ResultBatch batch);
}

internal static class RowSinks
{
    /// <summary>Feeds several sinks from one pass over the rows.</summary>
    public static async Task ScanAsync(
        this IResultSource source,
        IReadOnlyList<Condition> where,
        IReadOnlyList<IRowSink> sinks,
        CancellationToken cancellation
    )
    {
        var query = new RowQuery([.. sinks.SelectMany(sink => sink.Needs).Distinct()], where);
        await foreach (var batch in source.ReadAsync(query, cancellation))
        {
            if (batch.Count == 0)
            {
                continue;
            }

            foreach (var sink in sinks)
            {
                sink.Add(batch);
            }
        }
    }
}
