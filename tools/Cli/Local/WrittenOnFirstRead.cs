using System.Runtime.CompilerServices;
using VaxPlan.Formats.Export;

namespace VaxPlan.Cli.Local;

/// <summary>Writes rows as the analyses read them, so that a study is computed only once.</summary>
internal sealed class WrittenOnFirstRead(IResultSource source, IResultWriter writer) : IResultSource
{
    private IResultWriter? unused = writer;

    public Study Study => source.Study;

    public int Threads => source.Threads;

    public async IAsyncEnumerable<ResultBatch> ReadAsync(
        RowQuery query,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var active = Interlocked.Exchange(ref unused, null);
        await foreach (var batch in source.ReadAsync(query with { Columns = Study.Columns }, cancellation))
        {
            if (active is not null)
            {
                await active.WriteAsync(batch, cancellation);
            }

            yield return batch;
        }

        if (active is not null)
        {
            await active.CompleteAsync(cancellation);
        }
    }
}
