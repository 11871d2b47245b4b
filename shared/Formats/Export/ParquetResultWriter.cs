using Parquet;
using Parquet.Schema;

namespace VaxPlan.Formats.Export;

internal sealed class ParquetResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns) : IResultWriter
{
    private const int RowsInGroup = 1 << 16;

    private readonly ResultBatch group = new(columns, RowsInGroup);
    private readonly ParquetSchema schema = new(
        columns.Select(column => new DataField(
            column.Name,
            column.Kind switch
            {
                ValueKind.Word => typeof(string),
                ValueKind.Boolean => typeof(bool),
                ValueKind.Whole => typeof(long),
                _ => typeof(double),
            },
            isNullable: true
        ))
    );

    private readonly Dictionary<ValueKind, Array> scratch = [];
    private (ParquetWriter Writer, Spool Spool)? open;

    public async ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        var from = 0;
        while (from < batch.Count)
        {
            from += group.Append(batch, from);
            if (group.Count == RowsInGroup)
            {
                await WriteGroupAsync(cancellation);
            }
        }
    }

    public async ValueTask CompleteAsync(CancellationToken cancellation)
    {
        await WriteGroupAsync(cancellation);
        await open!.Value.Writer.DisposeAsync();
        await open.Value.Spool.DrainAsync(stream, cancellation);
    }

    private async Task WriteGroupAsync(CancellationToken cancellation)
    {
        var spool = open?.Spool ?? new();
        open ??= (await ParquetWriter.CreateAsync(schema, spool, cancellationToken: cancellation), spool);
        if (group.Count == 0)
        {
            return;
        }

        using (var writer = open.Value.Writer.CreateRowGroup())
        {
            foreach (var (column, field) in columns.Zip(schema.DataFields))
            {
                await (
                    column.Kind switch
                    {
                        ValueKind.Word => writer.WriteAsync(
                            field,
                            new ArraySegment<string?>(group.Texts(column), 0, group.Count)
                        ),
                        ValueKind.Boolean => writer.WriteAsync(
                            field,
                            Typed(column, value => value != 0),
                            cancellationToken: cancellation
                        ),
                        ValueKind.Whole => writer.WriteAsync(
                            field,
                            Typed(column, value => (long)value),
                            cancellationToken: cancellation
                        ),
                        _ => writer.WriteAsync(field, Typed(column, value => value), cancellationToken: cancellation),
                    }
                );
            }
        }

        group.Count = 0;
        await spool.DrainAsync(stream, cancellation);
    }

    private ReadOnlyMemory<T?> Typed<T>(ResultColumn column, Func<double, T> convert)
        where T : struct
    {
        var (values, typed) = (
            group.Numbers(column),
            (T?[])(scratch.GetValueOrDefault(column.Kind) ?? (scratch[column.Kind] = new T?[RowsInGroup]))
        );
        for (var row = 0; row < group.Count; row++)
        {
            typed[row] = double.IsNaN(values[row]) ? null : convert(values[row]);
        }

        return typed.AsMemory(0, group.Count);
    }
}
