using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace VaxPlan.Formats.Export;

/// <summary>All rows in the shape of one page of the API: <c>{columns, rows}</c>.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The JSON writer holds nothing but the buffer.")]
internal sealed class JsonResultWriter : IResultWriter
{
    private readonly Stream stream;
    private readonly IReadOnlyList<ResultColumn> columns;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Utf8JsonWriter json;

    public JsonResultWriter(Stream stream, IReadOnlyList<ResultColumn> columns)
    {
        this.stream = stream;
        this.columns = columns;
        json = new(buffer);
        json.WriteStartObject();
        json.WritePropertyName("columns");
        JsonSerializer.Serialize(json, columns.Select(column => column.Name));
        json.WriteStartArray("rows");
    }

    public ValueTask WriteAsync(ResultBatch batch, CancellationToken cancellation)
    {
        var data = batch.Arrays(columns);
        for (var row = 0; row < batch.Count; row++)
        {
            json.WriteStartArray();
            foreach (var (kind, numbers, texts) in data)
            {
                if (numbers is null)
                {
                    json.WriteStringValue(texts![row]);
                }
                else if (double.IsNaN(numbers[row]))
                {
                    json.WriteNullValue();
                }
                else if (kind == ValueKind.Boolean)
                {
                    json.WriteBooleanValue(numbers[row] != 0);
                }
                else
                {
                    json.WriteNumberValue(numbers[row]);
                }
            }

            json.WriteEndArray();
        }

        return DrainAsync(cancellation);
    }

    public ValueTask CompleteAsync(CancellationToken cancellation)
    {
        json.WriteEndArray();
        json.WriteEndObject();
        return DrainAsync(cancellation);
    }

    private async ValueTask DrainAsync(CancellationToken cancellation)
    {
        json.Flush();
        await stream.WriteAsync(buffer.WrittenMemory, cancellation);
        buffer.ResetWrittenCount();
    }
}
