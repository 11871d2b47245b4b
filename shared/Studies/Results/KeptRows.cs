namespace VaxPlan.Studies.Results;

/// <summary>A study's rows in memory, so that its analyses and its comparison compute each scenario once.</summary>
internal sealed class KeptRows
{
    // 64 MB of numbers.
    private const long MostCells = 8 << 20;

    // As many as the engine gives at once.
    private const int RowsPerBatch = 8192;

    /// <summary>Row n is scenario n. Null until the rows have been read.</summary>
    public ResultBatch? All { get; private set; }

    /// <summary>Null for a model that leads with no comparison, or a study too large to hold.</summary>
    public static KeptRows? For(Study study) =>
        study.Model.Comparison is not null && study.Scenarios <= MostCells / study.Columns.Count ? new() : null;

    /// <summary>The same rows, taken from the source only if they are not here yet.</summary>
    public IResultSource Over(IResultSource source) => new Replay(this, source);

    private static async Task<ResultBatch> ReadAllAsync(IResultSource source, CancellationToken cancellation)
    {
        var study = source.Study;
        var all = new ResultBatch(study.Columns, (int)study.Scenarios);
        await foreach (var batch in source.ReadAsync(new(study.Columns, []), cancellation))
        {
            all.Append(batch, from: 0);
        }

        return all;
    }

    private sealed class Replay(KeptRows kept, IResultSource source) : IResultSource
    {
        public Study Study => source.Study;

        public int Threads => source.Threads;

        public async IAsyncEnumerable<ResultBatch> ReadAsync(
            RowQuery query,
            [EnumeratorCancellation] CancellationToken cancellation
        )
        {
            kept.All ??= await ReadAllAsync(source, cancellation);
            var batch = new ResultBatch(Study.Columns, Math.Min(RowsPerBatch, kept.All.Count));
            var next = query.From;
            while (next < kept.All.Count)
            {
                cancellation.ThrowIfCancellationRequested();
                batch.Count = 0;
                next += batch.Append(kept.All, (int)next);
                batch.Keep(query.Where);
                yield return batch;
            }
        }
    }
}
