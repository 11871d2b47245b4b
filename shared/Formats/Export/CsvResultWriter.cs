namespace VaxPlan.Formats.Export;

/// <summary>
/// UTF-8 with line feeds. Writing numbers costs more than computing them, so with several threads blocks of rows are
/// formatted side by side and written in order.
/// </summary>
internal sealed class CsvResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns, int threads) : IResultWriter
{
    // One being formatted and one waiting to be written.
    private const int BlocksPerThread = 2;

    private readonly Queue<Task<CsvBlock>> formatting = [];
    private CsvBlock filling = new(columns);
    private bool started;

    public async ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        var from = 0;
        while (from < batch.Count)
        {
            from += filling.Rows.Append(batch, from);
            if (filling.Rows.Count == filling.Rows.Capacity)
            {
                filling = await SwapAsync(filling, cancellation);
            }
        }
    }

    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        formatting.Enqueue(Task.FromResult(filling.Format()));
        while (formatting.Count > 0)
        {
            await WriteOldestAsync(cancellation);
        }
    }

    /// <summary>Sends a full block on its way, and gives an empty one.</summary>
    private async Task<CsvBlock> SwapAsync(CsvBlock full, CancellationToken cancellation)
    {
        var inBackground = threads > 1;
        formatting.Enqueue(inBackground ? Task.Run(full.Format, cancellation) : Task.FromResult(full.Format()));
        if (inBackground && formatting.Count <= BlocksPerThread * threads)
        {
            return new(columns);
        }

        return await WriteOldestAsync(cancellation);
    }

    private async Task<CsvBlock> WriteOldestAsync(CancellationToken cancellation)
    {
        if (!started)
        {
            started = true;
            var header = string.Join(',', columns.Select(column => column.Name));
            await stream.WriteAsync(Encoding.UTF8.GetBytes($"{header}\n"), cancellation);
        }

        var block = await formatting.Dequeue();
        await stream.WriteAsync(block.Text, cancellation);
        return block;
    }
}
