using System.Text;

namespace VaxPlan.Formats.Export;

/// <summary>
/// UTF-8 with line feeds. Writing numbers costs more than computing them, so with several threads blocks of rows are
/// formatted side by side and written in order.
/// </summary>
internal sealed class CsvResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns, int threads) : IResultWriter
{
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
                formatting.Enqueue(
                    threads > 1 ? Task.Run(filling.Format, cancellation) : Task.FromResult(filling.Format())
                );
                filling =
                    threads > 1 && formatting.Count <= 2 * threads
                        ? new(columns)
                        : await WriteOldestAsync(cancellation);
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

    private async Task<CsvBlock> WriteOldestAsync(CancellationToken cancellation)
    {
        if (!started)
        {
            started = true;
            await stream.WriteAsync(
                Encoding.UTF8.GetBytes($"{string.Join(',', columns.Select(column => column.Name))}\n"),
                cancellation
            );
        }

        var block = await formatting.Dequeue();
        await stream.WriteAsync(block.Text, cancellation);
        return block;
    }
}
