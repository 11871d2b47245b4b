using System.Runtime.CompilerServices;

namespace VaxPlan.Cli.Ui.Jobs;

/// <summary>The rows of an unfinished study: those of the scenarios that it has got through.</summary>
internal sealed class FirstRows(IResultSource all, long scenarios) : IResultSource
{
    public Study Study => all.Study;

    public int Threads => all.Threads;

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        if (query.From >= scenarios)
        {
            yield break;
        }

        // Filtered here, since the end cannot be seen in a batch that has been emptied.
        var reached = Condition.ParseAll(Study, [$"scenario < {scenarios}"]);
        var next = query.From;
        await foreach (var batch in all.ReadAsync(query with { Where = [] }, cancellation))
        {
            next += batch.Count;
            batch.Keep([.. reached, .. query.Where]);
            yield return batch;
            if (next >= scenarios)
            {
                yield break;
            }
        }
    }
}
