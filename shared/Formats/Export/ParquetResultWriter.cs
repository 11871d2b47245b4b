using System.Diagnostics.CodeAnalysis;
using Parquet;
using Parquet.Schema;

namespace VaxPlan.Formats.Export;

/// <summary>Typed columns that may hold empty cells, written a group of rows at a time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The spool holds nothing but memory.")]
internal sealed class ParquetResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns) : IResultWriter
{
    // Large enough to compress well, and half a megabyte of each column in memory.
    private const int RowsInGroup = 1 << 16;

    private readonly ResultBatch group = new(columns, RowsInGroup);
    private readonly ParquetSchema schema = new(columns.Select(FieldOf));
    private readonly Dictionary<ValueKind, Array> scratch = [];
    private readonly Spool spool = new();
    private ParquetWriter? file;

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
        await file!.DisposeAsync();
        await spool.DrainAsync(stream, cancellation);
    }

    private static DataField FieldOf(ResultColumn column)
    {
        var type = column.Kind switch
        {
            ValueKind.Word => typeof(string),
            ValueKind.Boolean => typeof(bool),
            ValueKind.Whole => typeof(long),
            _ => typeof(double),
        };
        return new(column.Name, type, isNullable: true);
    }

    private async Task WriteGroupAsync(CancellationToken cancellation)
    {
        file ??= await ParquetWriter.CreateAsync(schema, spool, cancellationToken: cancellation);
        if (group.Count == 0)
        {
            return;
        }

        using (var writer = file.CreateRowGroup())
        {
            foreach (var (column, field) in columns.Zip(schema.DataFields))
            {
                await WriteColumnAsync(writer, column, field, cancellation);
            }
        }

        group.Count = 0;
        await spool.DrainAsync(stream, cancellation);
    }

    private Task WriteColumnAsync(
        ParquetRowGroupWriter writer,
        ResultColumn column,
        DataField field,
        CancellationToken cancellation
    )
    {
        return column.Kind switch
        {
            ValueKind.Word => writer.WriteAsync(field, new ArraySegment<string?>(group.Texts(column), 0, group.Count)),
            ValueKind.Boolean => WriteAs(value => value != 0),
            ValueKind.Whole => WriteAs(value => (long)value),
            _ => WriteAs(value => value),
        };

        Task WriteAs<T>(Func<double, T> convert)
            where T : struct => writer.WriteAsync(field, Typed(column, convert), cancellationToken: cancellation);
    }

    private ReadOnlyMemory<T?> Typed<T>(ResultColumn column, Func<double, T> convert)
        where T : struct
    {
        if (scratch.GetValueOrDefault(column.Kind) is not T?[] typed)
        {
            typed = new T?[RowsInGroup];
            scratch[column.Kind] = typed;
        }

        var values = group.Numbers(column);
        for (var row = 0; row < group.Count; row++)
        {
            typed[row] = double.IsNaN(values[row]) ? null : convert(values[row]);
        }

        return typed.AsMemory(0, group.Count);
    }
}
